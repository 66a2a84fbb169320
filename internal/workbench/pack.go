package workbench

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// packedLevels reaches the fields of the objects in values, such as a parameter's.
const packedLevels = 3

// packed returns the same records, laid out in memory field by field. A reader
// leaves them in the order of the file, so a filter that reads one field of each
// spends most of its time waiting for memory. The copy costs more than one check
// would gain, and is repaid after a few edits. It uses up set, so that the old
// layout can be freed.
func packed(set *record.Set) *record.Set {
	parts := set.Parts()
	column := make([]*value.Value, len(parts.Records))
	for i := range column {
		column[i] = &parts.Records[i]
	}
	packObjects(column, packedLevels)
	return record.New(parts)
}

// packObjects replaces the objects in a column by copies that lie side by side. An
// object that several records share stays shared.
func packObjects(column []*value.Value, levels int) {
	var arena value.Arena
	copies := map[value.Identity]value.Value{}
	fields := map[string][]*value.Value{}
	for _, v := range column {
		if !v.Is(value.Object) {
			continue
		}
		object, done := copies[v.Identity()]
		if !done {
			var slots []value.Value
			object, slots = arena.Object(v.Shape())
			copy(slots, v.Slots())
			for i, key := range v.Shape().Keys() {
				if slots[i].Is(value.String) || slots[i].Is(value.Object) && levels > 1 {
					fields[key] = append(fields[key], &slots[i])
				}
			}
			if levels < packedLevels { // records are never shared
				copies[v.Identity()] = object
			}
		}
		*v = object
	}
	for _, field := range fields {
		if packTexts(field); levels > 1 {
			packObjects(field, levels-1)
		}
	}
}

// packTexts does the same for short texts, and keeps one copy of the first that it meets.
func packTexts(column []*value.Value) {
	const longest, mostKept = 64, 4096
	var block strings.Builder
	copies := map[string]string{}
	for _, v := range column {
		if !v.Is(value.String) || len(v.Str()) > longest {
			continue
		}
		text, done := copies[v.Str()]
		if !done {
			start := block.Len()
			block.WriteString(v.Str())
			text = block.String()[start:]
			if len(copies) < mostKept {
				copies[text] = text
			}
		}
		*v = value.Str(text)
	}
}
