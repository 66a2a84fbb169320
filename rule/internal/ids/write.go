package ids

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/idsfacet"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

// writer turns specifications into rules.
type writer struct {
	prefix string     // of the rule ids
	group  string     // the param that holds the facets, named so that two files can be included together
	facets *yaml.Node // in the order of the file
}

func newWriter(prefix string) *writer {
	return &writer{prefix: prefix, group: strings.ReplaceAll(prefix, "-", "_"), facets: &yaml.Node{Kind: yaml.MappingNode}}
}

// declare adds a facet to the params, and returns the expression for it.
func (w *writer) declare(f *facet, number int, role string, index int) string {
	name := fmt.Sprintf("spec%d_%s%d", number, role, index+1)
	w.facets.Content = append(w.facets.Content, node(value.Str(name)), node(f.form))
	return "$params." + foreign.FieldPath(w.group, name)
}

// node writes a text, or an object or list of such on one line.
func node(v value.Value) *yaml.Node {
	n := &yaml.Node{Kind: yaml.MappingNode, Style: yaml.FlowStyle}
	if v.Is(value.String) {
		if n = (&yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: v.Str()}); foreign.FieldPath(v.Str()) != v.Str() || v.Str() == "" {
			n.Style = yaml.DoubleQuotedStyle
		}
	} else if v.Is(value.Array) {
		n.Kind = yaml.SequenceNode
	}
	for key, field := range v.Fields() {
		n.Content = append(n.Content, node(value.Str(key)), node(field))
	}
	for _, item := range v.Items() {
		n.Content = append(n.Content, node(item))
	}
	return n
}

func (w *writer) rule(number int, s *specification) foreign.Rule {
	rule := foreign.Rule{
		ID: fmt.Sprintf("%s-%d", w.prefix, number), Title: strings.Join(strings.Fields(s.name), " "),
		Description: paragraphs(s.description, scope(s)), Notes: warnings(s), Help: help(s), Empty: "allow",
	}
	if s.cardinality == idsfacet.Required {
		rule.Empty, rule.Message = "fail", foreign.Verbatim(nothingApplicable(s))
	}
	if tag := strings.TrimSpace(s.identifier); tag != "" {
		rule.Tags = []string{tag}
	}
	for i, f := range s.requirements {
		rule.Validate = append(rule.Validate, requirement(f, w.declare(f, number, "requires", i)))
	}
	rule.Gates = gates(s, rule.Validate)
	if rule.Validate == nil {
		rule.Validate = []foreign.Validator{existence(s)}
	}
	w.selectRows(&rule, number, s)
	return rule
}

// selectRows writes the filter. The test of the type comes first, for the planner's index.
func (w *writer) selectRows(rule *foreign.Rule, number int, s *specification) {
	const longestList = 40
	var terms, params []string
	var facets []*idsfacet.Facet
	for _, f := range s.applicability {
		facets = append(facets, f.Facet)
	}
	partial, listed := idsfacet.ReachesUnrecorded(facets), s.classes != nil && len(s.classes) <= longestList
	if len(s.classes) == 1 {
		terms = []string{"type = " + foreign.Quoted(s.classes[0])}
	} else if listed {
		terms = []string{`type in ["` + strings.Join(s.classes, `", "`) + `"]`}
	} else {
		rule.LintIgnore = []string{"no-type-test"}
	}
	for i, f := range s.applicability {
		if f.Kind == idsfacet.Entity && listed && !partial {
			if _, settled := f.Classes(); settled {
				continue
			}
		}
		params = append(params, w.declare(f, number, "applies", i))
		terms = append(terms, "$idsMeets($, "+params[len(params)-1]+")")
	}
	if rule.Filter = "$[" + strings.Join(terms, " and ") + "]"; partial {
		admitUnrecorded(rule, params)
	}
}

// admitUnrecorded makes a rule end as unknown, rather than pass, on a model in
// which it may apply to instances that have no record.
func admitUnrecorded(rule *foreign.Rule, params []string) {
	rule.Filter = fmt.Sprintf("$idsUnrecorded(%s, [%s], %t)", rule.Filter, strings.Join(params, ", "), rule.Empty == "fail")
	for i := range rule.Validate {
		gate := `type != "Header"`
		if own, gated := rule.Validate[i].When.(string); gated {
			gate += " and " + own
		}
		rule.Validate[i].When = gate
	}
	rule.Validate = append(rule.Validate, foreign.Validator{
		When: `type = "Header"`, Value: "checked", Checks: map[string]any{"required": true}, Missing: "unknown",
		Message: "the specification may also apply to {{unrecorded}}, which Plumbline keeps no records of and did not check; " +
			"an entity facet that names the classes settles it",
	})
}

// requirement writes the validator of a facet, which param stands for.
func requirement(f *facet, param string) foreign.Validator {
	call := func(function string) string { return "$" + function + "($, " + param + ")" }
	v := foreign.Validator{Message: foreign.Verbatim(demand(f)+"; ") + "{{" + call("idsBreach") + "}}"}
	if f.Cardinality == idsfacet.Prohibited || f.Kind == idsfacet.Entity && f.PredefinedType == nil {
		v.Value, v.Checks = call("idsBreach"), map[string]any{"exists": false}
		return v
	}
	v.Value, v.Checks = cmp.Or(plainValue(f), call("idsFound")), map[string]any{"assert": call("idsMeets")}
	if f.Cardinality == idsfacet.Optional {
		v.When = call("idsPresent")
	}
	return v
}

// plainValue returns the path of the field that a facet judges, or "" where a
// validator could not take it from there.
func plainValue(f *facet) string {
	paths, exact := f.Fields()
	if !exact && f.Kind != idsfacet.Entity || f.TakesSpaces() {
		return ""
	}
	return valuesPath(paths[0])
}

func valuesPath(keys []string) string {
	return foreign.FieldPath(append([]string{"values"}, keys...)...)
}

// existence writes the validator of a specification without requirements.
func existence(s *specification) foreign.Validator {
	if s.cardinality == idsfacet.Prohibited {
		return foreign.Validator{
			Value: "id", Checks: map[string]any{"exists": false},
			Message: foreign.Verbatim("the specification is prohibited: nothing in the model may " + conditions(s)),
		}
	}
	// Being there is all that is asked; the rule's empty does the work.
	return foreign.Validator{Value: "id", Checks: map[string]any{"exists": true}}
}

// gates declares the fields whose damage need not fail an element.
func gates(s *specification, validators []foreign.Validator) (gates []foreign.Gate) {
	add := func(field, reason string) {
		if field != "" && !slices.ContainsFunc(gates, func(g foreign.Gate) bool { return g.Field == field }) {
			gates = append(gates, foreign.Gate{Field: field, Reason: reason})
		}
	}
	for i, required := range s.requirements {
		for _, f := range s.applicability {
			if paths, _ := f.Fields(); f.Kind == required.Kind && (f.Kind != idsfacet.Entity || f.PredefinedType != nil) {
				for _, path := range paths {
					add(valuesPath(path), "the applicability selects by it")
				}
			}
		}
		if _, exact := required.Fields(); !exact && required.Kind != idsfacet.Entity && required.Cardinality != idsfacet.Prohibited {
			add(validators[i].Value, "several fields can meet the facet")
		}
	}
	return gates
}
