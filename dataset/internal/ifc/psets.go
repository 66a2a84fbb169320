package ifc

import "github.com/plumbline-bim/plumbline/internal/value"

// set returns the name, properties and property types of the set at i.
func (m *model) set(i int) (name string, properties, types value.Value) {
	c, values := m.class(i), m.values(i)
	if name = m.records[i].Slots()[nameSlot].Str(); name == "" {
		name = c.Name
	}
	if c.propertyList >= 0 {
		return name, values.Slots()[c.propertyList], values.Get("propertyTypes")
	}
	return name, values.Get("properties"), values.Get("propertyTypes")
}

// gatherSets fills psets and psetTypes: the type's sets, overridden property by
// property with the object's own.
func (w *worker) gatherSets(i int, values, inherited value.Value) {
	psets, types := inherited.Get("psets"), inherited.Get("psetTypes")
	if w.collectOwnSets(i); len(w.own.keys) > 0 || !psets.Exists() {
		w.sets.load(psets, types)
		for n, name := range w.own.keys {
			w.override(&w.sets, name, w.own.values[n], w.own.types[n])
		}
		psets, types = w.sharer.objects(&w.sets)
	}
	put(values, "psets", psets)
	put(values, "psetTypes", types)
}

func (w *worker) collectOwnSets(i int) {
	w.own.reset()
	for _, a := range w.links.from(i) {
		if a.kind() == hasSet {
			w.addOwnSet(i, a.to())
		}
	}
	for _, a := range w.links.from(i) {
		if a.kind() != hasOverride {
			continue
		}
		if base := w.find(w.values(a.to()).Get("RelatingPropertyDefinition")); base >= 0 && w.class(base).role == roleSet {
			name, _, _ := w.set(base)
			_, properties, types := w.set(a.to())
			w.override(&w.own, name, properties, types)
		}
	}
}

// addOwnSet joins sets of one name, and drops nothing of either.
func (w *worker) addOwnSet(i, set int) {
	name, properties, types := w.set(set)
	n := w.own.find(name)
	if n < 0 {
		w.own.append(name, properties, types)
		return
	}
	w.merged.load(w.own.values[n], w.own.types[n])
	for k, key := range properties.Shape().Keys() {
		// A window has a set of panel properties for each panel; that is no fault.
		if used := w.merged.add(key, properties.Slots()[k], types.Slots()[k]); used != key && w.class(set).propertyList >= 0 {
			w.fault(i, "duplicate-property", false, "has two sets named %q that differ in %q; the earlier value is kept as %q", name, key, used)
		}
	}
	w.own.values[n], w.own.types[n] = w.sharer.objects(&w.merged)
}

func (w *worker) override(sets *table, name string, properties, types value.Value) {
	n := sets.find(name)
	if n < 0 {
		sets.append(name, properties, types)
		return
	}
	w.merged.load(sets.values[n], sets.types[n])
	for k, key := range properties.Shape().Keys() {
		w.merged.set(key, properties.Slots()[k], types.Slots()[k])
	}
	sets.values[n], sets.types[n] = w.sharer.objects(&w.merged)
}
