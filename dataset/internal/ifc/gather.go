package ifc

import (
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// gather completes record i with what the relationships say about it.
func (w *worker) gather(i int, c *class) {
	isObject := c.holds&(1<<hasSet) != 0
	if !isObject && len(w.links.from(i)) == 0 {
		return
	}
	values, inherited := w.values(i), value.Value{}
	put(values, "typeId", value.Nil())
	if t := w.only(i, hasType); t >= 0 && c.isOccurrence() {
		put(values, "typeId", w.id(t))
		inherited = w.values(t)
	}
	put(values, "classifications", w.gatherClassifications(i, inherited.Get("classifications")))
	if isObject {
		w.gatherSets(i, values, inherited)
		put(values, "materials", w.gatherMaterials(i, inherited.Get("materials")))
		resolvePredefinedType(values, inherited)
		w.gatherStructure(i, values)
	}
}

// only returns where the first arrow of a kind leads, or -1. The schema allows one.
func (w *worker) only(i int, kind linkKind) int {
	first := -1
	for _, a := range w.links.from(i) {
		if a.kind() != kind || a.to() == first {
			continue
		}
		if first >= 0 {
			w.fault(i, "conflicting-relation", false, "has both #%d and #%d as its %s; the first is used",
				w.index.ID(first), w.index.ID(a.to()), linkKinds[kind].key)
			break
		}
		first = a.to()
	}
	return first
}

func (w *worker) gatherStructure(i int, values value.Value) {
	parent := &w.records[i].Slots()[parentSlot]
	for _, kind := range [...]linkKind{containedIn, aggregatedIn, nestedIn, voids, fills} {
		if to := w.only(i, kind); to >= 0 {
			put(values, linkKinds[kind].key, w.id(to))
			if parent.Is(value.Null) && kind != fills {
				*parent = w.reference(to)
			}
		}
	}
	for _, kind := range [...]linkKind{inGroup, hasOpening, filledBy} {
		var buffer [16]int
		if targets := w.links.targets(buffer[:0], i, kind); len(targets) > 0 {
			ids := w.arena.Cells(len(targets))
			for n, to := range targets {
				ids[n] = w.id(to)
			}
			put(values, linkKinds[kind].key, value.List(ids...))
		}
	}
}

// reference returns the {id, type} of record i.
func (w *worker) reference(i int) value.Value {
	link := &w.parents[i%len(w.parents)]
	if !link.Exists() || !same(link.Slots()[idSlot], w.id(i)) {
		var slots []value.Value
		*link, slots = w.arena.Object(record.LinkShape)
		copy(slots, w.records[i].Slots())
	}
	return *link
}

// resolvePredefinedType prefers the type's word to the occurrence's, as IDS does.
func resolvePredefinedType(values, inherited value.Value) {
	word, text := inherited.Get("predefinedType"), inherited.Get("userDefinedType")
	if word.Str() == "" || word.Str() == "NOTDEFINED" {
		word = orNull(values.Get("PredefinedType"))
	}
	put(values, "predefinedType", word)
	if word.Str() != "USERDEFINED" {
		return
	}
	for _, attribute := range [...]string{"ObjectType", "ElementType", "ProcessType", "ResourceType"} {
		if own := values.Get(attribute); text.Str() == "" && own.Exists() {
			text = own
		}
	}
	put(values, "userDefinedType", orNull(text))
}

// breakParentCycles makes sure that climbing parents always ends.
func (w *worker) breakParentCycles() {
	const climbing, done = 1, 2
	states := make([]uint8, len(w.records))
	parentOf := func(i int) int { return w.find(w.records[i].Slots()[parentSlot].Get("id")) }
	for start := range w.records {
		if w.class(start).holds&(1<<hasSet) == 0 {
			continue
		}
		for i := start; i >= 0 && states[i] == 0; {
			states[i] = climbing
			next := parentOf(i)
			if next >= 0 && states[next] == climbing {
				w.records[i].Slots()[parentSlot] = value.Nil()
				w.fault(i, "cycle", false, "is a part of itself through #%d; it is left without a parent", w.index.ID(next))
			}
			i = next
		}
		for i := start; i >= 0 && states[i] == climbing; i = parentOf(i) {
			states[i] = done
		}
	}
}
