package ags4

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// flattener turns tables into records.
type flattener struct {
	*file
	dict *dictionary
	keys strings.Builder // a block that holds the text of many keys
}

func flatten(ctx context.Context, f *file, dict *dictionary) (record.Parts, error) {
	fl := &flattener{file: f, dict: dict}
	records := 1 + len(f.rows)
	for _, t := range f.tables {
		records += 1 + len(t.headings)
	}
	f.out.Grow(records)
	fileID := fl.addFile()
	for _, t := range f.tables {
		if ctx.Err() != nil {
			return record.Parts{}, f.src.Errorf(0, "%w", ctx.Err())
		}
		fl.addGroup(t, fileID)
		if fl.addRows(t); t.name == "FILE" {
			fl.addAttachments(t)
		}
	}
	fl.linkRows()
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
	// A key mostly starts with its parent's, and then the two share their text.
	shared := len(parentKeys) <= len(keys) && slices.Equal(keys[:len(parentKeys)], parentKeys)
	numbers := t.numberColumns()
	t.parentKeys = make([]string, len(t.rows))
	for i, r := range t.rows {
		cells := r.values.Slots()
		start := fl.startKey(t.name)
		t.parentKeys[i] = fl.extendKey(start, cells, parentKeys)[len(t.name):]
		entry := record.Entry{Type: t.name, Values: r.values, Place: record.Place{Line: r.line}}
		if len(keys) > 0 {
			if shared {
				entry.Key = fl.extendKey(start, cells, keys[len(parentKeys):])
			} else {
				entry.Key = fl.extendKey(fl.startKey(t.name), cells, keys)
			}
			entry.Name = value.Str(entry.Key[len(t.name)+1:])
		}
		fl.typeNumbers(numbers, cells, r.line)
		t.firstRow = fl.out.Add(entry) - record.ID(i)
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

// startKey returns where a new key starts in the block.
func (fl *flattener) startKey(group string) int {
	const block, room = 16 << 10, 256
	if fl.keys.Cap()-fl.keys.Len() < room {
		fl.keys = strings.Builder{}
		fl.keys.Grow(block)
	}
	fl.keys.WriteString(group)
	return fl.keys.Len() - len(group)
}

// extendKey adds the cells of some columns to the latest key, each after a bar,
// and returns the key so far. A bar or a backslash in a cell is escaped, so that
// distinct keys stay distinct.
func (fl *flattener) extendKey(start int, cells []value.Value, columns []int) string {
	for _, column := range columns {
		fl.keys.WriteByte('|')
		if column < 0 {
			continue
		}
		text, from := cells[column].Str(), 0
		for i := range len(text) {
			if text[i] == '|' || text[i] == '\\' {
				fl.keys.WriteString(text[from:i])
				fl.keys.WriteByte('\\')
				from = i
			}
		}
		fl.keys.WriteString(text[from:])
	}
	return fl.keys.String()[start:]
}
