// Package lint finds mistakes in rules without any data. To add a lint, write its
// function, list it in Lints, and describe it in docs/lint.md.
package lint

import (
	"cmp"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// Lint is one kind of mistake.
type Lint struct {
	Name, Summary string
	run           func(*pass)
}

// Lints lists the lints.
var Lints = []Lint{
	{"filter-hides-value", "the filter tests the value that the rule validates", filterHidesValue},
	{"row-without-id", "the rows have no id", rowWithoutID},
	{"unknown-field", "a validator or message names a field that the filter never returns", unknownField},
	{"cannot-fail", "a validator passes everything", cannotFail},
	{"no-type-test", "the filter selects from all records without testing their type", noTypeTest},
	{"compare-undefined", "a comparison with undefined, which is always false", compareUndefined},
	{"mixed-and-or", "and is mixed with or without parentheses", mixedAndOr},
	{"always-true", "a test that every element meets", alwaysTrue},
	{"ignored-filter", "a filter after a call on the right of ~>, which JSONata ignores", ignoredFilter},
	{"filtered-array", "a path starts with a filtered [...], which loses a single match", filteredArray},
	{"slow-join", "a join that the planner cannot index", slowJoin},
	{"repeated-path", "a path in a helper's {...} that runs once for each record", repeatedPath},
	{"null-row", "the filter gives null in place of a row", nullRow},
	{"single-braces", "a message has {field} in place of {{field}}", singleBraces},
	{"wrong-level", "Revit type data is read from an instance, or instance data from a type", wrongLevel},
	{"category-name", "a Revit category is chosen by its display name", categoryName},
	{"room-as-instance", "Revit rooms or spaces are sought among family instances", roomAsInstance},
	{"id-as-text", "a Revit id is compared with text, or used as a key without $string", idAsText},
	{"whole-slot", "a shared parameter's slot is validated in place of its value", wholeSlot},
}

// unknownLint is the name under which a misspelt lintIgnore is reported.
const unknownLint = "unknown-lint"

// Names lists the names of the Lints.
func Names() (names []string) {
	for _, l := range Lints {
		names = append(names, l.Name)
	}
	return names
}

// Finding is one mistake.
type Finding struct {
	Lint    string `json:"lint"`
	Rule    string `json:"rule"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
	Excerpt string `json:"-"`
}

// Run lints rules, apart from those included from a built-in ruleset, and returns
// the findings in the order of their files.
func Run(rules []*rulemodel.Rule, ignored ...string) []Finding {
	findings := []Finding{}
	for _, rule := range rules {
		if rule.Borrowed {
			continue
		}
		p, silent := &pass{rule: rule, lint: unknownLint, findings: &findings}, slices.Clone(ignored)
		for _, ignore := range rule.Ignores {
			silent = append(silent, ignore.Name)
			if !slices.Contains(Names(), ignore.Name) {
				p.reportKey(ignore.Node, "there is no lint %q%s", ignore.Name, diag.Suggest(ignore.Name, Names()))
			}
		}
		p.rows = rowsOf(rule)
		for _, l := range Lints {
			p.lint = l.Name
			if !slices.Contains(silent, l.Name) {
				l.run(p)
			}
		}
	}
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column), cmp.Compare(a.Lint, b.Lint))
	})
	// A mistake in a shared function is met once for each rule that uses it.
	return slices.CompactFunc(findings, func(a, b Finding) bool {
		return a.File == b.File && a.Line == b.Line && a.Column == b.Column && a.Lint == b.Lint
	})
}

// pass is one lint at work on one rule.
type pass struct {
	rule     *rulemodel.Rule
	rows     *rows
	lint     string
	findings *[]Finding
}

func (p *pass) add(at *diag.Error) {
	*p.findings = append(*p.findings, Finding{p.lint, p.rule.ID, at.File, at.Line, at.Column, at.Message, at.Excerpt})
}

func (p *pass) reportKey(n yamlform.Node, format string, args ...any) {
	p.add(n.Error(format, args...))
}

func (p *pass) report(n *syntax.Node, format string, args ...any) {
	for _, e := range p.rule.Set.Exprs {
		if e.Tree.Source == n.Source {
			p.add(e.Origin.At(n.Start, format, args...))
		}
	}
}

// exprs returns the expressions of the rule and the shared functions that they use.
func (p *pass) exprs() []*rulemodel.Expr { return p.rule.Set.Reach(p.rule.Exprs()...) }

// nodes calls visit on every node of exprs.
func (p *pass) nodes(visit func(*syntax.Node)) {
	for _, e := range p.exprs() {
		e.Tree.Walk(func(n *syntax.Node) bool {
			visit(n)
			return true
		})
	}
}

// validators calls visit on the validators that judge rows, and not on their gates.
func (p *pass) validators(visit func(*rulemodel.Validator)) {
	var walk func(*rulemodel.Validator)
	walk = func(v *rulemodel.Validator) {
		visit(v)
		for _, nested := range v.Nested() {
			walk(nested)
		}
	}
	for i, test := range p.rule.Tests() {
		if p.rule.Decision == nil || p.rule.Decision.Questions[i].Follow == nil {
			walk(test)
		}
	}
}
