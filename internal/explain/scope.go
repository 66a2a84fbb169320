package explain

import (
	"context"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/terms"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// The statuses of a Term.
const (
	Met   = "met"
	Unmet = "unmet"
	Other = "other" // it joins or chooses other records, and does not keep the element out
)

// Term is one condition of a filter.
type Term struct {
	Text   string `json:"text"`
	Status string `json:"status"`
	About  string `json:"about,omitempty"` // the id of the linked record that Seen was read from
	Seen   []Seen `json:"seen,omitempty"`
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
}

// Seen is a value that a term reads. A missing one has no Value.
type Seen struct {
	Expression string      `json:"expression"`
	Value      value.Value `json:"value,omitzero"`
}

// scope describes the terms of a filter. Which of them keep the element out is
// found by experiment on the whole filter; the values come from trying each alone.
func scope(ctx context.Context, run *judge.Run, element value.Value, in bool) (described []Term) {
	var blamed []terms.Term
	if !in {
		blamed = terms.Excluding(ctx, run.Model, run.Rule, element.Get("id"))
	}
	all, subjects := terms.Of(run.Rule), related(run.Model, element)
	for _, t := range all {
		place := t.Place()
		term := Term{Text: t.Text(), Status: Other, File: place.File, Line: place.Line}
		if slices.Contains(blamed, t) {
			term.Status = Unmet
		}
		if subject := subjectOf(run, t, all, blamed, subjects); subject.Exists() && !t.Join {
			holds, known := try(run, t, t.Node, subject)
			own := subject.Identity() == element.Identity()
			// The experiment names the root cause, or nothing if the filter cannot run without it.
			if known && !holds.Bool() && own && !in && (blamed == nil || len(siblings(t)) > 1) {
				term.Status = Unmet
			}
			if known && holds.Bool() && term.Status == Other {
				term.Status = Met
			}
			if known && term.Status != Other && holds.Bool() == (term.Status == Met) {
				term.Seen = seen(run, t, subject)
				if !own {
					term.About = subject.Get("id").Text()
				}
			}
		}
		described = append(described, term)
	}
	return described
}

// related returns an element and the records that a filter most often joins it to.
func related(model *judge.Model, element value.Value) []value.Value {
	records := []value.Value{element}
	add := func(id value.Value) {
		if i := model.Find(id); i >= 0 {
			records = append(records, model.Records()[i])
		}
	}
	add(element.At("parent", "id"))
	for key, v := range element.Get("values").Fields() {
		if strings.HasSuffix(key, "Id") {
			add(v)
		}
	}
	return records
}

// subjectOf returns the record that a term is about: the first that meets the
// terms beside it that are not to blame, and preferably has what the term reads.
func subjectOf(run *judge.Run, t terms.Term, all, blamed []terms.Term, subjects []value.Value) (found value.Value) {
	beside := siblings(t)
	for _, subject := range subjects {
		if slices.ContainsFunc(all, func(other terms.Term) bool {
			if other.Join || !slices.Contains(beside, other.Node) || slices.Contains(blamed, other) || len(beside) > 1 && readsBound(other) {
				return false
			}
			holds, known := try(run, other, other.Node, subject)
			return known && !holds.Bool()
		}) {
			continue
		}
		if values := seen(run, t, subject); values == nil || slices.ContainsFunc(values, func(s Seen) bool { return s.Value.Exists() }) {
			return subject
		} else if !found.Exists() {
			found = subject
		}
		if len(beside) > 1 {
			break
		}
	}
	if !found.Exists() && blamed == nil {
		return subjects[0]
	}
	return found
}

// readsBound reports whether a term reads a variable bound at the top of its filter,
// and so may fail as a result of another term.
func readsBound(t terms.Term) (reads bool) {
	t.Node.Walk(func(n *syntax.Node) bool {
		reads = reads || n.Kind == syntax.Variable && slices.ContainsFunc(t.Expr.Tree.Args, func(top *syntax.Node) bool {
			return top.Kind == syntax.Bind && top.Text == n.Text
		})
		return !reads
	})
	return reads
}

// siblings returns the terms of the test that t is a part of.
func siblings(t terms.Term) (nodes []*syntax.Node) {
	t.Expr.Tree.Walk(func(n *syntax.Node) bool {
		for _, test := range terms.Tests(n) {
			if parts := test.Terms("and"); slices.Contains(parts, t.Node) {
				nodes = parts
			}
		}
		return nodes == nil
	})
	return nodes
}

// try evaluates a part of a term on a record; the whole term as a truth. Variables
// bound at the top of the filter keep their meaning, and one other stands for the
// record, as the parameter of a $filter function does.
func try(run *judge.Run, t terms.Term, part *syntax.Node, subject value.Value) (v value.Value, known bool) {
	code := "(" + part.Code() + ")"
	if part == t.Node {
		code = "$boolean" + code
	}
	alone, err := eval.Compile(code)
	if err != nil {
		return v, false
	}
	var binds []*syntax.Node
	if top := t.Expr.Tree; top.Kind == syntax.Block {
		binds = slices.DeleteFunc(slices.Clone(top.Args), func(n *syntax.Node) bool { return n.Kind != syntax.Bind || n.End > part.Start })
	}
	params, prelude := []string{"explained"}, ""
	for _, free := range alone.Globals {
		named := func(n *syntax.Node) bool { return n.Text == free.Text }
		switch {
		case slices.ContainsFunc(binds, named):
			prelude = t.Expr.Text()[binds[0].Start:binds[len(binds)-1].End] + ";"
		case !slices.ContainsFunc(t.Expr.Globals, named) && free.Text != "boolean" && !slices.Contains(params, free.Text):
			params = append(params, free.Text)
		}
	}
	program, err := eval.Compile("("+prelude+"$explained.("+code+"))", params...)
	if err != nil || len(params) > 2 {
		return v, false
	}
	v, err = run.Eval(&rulemodel.Expr{Program: program, Origin: t.Expr.Origin}, run.Model.Array(), slices.Repeat([]value.Value{subject}, len(params))...)
	return v, err == nil
}

// seen returns the fields that a term reads.
func seen(run *judge.Run, t terms.Term, subject value.Value) (values []Seen) {
	add := func(code string, v value.Value) {
		if !slices.ContainsFunc(values, func(s Seen) bool { return s.Expression == code }) {
			values = append(values, Seen{code, v})
		}
	}
	t.Node.Walk(func(n *syntax.Node) bool {
		switch {
		case n.Kind == syntax.Call && n.Args[0].Text == "isA" && len(n.Args) > 1 && n.Args[1].Code() == "$":
			add("type", subject.Get("type"))
		case n.Kind == syntax.Path:
			whole := *n // not t.Node itself, which try would take as a truth
			if v, known := try(run, t, &whole, subject); known {
				add(strings.Join(strings.Fields(n.Code()), " "), v)
			}
			return false
		}
		return n.Kind != syntax.Lambda
	})
	return values
}
