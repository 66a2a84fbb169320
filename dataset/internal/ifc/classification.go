package ifc

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

var classificationShape = value.NewShape("id", "system", "identification", "name", "ancestors")

// maxAncestors is far above the depth of any real classification.
const maxAncestors = 100

// gatherClassifications returns an object's own references, and its type's in
// the systems that it has none of.
func (w *worker) gatherClassifications(i int, inherited value.Value) value.Value {
	own := w.gatherLists(i, hasClassification, w.classification)
	if !own.Exists() {
		return value.List(inherited.Items()...)
	}
	joined := slices.Clip(own.Items())
	for _, entry := range inherited.Items() {
		overrides := func(e value.Value) bool { return value.Equal(e.Get("system"), entry.Get("system")) }
		if !slices.ContainsFunc(own.Items(), overrides) {
			joined = append(joined, entry)
		}
	}
	return value.List(joined...)
}

// classification returns the entry for the record at i, in a list of one.
func (w *worker) classification(i int) value.Value {
	list, ok := w.classified[i]
	if !ok {
		system, ancestors := w.climbClassification(i)
		identification, name := w.identification(i), w.records[i].Slots()[nameSlot]
		if w.class(i).IsA("IfcClassification") {
			name = value.Nil()
		}
		list = w.arena.List(classificationShape.Of(w.id(i), system, identification, name, w.arena.List(ancestors...)))
		w.classified[i] = list
	}
	return list
}

// climbClassification returns the name of the system at the root of a reference,
// and the identifications on the way there.
func (w *worker) climbClassification(start int) (system value.Value, ancestors []value.Value) {
	var path []int
	for i := start; i >= 0; i = w.find(w.values(i).Get("ReferencedSource")) {
		if w.class(i).IsA("IfcClassification") {
			return w.records[i].Slots()[nameSlot], ancestors
		}
		if slices.Contains(path, i) || len(path) > maxAncestors {
			w.fault(start, "cycle", true, "has a chain of sources that never reaches a classification system")
			break
		}
		if code := w.identification(i); i != start && code.Is(value.String) {
			ancestors = append(ancestors, code)
		}
		path = append(path, i)
	}
	return value.Nil(), ancestors
}

func (w *worker) identification(i int) value.Value {
	values := w.values(i)
	if at := w.class(i).first("Identification", "ItemReference"); at >= 0 {
		return orNull(values.Slots()[at])
	}
	var facets []string // of an IFC2X3 notation
	for _, id := range values.Get("NotationFacets").Items() {
		if facet := w.find(id); facet >= 0 {
			facets = append(facets, w.values(facet).Get("NotationValue").Str())
		}
	}
	return orNull(textOrMissing(strings.Join(facets, " ")))
}
