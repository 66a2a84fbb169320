// Package sxf reads the Structure Exchange Files of Autodesk Structural Bridge
// Design. Their headings and columns are not published, so the reader is generic:
// a record for each heading, and one for each line of data under it.
package sxf

import (
	"context"
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/textenc"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Format is the SXF reader.
var Format = record.Format{
	Name:       "sxf",
	Title:      "Structural Bridge Design exchange file",
	Extensions: []string{".sxf"},
	Rulesets:   []string{"sxf"},
	Sniff:      sniff,
	Read:       read,
}

// sniff asks for a heading with data under it. The format has no signature, so
// without the extension it also asks for a valid units line and nothing stray.
func sniff(src *record.Source) record.Match {
	const sample = 200
	if foreign(src.Head()) != "" {
		return record.No
	}
	var seen [dataLine + 1]int
	var l line
	stray := false
	for number, text := range textenc.Lines(src.Head()) {
		if number > sample {
			break
		}
		l.parse(text, src.Options.Decimal)
		seen[l.kind]++
		switch l.kind {
		case headingLine:
			stray = stray || strings.ContainsAny(l.text, ",;\t:={}<>\"")
		case unitsLine:
			stray = stray || len(l.words) == 0 || standardUnit(l.words[0]) == ""
		case dataLine:
			stray = stray || seen[headingLine] == 0
		}
	}
	if seen[headingLine] > 0 && seen[dataLine] > 0 && (src.Extension() == ".sxf" || seen[unitsLine] > 0 && !stray) {
		return record.Likely
	}
	return record.No
}

// foreign names the unrelated format with this extension that head belongs to.
func foreign(head string) string {
	switch {
	case strings.HasPrefix(strings.TrimSpace(head), "ISO-10303-21"):
		return "a STEP file, such as a Japanese CAD exchange drawing"
	case strings.HasPrefix(head, ".SXF"), strings.HasPrefix(head, ".SIT"), strings.HasPrefix(head, "SXF\x00"):
		return "a Panorama GIS map"
	case head == "" || strings.Count(head, "\x00") > len(head)/50:
		return "not a text file"
	}
	return ""
}

var (
	headingShape = value.NewShape("heading", "text", "level", "name", "units", "rows")
	dataShape    = value.NewShape("fields", "units")
)

// The slots of headingShape that later lines fill.
const (
	nameSlot = iota + 3
	unitsSlot
	rowsSlot
)

// section is an open heading.
type section struct {
	heading string
	id      record.ID
	link    value.Value // the parent link that its rows share
	indent  int
	slots   []value.Value
	rows    int
	name    value.Value
	units   value.Value
	subs    map[string]bool // the sub-headings that it has had
}

type reader struct {
	out  record.Builder
	open []*section // the file itself, then the headings from the outermost in
	keys map[string]int
}

func read(ctx context.Context, src *record.Source) (record.Parts, error) {
	text, err := src.Text()
	if err != nil {
		return record.Parts{}, err
	}
	if what := foreign(src.Head()); what != "" {
		return record.Parts{}, src.Errorf(0, "this is no Structural Bridge Design SXF file; it is %s", what)
	}
	r := &reader{open: []*section{{heading: "SxfRow", indent: -1, units: value.Nil()}}, keys: map[string]int{}}
	r.out.Grow(min(strings.Count(text.Content, "\n")+1, len(text.Content)/8))
	var l line
	for number, written := range textenc.Lines(text.Content) {
		if number%4096 == 1 && ctx.Err() != nil {
			return record.Parts{}, src.Errorf(number, "%w", ctx.Err())
		}
		l.parse(written, src.Options.Decimal)
		l.number = number
		switch l.kind {
		case headingLine:
			r.addHeading(&l)
		case nameLine:
			r.setName(&l)
		case unitsLine:
			r.setUnits(&l)
		case dataLine:
			r.addData(&l)
		}
	}
	if len(r.open) == 1 && r.open[0].rows == 0 {
		return record.Parts{}, src.Errorf(0, "the file holds no SXF heading and no data")
	}
	return r.out.Parts(), nil
}

func (r *reader) report(code string, l *line, format string, args ...any) {
	r.out.Report(record.Problem{Code: code, Message: fmt.Sprintf(format, args...), Place: record.Place{Line: l.number}})
}

func (r *reader) innermost() *section { return r.open[len(r.open)-1] }

// enclosing closes the headings that a new one ends, and returns its parent.
func (r *reader) enclosing(heading string, indent int) *section {
	const deepest = 16
	last := r.innermost()
	outermost := len(r.open) == 2
	if outermost && last.rows == 0 && indent == last.indent && heading != last.heading {
		return last
	}
	for len(r.open) > 1 {
		s := r.innermost()
		if s.indent < indent && len(r.open) <= deepest || s.indent == indent && s.subs[heading] {
			break
		}
		r.open = r.open[:len(r.open)-1]
	}
	return r.innermost()
}

func (r *reader) addHeading(l *line) {
	heading := strings.ToUpper(strings.Join(strings.Fields(l.text), " "))
	parent := r.enclosing(heading, l.indent)
	if parent.subs == nil {
		parent.subs = map[string]bool{}
	}
	parent.subs[heading] = true
	values := headingShape.Of(value.Str(heading), value.Str(l.text), value.Int(len(r.open)), value.Value{}, parent.units, value.Int(0))
	key := fmt.Sprintf("%s:%d", heading, r.keys[heading]+1)
	r.keys[heading]++
	id := r.out.Add(record.Entry{
		Type: "SxfHeading", Name: value.Str(heading), Parent: parent.id, Values: values, Key: key, Place: record.Place{Line: l.number},
	})
	r.open = append(r.open, &section{
		heading: heading, id: id, link: record.LinkShape.Of(r.out.Record(id).Slots()[:2]...),
		indent: l.indent, slots: values.Slots(), name: parent.name, units: parent.units,
	})
}

func (r *reader) setName(l *line) {
	s := r.innermost()
	if s.name = value.Str(l.text); s.slots != nil && !s.slots[nameSlot].Exists() {
		s.slots[nameSlot] = s.name
	}
}

func (r *reader) setUnits(l *line) {
	if len(l.words) == 0 {
		r.report("unknown-unit", l, "the units line names no unit")
	}
	for _, symbol := range l.words {
		if standard := standardUnit(symbol); standard == "" {
			r.report("unknown-unit", l, "%s is not a known unit symbol", value.Str(symbol).Preview())
		} else if standard != symbol {
			r.report("unit-case", l, "unit symbols are case-sensitive: write %q, not %q", standard, symbol)
		}
	}
	s := r.innermost()
	if s.units = value.Strings(l.words); s.slots != nil && s.rows == 0 {
		s.slots[unitsSlot] = s.units
	}
}

func (r *reader) addData(l *line) {
	const parentSlot = 3
	s := r.innermost()
	if l.mixed {
		r.report("mixed-separators", l, "the line parts its values by both %q and spaces; use one or the other, or give --decimal if a comma marks decimals", l.separator)
	}
	if l.doubtful != "" {
		r.report("ambiguous-number", l, "the point in %q may mark decimals or thousands, so it was kept as text", l.doubtful)
	}
	values, slots := r.out.Arena.Object(dataShape)
	slots[0], slots[1] = r.out.Arena.List(l.fields...), s.units
	id := r.out.Add(record.Entry{Type: s.heading, Name: s.name, Values: values, Place: record.Place{Line: l.number}})
	if s.rows++; s.slots != nil {
		s.slots[rowsSlot], r.out.Record(id).Slots()[parentSlot] = value.Int(s.rows), s.link
	} else if s.rows == 1 {
		r.report("no-heading", l, "data stands above the first heading; it was read as SxfRow")
	}
}
