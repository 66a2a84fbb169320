package proof

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/terms"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// mutator collects the mutants of one rule.
type mutator struct {
	rule  *rulemodel.Rule
	found []mutant
}

func mutants(rule *rulemodel.Rule) []mutant {
	m := &mutator{rule: rule}
	for _, t := range terms.Of(rule) {
		m.term(t)
	}
	for i, v := range rule.Validators {
		m.add(v.Node, "drop the validator", "an element that fails this validator and no other", func(r *rulemodel.Rule) {
			r.Validators = slices.Delete(slices.Clone(r.Validators), i, i+1)
		})
		m.validator(v, func(r *rulemodel.Rule, changed *rulemodel.Validator) {
			r.Validators = replaced(r.Validators, i, changed)
		})
	}
	if rule.Measure != nil {
		m.measure()
	}
	if rule.Decision != nil {
		m.decision()
	}
	return m.found
}

func replaced[T any](list []T, i int, item T) []T {
	list = slices.Clone(list)
	list[i] = item
	return list
}

func (m *mutator) add(at yamlform.Node, change, needs string, edit func(*rulemodel.Rule)) {
	variant := *m.rule
	edit(&variant)
	m.found = append(m.found, mutant{func() *diag.Error { return at.Error("") }, &variant, change, needs, &variant})
}

func (m *mutator) term(t terms.Term) {
	add := func(n *syntax.Node, text, change, needs string) {
		code := terms.Term{Node: n}.Text()
		edit := terms.Edit{Node: n, Text: text}
		if variant, err := terms.Rewrite(m.rule, edit); err == nil {
			m.found = append(m.found, mutant{t.Place, edit, fmt.Sprintf(change, code), fmt.Sprintf(needs, code), variant})
		}
	}
	if t.Join {
		add(t.Node, "true", "drop the term `%s`", "a second record that `%s` must not match, which would change the verdict")
	} else {
		add(t.Node, "true", "drop the term `%s`", "an element under ignores that meets all but `%s`")
	}
	add(t.Node, "$not("+t.Node.Code()+")", "flip the term `%s`", "a listed element whose verdict depends on `%s`")
	if alternatives := t.Node.Terms("or"); len(alternatives) > 1 {
		for _, n := range alternatives {
			add(n, "false", "drop the alternative `%s`", "a listed element that only `%s` selects")
		}
	}
}

// validator adds the mutants of v; put sets one of them into a copy of the rule.
func (m *mutator) validator(v *rulemodel.Validator, put func(*rulemodel.Rule, *rulemodel.Validator)) {
	add := func(change, needs string, edit func(*rulemodel.Validator)) {
		changed := *v
		edit(&changed)
		m.add(v.Node, change, needs, func(r *rulemodel.Rule) { put(r, &changed) })
	}
	for i, c := range v.Checks {
		if len(v.Checks)+len(v.Nested()) > 1 && (!c.Kind.Presence || len(v.Checks) == 1) { // the others reject a blank value too
			add("drop "+c.Kind.Name, "an element that fails "+c.Kind.Name+" alone", func(v *rulemodel.Validator) {
				v.Checks = slices.Delete(slices.Clone(v.Checks), i, i+1)
			})
		}
		for _, w := range weaken(c) {
			add(w.change, w.needs, func(v *rulemodel.Validator) { v.Checks = replaced(v.Checks, i, w.check) })
		}
	}
	if v.When != nil {
		add("drop the when", "a passing element that would fail without the when", func(v *rulemodel.Validator) { v.When = nil })
	}
	for i, nested := range v.All {
		add(fmt.Sprintf("drop part %d of all", i+1), "an element that fails that part alone", func(v *rulemodel.Validator) {
			v.All = slices.Delete(slices.Clone(v.All), i, i+1)
		})
		m.validator(nested, func(r *rulemodel.Rule, changed *rulemodel.Validator) {
			outer := *v
			outer.All = replaced(v.All, i, changed)
			put(r, &outer)
		})
	}
	for i := 0; i < len(v.Any) && len(v.Any) > 1; i++ {
		add(fmt.Sprintf("drop alternative %d of any", i+1), "an element that passes by that alternative alone", func(v *rulemodel.Validator) {
			v.Any = slices.Delete(slices.Clone(v.Any), i, i+1)
		})
	}
	if v.Not != nil && len(v.Checks)+len(v.Nested()) > 1 {
		add("drop the not", "an element that fails the not alone", func(v *rulemodel.Validator) { v.Not = nil })
	}
}

// weakening is a check that lets more through.
type weakening struct {
	change, needs string
	check         *rulemodel.Check
}

func weaken(c *rulemodel.Check) (found []weakening) {
	add := func(kind *validator.Kind, operand rulemodel.Operand, needs, format string, args ...any) {
		found = append(found, weakening{fmt.Sprintf(format, args...), needs, &rulemodel.Check{Kind: kind, Operand: operand, Loose: c.Loose}})
	}
	constant := func(v value.Value) rulemodel.Operand { return rulemodel.Operand{Constant: v} }
	switch pattern := c.Constant.Str(); c.Kind {
	case validator.Min, validator.MinLength, validator.Max, validator.MaxLength:
		direction := 1.0
		if strings.HasPrefix(c.Kind.Name, "min") {
			direction = -1
		}
		if bound, words, ok := moved(c.Operand, direction, 1); ok && !c.Loose && (c.Kind != validator.MinLength || c.Constant.Num() > 1) {
			add(c.Kind, bound, "a failing element just past the bound", "move %s %s", c.Kind.Name, words)
		}
	case validator.OneOf:
		add(validator.Required, constant(value.Boolean(true)), "a failing element whose value is off the list", "widen the list of oneOf to any value")
	case validator.NoneOf:
		for i, member := range c.Constant.Items()[:min(len(c.Constant.Items()), 3)] {
			rest := value.List(slices.Delete(slices.Clone(c.Constant.Items()), i, i+1)...)
			add(c.Kind, constant(rest), "a failing element with the value "+member.Preview(), "allow %s in noneOf", member.Preview())
		}
	case validator.Pattern:
		if rest, ok := strings.CutPrefix(pattern, "^"); ok && rest != "" {
			add(c.Kind, constant(value.Str(rest)), "a failing value with something before a good one", "drop the ^ of the pattern")
		}
		if rest, ok := strings.CutSuffix(pattern, "$"); ok && rest != "" && !strings.HasSuffix(rest, `\`) {
			add(c.Kind, constant(value.Str(rest)), "a failing value with something after a good one", "drop the $ of the pattern")
		}
	case validator.Assert:
		parts := c.Query.Tree.Terms("and")
		for _, n := range parts[:len(parts)*min(len(parts)-1, 1)] {
			if query, err := terms.Apply(c.Query, rulemodel.AssertParams, terms.Edit{Node: n, Text: "true"}); err == nil {
				code := terms.Term{Node: n}.Text()
				add(c.Kind, rulemodel.Operand{Constant: c.Constant, Query: query}, "a failing element that meets all but `"+code+"`", "drop `%s` from the assertion", code)
			}
		}
	}
	return found
}

// moved returns a bound moved by a tenth, or a whole number by the given least step.
func moved(bound rulemodel.Operand, direction, wholeStep float64) (_ rulemodel.Operand, words string, ok bool) {
	if bound.Query != nil {
		program, err := eval.Compile(fmt.Sprintf(`($b := (%s); $type($b) = "number" ? $b + %v * ($b = $floor($b) ? %v : $abs($b) / 10) : $b)`,
			bound.Query.Text(), direction, wholeStep))
		return rulemodel.Operand{Query: &rulemodel.Expr{Program: program, Origin: bound.Query.Origin}}, "a little", err == nil
	}
	n, step := bound.Constant.Num(), wholeStep
	if n != math.Trunc(n) {
		step = math.Abs(n) / 10
	}
	return rulemodel.Operand{Constant: value.Num(n + direction*step)}, fmt.Sprintf("from %v to %.6g", n, n+direction*step), bound.Constant.Is(value.Number)
}

func (m *mutator) measure() {
	measure := m.rule.Measure
	edit := func(change func(*rulemodel.Measure)) func(*rulemodel.Rule) {
		return func(r *rulemodel.Rule) {
			r.Measure = new(*measure)
			change(r.Measure)
		}
	}
	// A fixture would need a hundred elements to tell 74 from 75.
	step := max(1, math.Floor(math.Abs(measure.Bound.Constant.Num())/10))
	if measure.Unit == "%" {
		step = 10
	}
	if direction := map[byte]float64{'>': -1, '<': 1}[measure.Operator[0]]; direction != 0 {
		if bound, words, ok := moved(measure.Bound, direction, step); ok {
			m.add(m.rule.Node, "move the bound "+words, "a failing fixture just past the bound", edit(func(m *rulemodel.Measure) { m.Bound = bound }))
		}
	}
	for _, operator := range map[string][]string{"=": {">=", "<="}}[measure.Operator] {
		if operator == ">=" || measure.Bound.Constant.Num() != 0 { // a count is never below zero
			m.add(m.rule.Node, "change = to "+operator, "a failing fixture on that side of the bound", edit(func(m *rulemodel.Measure) { m.Operator = operator }))
		}
	}
}

func (m *mutator) decision() {
	for i, q := range m.rule.Decision.Questions {
		for answer, b := range q.Branches {
			if b.Status != rulemodel.Pass {
				m.add(b.Node, fmt.Sprintf("let the %s branch of %s pass", rulemodel.Answers[answer], q.Name), "an element that takes that branch and does not pass",
					func(r *rulemodel.Rule) {
						copyDecision(r)[i].Branches[answer] = &rulemodel.Branch{Status: rulemodel.Pass}
					})
			}
		}
		for j, c := range q.Test.Checks {
			for _, w := range weaken(c) {
				m.add(q.Node, w.change, w.needs, func(r *rulemodel.Rule) {
					test := *q.Test
					test.Checks = replaced(test.Checks, j, w.check)
					copyDecision(r)[i].Test = &test
				})
			}
		}
	}
}

// copyDecision gives r a decision of its own, and returns the questions.
func copyDecision(r *rulemodel.Rule) (questions []*rulemodel.Question) {
	old := r.Decision.Questions
	for _, q := range old {
		questions = append(questions, new(*q))
	}
	for _, q := range questions {
		for answer, b := range q.Branches {
			if b.Next != nil {
				q.Branches[answer] = &rulemodel.Branch{Next: questions[slices.Index(old, b.Next)]}
			}
		}
	}
	r.Decision = &rulemodel.Decision{Questions: questions}
	return questions
}
