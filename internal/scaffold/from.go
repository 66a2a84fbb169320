package scaffold

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlvalue"
)

// From returns a project whose rules are about fields of a type of the model; with
// "" it picks the type. Its fixture is one real element, with what that refers to,
// and damaged copies of it.
func From(ctx context.Context, set *record.Set, kind string) (*Project, error) {
	in := inspect.New(set)
	s, err := choose(ctx, in, kind)
	if err != nil {
		return nil, err
	}
	name := cmp.Or(slug(s.kind), "model")
	records := in.Extract([]int{set.Find(s.good.Get("id"))}, false)
	// Others of its type, which it refers to, would have verdicts of their own.
	records = slices.DeleteFunc(records, func(r value.Value) bool {
		return r.Get("type").Str() == s.kind && r.Identity() != s.good.Identity()
	})
	var rules, cases []value.Value
	var ids []string
	for i := range s.fields {
		f := &s.fields[i]
		id := name + "-" + strings.TrimPrefix(slug(label(f)), name+"-")
		if slug(label(f)) == "" || slices.Contains(ids, id) {
			id = fmt.Sprint(name, "-field-", i+1)
		}
		var fails []value.Value
		for _, d := range damages(f) {
			bad := put(s.sample(), f.Keys, d.value).With("id", value.Str(strings.TrimPrefix(id, name+"-")+"-"+d.name))
			records, fails = append(records, bad), append(fails, bad.Get("id"))
		}
		ids, rules = append(ids, id), append(rules, s.rule(id, f))
		cases = append(cases,
			object("name", "bad values fail", "rule", id, "fixture", "../fixtures/"+name+".json", "fails", value.List(fails...), "passes", value.List(s.good.Get("id"))),
			object("name", "a clean model passes", "rule", id, "elements", value.List(clean(records, s, f)...), "status", "pass"))
	}
	ruleset, errRules := yamlvalue.Marshal(object("version", value.Int(1), "name", name, "rules", value.List(rules...)))
	tests, errTests := yamlvalue.Marshal(object("version", value.Int(1), "ruleset", "../rulesets/"+name+".yaml", "cases", value.List(cases...)))
	var fixture bytes.Buffer
	if err := errors.Join(errRules, errTests, value.WriteLines(ctx, &fixture, records)); err != nil {
		return nil, err
	}
	const advice = "# These rules ask for what the model mostly has already. Tighten them with oneOf,\n# pattern, min or unique; plumbline inspect lists the other fields.\n"
	return assemble(name, append([]byte(advice), ruleset...), fixture.Bytes(), tests)
}

func (s *subject) rule(id string, f *inspect.Field) value.Value {
	kinds := value.Strings(typesOf(f))
	if kinds.Len() == 1 {
		kinds = kinds.Items()[0]
	}
	return object(
		"id", id, "title", fmt.Sprintf("Each %s has %s", s.kind, label(f)),
		"description", fmt.Sprintf("%s is filled in, with a value of the usual type.", label(f)),
		"help", fmt.Sprintf("Fill in %s in the program that wrote the model, and export again.", label(f)),
		"filter", fmt.Sprintf("$[type = %s]", value.Str(s.kind)),
		"validate", value.List(object("value", f.Path, "required", value.Boolean(true), "type", kinds)))
}

// sample returns the good record with nothing but the fields of the rules.
func (s *subject) sample(only ...inspect.Field) value.Value {
	if only == nil {
		only = s.fields
	}
	r := object("id", s.good.Get("id"), "type", s.kind, "name", s.good.Get("name"))
	for _, f := range only {
		r = put(r, f.Keys, s.good.At(f.Keys...))
	}
	return r
}

// clean returns a model in which the rule on f finds nothing.
func clean(records []value.Value, s *subject, f *inspect.Field) []value.Value {
	model := []value.Value{s.sample(*f)}
	for _, r := range records {
		if f.Parameter != "" && r.Get("type").Str() == "Parameter" && "p_"+r.At("values", "guid").Str() == f.Keys.Last() {
			model = append(model, r)
		}
	}
	return model
}

type damage struct {
	name  string
	value value.Value
}

// damages lists what must fail in a field.
func damages(f *inspect.Field) []damage {
	wrong := object("wrong", value.Boolean(true))
	if !slices.Contains(f.Kinds, "number") {
		wrong = value.Int(0)
	} else if !slices.Contains(f.Kinds, "string") {
		wrong = value.Str("unknown")
	}
	list := []damage{{"missing", value.Value{}}, {"null", value.Nil()}, {"empty", value.Str("")}, {"wrong-type", wrong}}
	for i := 1; f.Parameter != "" && i < len(list); i++ {
		list[i].value = object("value", list[i].value)
	}
	return list
}

// put returns a copy of r with v at a path.
func put(r value.Value, path []string, v value.Value) value.Value {
	if len(path) == 0 {
		return v
	}
	var b value.Builder
	b.SetAll(r)
	b.Set(path[0], put(r.Get(path[0]), path[1:], v))
	return b.Object()
}

// object takes keys and their values in turn; a value is a string or a Value.
func object(pairs ...any) value.Value {
	var b value.Builder
	for pair := range slices.Chunk(pairs, 2) {
		v, ok := pair[1].(value.Value)
		if !ok {
			v = value.Str(fmt.Sprint(pair[1]))
		}
		b.Set(fmt.Sprint(pair[0]), v)
	}
	return b.Object()
}

// slug turns IfcWallStandardCase into ifc-wall-standard-case, which is safe as a
// rule id and as a file name.
func slug(name string) string {
	const longest = 40
	var out []byte
	previous := ' '
	for _, r := range name {
		if r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		} else if unicode.IsUpper(r) && unicode.IsLower(previous) {
			out = append(out, ' ')
		}
		out, previous = append(out, byte(unicode.ToLower(r))), r
	}
	words := strings.Join(strings.Fields(string(out[:min(len(out), longest)])), "-")
	if slices.Contains([]string{"con", "prn", "aux", "nul"}, words) { // devices on Windows
		words += "-rules"
	}
	return words
}
