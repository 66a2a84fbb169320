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

var recordFunctions = []function{
	{"byId", "<x:x>", byID},
	{"children", "<x:a>", children},
	{"isA", "<x(sa):b>", isA},
	{"sharedParam", "<xs:o>", sharedParam},
}

// find returns the position of the record that v is, links to, or is the id of.
func (d *Dataset) find(v value.Value) int {
	if v.Is(value.Object) {
		v = v.Get("id")
	}
	return d.Find(v)
}

func byID(_ context.Context, d *Dataset) body {
	one := func(id value.Value) value.Value {
		if i := d.find(id); i >= 0 {
			return d.Records()[i]
		}
		return value.Value{}
	}
	return func(r *core.Runtime, args core.Args) value.Value {
		if !args[0].Is(value.Array) {
			return one(args[0])
		}
		var found []value.Value
		r.Leaves(args[0], func(id value.Value) { found = r.Spread(found, one(id)) })
		return core.Seq(found)
	}
}

func children(_ context.Context, d *Dataset) body {
	return func(r *core.Runtime, args core.Args) value.Value {
		if !args[0].Is(value.Array) {
			return core.Seq(d.Children(d.find(args[0])))
		}
		var found []value.Value
		r.Leaves(args[0], func(parent value.Value) { found = r.Spread(found, value.List(d.Children(d.find(parent))...)) })
		return core.Seq(found)
	}
}

// isA tells whether a record, a link or a class name is of a type, or of any in a
// list. IFC classes count with their subclasses.
func isA(_ context.Context, d *Dataset) body {
	detail, _ := d.Parts().Detail.(ifcschema.Detail)
	kind, answers := value.Field{Key: "type"}, map[[2]string]bool{}
	var last [2]string // records of one type tend to come in runs
	var lastAnswer bool
	is := func(r *core.Runtime, class, ancestor string) bool {
		pair := [2]string{class, ancestor}
		if pair == last {
			return lastAnswer
		}
		answer, known := answers[pair]
		if !known {
			checkClass(r, ancestor)
			answer = class == ancestor || ifcschema.IsA(detail.Schema, class, ancestor)
			answers[pair] = answer
		}
		last, lastAnswer = pair, answer
		return answer
	}
	return func(r *core.Runtime, args core.Args) value.Value {
		class := args[0]
		if class.Is(value.Object) {
			class = kind.Of(class)
		}
		if args[1].Is(value.String) {
			return value.Boolean(is(r, class.Str(), args[1].Str()))
		}
		return value.Boolean(slices.ContainsFunc(args[1].Items(), func(ancestor value.Value) bool { return is(r, class.Str(), ancestor.Str()) }))
	}
}

// checkClass refuses a misspelt IFC class, which would match nothing for ever.
func checkClass(r *core.Runtime, name string) {
	if !strings.HasPrefix(strings.ToLower(name), "ifc") || name == "IfcMapping" || ifcschema.IsClass(name) {
		return
	}
	var classes []string
	for _, schema := range ifcschema.All() {
		for _, class := range schema.Classes {
			classes = append(classes, class.Name)
		}
	}
	r.Fail("D3137", "$isA: no IFC schema has a class %q%s", name, diag.Suggest(name, classes))
}

// parameter is the definition of a Revit shared parameter.
type parameter struct {
	guid, name value.Value
	slot       string // the key of its value in an element
}

// parameters finds definitions by name and by GUID in lower case. Two parameters
// can have one name.
func (d *Dataset) parameters() map[string][]parameter {
	found, kind := map[string][]parameter{}, value.Field{Key: "type"}
	for _, r := range d.Records() {
		if kind.Of(r).Str() != "Parameter" {
			continue
		}
		p := parameter{guid: r.At("values", "guid"), name: r.Get("name")}
		if p.name.Str() == "" {
			p.name = r.At("values", "name")
		}
		if guid := strings.ToLower(p.guid.Str()); guid != "" {
			p.slot = "p_" + p.guid.Str()
			found[guid], found[p.name.Str()] = append(found[guid], p), append(found[p.name.Str()], p)
		}
	}
	return found
}

var sharedParamShape = value.NewShape("paramExist", "value", "guid", "name")

func sharedParam(_ context.Context, d *Dataset) body {
	known := map[string][]parameter{}
	candidates := func(nameOrGUID string) []parameter {
		defined := shared(d, "parameters", d.parameters)
		guid := strings.ToLower(strings.Trim(nameOrGUID, "{}"))
		list := slices.Concat(defined[nameOrGUID], defined[guid])
		if len(guid) == 36 && strings.Count(guid, "-") == 4 { // a slot needs no definition
			list = append(list, parameter{guid: value.Str(guid), slot: "p_" + guid}, parameter{guid: value.Str(guid), slot: "p_" + strings.ToUpper(guid)})
		}
		return append(list, parameter{name: value.Str(nameOrGUID)})
	}
	return func(r *core.Runtime, args core.Args) value.Value {
		key, values := args[1].Str(), args[0].Get("values")
		if !args[0].Exists() {
			return args[0]
		}
		if !values.Exists() && d.find(args[0]) >= 0 { // a row or a link stands for its record
			values = d.Records()[d.find(args[0])].Get("values")
		}
		if known[key] == nil {
			known[key] = candidates(key)
		}
		p, slot := known[key][0], value.Value{}
		for _, candidate := range known[key] {
			if slot = values.Get(candidate.slot); slot.Exists() {
				p = candidate
				break
			}
		}
		object, fields := r.Arena.Object(sharedParamShape)
		fields[0], fields[1], fields[2], fields[3] = value.Boolean(slot.Exists()), slotValue(slot), p.guid, p.name
		return object
	}
}

// slotValue is missing for a parameter that is not bound, and null for one that
// is bound and not set, whatever default Revit left in it.
func slotValue(slot value.Value) value.Value {
	if !slot.Is(value.Object) {
		return slot
	}
	v := slot.Get("value")
	if set := slot.Get("hasValue"); set.Is(value.Bool) && !set.Bool() && !v.Is(value.String) || !v.Exists() {
		return value.Nil()
	}
	return v
}
