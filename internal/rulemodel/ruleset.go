// Package rulemodel is the one rule model. Every rule language is loaded into it,
// and it is immutable from then on: whoever needs a variant changes a copy.
package rulemodel

import (
	"errors"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// Ruleset is one rule file together with all that it includes.
type Ruleset struct {
	Name, Title, Description string
	Source                   string   // the file as the user named it, or the built-in name
	Files                    []string // all that was read from disk for it
	Notes                    []string // on how its files were read
	Builtin                  bool

	Params    value.Value // an object
	Tables    []*Table
	Functions []*Function
	Rules     []*Rule

	Host      map[string]value.Value // functions that a library user added
	Published value.Value            // what publish recorded, or Missing
	Exprs     []*Expr                // every expression, for finding the one that failed
}

// Table is a lookup file, which rules see as $tables.name.
type Table struct {
	Name, Description string
	Columns           []string    // that it must have
	Example           string      // of the file's content
	Optional          bool        // rules that use it also run without it
	Rows              value.Value // Missing until the user supplies it
}

// Function is a JSONata definition that the rules of a set share.
type Function struct {
	Name string
	*Expr
}

// Table returns the table of that name, or nil.
func (s *Ruleset) Table(name string) *Table {
	for _, t := range s.Tables {
		if t.Name == name {
			return t
		}
	}
	return nil
}

// Function returns the shared definition of that name, or nil.
func (s *Ruleset) Function(name string) *Function {
	for _, f := range s.Functions {
		if f.Name == name {
			return f
		}
	}
	return nil
}

// Rule returns the rule with that id, or nil.
func (s *Ruleset) Rule(id string) *Rule {
	for _, r := range s.Rules {
		if r.ID == id {
			return r
		}
	}
	return nil
}

// Locate gives an expression's error its place in the file that it was written
// in. Any other error comes back as it is.
func (s *Ruleset) Locate(err error) error {
	if failure := (*syntax.Error)(nil); errors.As(err, &failure) {
		for _, e := range s.Exprs {
			if e.Tree.Source == failure.Source {
				return e.Origin.Place(failure)
			}
		}
	}
	return err
}

// Expr is a JSONata expression and where it was written.
type Expr struct {
	*eval.Program
	Origin Origin
}

// Origin is a scalar of a YAML file, or a whole file.
type Origin struct {
	Node       yamlform.Node
	Skip       int    // the bytes of the scalar before the expression
	File, Text string // where there is no Node
}

func (o Origin) locate(offset int) (file, text string, at int) {
	if o.Node.Exists() {
		return o.Node.File.Name, o.Node.File.Text, o.Node.Offset(o.Skip + offset)
	}
	return o.File, o.Text, offset
}

// At returns an error at an offset in the expression.
func (o Origin) At(offset int, format string, args ...any) *diag.Error {
	file, text, at := o.locate(offset)
	return diag.At(file, text, at, format, args...)
}

// Place returns an error of the expression as it stands in its file.
func (o Origin) Place(err *syntax.Error) *diag.Error { return err.In(o.locate(err.Offset)) }

// Handle carries rulesets through the public packages, which define their own
// type over it and so show none of the model.
type Handle struct{ sets []*Ruleset }

// NewHandle returns the Handle of sets.
func NewHandle(sets ...*Ruleset) *Handle { return &Handle{sets} }

// Sets returns the rulesets in order.
func (h *Handle) Sets() []*Ruleset { return h.sets }

// Rules returns the rules of all the sets in order.
func (h *Handle) Rules() (rules []*Rule) {
	for _, set := range h.sets {
		rules = append(rules, set.Rules...)
	}
	return rules
}

// Keep returns a Handle with only the rules for which keep is true.
func (h *Handle) Keep(keep func(*Rule) bool) *Handle {
	kept := &Handle{}
	for _, set := range h.sets {
		copied := set.Copy()
		copied.Rules = slices.DeleteFunc(copied.Rules, func(r *Rule) bool { return !keep(r) })
		kept.sets = append(kept.sets, copied)
	}
	return kept
}

// Copy returns a ruleset whose fields, tables and list of rules the caller may
// change. Its rules are copies that belong to it.
func (s *Ruleset) Copy() *Ruleset {
	copied := *s
	copied.Tables, copied.Rules = nil, nil
	for _, t := range s.Tables {
		copied.Tables = append(copied.Tables, new(*t))
	}
	for _, r := range s.Rules {
		rule := *r
		rule.Set = &copied
		copied.Rules = append(copied.Rules, &rule)
	}
	return &copied
}
