package saf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/workbook"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// textKey holds, in a record's values, the cells of number columns that were text.
const textKey = "_text"

type sheet struct {
	workbook.Sheet
	kind   string
	known  bool
	titles [][]workbook.Cell
	rows   int

	columns []*column
	uses    map[string]int // of each column name
}

type column struct {
	heading
	header, writtenUnit string
	place               record.Place
	position            int
}

func (s *sheet) place(row int) record.Place { return record.Place{Sheet: s.Name, Row: row} }

func (r *reader) addSheet(source workbook.Sheet, content workbook.Content) {
	s := &sheet{Sheet: source, uses: map[string]int{textKey: 1}}
	s.kind, s.known = sheetType(source.Name)
	r.sheets = append(r.sheets, s)
	switch {
	case len(content.Rows) == 0:
	case isTransposed(s.kind):
		r.addTransposed(s, content.Rows)
	default:
		r.addRows(s, content)
	}
}

// addColumn names a column by its header cell, which may be empty.
func (r *reader) addColumn(s *sheet, header workbook.Cell, position int) {
	c := &column{header: strings.TrimSpace(header.Text), place: s.place(header.Row), position: position}
	if c.heading, c.writtenUnit = headingOf(s.kind, c.header); c.header == "" {
		c.name = fmt.Sprintf("Column %d", position)
		r.Report(record.Problem{Code: "blank-header", Place: c.place, Message: fmt.Sprintf("some cells have no header, and are kept as %q", c.name)})
	}
	if base := c.name; s.uses[base] > 0 {
		for s.uses[c.name] > 0 {
			s.uses[base]++
			c.name = fmt.Sprintf("%s (%d)", base, s.uses[base])
		}
		r.Report(record.Problem{Code: "repeated-header", Place: c.place, Message: fmt.Sprintf("the header %q is taken; this one is named %q", base, c.name)})
	}
	s.uses[c.name] = 1
	s.columns = append(s.columns, c)
}

func (s *sheet) names() []string {
	names := make([]string, len(s.columns))
	for i, c := range s.columns {
		names[i] = c.name
	}
	return names
}

// headerIndex finds the header among the first rows: the first with Name or two
// other columns of the format, so that a title typed above it does no harm.
func (s *sheet) headerIndex(rows [][]workbook.Cell) int {
	if !s.known {
		return 0
	}
	for i, cells := range rows[:min(len(rows), 10)] {
		known := 0
		for _, cell := range cells {
			h, _ := headingOf(s.kind, cell.Text)
			if h.kind != anyKind {
				known++
			}
			if h.name == "Name" || known == 2 {
				return i
			}
		}
	}
	return 0
}

func (r *reader) addRows(s *sheet, content workbook.Content) {
	at := s.headerIndex(content.Rows)
	header, rows := content.Rows[at], content.Rows[at+1:]
	s.titles = content.Rows[:at]
	slotOf := make([]int, content.Width+1) // from 1, by column
	place := func(cell workbook.Cell) {
		r.addColumn(s, cell, cell.Column)
		slotOf[cell.Column] = len(s.columns)
	}
	for _, cell := range header {
		place(cell)
	}
	for _, cells := range rows {
		for _, cell := range cells {
			if slotOf[cell.Column] == 0 {
				place(workbook.Cell{Row: cell.Row, Column: cell.Column})
			}
		}
	}
	shape := value.NewShape(append(s.names(), textKey)...)
	for _, cells := range rows {
		values := r.object(s, shape, cells, func(i int) int { return slotOf[cells[i].Column] - 1 })
		r.addObject(s, values, cells[0].Row)
	}
}

// object returns the values of one record. slot gives the column of cells[i].
func (r *reader) object(s *sheet, shape *value.Shape, cells []workbook.Cell, slot func(i int) int) value.Value {
	object, slots := r.Arena.Object(shape)
	for i := range s.columns {
		slots[i] = value.Nil()
	}
	var asText []string
	var texts []value.Value
	for i, cell := range cells {
		c := s.columns[slot(i)]
		slots[slot(i)] = r.valueOf(cell, c.kind)
		if c.kind == number && !cell.Stored.Exists() {
			asText, texts = append(asText, c.name), append(texts, value.Str(cell.Text))
		}
	}
	if len(asText) > 0 {
		slots[len(slots)-1] = value.NewShape(asText...).Of(texts...)
	}
	return object
}

func (r *reader) addObject(s *sheet, values value.Value, row int) {
	s.rows++
	e := record.Entry{Type: s.kind, Name: values.Get("Name"), Values: values, Place: s.place(row)}
	name := e.Name.Str()
	if name == "" || isTransposed(s.kind) {
		e.Key = unnamedKey(s.kind, values)
		r.Add(e)
		return
	}
	if owner, seen := r.owners[name]; !seen {
		r.owners[name] = s.kind
	} else if owner != s.kind {
		r.owners[name] = ""
	}
	r.named = append(r.named, r.Add(e))
}

// unnamedKey returns the key of a record that the format gives no Name.
func unnamedKey(kind string, values value.Value) string {
	if isTransposed(kind) {
		return kind
	}
	if !values.Get("Index").Is(value.Number) {
		return ""
	}
	parts := []string{kind}
	for _, name := range [...]string{"Structural proxy element", "Member", "Member Rib", "2D Member", "Edge", "Load case", "Load combination", "Combination key", "Index"} {
		if v := values.Get(name); v.Exists() && !v.Is(value.Null) {
			parts = append(parts, v.Text())
		}
	}
	return strings.Join(parts, "/")
}

// addTransposed makes one record of a sheet that has a label and a value in each row.
func (r *reader) addTransposed(s *sheet, rows [][]workbook.Cell) {
	labels := slices.MinFunc(rows, func(a, b []workbook.Cell) int { return a[0].Column - b[0].Column })[0].Column
	first := max(0, slices.IndexFunc(rows, func(cells []workbook.Cell) bool {
		h, _ := headingOf(s.kind, cells[0].Text)
		return h.kind != anyKind || len(cells) > 1
	}))
	s.titles, rows = rows[:first], rows[first:]
	var filled []workbook.Cell
	var slots []int
	for _, cells := range rows {
		label := workbook.Cell{Row: cells[0].Row}
		if cells[0].Column == labels {
			label, cells = cells[0], cells[1:]
		}
		// A further cell in the row is kept under the label again, numbered.
		for i := range max(len(cells), 1) {
			if r.addColumn(s, label, label.Row); i < len(cells) {
				filled, slots = append(filled, cells[i]), append(slots, len(s.columns)-1)
			}
		}
	}
	values := r.object(s, value.NewShape(append(s.names(), textKey)...), filled, func(i int) int { return slots[i] })
	r.addObject(s, values, rows[0][0].Row)
	if s.rows = len(rows); s.kind == "Model" {
		r.model = values
	}
}
