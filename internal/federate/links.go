package federate

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// linker rewrites the links in the records of one file.
type linker struct {
	*member
	ifc ifcLinks
}

func newLinker(m *member) *linker { return &linker{m, newIFCLinks(m)} }

// record returns r with a new id, and with its links following suit.
func (l *linker) record(r, id value.Value) value.Value {
	return mapFields(r, func(key string, v value.Value) value.Value {
		switch key {
		case "id":
			return id
		case "parent":
			if !v.Is(value.Object) {
				return l.link(v)
			}
			return l.idFields(v)
		case "values":
			return l.values(r.Get("type").Str(), v)
		}
		return l.byName(key, v)
	})
}

func (l *linker) values(kind string, values value.Value) value.Value {
	if class := l.ifc.class(kind, values); class != nil || l.Format() == "ifc" {
		return l.ifc.values(class, values)
	}
	if element.HasOwnIDs(l.Set) {
		return mapFields(values, l.byName)
	}
	return mapFields(values, func(key string, v value.Value) value.Value {
		if key == "rowIds" && l.Format() == "revit-schedule" {
			return l.link(v)
		}
		return l.enclosed(v)
	})
}

// idFields rewrites each field named id, at any depth.
func (m *member) idFields(v value.Value) value.Value {
	if v.Is(value.Array) {
		return mapItems(v, m.idFields)
	}
	return mapFields(v, func(key string, field value.Value) value.Value {
		if key == "id" {
			return m.link(field)
		}
		return m.idFields(field)
	})
}

// enclosed rewrites the {id, type} that a reader leaves in place of an object
// which became a record.
func (l *linker) enclosed(v value.Value) value.Value {
	if v.Is(value.Array) {
		return mapItems(v, l.enclosed)
	}
	if v.Is(value.Object) && v.Len() == 2 && v.Get("type").Exists() {
		return l.idFields(v)
	}
	return v
}

// byName rewrites a field of element JSON, in which only a name tells a link.
func (l *linker) byName(key string, v value.Value) value.Value {
	switch {
	case v.Is(value.Array):
		return mapItems(v, func(item value.Value) value.Value { return l.byName(key, item) })
	case !v.Is(value.Object):
		if isLinkName(key) {
			return l.link(v)
		}
		return v
	}
	holdsLink := strings.HasPrefix(key, "p_") && l.isLinkParameter(v.Get("id"))
	return mapFields(v, func(key string, field value.Value) value.Value {
		if key == "id" || key == "value" && holdsLink {
			return l.link(field)
		}
		return l.byName(key, field)
	})
}

// ownNames end as links do, but name the element itself.
var ownNames = []string{"uniqueId", "UniqueId", "GlobalId", "globalId", "unique_id"}

func isLinkName(key string) bool {
	stem := strings.TrimSuffix(key, "s")
	return len(stem) > 2 && (strings.HasSuffix(stem, "Id") || strings.HasSuffix(stem, "_id")) && !slices.Contains(ownNames, key)
}

// isLinkParameter reports whether a shared parameter holds an element's id, as one
// for a material does.
func (l *linker) isLinkParameter(id value.Value) bool {
	i := l.Find(id)
	if i < 0 {
		return false
	}
	spec := l.Records()[i].At("values", "spec").Str()
	return isLinkName(spec) || spec == "Material"
}

// mapFields returns an object with change applied to each field. It copies only
// what changes, and returns anything but an object as it is.
func mapFields(object value.Value, change func(key string, v value.Value) value.Value) value.Value {
	if !object.Is(value.Object) {
		return object
	}
	keys := object.Shape().Keys()
	if slots := mapped(object.Slots(), func(i int, v value.Value) value.Value { return change(keys[i], v) }); slots != nil {
		return object.Shape().Of(slots...)
	}
	return object
}

func mapItems(list value.Value, change func(value.Value) value.Value) value.Value {
	if items := mapped(list.Items(), func(_ int, v value.Value) value.Value { return change(v) }); items != nil {
		return value.List(items...)
	}
	return list
}

// mapped returns a changed copy of values, or nil if none changes.
func mapped(values []value.Value, change func(int, value.Value) value.Value) (changed []value.Value) {
	for i, v := range values {
		if !v.Exists() {
			continue
		}
		if next := change(i, v); next.Identity() != v.Identity() {
			if changed == nil {
				changed = slices.Clone(values)
			}
			changed[i] = next
		}
	}
	return changed
}
