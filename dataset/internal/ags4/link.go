package ags4

import (
	"slices"
	"sort"

	"github.com/plumbline-bim/plumbline/internal/record"
)

// parentSlot is where a record keeps its parent link.
const parentSlot = 3

// linkRows gives each row the first row of its parent group that has its keys.
func (fl *flattener) linkRows() {
	byGroup := map[string][]*table{}
	for _, t := range fl.tables {
		if len(t.rows) > 0 {
			byGroup[t.name] = append(byGroup[t.name], t)
		}
	}
	indexes := map[string]map[string]record.ID{}
	for _, t := range fl.tables {
		switch parent := fl.dict.group(t.name).parent; {
		case byGroup[parent] == nil || fl.dict.inCycle(t.name):
		case parent == "PROJ" && !slices.Contains(t.headings, "PROJ_ID"):
			fl.linkTable(t, func(string) record.ID { return byGroup[parent][0].firstRow })
		default:
			if indexes[parent] == nil {
				indexes[parent] = fl.indexRows(byGroup[parent])
			}
			index := indexes[parent]
			fl.linkTable(t, func(key string) record.ID { return index[key[min(1, len(key)):]] })
		}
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

// indexRows maps the name of each row, which is its KEY values, to its id.
func (fl *flattener) indexRows(tables []*table) map[string]record.ID {
	index := make(map[string]record.ID, len(tables[0].rows))
	if len(fl.dict.group(tables[0].name).having("KEY")) == 0 {
		return index
	}
	for _, t := range slices.Backward(tables) {
		for id := t.firstRow + record.ID(len(t.rows)) - 1; id >= t.firstRow; id-- {
			index[fl.out.Record(id).Get("name").Str()] = id
		}
	}
	return index
}

func (fl *flattener) linkTable(t *table, find func(key string) record.ID) {
	for i, key := range t.parentKeys {
		if id := t.firstRow + record.ID(i); i > 0 && key == t.parentKeys[i-1] { // siblings mostly stand together
			fl.out.Record(id).Slots()[parentSlot] = fl.out.Record(id - 1).Slots()[parentSlot]
		} else {
			fl.out.SetParent(id, find(key))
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
