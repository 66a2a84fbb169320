package idsfacet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
)

// Audit finds what no release of IFC could satisfy in a facet, when it is put to
// records of the given classes, or to any when there are none. Such a facet
// makes its IDS invalid: prohibited or optional, it would pass for ever.
func (f *Facet) Audit(classes []string) *Error {
	switch f.Kind {
	case Entity, PartOf:
		return f.auditClasses()
	case Attribute:
		return f.auditAttribute(classes)
	case Property:
		return f.auditProperty()
	}
	return nil
}

// releases yields the schemas, the commonest first, loading each when it is reached.
func releases(yield func(*ifcschema.Schema) bool) {
	_ = yield(ifcschema.Get(ifcschema.IFC4)) && yield(ifcschema.Get(ifcschema.IFC2X3)) && yield(ifcschema.Get(ifcschema.IFC4X3))
}

func (f *Facet) auditClasses() *Error {
	for _, l := range f.Name.literals {
		if upper := strings.ToUpper(l.text); anyClass(l.text) == nil {
			var names []string
			for schema := range releases {
				for _, class := range schema.Classes {
					names = append(names, strings.ToUpper(class.Name))
				}
			}
			return fault("name", "no release of IFC has a class %q%s", l.text, diag.Suggest(upper, names))
		} else if upper != l.text {
			return fault("name", "IDS writes classes in upper case: %s, not %s", upper, l.text)
		}
	}
	if names, _ := f.Classes(); names == nil {
		return fault("name", "no class of IFC is %s; class names are in upper case, such as IFCWALL", f.Name.words(false))
	}
	return nil
}

// AuditScope finds the classes that an entity facet names but that never have records.
func (f *Facet) AuditScope() *Error {
	names, _ := f.Classes()
	lacking := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !anyClass(name).IsGeometry() })
	if len(lacking) == 0 || f.Name.literals == nil && len(lacking) < len(names) {
		return nil
	}
	return fault("name", "%s cannot be checked: Plumbline keeps no records of geometry", strings.ToUpper(series(lacking, "and")))
}

// Abstract returns the classes that an entity or partOf facet names, but that no
// release lets a model have.
func (f *Facet) Abstract() (names []string) {
	if f.Kind != Entity && f.Kind != PartOf {
		return nil
	}
	for _, l := range f.Name.literals {
		if !isConcrete(l.text) {
			names = append(names, l.text)
		}
	}
	return names
}

func isConcrete(name string) bool {
	for schema := range releases {
		if class := schema.Class(name); class != nil && !class.Abstract {
			return true
		}
	}
	return false
}

func (f *Facet) auditAttribute(classes []string) *Error {
	var names []string
	var unfit error
	for schema := range releases {
		scope := schema.Classes
		if classes != nil {
			scope = nil
			for _, name := range classes {
				if class := schema.Class(name); class != nil {
					scope = append(scope, class)
				}
			}
		}
		for _, class := range scope {
			for _, a := range f.attributesOf(class) {
				err := f.Value.audit(a.kind)
				if err == nil {
					return nil
				}
				unfit = cmp.Or(unfit, fmt.Errorf("%s of %s %w", a.name, class.Name, err))
			}
			for _, a := range class.Attributes {
				if !a.Derived {
					names = append(names, a.Name)
				}
			}
		}
	}
	if unfit != nil {
		return fault("value", "%v", unfit)
	}
	name, _ := f.Name.Only()
	return fault("name", "no class that the specification applies to has an attribute %s (derived and inverse ones cannot be checked)%s",
		f.Name.words(true), diag.Suggest(name, names))
}

func (f *Facet) auditProperty() *Error {
	if f.DataType == "" {
		return nil
	}
	var names []string
	var unfit error
	for schema := range releases {
		if t := schema.Type(f.DataType); t != nil && f.DataType == strings.ToUpper(f.DataType) {
			if unfit = f.Value.audit(t.Kind); unfit == nil {
				return nil
			}
		}
		for _, t := range schema.Types {
			names = append(names, strings.ToUpper(t.Name))
		}
	}
	if unfit != nil {
		return fault("value", "an %s %v", f.DataType, unfit)
	}
	return fault("dataType", "%q is not a data type of IFC in upper case%s", f.DataType, diag.Suggest(f.DataType, names))
}

// audit returns why r, which may be nil, does not suit a kind of value. The error
// goes on from the name of what has that kind.
func (r *Restriction) audit(kind ifcschema.Kind) error {
	if r == nil {
		return nil
	}
	var what string
	var fits func(literal) bool
	switch kind {
	case ifcschema.Reference, ifcschema.Select:
		return errors.New("is a reference, a list or a select, whose value IDS cannot check")
	case ifcschema.Real:
		what, fits = "a number such as 1.5", func(l literal) bool { return l.isReal }
	case ifcschema.Integer:
		what, fits = "a whole number such as 42", func(l literal) bool { return l.isInteger }
	case ifcschema.Boolean, ifcschema.Logical:
		what, fits = "true or false, in lower case", func(l literal) bool { return l.truth.Exists() }
		if r.bounds != nil {
			return errors.New("is true or false, and cannot have a bound")
		}
	default:
		if slices.ContainsFunc(r.bounds, func(b bound) bool { return b.isReal }) {
			return errors.New("is a text, which cannot be compared with a number")
		}
		return nil
	}
	if r.patterns != nil || r.lengths != nil {
		return fmt.Errorf("is %s, and patterns and lengths apply only to texts", what)
	}
	for _, l := range r.literals {
		if !fits(l) {
			return fmt.Errorf("is %s, which %q is not", what, l.text)
		}
	}
	for _, b := range r.bounds {
		if !b.isReal {
			return fmt.Errorf("is %s, which %q is not", what, b.text)
		}
	}
	return nil
}
