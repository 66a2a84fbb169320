package ids

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/idsfacet"
)

// specification is one that has been read and found valid.
type specification struct {
	name, identifier, description, instructions string

	cardinality                 string
	applicability, requirements []*facet
	classes                     []string // that it can apply to; nil for any
}

func (r *reader) document(root *element) (info map[string]string, specifications []*specification) {
	r.attributes(root)
	parts := r.children(root, idsSpace, atMostOneEach, "info", "specifications")
	info = map[string]string{}
	if e := named(parts, "info"); e != nil {
		for _, fact := range r.children(e, idsSpace, atMostOneEach, "title", "copyright", "version", "description", "author", "date", "purpose", "milestone") {
			info[fact.Local] = strings.TrimSpace(r.content(fact))
		}
	}
	if e := named(parts, "specifications"); e != nil {
		for _, one := range r.children(e, idsSpace, anyNumber, "specification") {
			specifications = append(specifications, r.specification(one))
		}
	}
	if specifications == nil && r.faults == nil {
		r.fault(root, "the IDS has no <specification>")
	}
	return info, specifications
}

func (r *reader) specification(e *element) *specification {
	faults := len(r.faults)
	facts := r.attributes(e, "name", "ifcVersion", "identifier", "description", "instructions")
	s := &specification{name: facts["name"], identifier: facts["identifier"], description: facts["description"], instructions: facts["instructions"]}
	r.versions(e, facts)
	parts := r.children(e, idsSpace, atMostOneEach, "applicability", "requirements")
	applicability, requirements := named(parts, "applicability"), named(parts, "requirements")
	if applicability == nil {
		r.fault(e, "a specification needs an <applicability>")
		return s
	}
	s.cardinality, s.applicability = r.occurrence(applicability), r.facets(applicability)
	if requirements != nil {
		s.description = paragraphs(s.description, r.attributes(requirements, "description")["description"])
		s.requirements = r.facets(requirements)
	}
	switch {
	case len(r.faults) > faults || len(r.faults) == maxFaults:
	case s.applicability == nil:
		r.fault(applicability, "the applicability has no facet to say what the specification is about")
	case s.cardinality == idsfacet.Prohibited && s.requirements != nil:
		r.fault(requirements, `a prohibited specification (maxOccurs="0") cannot have requirements; move them into its applicability`)
	default:
		r.audit(s)
	}
	return s
}

func (r *reader) versions(e *element, facts map[string]string) {
	for _, name := range []string{"name", "ifcVersion"} {
		if _, given := facts[name]; !given {
			r.fault(e, "a specification needs the attribute %s", name)
		}
	}
	for version := range strings.FieldsSeq(facts["ifcVersion"]) {
		if !slices.Contains([]string{"IFC2X3", "IFC4", "IFC4X3_ADD2"}, version) {
			r.fault(e, "ifcVersion lists %q; IDS 1.0 has IFC2X3, IFC4 and IFC4X3_ADD2, with spaces between", version)
		}
	}
}

// occurrence returns the cardinality of a specification.
func (r *reader) occurrence(applicability *element) string {
	occurs := r.attributes(applicability, "minOccurs", "maxOccurs")
	least, most := cmp.Or(strings.TrimSpace(occurs["minOccurs"]), "1"), cmp.Or(strings.TrimSpace(occurs["maxOccurs"]), "unbounded")
	cardinality := map[string]string{"1/unbounded": idsfacet.Required, "0/unbounded": idsfacet.Optional, "0/0": idsfacet.Prohibited}[least+"/"+most]
	if cardinality == "" {
		r.fault(applicability, "minOccurs and maxOccurs are %s and %s; IDS has 1 and unbounded (required), 0 and unbounded (optional), and 0 and 0 (prohibited)", least, most)
	}
	return cardinality
}

// audit reports what the XML schema lets by, but no model could meet.
func (r *reader) audit(s *specification) {
	faults := len(r.faults)
	for _, f := range s.applicability {
		if f.Kind != idsfacet.Entity {
			continue
		}
		if s.classes != nil {
			r.fault(f.element, "an applicability has only one entity; list several classes in an enumeration")
		}
		if s.classes, _ = f.Classes(); r.passes(f, f.Audit(nil)) {
			r.passes(f, f.AuditScope())
		}
	}
	if len(r.faults) > faults {
		return
	}
	for _, f := range slices.Concat(s.applicability, s.requirements) {
		if !r.passes(f, f.Audit(s.classes)) || f.Kind != idsfacet.Entity || s.classes == nil {
			continue
		}
		if classes, _ := f.Classes(); !slices.ContainsFunc(classes, func(c string) bool { return slices.Contains(s.classes, c) }) {
			r.fault(f.element, "nothing that the specification applies to can %s; classes match exactly, without their subtypes", f.Describe())
		}
	}
}

func paragraphs(texts ...string) string {
	var kept []string
	for _, text := range texts {
		if text = strings.TrimSpace(text); text != "" {
			kept = append(kept, text)
		}
	}
	return strings.Join(kept, "\n")
}
