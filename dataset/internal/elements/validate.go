package elements

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/plumbline-bim/plumbline/dataset/internal/jsonsource"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// largestID is the last whole number that no other is rounded to.
const largestID = 1<<53 - 1

// excerpts is how many errors carry their line: as many as a diag.List shows.
const excerpts = 20

// validate names every record that lacks a usable id or type.
func validate(ctx context.Context, file *jsonsource.File) error {
	if !file.Value.Is(value.Array) {
		return diag.At(file.Name, file.Text, 0, "element JSON is an array of records, not %s; read any other JSON with --input-format json", file.Value.Preview())
	}
	var errs diag.List
	report := func(i int, message string) {
		at := file.Place(file.Items[i])
		err := &diag.Error{File: file.Name, Line: at.Line, Column: at.Column, Message: fmt.Sprintf("record %d %s", i+1, message)}
		if len(errs) < excerpts {
			err.Excerpt = excerpt(file.Text, file.Items[i])
		}
		errs = append(errs, err)
	}
	records := file.Value.Items()
	idField, typeField := value.Field{Key: "id"}, value.Field{Key: "type"}
	seen := idSet{records: records, highest: math.Inf(-1)}
	for i, r := range records {
		if i%4096 == 0 && ctx.Err() != nil {
			return &diag.Error{File: file.Name, Message: "reading was stopped: " + ctx.Err().Error(), Cause: ctx.Err()}
		}
		if !r.Is(value.Object) {
			report(i, "is "+r.Preview()+", not an object with an id and a type")
			continue
		}
		id, kind := idField.Of(r), typeField.Of(r)
		if !usable(id) {
			report(i, idFault(id))
		} else if first := seen.add(i, id); first != i {
			at := file.Place(file.Items[first])
			report(i, fmt.Sprintf("repeats the id %s of record %d (line %d, column %d)", id.Preview(), first+1, at.Line, at.Column))
		}
		if !kind.Exists() {
			report(i, `has no "type"`)
		} else if !kind.Is(value.String) {
			report(i, "has the type "+kind.Preview()+"; a type is a text")
		}
	}
	if len(errs) > 0 && !slices.ContainsFunc(records, hasValues) {
		errs[0].Message += "; if this file does not hold elements, read it with --input-format json"
	}
	return errs.Err()
}

// excerpt gives diag.At only the text near offset, since it counts from the top.
func excerpt(text string, offset int) string {
	const reach = 256
	start := max(offset-reach, 0)
	return diag.At("", text[start:], offset-start, "").Excerpt
}

func usable(id value.Value) bool {
	return id.Is(value.Number) && math.Abs(id.Num()) <= largestID || id.Str() != ""
}

func idFault(id value.Value) string {
	switch id.Kind() {
	case value.Missing:
		return `has no "id"`
	case value.Number:
		return "has an id too large to be held exactly as a number; write it in double quotes"
	case value.String:
		return "has an empty id"
	}
	return "has the id " + id.Preview() + "; an id is a number or a text"
}

// idSet finds repeated ids. Most exports number their records upwards, and need
// no table.
type idSet struct {
	records   []value.Value
	highest   float64
	table     *value.Table
	positions []int32 // by the table's numbers
}

// add returns the position of the first record with the id of record i.
func (s *idSet) add(i int, id value.Value) int {
	if s.table == nil {
		if id.Is(value.Number) && id.Num() > s.highest {
			s.highest = id.Num()
			return i
		}
		s.table, s.positions = value.NewTable(len(s.records)), make([]int32, 0, len(s.records))
		for j, r := range s.records[:i] {
			s.add(j, r.Get("id"))
		}
	}
	number, added := s.table.Add(id)
	if added {
		s.positions = append(s.positions, int32(i))
	}
	return int(s.positions[number])
}
