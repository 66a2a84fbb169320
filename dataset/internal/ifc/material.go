package ifc

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/value"
)

var materialShape = value.NewShape("id", "name", "category", "part", "partCategory", "thickness", "fraction", "set", "setType")

// gatherMaterials returns an object's own materials, or else its type's.
func (w *worker) gatherMaterials(i int, inherited value.Value) value.Value {
	if own := w.gatherLists(i, hasMaterial, w.materialList); own.Exists() {
		return own
	}
	return value.List(inherited.Items()...)
}

// gatherLists joins the lists of what the arrows of a kind lead to. It is Missing
// when there is no such arrow.
func (w *worker) gatherLists(i int, kind linkKind, list func(i int) value.Value) value.Value {
	var buffer [4]int
	var joined []value.Value
	switch targets := w.links.targets(buffer[:0], i, kind); len(targets) {
	case 0:
		return value.Value{}
	case 1:
		return list(targets[0])
	default:
		for _, to := range targets {
			joined = append(joined, list(to).Items()...)
		}
	}
	return w.arena.List(joined...)
}

// materialList has an entry for each material, layer, profile or constituent of
// the record at i. It is never empty: a set without parts is an entry too.
func (w *worker) materialList(i int) value.Value {
	if w.class(i).shape.Index("ForLayerSet") >= 0 || w.class(i).shape.Index("ForProfileSet") >= 0 {
		usage := w.values(i)
		start, end := w.find(usage.Slots()[0]), w.find(usage.Get("ForProfileEndSet"))
		if start >= 0 && end >= 0 && end != start {
			return value.List(slices.Concat(w.materialParts(start).Items(), w.materialParts(end).Items())...)
		} else if start >= 0 {
			i = start
		}
	}
	return w.materialParts(i)
}

func (w *worker) materialParts(i int) value.Value {
	list, ok := w.materials[i]
	if ok {
		return list
	}
	var entries []value.Value
	if at := w.class(i).first("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"); at < 0 {
		entries = append(entries, w.materialEntry(i, -1))
	} else {
		for _, part := range w.values(i).Slots()[at].Items() {
			entries = append(entries, w.materialEntry(w.find(part), i))
		}
		if entries == nil {
			entries = append(entries, w.materialEntry(-1, i))
		}
	}
	list = w.arena.List(entries...)
	w.materials[i] = list
	return list
}

// materialEntry describes a material, or a part that is made of one, in a set.
// Either position may be -1.
func (w *worker) materialEntry(part, set int) value.Value {
	entry, _ := w.arena.Object(materialShape)
	material := part
	if part >= 0 && !w.class(part).IsA("IfcMaterial") {
		values := w.values(part)
		material = w.find(values.Get("Material"))
		put(entry, "part", orNull(values.Get("Name")))
		put(entry, "partCategory", orNull(values.Get("Category")))
		put(entry, "thickness", values.Get("LayerThickness"))
		put(entry, "fraction", values.Get("Fraction"))
	}
	var id, values value.Value
	if material >= 0 {
		id, values = w.id(material), w.values(material)
	}
	put(entry, "id", orNull(id))
	put(entry, "name", orNull(values.Get("Name")))
	put(entry, "category", orNull(values.Get("Category")))
	if set >= 0 {
		put(entry, "set", w.records[set].Slots()[nameSlot])
		put(entry, "setType", w.records[set].Slots()[typeSlot])
	}
	return entry
}
