package idsfacet

import (
	"slices"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// relations has the keys under which a record names its wholes by each relation.
var relations = sync.OnceValue(func() map[string][]string {
	return map[string][]string{
		"IFCRELCONTAINEDINSPATIALSTRUCTURE":     anyRelation[0:1],
		"IFCRELAGGREGATES":                      anyRelation[1:2],
		"IFCRELNESTS":                           anyRelation[2:3],
		"IFCRELASSIGNSTOGROUP":                  anyRelation[3:4],
		"IFCRELVOIDSELEMENT IFCRELFILLSELEMENT": anyRelation[4:6],
	}
})

var anyRelation = []string{"containedIn", "aggregatedIn", "nestedIn", "groups", "fills", "voids"}

// links returns the keys of a record's values that a partOf facet follows.
func (f *Facet) links() []string {
	if f.Relation == "" {
		return anyRelation
	}
	return relations()[f.Relation]
}

// climb visits each whole that a record is part of, directly or not, until visit
// returns true. It returns the record's own link on the way to that whole.
func (f *Facet) climb(m *Model, record value.Value, visit func(whole value.Value) bool) (link value.Value) {
	type step struct{ record, link value.Value }
	steps, keys := append(make([]step, 0, 8), step{record: record}), f.links()
	seen := map[int]bool{m.records.Find(record.Get("id")): true, -1: true}
	for n := 0; n < len(steps); n++ {
		values := steps[n].record.Get("values")
		for _, key := range keys {
			for _, id := range values.Get(key).Many() {
				i := m.records.Find(id)
				if seen[i] {
					continue
				}
				next := step{m.records.Records()[i], steps[n].link}
				if n == 0 {
					next.link = id
				}
				if visit(next.record) {
					return next.link
				}
				seen[i], steps = true, append(steps, next)
			}
		}
	}
	return value.Value{}
}

func (f *Facet) linkToMatch(m *Model, record value.Value) value.Value {
	return f.climb(m, record, func(whole value.Value) bool { return f.isEntity(m, whole) })
}

func (f *Facet) isPart(m *Model, record value.Value) bool { return f.linkToMatch(m, record).Exists() }

func (f *Facet) foundWhole(m *Model, record value.Value) value.Value {
	if link := f.linkToMatch(m, record); link.Exists() {
		return link
	}
	var found collector
	values := record.Get("values")
	for _, key := range f.links() {
		found.add(values.Get(key))
	}
	return found.result()
}

func (f *Facet) reportWholes(m *Model, record value.Value) string {
	var wholes []string
	f.climb(m, record, func(whole value.Value) bool {
		if words := f.entityWords(whole); !slices.Contains(wholes, words) {
			wholes = append(wholes, words)
		}
		return len(wholes) > shown
	})
	if wholes == nil && f.Relation != "" {
		return "it is part of nothing by that relation"
	} else if wholes == nil {
		return "it is part of nothing"
	}
	return "it is part of " + series(wholes, "and")
}
