// Package terms takes a rule's filter apart into the conditions that an element
// must meet, and finds by experiment which of them keep an element out.
package terms

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Term is one operand of the "and" in a [...], in a $filter, or in a condition
// that otherwise gives nothing.
type Term struct {
	Expr *rulemodel.Expr // the filter, or a shared function that it uses
	Node *syntax.Node
	Join bool // it matches other records to the row, and so does not choose rows
}

// Text returns the term on one line.
func (t Term) Text() string { return strings.Join(strings.Fields(t.Node.Code()), " ") }

// Place returns where the term stands, as an error with no message.
func (t Term) Place() *diag.Error { return t.Expr.Origin.At(t.Node.Start, "") }

// Of lists the terms of a rule's filter or measure in the order of the source.
func Of(rule *rulemodel.Rule) (terms []Term) {
	main := rule.Filter
	if rule.Measure != nil {
		main = rule.Measure.Expr
	}
	for _, e := range rule.Set.Reach(main) {
		start := len(terms)
		e.Tree.Walk(func(n *syntax.Node) bool {
			for _, test := range Tests(n) {
				for _, term := range test.Terms("and") {
					terms = append(terms, Term{e, term, n.Kind != syntax.Condition && joins(e, test, term)})
				}
			}
			return true
		})
		slices.SortStableFunc(terms[start:], func(a, b Term) int { return cmp.Compare(a.Node.Start, b.Node.Start) })
	}
	return terms
}

// Tests returns the expressions by which n itself lets items through or not.
func Tests(n *syntax.Node) (tests []*syntax.Node) {
	for _, filter := range n.Filters {
		if !positional(filter) {
			tests = append(tests, filter)
		}
	}
	switch {
	case n.Kind == syntax.Call && n.Args[0].Text == "filter" && n.Args[len(n.Args)-1].Kind == syntax.Lambda:
		tests = append(tests, n.Args[len(n.Args)-1].Args[0])
	case n.Kind == syntax.Condition && (len(n.Args) == 2 || isNothing(n.Args[2])):
		tests = append(tests, n.Args[0])
	}
	return tests
}

func positional(filter *syntax.Node) bool {
	filter = filter.Unwrap()
	return filter.Kind == syntax.Literal || filter.Kind == syntax.Position || filter.Kind == syntax.Array ||
		filter.Kind == syntax.Negate || filter.Kind == syntax.Variable && filter.Text != "" ||
		filter.Kind == syntax.Binary && strings.Contains("+-*/%", filter.Text)
}

func isNothing(n *syntax.Node) bool {
	return (n.Kind == syntax.Block || n.Kind == syntax.Array) && len(n.Args) == 0 || n.Code() == "undefined"
}

// joins reports whether term compares an item with a variable that has another
// value for each row.
func joins(e *rulemodel.Expr, test, term *syntax.Node) bool {
	n := term.Unwrap()
	if n.Kind != syntax.Binary || n.Text != "=" && n.Text != "in" {
		return false
	}
	return slices.ContainsFunc(n.Args, func(side *syntax.Node) (varies bool) {
		side.Walk(func(part *syntax.Node) bool {
			scope := e.Of(test).In
			if v := scope.Resolve(part.Text); part.Kind == syntax.Variable && part.Text != "$" && len(v.Slots) > 0 {
				varies = varies || perRow(e, part.Text, test)
			}
			return !varies
		})
		return varies
	})
}

// perRow reports whether a variable is anything but the item of test or a value
// bound once, at the top of the expression.
func perRow(e *rulemodel.Expr, name string, test *syntax.Node) bool {
	once := slices.ContainsFunc(e.Tree.Args, func(n *syntax.Node) bool { return n.Kind == syntax.Bind && n.Text == name })
	e.Tree.Walk(func(n *syntax.Node) bool {
		once = once || n.Kind == syntax.Lambda && n.Args[0] == test && slices.Contains(n.Params, name)
		return !once
	})
	return !once
}

// Edit replaces a node of an expression.
type Edit struct {
	Node *syntax.Node
	Text string
}

// Apply returns e with those of the edits that are its own, or e itself.
func Apply(e *rulemodel.Expr, params []string, edits ...Edit) (*rulemodel.Expr, error) {
	edits = slices.SortedFunc(slices.Values(edits), func(a, b Edit) int { return cmp.Compare(a.Node.Start, b.Node.Start) })
	var text strings.Builder
	done := 0
	for _, edit := range edits {
		if edit.Node.Source == e.Tree.Source && edit.Node.Start >= done { // not inside an earlier one
			text.WriteString(e.Text()[done:edit.Node.Start] + edit.Text)
			done = edit.Node.End
		}
	}
	if done == 0 {
		return e, nil
	}
	program, err := eval.Compile(text.String()+e.Text()[done:], params...)
	return &rulemodel.Expr{Program: program, Origin: e.Origin}, err
}

// Rewrite returns a copy of a rule with edits to its filter, its measure and the
// shared functions.
func Rewrite(rule *rulemodel.Rule, edits ...Edit) (_ *rulemodel.Rule, err error) {
	apply := func(e *rulemodel.Expr) *rulemodel.Expr {
		edited, failure := Apply(e, nil, edits...)
		err = cmp.Or(err, failure)
		return edited
	}
	copied, set := *rule, *rule.Set
	copied.Set, set.Functions = &set, nil
	for _, f := range rule.Set.Functions {
		set.Functions = append(set.Functions, &rulemodel.Function{Name: f.Name, Expr: apply(f.Expr)})
	}
	if rule.Measure != nil {
		copied.Measure = new(*rule.Measure)
		copied.Measure.Expr = apply(rule.Measure.Expr)
	} else {
		copied.Filter = apply(rule.Filter)
	}
	return &copied, err
}

// Excluding returns the fewest terms without which the element with this id would
// be among the rows. It returns none if no terms are to blame: a step of the path
// then finds nothing for the element.
func Excluding(ctx context.Context, model *judge.Model, rule *rulemodel.Rule, id value.Value) []Term {
	admits := func(without []Term) bool {
		edits := make([]Edit, len(without))
		for i, t := range without {
			edits[i] = Edit{t.Node, "true"}
		}
		variant, err := Rewrite(rule, edits...)
		if err != nil {
			return false
		}
		run := model.Start(ctx, variant)
		defer run.Close()
		rows, _ := run.Rows() // a variant that fails admits nothing
		return slices.ContainsFunc(rows, func(row value.Value) bool { return value.Equal(row.Get("id"), id) })
	}
	alone := func(suspects []Term) []Term {
		if i := slices.IndexFunc(suspects, func(t Term) bool { return admits([]Term{t}) }); i >= 0 {
			return suspects[i : i+1]
		}
		return nil
	}
	suspects := slices.DeleteFunc(Of(rule), func(t Term) bool { return t.Join })
	if found := alone(suspects); found != nil {
		return found
	}
	if !admits(suspects) { // an inner join that finds no partner, if anything
		return alone(slices.DeleteFunc(Of(rule), func(t Term) bool { return !t.Join }))
	}
	for i := len(suspects) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(suspects), i, i+1); admits(fewer) {
			suspects = fewer
		}
	}
	return suspects
}

// Blame words the result of Excluding.
func Blame(terms []Term) string {
	if len(terms) == 0 {
		return "no single term is to blame: a step of the filter finds nothing for it"
	}
	parts := make([]string, len(terms))
	for i, t := range terms {
		parts[i] = "`" + t.Text() + "` (" + strings.TrimSuffix(t.Place().Error(), ": ") + ")"
	}
	return "it does not meet " + strings.Join(parts, " nor ")
}
