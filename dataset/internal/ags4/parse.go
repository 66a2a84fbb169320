package ags4

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// textKey is where a row keeps its numbers as they were written. Headings are
// put in capitals, so none can clash with it.
const textKey = "text"

// file is a source split into tables whose cells are still text.
type file struct {
	src       *record.Source
	out       record.Builder
	separator byte
	tables    []*table
	rows      []row  // of all tables, each of which has a slice of it
	open      *table // the table that rows now belong to, or nil
}

// table is one GROUP row and what follows it.
type table struct {
	name     string
	lines    [dataRow + 1]int  // where each kind of row first stands, or 0
	header   [dataRow][]string // each header row as written, less its descriptor
	headings []string          // distinct, and in capitals
	shape    *value.Shape      // headings, then textKey
	rows     []row

	// Set as the table becomes records.
	id         record.ID
	firstRow   record.ID
	parentKeys []string // of each row
}

type row struct {
	values value.Value
	line   int
}

func parse(ctx context.Context, src *record.Source) (*file, error) {
	text, err := src.Text()
	if err != nil {
		return nil, err
	}
	s := newScanner(text.Content)
	f := &file{src: src, separator: s.separator}
	f.rows = make([]row, 0, min(strings.Count(text.Content, "\n"), len(text.Content)/len(`"DATA",""`)))
	syntax := newSyntaxCheck(f, text)
	for rows := 0; s.next(); rows++ {
		if rows%4096 == 0 && ctx.Err() != nil {
			return nil, src.Errorf(s.line, "%w", ctx.Err())
		}
		syntax.row(s)
		f.add(s)
	}
	if len(f.tables) == 0 {
		return nil, src.Errorf(0, `this is not an AGS4 file: no line starts with "GROUP"`)
	}
	syntax.end(s)
	f.checkHeaders()
	return f, nil
}

func (f *file) report(code string, line int, lost bool, format string, args ...any) {
	f.out.Report(record.Problem{Code: code, Message: fmt.Sprintf(format, args...), Place: record.Place{Line: line}, Lost: lost})
}

func quote(s string) string { return value.Str(s).Preview() }

func (f *file) add(s *scanner) {
	kind, fields := descriptorOf(s.fields[0]), s.fields[1:]
	if kind == unknownRow {
		if !s.blank() {
			// What stands above the first group is a title, and no data.
			f.report("descriptor", s.line, len(f.tables) > 0,
				"the line starts with %s, not with GROUP, HEADING, UNIT, TYPE or DATA; it was not read", quote(s.fields[0]))
		}
		return
	}
	if name := descriptorNames[kind]; s.fields[0] != name {
		f.report("descriptor", s.line, false, "the line starts with %s, which was read as %s", quote(s.fields[0]), name)
	}
	switch t := f.open; {
	case kind == groupRow:
		f.openTable(s.line, fields)
	case t == nil:
		f.report("no-group", s.line, true, "the %s row has no GROUP row of its own above it; it was not read", descriptorNames[kind])
	case kind == dataRow:
		f.addData(t, s, fields)
	default:
		f.addHeader(t, kind, s.line, fields)
	}
}

func canonical(name string) string { return strings.ToUpper(strings.TrimSpace(name)) }

func (f *file) openTable(line int, fields []string) {
	if len(fields) != 1 {
		f.report("field-count", line, len(trimEmpty(fields)) > 1, "a GROUP row holds the group's name alone, but this one has %d fields after GROUP", len(fields))
	}
	t := &table{name: "UNNAMED"}
	t.lines[groupRow], t.header[groupRow] = line, []string{""}
	if copy(t.header[groupRow], fields); canonical(t.header[groupRow][0]) != "" {
		t.name = canonical(fields[0])
	}
	f.tables, f.open = append(f.tables, t), t
}

func (f *file) addHeader(t *table, kind descriptor, line int, fields []string) {
	if first := t.lines[kind]; first != 0 {
		differs := !slices.Equal(trimEmpty(t.header[kind]), trimEmpty(fields))
		f.report("repeated-row", line, differs, "group %s has a second %s row, which was not read; the first is on line %d", t.name, descriptorNames[kind], first)
		if differs && kind == headingRow {
			f.open = nil // the rows below do not fit the first headings
		}
		return
	}
	t.lines[kind], t.header[kind] = line, slices.Clone(fields)
	if kind != headingRow {
		return
	}
	named := trimEmpty(fields)
	if len(named) < len(fields) {
		f.report("field-count", line, false, "the HEADING row of group %s ends in %d empty fields", t.name, len(fields)-len(named))
	}
	t.headings = f.distinctHeadings(t, named)
	t.shape = value.NewShape(append(slices.Clone(t.headings), textKey)...)
}

// distinctHeadings names the second column of a heading HEADING_2, and so on.
func (f *file) distinctHeadings(t *table, written []string) []string {
	headings := make([]string, len(written))
	taken := make(map[string]bool, len(written))
	for i, name := range written {
		headings[i] = canonical(name)
		taken[headings[i]] = true
	}
	seen := make(map[string]int, len(written))
	for i, name := range headings {
		if seen[name]++; seen[name] == 1 {
			continue
		}
		for taken[name+"_"+strconv.Itoa(seen[name])] {
			seen[name]++
		}
		headings[i] = name + "_" + strconv.Itoa(seen[name])
		taken[headings[i]] = true
		f.report("duplicate-heading", t.lines[headingRow], false, "group %s repeats the heading %s; column %d was read as %s", t.name, name, i+1, headings[i])
	}
	return headings
}

func (f *file) addData(t *table, s *scanner, fields []string) {
	if t.lines[dataRow] == 0 {
		t.lines[dataRow] = s.line
	}
	if t.shape == nil {
		f.report("no-heading", s.line, true, "the DATA row of group %s has no HEADING row above it; it was not read", t.name)
		return
	}
	if len(fields) != len(t.headings) {
		f.checkWidth(t, dataRow, s.line, fields)
		if s.ending == "" && s.faults&cutShort == 0 && len(fields) < len(t.headings) {
			f.report("truncated", s.line, true, "the file ends in the middle of a row; it is cut short")
		}
		// A row costs a cell for each heading, which a few bytes must not be able to claim.
		const shortfall = 1000
		if len(t.headings)-len(fields) > shortfall {
			f.report("field-count", s.line, true, "the DATA row lacks more than %d fields; it was not read", shortfall)
			return
		}
		fields = fields[:min(len(fields), len(t.headings))]
	}
	values, cells := f.out.Arena.Object(t.shape)
	for i, field := range fields {
		if field == "" {
			cells[i] = value.Nil()
		} else {
			cells[i] = value.Str(field)
		}
	}
	f.rows = append(f.rows, row{values, s.line})
	t.rows = f.rows[len(f.rows)-len(t.rows)-1:]
}

func (f *file) checkWidth(t *table, kind descriptor, line int, fields []string) {
	if len(fields) == len(t.headings) {
		return
	}
	lost, outcome := len(trimEmpty(fields)) > len(t.headings), ""
	if lost {
		outcome = "; those past the last heading were not read"
	}
	f.report("field-count", line, lost, "group %s has %d headings, but this %s row has %d fields%s",
		t.name, len(t.headings), descriptorNames[kind], len(fields), outcome)
}

// checkHeaders reports groups that repeat, and header rows that are absent, out
// of place or of the wrong width.
func (f *file) checkHeaders() {
	first := map[string]int{}
	for _, t := range f.tables {
		if line, ok := first[t.name]; ok {
			f.report("duplicate-group", t.lines[groupRow], false, "group %s already stands on line %d; the rows of both were read", t.name, line)
		} else {
			first[t.name] = t.lines[groupRow]
		}
		for kind := headingRow; kind < dataRow; kind++ {
			line := t.lines[kind]
			if line == 0 {
				f.report("missing-row", t.lines[groupRow], false, "group %s has no %s row", t.name, descriptorNames[kind])
				continue
			}
			if t.misplaced(kind) {
				f.report("row-order", line, false, "the %s row of group %s is out of place; the order is GROUP, HEADING, UNIT, TYPE, DATA", descriptorNames[kind], t.name)
			}
			if kind != headingRow && t.shape != nil {
				f.checkWidth(t, kind, line, t.header[kind])
			}
		}
	}
}

func (t *table) misplaced(kind descriptor) bool {
	for other, line := range t.lines {
		if line != 0 && (descriptor(other) < kind) != (line < t.lines[kind]) {
			return true
		}
	}
	return false
}

// cell returns field i of a header row: null when it is empty, and missing when
// the row does not reach that far.
func (t *table) cell(kind descriptor, i int) value.Value {
	if i >= len(t.header[kind]) {
		return value.Value{}
	}
	return textOrNull(t.header[kind][i])
}

func textOrNull(s string) value.Value {
	if s == "" {
		return value.Nil()
	}
	return value.Str(s)
}

// rowsOf returns the DATA rows of a group.
func (f *file) rowsOf(group string) []row {
	var rows []row
	for _, t := range f.tables {
		if t.name == group {
			rows = append(rows, t.rows...)
		}
	}
	return rows
}

// text returns a cell as it was written.
func (r row) text(heading string) string {
	if written := r.values.At(textKey, heading); written.Exists() {
		return written.Str()
	}
	return r.values.Get(heading).Str()
}
