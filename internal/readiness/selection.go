package readiness

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// selection is some records of the model, by their types.
type selection struct {
	types  []*inspect.Type
	wanted []*wantedType // as the rule names them; none where it takes any type
}

// wantedType is a type that a rule names.
type wantedType struct {
	name     string
	role     role
	category string // the Revit category that it is asked for with
	present  []*inspect.Type
	// standIn is the name in the model that an absent type probably goes by. Its
	// records take the type's place, so that its fields can be looked for too.
	standIn string
	group   []*wantedType // the types of which any one will do
}

// label names the records in a message.
func (s *selection) label() string {
	var names []string
	for _, w := range s.wanted {
		if (w.present != nil || w.standIn != "") && !slices.Contains(names, w.name) {
			names = append(names, w.name)
		}
	}
	for i := 0; s.wanted == nil && len(s.types) <= 3 && i < len(s.types); i++ {
		names = append(names, s.types[i].Name)
	}
	return strings.Join(names, " or ")
}

// narrow applies the terms of test that are about the type of the item.
func (t *tracer) narrow(test *syntax.Node, f flow, item string, vars scope) flow {
	if !slices.ContainsFunc(f, isRecords) {
		return f
	}
	terms, category := test.Unwrap().Terms("and"), ""
	for _, term := range terms {
		for _, side := range term.Unwrap().Args {
			if text := side.Value.Str(); strings.HasPrefix(text, "OST_") {
				category = text
			}
		}
	}
	for _, term := range terms {
		wanted := t.typesOf(term, item, vars)
		if wanted == nil {
			continue
		}
		var types []*inspect.Type
		for _, w := range wanted {
			w.role, w.category, w.group = t.role, category, wanted
			types = append(types, w.present...)
		}
		for _, w := range wanted {
			if w.present == nil {
				w.standIn = t.nearType(w, t.rule, types == nil)
			}
		}
		for i, absent := 0, types == nil; absent && i < len(wanted); i++ {
			types = append(types, t.typesNamed(wanted[i].standIn, true)...)
		}
		t.types, f = append(t.types, wanted...), slices.Clone(f)
		for i, o := range f {
			if isRecords(o) {
				kept := slices.DeleteFunc(slices.Clone(o.records.types), func(kind *inspect.Type) bool { return !slices.Contains(types, kind) })
				f[i].records = &selection{kept, wanted}
			}
		}
	}
	return f
}

func isRecords(o origin) bool { return o.records != nil && len(o.path) == 0 }

// typesOf returns the types that a term lets through, if that is what it is about.
func (t *tracer) typesOf(term *syntax.Node, item string, vars scope) (wanted []*wantedType) {
	var names *syntax.Node
	n := term.Unwrap()
	switch {
	case n.Kind == syntax.Binary && n.Text == "or":
		left, right := t.typesOf(n.Args[0], item, vars), t.typesOf(n.Args[1], item, vars)
		if left == nil || right == nil {
			return nil
		}
		return append(left, right...)
	case n.Kind == syntax.Binary && n.Text == "and": // inside an or
		return append(t.typesOf(n.Args[0], item, vars), t.typesOf(n.Args[1], item, vars)...)
	case n.Kind == syntax.Binary && (n.Text == "=" || n.Text == "in") && readsType(n.Args[0], item):
		names = n.Args[1]
	case n.Kind == syntax.Binary && n.Text == "=" && readsType(n.Args[1], item):
		names = n.Args[0]
	case n.Kind == syntax.Call && n.Args[0].Text == "isA" && len(n.Args) == 3 && (n.Args[1].Code() == "$"+item || readsType(n.Args[1], item)):
		names = n.Args[2]
	default:
		return nil
	}
	for _, name := range t.eval(names, computed, vars).texts() {
		wanted = append(wanted, &wantedType{name: name, present: t.typesNamed(name, n.Kind == syntax.Call)})
	}
	return wanted
}

func readsType(n *syntax.Node, item string) bool {
	code := strings.Join(strings.Fields(n.Unwrap().Code()), "")
	return code == "$"+item+".type" || item == "" && code == "type"
}

// typesNamed returns the model's type of a name, and with subclasses those below it.
func (a *adviser) typesNamed(name string, subclasses bool) (types []*inspect.Type) {
	for _, kind := range a.Types {
		if kind.Name == name || subclasses && name != "" && a.IsA(kind.Name, name) {
			types = append(types, kind)
		}
	}
	return types
}

// linked returns the records that the ids in f lead to.
func (a *adviser) linked(f flow) *selection {
	reached := map[string]bool{}
	for _, o := range f {
		if o.records == nil {
			return &selection{types: a.Types}
		}
		if w := o.records.wanted; len(w) == 1 && w[0].isInstanceInIFC() && len(o.path) > 0 && o.path[0] == "parent" {
			return a.symbolsOf(w[0])
		}
		for _, kind := range o.records.types {
			for name := range a.targets(kind, o.path) {
				reached[name] = true
			}
		}
	}
	return &selection{types: slices.DeleteFunc(slices.Clone(a.Types), func(kind *inspect.Type) bool { return !reached[kind.Name] })}
}

// isInstanceInIFC reports whether IFC elements stand in for Revit's instances, whose
// parent is their type.
func (w *wantedType) isInstanceInIFC() bool {
	return w.name == "FamilyInstance" && strings.HasPrefix(w.standIn, "Ifc")
}

// symbolsOf returns the IFC types that stand in for the parents of such instances.
func (a *adviser) symbolsOf(instance *wantedType) *selection {
	s := a.linked(flow{{records: &selection{types: a.typesNamed(instance.standIn, true)}, path: fieldpath.Path{"values", "typeId"}}})
	for _, kind := range s.types {
		s.wanted = append(s.wanted, &wantedType{name: "FamilySymbol", category: instance.category, standIn: kind.Name})
	}
	return s
}

// children returns the records whose parents are among f.
func (a *adviser) children(f flow) *selection {
	if slices.ContainsFunc(f, func(o origin) bool { return !isRecords(o) }) {
		return &selection{types: a.Types}
	}
	return &selection{types: slices.DeleteFunc(slices.Clone(a.Types), func(kind *inspect.Type) bool {
		parents := a.targets(kind, fieldpath.Path{"parent"})
		return !slices.ContainsFunc(f, func(o origin) bool {
			return slices.ContainsFunc(o.records.types, func(parent *inspect.Type) bool { return parents[parent.Name] })
		})
	})}
}

// targets returns the types of the records that a field of a type links to.
func (a *adviser) targets(kind *inspect.Type, path fieldpath.Path) map[string]bool {
	key := fieldKey{kind, path.String()}
	if a.links[key] == nil {
		a.links[key] = map[string]bool{}
		path.Visit(value.List(kind.Records...), func(link value.Value) bool {
			for _, id := range link.Many() {
				if id.Is(value.Object) {
					id = id.Get("id")
				}
				if i := a.Set.Find(id); i >= 0 {
					a.links[key][a.Set.Records()[i].Get("type").Str()] = true
				}
			}
			return true
		})
	}
	return a.links[key]
}
