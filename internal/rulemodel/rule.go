package rulemodel

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// The words of the rule language.
const (
	Pass    = "pass"
	Fail    = "fail"
	Unknown = "unknown"
	Allow   = "allow"
)

// Severities lists the severities, the default first.
var Severities = []string{"error", "warning", "info"}

// Rule is one rule. It has a Measure, or else a Filter with Validators or a Decision.
type Rule struct {
	Set                          *Ruleset
	ID, Title, Description, Help string
	Severity                     string
	Tags                         []string
	Notes                        []string  // told to whoever loads the rule
	Empty                        string    // "", Fail or Allow
	EmptyMessage                 *Template // for Empty == Fail
	Dimension                    string

	Filter     *Expr
	Validators []*Validator
	Decision   *Decision
	Measure    *Measure

	Gates   []Gate
	Ignores []Ignore

	Borrowed bool // it is included from a built-in ruleset
	Node     yamlform.Node
	Form     value.Value // the rule as written, with the content of the files that it names
}

// Gate declares that a rule leaves out, on purpose, elements in which a field is
// absent or wrong.
type Gate struct {
	Field, Reason string
	Node          yamlform.Node
}

// Covers reports whether the gate is on a field, or on a part of its path. In
// $sharedParam($, "Fire").value, Fire is such a part.
func (g Gate) Covers(field string) bool { return strings.Contains(dotted(field), dotted(g.Field)) }

// dotted returns the names in a path, each between dots.
func dotted(path string) string {
	text := "."
	for _, name := range strings.FieldsFunc(path, func(r rune) bool { return strings.ContainsRune(".[](),$`\"'", r) }) {
		if name = strings.TrimSpace(name); name != "" {
			text += name + "."
		}
	}
	if text == "." { // it must not be a part of every path
		return path
	}
	return text
}

// Ignore silences one lint for a rule.
type Ignore struct {
	Name string
	Node yamlform.Node
}

// Measure is a number worked out from the whole dataset, and what it must be.
type Measure struct {
	Expr     *Expr
	Operator string // <, <=, =, !=, >= or >
	Bound    Operand
	Unit     string
	Message  *Template
}

// Operand is a constant, or a query that gives it.
type Operand struct {
	Constant value.Value
	Query    *Expr
}

// Validator puts one value of a row to its Checks, and the row to any nested
// validators. It passes when all of them do. What it inherits is filled in.
type Validator struct {
	Value      *Expr // nil for the row itself
	Checks     []*Check
	All, Any   []*Validator
	Not        *Validator
	When       *Validator // the rest applies only to rows that pass this
	Missing    string     // what a blank value gives: Fail, Pass or Unknown
	IgnoreCase bool
	Tolerance  float64
	Message    *Template
	Node       yamlform.Node
}

// Check is one test. For validator.Assert, the Query is the assertion.
type Check struct {
	Kind *validator.Kind
	Operand
	Loose bool // the operand comes out of a lookup table
}

// Nested returns the validators that v combines; its gate is not among them.
func (v *Validator) Nested() []*Validator {
	nested := append(v.All[:len(v.All):len(v.All)], v.Any...)
	if v.Not != nil {
		nested = append(nested, v.Not)
	}
	return nested
}

// Walk calls visit on v, on its gate, and on all below them.
func (v *Validator) Walk(visit func(*Validator)) {
	visit(v)
	if v.When != nil {
		v.When.Walk(visit)
	}
	for _, nested := range v.Nested() {
		nested.Walk(visit)
	}
}

// Decision is a tree of questions. The first is asked first.
type Decision struct{ Questions []*Question }

// Answers lists the branches of a Question, in order.
var Answers = [3]string{"true", "false", "unknown"}

// Question is one step of a Decision.
type Question struct {
	Name, Ask string
	Follow    *Expr // gives the id of the record to ask about, in place of the row
	Test      *Validator
	Branches  [3]*Branch // by Answers
	Node      yamlform.Node
}

// Branch leads to the next Question, or ends with a Status.
type Branch struct {
	Next    *Question
	Status  string
	Message *Template
	Node    yamlform.Node
}

// Template is a message: Texts with the value of one of Holes between each two.
type Template struct {
	Texts []string
	Holes []*Expr
}

// The variables that a message and an assertion get.
var (
	MessageParams = []string{"actual", "expected", "reason"}
	AssertParams  = []string{"actual"}
)

// Tests returns the top validators of r, those of its questions included.
func (r *Rule) Tests() []*Validator {
	if r.Decision == nil {
		return r.Validators
	}
	var tests []*Validator
	for _, q := range r.Decision.Questions {
		tests = append(tests, q.Test)
	}
	return tests
}
