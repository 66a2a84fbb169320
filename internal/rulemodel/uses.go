package rulemodel

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// Exprs returns the expressions that r holds, each once.
func (r *Rule) Exprs() (exprs []*Expr) {
	add := func(e *Expr) {
		if e != nil && !slices.Contains(exprs, e) {
			exprs = append(exprs, e)
		}
	}
	addMessage := func(t *Template) {
		if t != nil {
			exprs = append(exprs, t.Holes...)
		}
	}
	addMessage(r.EmptyMessage)
	add(r.Filter)
	if r.Measure != nil {
		add(r.Measure.Expr)
		add(r.Measure.Bound.Query)
		addMessage(r.Measure.Message)
	}
	for _, test := range r.Tests() {
		test.Walk(func(v *Validator) {
			add(v.Value)
			for _, c := range v.Checks {
				add(c.Query)
			}
			addMessage(v.Message)
		})
	}
	if r.Decision != nil {
		for _, q := range r.Decision.Questions {
			add(q.Follow)
			for _, b := range q.Branches {
				addMessage(b.Message)
			}
		}
	}
	return exprs
}

// Reach returns exprs and the shared functions that they use, directly or not.
func (s *Ruleset) Reach(exprs ...*Expr) []*Expr {
	exprs = slices.Clone(exprs)
	for i := 0; i < len(exprs); i++ {
		for _, global := range exprs[i].Globals {
			if f := s.Function(global.Text); f != nil && !slices.Contains(exprs, f.Expr) {
				exprs = append(exprs, f.Expr)
			}
		}
	}
	return exprs
}

// Members returns the name steps that follow a global in e, such as the "width"
// of $params.width, and whether the global is used in any other way too.
func (e *Expr) Members(global string) (names []*syntax.Node, otherwise bool) {
	uses := 0
	for _, n := range e.Globals {
		if n.Text == global {
			uses++
		}
	}
	if uses == 0 {
		return nil, false
	}
	e.Tree.Walk(func(n *syntax.Node) bool {
		for i := 1; n.Kind == syntax.Path && i < len(n.Args); i++ {
			if before := n.Args[i-1]; before.Text == global && n.Args[i].Kind == syntax.Name && slices.Contains(e.Globals, before) {
				names = append(names, n.Args[i])
			}
		}
		return true
	})
	return names, len(names) < uses
}

// TablesOf returns the tables that exprs can read.
func (s *Ruleset) TablesOf(exprs ...*Expr) (tables []*Table) {
	reached := s.Reach(exprs...)
	for _, t := range s.Tables {
		if slices.ContainsFunc(reached, func(e *Expr) bool {
			names, otherwise := e.Members("tables")
			return otherwise || slices.ContainsFunc(names, func(n *syntax.Node) bool { return n.Text == t.Name })
		}) {
			tables = append(tables, t)
		}
	}
	return tables
}

// Lacking returns a table that r needs and the user has not supplied, or nil.
func (r *Rule) Lacking() *Table {
	for _, t := range r.Set.TablesOf(r.Exprs()...) {
		if !t.Rows.Exists() && !t.Optional {
			return t
		}
	}
	return nil
}
