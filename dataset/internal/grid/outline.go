package grid

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/display"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// outline tells group headers and totals from data. A door with nothing but its
// mark looks just like a group header, so such a row stays data unless the rows
// round it show otherwise. That is known only at the end; until then each
// suspect holds an empty record.
type outline struct {
	suspects []*suspect
	lone     *suspect  // the latest suspect with one filled cell
	last     record.ID // the record of the latest filled row

	grouped  bool // the first row is a lone cell, as in every schedule with group headers
	headless bool // some block of rows starts with plain data
	blocks   int  // runs of filled rows
	inBlock  int  // data rows since the latest gap or suspect
	gapless  bool // the previous row was filled
}

type suspect struct {
	Row
	id   record.ID
	kind string // the type of its record, once known

	label string
	count int  // the number in "Level 1: 12", or -1
	lone  bool // only the first cell is filled

	opens, closes bool // a gap is above it; a gap or the end is below it
	above         int  // the data rows directly above it
	echo          int  // a later column in which all its rows repeat its label, if above 0
}

// follow sees every row of the body, and reports whether it is plainly data.
func (t *table) follow(r *Row, width int) bool {
	o := &t.outline
	opens := !o.gapless
	if o.gapless = width > 0; width == 0 {
		o.inBlock = 0
		return false
	}
	var previous *suspect
	if n := len(o.suspects); n > 0 {
		previous = o.suspects[n-1]
	}
	if opens {
		o.blocks++
	} else if previous != nil && previous.id == o.last {
		previous.closes = false
	}
	s := t.suspectOf(r, width)
	if s == nil {
		if previous != nil && previous.lone {
			previous.hear(r)
		}
		o.headless = o.headless || opens
		o.inBlock++
		return true
	}
	s.Row, s.opens, s.closes, s.above = r.clone(), opens, true, o.inBlock
	s.id = t.Add(record.Entry{Place: r.Place})
	if s.lone && s.count < 0 {
		o.lone, o.grouped = s, o.grouped || o.last == 0
	}
	o.suspects, o.last, o.inBlock = append(o.suspects, s), s.id, 0
	return false
}

// hear compares a data row with the lone cell above it.
func (s *suspect) hear(r *Row) {
	if s.echo == 0 {
		if s.echo = slices.Index(r.Cells[1:], s.Cells[0]) + 1; s.echo == 0 {
			s.echo = -1
		}
	} else if s.echo > 0 && r.cell(s.echo) != s.label {
		s.echo = -1
	}
}

func (t *table) suspectOf(r *Row, width int) *suspect {
	first := trim(r.Cells[0])
	if first == "" || t.named < 2 {
		return nil
	}
	label, count := cutCount(first)
	outlines := t.Schedule && (width == 1 || count >= 0 || t.outline.lone != nil && label == t.outline.lone.label)
	if !outlines && totalRank(label) == 0 {
		return nil
	}
	for i := 1; i < width; i++ {
		if text := r.cell(i); text != "" && !isNumber(text) {
			return nil
		}
	}
	return &suspect{label: label, count: count, lone: width == 1}
}

// cutCount splits "Level 1: 12". The count is -1 where there is none.
func cutCount(text string) (label string, count int) {
	end := len(text)
	for end > 0 && text[end-1]-'0' <= 9 {
		end--
	}
	if end < len(text) && end > 2 && text[end-2:end] == ": " {
		if count, err := strconv.Atoi(text[end:]); err == nil {
			return strings.TrimSpace(text[:end-2]), count
		}
	}
	return strings.TrimSuffix(text, ":"), -1
}

// What a label says about its row.
const (
	mayBeTotal = 1
	grandTotal = 2
)

func totalRank(label string) int {
	if len(label) < 3 || len(label) > 16 || label[2]|0x20 < 'a' { // most marks end here
		return 0
	}
	if initial := label[0] | 0x20; initial != 'g' && initial != 't' && initial != 's' && initial != 'e' {
		return 0
	}
	switch strings.ToLower(label) {
	case "total", "totals", "subtotal", "sum", "summe", "gesamt", "totaal", "totale":
		return mayBeTotal
	case "grand total", "grand totals", "gesamtsumme", "total général", "total general", "total geral", "totale generale", "eindtotaal":
		return grandTotal
	}
	return 0
}

// resolveOutline gives each suspect its type, and then its record.
func (t *table) resolveOutline() {
	suspects := t.outline.suspects
	if t.Schedule {
		t.findGroups(suspects)
	}
	for _, s := range suspects {
		rank := totalRank(s.label)
		if rank == grandTotal || rank == mayBeTotal && (s.count == t.rows || t.sumsAColumn(s)) {
			s.kind = "Total"
		}
	}
	for i, s := range suspects {
		e := record.Entry{Type: s.kind, Name: value.Str(s.label)}
		switch s.kind {
		case "":
			e = t.entry(&s.Row, s.width())
			t.SetKey(s.id, e.Key)
			if s.lone && t.outline.grouped && s.opens && !s.closes || !s.lone && s.closes {
				t.problem("ambiguous-row", s.Place, "%q may head or sum up a group, but nothing confirms it; the row was read as data", s.cell(0))
			}
		case "GroupHeader":
			e.Values = t.groupValues(s, suspects[i+1:])
		default:
			e.Values = t.totalValues(s)
		}
		slots := t.Record(s.id).Slots()
		slots[1], slots[2], slots[4] = value.Str(e.Type), e.Name, e.Values
	}
}

// findGroups marks the headers and footers that something confirms.
func (t *table) findGroups(suspects []*suspect) {
	o, open, heads := &t.outline, map[string]*suspect{}, 0
	for _, s := range suspects {
		switch header := open[s.label]; {
		case header != nil && (s.count >= 0 || s.closes && header.opens && o.grouped && o.blocks > 1):
			header.kind, s.kind = "GroupHeader", "GroupFooter"
			delete(open, s.label)
		case s.count > 0 && s.count == s.above && (s.closes || s.lone):
			s.kind = "GroupFooter"
		case s.lone:
			if open[s.label] = s; s.opens && !s.closes {
				heads++
			}
			if o.grouped && s.echo > 0 && !isNumber(s.label) {
				s.kind = "GroupHeader"
			}
		}
	}
	// With blank lines between groups, every block starts with a header.
	for _, s := range suspects {
		if heads > 1 && !o.headless && s.kind == "" && s.lone && s.opens && !s.closes {
			s.kind = "GroupHeader"
		}
	}
}

// sumsAColumn reports whether a number in s is the sum of the data in its column,
// give or take the rounding of displayed values.
func (t *table) sumsAColumn(s *suspect) bool {
	for i, c := range t.columns {
		if n, ok := display.Parse(s.cell(i)); ok && c.numbers > 1 && n.Value != 0 && math.Abs(n.Value-c.sum) <= math.Abs(c.sum)/100 {
			return true
		}
	}
	return false
}

// groupValues lists the rows from a group's header to the next header or total.
func (t *table) groupValues(s *suspect, later []*suspect) value.Value {
	end := t.outline.last + 1
	if i := slices.IndexFunc(later, func(next *suspect) bool { return next.kind != "" }); i >= 0 {
		end = later[i].id
	}
	ids := make([]value.Value, 0, end-s.id)
	for id := s.id + 1; id < end; id++ {
		ids = append(ids, value.Int(int(id)))
	}
	return groupShape.Of(value.Str(s.cell(0)), value.List(ids...))
}

func (t *table) totalValues(s *suspect) value.Value {
	var count value.Value
	if s.count >= 0 {
		count = value.Int(s.count)
	}
	var sums value.Builder
	for i := 1; i < s.width(); i++ {
		if text := s.cell(i); text != "" {
			c := column{name: "Column " + strconv.Itoa(i+1)}
			if i < len(t.columns) {
				c = *t.columns[i] // a copy, which leaves the column's counts alone
			}
			sum, _ := c.read(text, &s.Place)
			sums.Set(c.name, sum)
		}
	}
	return totalShape.Of(value.Str(s.label), count, sums.Object(), value.Strings(s.filled()), optional(t.Sheet))
}
