package idsfacet

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Model is the records of an IFC file. Nothing else of the file is used, so a
// flattened copy gives the same answers. It is safe for concurrent use.
type Model struct {
	records *record.Set
	header  value.Value
	schema  string // "" without a header
}

// NewModel prepares records for facets.
func NewModel(records *record.Set) *Model {
	m, kind := &Model{records: records}, value.Field{Key: "type"}
	if i := slices.IndexFunc(records.Records(), func(r value.Value) bool { return kind.Of(r).Str() == "Header" }); i >= 0 {
		m.header = records.Records()[i]
	}
	if schema := ifcschema.Get(m.header.At("values", "schema").Str()); schema != nil {
		m.schema = schema.Name
	}
	return m
}

func (m *Model) byID(id value.Value) value.Value {
	if i := m.records.Find(id); i >= 0 {
		return m.records.Records()[i]
	}
	return value.Value{}
}

// class looks in the other releases too, as the reader does.
func (m *Model) class(name string) *ifcschema.Class {
	for _, schema := range [...]string{m.schema, ifcschema.IFC4, ""} {
		if class := ifcschema.Lookup(schema, name); class != nil {
			return class
		}
	}
	return nil
}

// Unrecorded returns the header, and the classes of the instances which have no
// record although they may meet all the facets.
func (m *Model) Unrecorded(facets []*Facet) (header value.Value, classes []string) {
	for name := range m.header.At("values", "omitted").Fields() {
		if mayMatchAll(facets, m.class(name)) {
			classes = append(classes, name)
		}
	}
	if classes != nil && slices.ContainsFunc(facets, func(f *Facet) bool { return !m.mayLink(f) }) {
		classes = nil
	}
	return m.header, classes
}

// Names reports whether f is an entity facet that asks for a class by name.
func (f *Facet) Names(class string) bool {
	return f.Kind == Entity && f.Name.lists(strings.ToUpper(class))
}

// ReachesUnrecorded reports whether, in some model, an instance without a record
// could meet all the facets.
func ReachesUnrecorded(facets []*Facet) bool {
	scope := &Facet{Name: &Restriction{}}
	if i := slices.IndexFunc(facets, func(f *Facet) bool { return f.Kind == Entity }); i >= 0 {
		scope = facets[i]
	}
	return slices.ContainsFunc(scope.candidates(), func(class *ifcschema.Class) bool {
		return !class.Abstract && mayMatchAll(facets, class) && !class.Recorded()
	})
}

func mayMatchAll(facets []*Facet, class *ifcschema.Class) bool {
	return !slices.ContainsFunc(facets, func(f *Facet) bool { return !f.mayMatch(class) })
}

// mayMatch reports whether the schema lets an unrecorded instance of a class match f.
func (f *Facet) mayMatch(class *ifcschema.Class) bool {
	switch {
	case class == nil:
		return false
	case f.Kind == Entity:
		return f.Name.allowsText(strings.ToUpper(class.Name)) && (f.PredefinedType == nil || class.PredefinedTypes() != nil)
	case f.Kind == Attribute:
		return f.attributesOf(class) != nil
	case f.Kind == Property:
		return class.IsA("IfcProfileDef")
	case f.Kind == Classification:
		return class.IsA("IfcProfileDef") || class.IsA("IfcProperty") || class.IsA("IfcPhysicalQuantity")
	}
	return false
}

// mayLink reports whether the model gives something without a record the
// properties or classification that f asks for.
func (m *Model) mayLink(f *Facet) bool {
	if f.Kind != Property && f.Kind != Classification {
		return true
	}
	kind := value.Field{Key: "type"}
	return slices.ContainsFunc(m.records.Records(), func(r value.Value) bool {
		switch kind.Of(r).Str() {
		case "IfcProfileProperties":
			return f.Kind == Property && f.PropertySet.allowsName(r.Get("name"))
		case "IfcExternalReferenceRelationship":
			unrecorded := func(id value.Value) bool { return !m.byID(id).Exists() }
			return f.Kind == Classification && slices.ContainsFunc(r.At("values", "RelatedResourceObjects").Items(), unrecorded)
		}
		return false
	})
}
