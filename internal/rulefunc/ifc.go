package rulefunc

import (
	"context"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// ifcFunctions tell rules about names: of IFC classes, of columns, and misspelt ones.
var ifcFunctions = []function{
	{"ifcClass", "<xs?:o>", ifcClass},
	{"ifcClasses", "<s?:a>", ifcClasses},
	{"nearest", "<xx:s>", nearest},
	{"cell", "<x(sa):x>", cell},
	{"cellText", "<x(sa):x>", cellText},
	{"columnKey", "<x:s>", columnKey},
}

// schemasNamed returns one schema, or for "" all three, oldest first.
func schemasNamed(r *core.Runtime, name string) []*ifcschema.Schema {
	if name == "" {
		all := ifcschema.All()
		return all[:]
	}
	schema := ifcschema.Get(name)
	if schema == nil {
		r.Fail("D3137", "there is no IFC schema %q; use IFC2X3, IFC4 or IFC4X3", name)
	}
	return []*ifcschema.Schema{schema}
}

// optionalText returns argument i, or "" if the call leaves it out.
func optionalText(args core.Args, i int) string {
	if i >= len(args) {
		return ""
	}
	return args[i].Str()
}

// ifcClass describes the class of a name in any case, and gives nothing if there is none.
func ifcClass(context.Context, *Dataset) body {
	known := map[[2]string]value.Value{}
	return func(r *core.Runtime, args core.Args) value.Value {
		key := [2]string{args[0].Str(), optionalText(args, 1)}
		described, ok := known[key]
		if !ok {
			described = describeClass(key[0], schemasNamed(r, key[1]))
			known[key] = described
		}
		return described
	}
}

var classShape = value.NewShape("name", "abstract", "supertypes", "predefinedTypes", "schemas")

// describeClass allows whatever one of the schemas allows.
func describeClass(name string, schemas []*ifcschema.Schema) value.Value {
	var supertypes, predefined, found []string
	abstract := true
	for _, schema := range slices.Backward(schemas) {
		class := schema.Class(name)
		if class == nil {
			continue
		}
		name, abstract, found = class.Name, abstract && class.Abstract, append(found, schema.Name)
		predefined = appendNew(predefined, class.PredefinedTypes()...)
		for above := class.Supertype; above != nil; above = above.Supertype {
			supertypes = appendNew(supertypes, above.Name)
		}
	}
	if found == nil {
		return value.Value{}
	}
	slices.Reverse(found)
	return classShape.Of(value.Str(name), value.Boolean(abstract), value.Strings(supertypes), value.Strings(predefined), value.Strings(found))
}

func appendNew(list []string, names ...string) []string {
	for _, name := range names {
		if !slices.Contains(list, name) {
			list = append(list, name)
		}
	}
	return list
}

func ifcClasses(context.Context, *Dataset) body {
	return func(r *core.Runtime, args core.Args) value.Value {
		var names []string
		for _, schema := range schemasNamed(r, optionalText(args, 0)) {
			for _, class := range schema.Classes {
				names = append(names, class.Name)
			}
		}
		slices.Sort(names)
		return value.Strings(slices.Compact(names))
	}
}

// nearest gives the text in a list that a word is a likely misspelling of, or nothing.
func nearest(context.Context, *Dataset) body {
	// Each word is compared with the whole list. All the classes of IFC fit.
	const longestList = 2000
	type question struct {
		word string
		list value.Identity
	}
	known := map[question]string{} // one misspelling tends to be on many elements
	return func(_ *core.Runtime, args core.Args) value.Value {
		asked := question{args[0].Str(), args[1].Identity()}
		found, ok := known[asked]
		if !ok && args[1].Len() <= longestList {
			var candidates []string
			for _, item := range args[1].Many() {
				candidates = append(candidates, item.Str())
			}
			found = diag.Nearest(strings.TrimSpace(asked.word), candidates)
			known[asked] = found
		}
		if found == "" {
			return value.Value{}
		}
		return value.Str(found)
	}
}
