package probe

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
)

// target is a validated value: the value of a validator, or a field of the row
// that an assertion or an operand reads.
type target struct {
	text    string          // as the rule has it
	expr    *rulemodel.Expr // gives it from the row
	path    path            // where it lies in the row, if it is a plain field
	checks  []*rulemodel.Check
	tops    []int // the top validators that judge it
	whole   bool  // it is the result of an assertion that reads no field by name
	operand bool  // it is only what another value is compared with
}

func targetsOf(rule *rulemodel.Rule) (targets []*target) {
	for top, test := range rule.Tests() {
		within := ""
		if rule.Decision != nil && rule.Decision.Questions[top].Follow != nil {
			within = "$byId(" + rule.Decision.Questions[top].Follow.Text() + ")."
		}
		add := func(text string, checks ...*rulemodel.Check) *target {
			program, err := eval.Compile(within + "(" + text + ")")
			if err != nil {
				return &target{}
			}
			i := slices.IndexFunc(targets, func(t *target) bool { return t.expr.Text() == program.Text() })
			if i < 0 {
				i, targets = len(targets), append(targets, &target{
					text: text, expr: &rulemodel.Expr{Program: program}, path: plainPath(program.Tree.Unwrap()),
				})
			}
			targets[i].checks, targets[i].tops = append(targets[i].checks, checks...), append(targets[i].tops, top)
			targets[i].operand = targets[i].checks == nil
			return targets[i]
		}
		judged(test, func(v *rulemodel.Validator) {
			if v.Value != nil && v.Checks != nil {
				add(v.Value.Text(), v.Checks...)
			}
			for _, c := range v.Checks {
				if c.Kind == validator.Schema && v.Value == nil {
					add("values", c)
				}
				if c.Query == nil || c.Kind == validator.ReferencesQuery {
					continue
				}
				fields := fieldsRead(c.Query.Tree)
				for _, field := range fields {
					if c.Kind == validator.Assert {
						add(field, c)
					} else {
						add(field)
					}
				}
				if c.Kind == validator.Assert && fields == nil && v.Value == nil {
					add(c.Query.Text(), c).whole = true
				}
			}
		})
	}
	return targets
}

// judged visits v and the validators that it combines, but no gate.
func judged(v *rulemodel.Validator, visit func(*rulemodel.Validator)) {
	visit(v)
	for _, nested := range v.Nested() {
		judged(nested, visit)
	}
}

// demandsAbsence reports whether all that v asks is for something not to be there.
func demandsAbsence(v *rulemodel.Validator) bool {
	asks := func(v *rulemodel.Validator, present bool) bool {
		return len(v.Nested()) == 0 && len(v.Checks) == 1 && v.Checks[0].Kind.Presence && v.Checks[0].Constant.Bool() == present
	}
	return asks(v, false) || v.Not != nil && v.Checks == nil && len(v.Nested()) == 1 && asks(v.Not, true)
}

// fieldsRead lists the paths into the row that n reads, each up to its first
// filter or computed step.
func fieldsRead(n *syntax.Node) (fields []string) {
	if n.Kind == syntax.Path {
		var names path
		for _, step := range n.Args {
			if step.Kind != syntax.Name {
				break
			}
			names = append(names, step.Text)
			if !step.Plain() {
				break
			}
		}
		if names == nil {
			return fieldsRead(n.Args[0])
		}
		if field := names.String(); field != "id" && field != "type" && field != "undefined" {
			return []string{field}
		}
		return nil
	}
	for _, arg := range n.Args {
		fields = append(fields, fieldsRead(arg)...)
	}
	return fields
}

// recordPaths lists the paths that expressions spell out under values.
func recordPaths(exprs []*rulemodel.Expr) (found []path) {
	for _, e := range exprs {
		e.Tree.Walk(func(n *syntax.Node) bool {
			start := slices.IndexFunc(n.Args, func(step *syntax.Node) bool { return step.Kind == syntax.Name && step.Text == "values" })
			var at path
			for i := start; n.Kind == syntax.Path && i >= 0 && i < len(n.Args) && n.Args[i].Kind == syntax.Name; i++ {
				at = append(at, n.Args[i].Text)
			}
			if len(at) > 1 {
				found = append(found, at)
			}
			return true
		})
	}
	return found
}

func plainPath(n *syntax.Node) (names path) {
	if n.Kind != syntax.Path || !n.Plain() {
		return nil
	}
	for _, step := range n.Args {
		if step.Kind != syntax.Name || !step.Plain() {
			return nil
		}
		names = append(names, step.Text)
	}
	return names
}

func (t *target) name() string { return strings.Join(strings.Fields(t.text), " ") }
