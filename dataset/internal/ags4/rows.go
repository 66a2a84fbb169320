package ags4

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/numtext"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// parentSlot is where a record keeps its parent link.
const parentSlot = 3

// flattener turns tables into records.
type flattener struct {
	*file
	dict *dictionary
	keys strings.Builder // a block that holds the text of many keys
}

func flatten(ctx context.Context, f *file, dict *dictionary) (record.Parts, error) {
	fl := &flattener{file: f, dict: dict}
	fileID := fl.addFile()
	for _, t := range f.tables {
		if ctx.Err() != nil {
			return record.Parts{}, f.src.Errorf(0, "%w", ctx.Err())
		}
		fl.addGroup(t, fileID)
		fl.addRows(t)
	}
	fl.linkRows()
	fl.addAttachments()
	parts := f.out.Parts()
	fl.linkProblems(parts)
	if dict.fallback {
		parts.Notes = append(parts.Notes, fmt.Sprintf(
			"TRAN_AGS is %s, which is no known edition, so dictionary %s was used; name another with --dictionary", quote(f.edition()), dict.name))
	}
	return parts, nil
}

func (fl *flattener) addRows(t *table) {
	if len(t.rows) == 0 {
		return
	}
	def := fl.dict.group(t.name)
	keys, parentKeys := t.columns(def.having("KEY")), t.columns(fl.dict.group(def.parent).having("KEY"))
	numbers := t.numberColumns()
	for i := range t.rows {
		r := &t.rows[i]
		cells := r.values.Slots()
		entry := record.Entry{Type: t.name, Values: r.values, Place: record.Place{Line: r.line}}
		if len(keys) > 0 {
			entry.Key = fl.join(t.name, cells, keys)
			r.key = entry.Key[len(t.name):]
			entry.Name = value.Str(r.key[1:])
		}
		r.parentKey = fl.join("", cells, parentKeys)
		fl.typeNumbers(numbers, cells, r.line)
		r.id = fl.out.Add(entry)
	}
}

// columns returns the position of each heading, or -1 where the table lacks it.
func (t *table) columns(headings []string) []int {
	columns := make([]int, len(headings))
	for i, heading := range headings {
		columns[i] = t.shape.Index(heading)
	}
	return columns
}

// join returns prefix and the cells of some columns, each after a bar. A bar or
// a backslash in a cell is escaped, so that distinct keys stay distinct.
func (fl *flattener) join(prefix string, cells []value.Value, columns []int) string {
	const block, room = 16 << 10, 256
	if fl.keys.Cap()-fl.keys.Len() < room {
		fl.keys = strings.Builder{}
		fl.keys.Grow(block)
	}
	start := fl.keys.Len()
	fl.keys.WriteString(prefix)
	for _, column := range columns {
		fl.keys.WriteByte('|')
		if column < 0 {
			continue
		}
		text, from := cells[column].Str(), 0
		for i := range len(text) {
			if text[i] == '|' || text[i] == '\\' {
				fl.keys.WriteString(text[from:i] + `\`)
				from = i
			}
		}
		fl.keys.WriteString(text[from:])
	}
	return fl.keys.String()[start:]
}

// numberColumns are the columns of a table whose TYPE is numeric.
type numberColumns struct {
	positions []int
	types     []string
	shape     *value.Shape
}

func (t *table) numberColumns() numberColumns {
	var n numberColumns
	var headings []string
	for i, heading := range t.headings {
		if dataType := canonical(t.cell(typeRow, i).Str()); isNumeric(dataType) {
			n.positions, n.types, headings = append(n.positions, i), append(n.types, dataType), append(headings, heading)
		}
	}
	n.shape = value.NewShape(headings...)
	return n
}

func isNumeric(dataType string) bool {
	if suffix := strings.TrimLeft(dataType, "0123456789"); suffix != dataType {
		return suffix == "DP" || suffix == "SF" || suffix == "SCI"
	}
	return dataType == "U" || dataType == "MC"
}

// typeNumbers replaces text by numbers, and keeps that text in the last cell.
func (fl *flattener) typeNumbers(columns numberColumns, cells []value.Value, line int) {
	var written []value.Value
	for i, position := range columns.positions {
		text := cells[position].Str()
		if text == "" {
			continue
		}
		number, ok := numtext.Parse(text, '.')
		if !ok {
			number, ok = fl.irregularNumber(strings.TrimSpace(text), columns.types[i], line)
		}
		if ok {
			if written == nil {
				cells[len(cells)-1], written = fl.out.Arena.Object(columns.shape)
			}
			written[i], cells[position] = cells[position], value.Num(number)
		}
	}
}

// irregularNumber reads a number that has spaces round it or a decimal comma.
func (fl *flattener) irregularNumber(text, dataType string, line int) (float64, bool) {
	if !strings.Contains(text, ",") {
		return numtext.Parse(text, '.')
	}
	decimal := fl.src.Options.Decimal
	if decimal == "" && numtext.Grouped(text, ',') && (fl.separator == ',' || dataType != "3DP" && dataType != "4SF") {
		fl.report("ambiguous-number", line, false, "the comma in %s may mark decimals or thousands, so it was kept as text; write a point, or give --decimal", quote(text))
		return 0, false
	}
	number, ok := numtext.Parse(text, ',')
	return number, ok && decimal != "."
}

// linkRows gives each row the first row of its parent group that has its keys.
func (fl *flattener) linkRows() {
	byGroup := map[string][]*table{}
	for _, t := range fl.tables {
		byGroup[t.name] = append(byGroup[t.name], t)
	}
	indexes := map[string]map[string]record.ID{}
	for _, t := range fl.tables {
		parent := fl.dict.group(t.name).parent
		if byGroup[parent] == nil || fl.dict.inCycle(t.name) {
			continue
		}
		if indexes[parent] == nil {
			indexes[parent] = indexRows(byGroup[parent])
		}
		index := indexes[parent]
		if parent == "PROJ" && !slices.Contains(t.headings, "PROJ_ID") {
			if project := byGroup[parent][0].rows; len(project) > 0 && len(t.rows) > 0 {
				index = map[string]record.ID{t.rows[0].parentKey: project[0].id}
			}
		}
		fl.linkTable(t, index)
	}
}

// inCycle reports whether the parents of a group fail to end, as they may in a
// file's own DICT. Links between such rows would send a walk up the tree round
// for ever.
func (d *dictionary) inCycle(group string) bool {
	const deepest = 64
	for range deepest {
		if group = d.group(group).parent; group == "" || group == noParent {
			return false
		}
	}
	return true
}

func indexRows(tables []*table) map[string]record.ID {
	index := make(map[string]record.ID, len(tables[0].rows))
	for _, t := range slices.Backward(tables) {
		for _, r := range slices.Backward(t.rows) {
			if r.key != "" {
				index[r.key] = r.id
			}
		}
	}
	return index
}

func (fl *flattener) linkTable(t *table, parents map[string]record.ID) {
	for i, r := range t.rows {
		if i > 0 && r.parentKey == t.rows[i-1].parentKey { // siblings mostly stand together
			fl.out.Record(r.id).Slots()[parentSlot] = fl.out.Record(t.rows[i-1].id).Slots()[parentSlot]
		} else {
			fl.out.SetParent(r.id, parents[r.parentKey])
		}
	}
}

// linkProblems puts each SourceProblem under the group that its line is in.
func (fl *flattener) linkProblems(parts record.Parts) {
	for i := len(parts.Records) - 1; parts.Records[i].Get("type").Str() == record.ProblemType; i-- {
		line := parts.Place(i).Line
		if n := sort.Search(len(fl.tables), func(n int) bool { return fl.tables[n].lines[groupRow] > line }); n > 0 {
			fl.out.SetParent(record.ID(i+1), fl.tables[n-1].id)
		}
	}
}
