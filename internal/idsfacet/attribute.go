package idsfacet

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// attribute is an explicit attribute. References, lists and selects, which fail
// any check of their value, all have the kind Reference.
type attribute struct {
	name string
	kind ifcschema.Kind
}

// attributesOf returns the attributes of a class that the facet names.
func (f *Facet) attributesOf(class *ifcschema.Class) (named []attribute) {
	if class == nil {
		return nil
	}
	for _, a := range class.Attributes {
		if a.Derived || !f.Name.allowsText(a.Name) {
			continue
		}
		kind := ifcschema.Reference
		if a.Type != nil && a.Lists+a.Type.Lists == 0 && a.Type.Kind != ifcschema.Select {
			kind = a.Type.Kind
		}
		named = append(named, attribute{a.Name, kind})
	}
	return named
}

// attributesIn returns those attributes for a record, with its values.
func (f *Facet) attributesIn(m *Model, record value.Value) ([]attribute, value.Value) {
	class := record.Get("type").Str()
	named, known := f.attributes[class]
	if !known {
		named = f.attributesOf(m.class(class))
		f.attributes[class] = named
	}
	return named, record.Get("values")
}

func (f *Facet) hasAttribute(m *Model, record value.Value) bool {
	named, values := f.attributesIn(m, record)
	return slices.ContainsFunc(named, func(a attribute) bool {
		v := values.Get(a.name)
		return hasValue(v) && (f.Value == nil || f.Value.allows(v, a.kind))
	})
}

func (f *Facet) attributePresent(m *Model, record value.Value) bool {
	return isSet(f.foundAttribute(m, record))
}

func (f *Facet) foundAttribute(m *Model, record value.Value) value.Value {
	var found collector
	named, values := f.attributesIn(m, record)
	for _, a := range named {
		found.add(values.Get(a.name))
	}
	return found.result()
}

func (f *Facet) reportAttribute(m *Model, record value.Value) string {
	named, values := f.attributesIn(m, record)
	var parts []string
	for _, a := range named {
		parts = append(parts, a.name+" "+state(values.Get(a.name)))
	}
	if parts == nil {
		return record.Get("type").Str() + " has no such attribute"
	} else if _, single := f.Name.Only(); single {
		return "it " + state(values.Get(named[0].name))
	}
	return series(parts, "and")
}
