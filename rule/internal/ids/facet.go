package ids

import (
	"cmp"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/idsfacet"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// facet is a facet of the file.
type facet struct {
	*idsfacet.Facet
	form         value.Value // as idsfacet takes it
	instructions string

	element    *element
	parameters []*element
}

func (r *reader) facets(list *element) (facets []*facet) {
	kinds := []string{idsfacet.Entity, idsfacet.PartOf, idsfacet.Classification, idsfacet.Attribute, idsfacet.Property, idsfacet.Material}
	for _, e := range r.children(list, idsSpace, anyNumber, kinds...) {
		facets = append(facets, r.facet(e, list.Local == "requirements"))
	}
	return facets
}

func (r *reader) facet(e *element, isRequirement bool) *facet {
	faults := len(r.faults)
	facts := r.attributes(e, facetAttributes(e.Local, isRequirement)...)
	f := &facet{element: e, instructions: facts["instructions"], parameters: r.parameters(e)}
	var form value.Builder
	form.Set("facet", value.Str(e.Local))
	for _, parameter := range f.parameters {
		form.Set(parameter.Local, r.parameter(parameter))
	}
	for _, name := range []string{"dataType", "relation", "cardinality"} {
		if word, given := facts[name]; given && (name != "cardinality" || word != idsfacet.Required) {
			form.Set(name, value.Str(word))
		}
	}
	if f.form = form.Object(); len(r.faults) == faults {
		var err *idsfacet.Error
		f.Facet, err = idsfacet.Compile(f.form)
		r.passes(f, err)
	}
	return f
}

// passes reports err, if there is one, at the parameter that it is about.
func (r *reader) passes(f *facet, err *idsfacet.Error) bool {
	if err != nil {
		r.fault(cmp.Or(named(f.parameters, err.Key), f.element), "%v", err)
	}
	return err == nil
}

func facetAttributes(kind string, isRequirement bool) (names []string) {
	switch kind {
	case idsfacet.Property:
		names = []string{"dataType"}
	case idsfacet.PartOf:
		names = []string{"relation"}
	}
	switch {
	case !isRequirement:
		return names
	case kind == idsfacet.Entity:
		return []string{"instructions"}
	case kind == idsfacet.PartOf || kind == idsfacet.Attribute:
		return append(names, "instructions", "cardinality")
	}
	return append(names, "instructions", "cardinality", "uri")
}

// parameters returns the elements that hold the values of a facet.
func (r *reader) parameters(e *element) []*element {
	names := map[string][]string{
		idsfacet.Entity: {"name", "predefinedType"}, idsfacet.PartOf: {"entity"}, idsfacet.Classification: {"value", "system"},
		idsfacet.Attribute: {"name", "value"}, idsfacet.Property: {"propertySet", "baseName", "value"}, idsfacet.Material: {"value"},
	}
	parameters := r.children(e, idsSpace, atMostOneEach, names[e.Local]...)
	if e.Local == idsfacet.PartOf && parameters != nil {
		r.attributes(parameters[0])
		return r.parameters(parameters[0])
	}
	return parameters
}

func (r *reader) parameter(e *element) value.Value {
	if r.attributes(e); len(e.children) == 1 {
		switch only := e.children[0]; {
		case only.Space == idsSpace && only.Local == "simpleValue":
			return value.Str(r.content(only))
		case only.Space == schemaSpace && only.Local == "restriction":
			return r.restriction(only)
		}
	}
	r.fault(e, "<%s> must hold one <simpleValue> or one <xs:restriction>", e.Local)
	return value.Value{}
}

// restriction leaves the base aside: a value is cast to the type that the model has.
func (r *reader) restriction(e *element) value.Value {
	r.attributes(e, "base", "id")
	operands := map[string][]string{}
	for _, part := range r.children(e, schemaSpace, anyNumber, idsfacet.RestrictionKeys...) {
		text, given := r.attributes(part, "value", "id", "fixed")["value"]
		if !given {
			r.fault(part, "<xs:%s> needs the attribute value", part.Local)
		}
		operands[part.Local] = append(operands[part.Local], text)
	}
	var form value.Builder
	for _, key := range idsfacet.RestrictionKeys {
		switch texts := operands[key]; {
		case len(texts) == 1 && key != "enumeration":
			form.Set(key, value.Str(texts[0]))
		case len(texts) > 1 && !slices.Contains([]string{"enumeration", "pattern"}, key):
			r.fault(e, "a restriction can have only one <xs:%s>", key)
		case texts != nil:
			form.Set(key, value.Strings(texts))
		}
	}
	return form.Object()
}
