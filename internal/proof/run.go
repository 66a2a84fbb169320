package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/parallel"
	"github.com/plumbline-bim/plumbline/internal/probe"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
)

// The columns of the table: what the cases can show of a rule.
const (
	Missing = "missing" // it fails a missing or null value
	Empty   = "empty"   // it fails an empty one
	Invalid = "invalid" // it fails a wrong one
	Good    = "good"    // it passes a good element
	Clean   = "clean"   // it finds nothing in a clean model
)

// Columns lists the columns in order.
var Columns = []string{Missing, Empty, Invalid, Good, Clean}

// Report is the outcome of the negative tests.
type Report struct {
	Version  int           `json:"version"`
	Status   string        `json:"status"` // pass or fail
	Cases    []CaseResult  `json:"cases"`
	Rules    []RuleResult  `json:"rules"`
	Probe    *probe.Report `json:"probe,omitempty"`
	Mutation *Mutation     `json:"mutation,omitempty"`
}

// CaseResult is the outcome of one case.
type CaseResult struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Name    string `json:"name,omitempty"`
	Rule    string `json:"rule"`
	Fixture string `json:"fixture,omitempty"`
	Status  string `json:"status"` // pass, fail or error
	Misses  []Miss `json:"misses,omitempty"`
}

// Miss is one way in which a rule did not do what a case expects.
type Miss struct {
	Kind      string `json:"kind"` // dropped, let-through, flagged, not-in-fixture, in-scope, other-status or error
	ElementID string `json:"elementId,omitempty"`
	Message   string `json:"message"`
}

// RuleResult is what the cases that passed show of one rule.
type RuleResult struct {
	Ruleset string   `json:"ruleset"`
	Rule    string   `json:"rule"`
	Status  string   `json:"status"` // proven, or unproven with a Message
	Message string   `json:"message,omitempty"`
	Cases   int      `json:"cases"`
	Shown   []string `json:"shown,omitempty"`   // among missing, empty, invalid, good and clean
	Lacking []string `json:"lacking,omitempty"` // those that apply to the rule and are not shown
	Untaken []string `json:"untaken,omitempty"` // the branches of a decision that no case takes
}

// Run runs the cases. An error means that ctx ended.
func (s *Suite) Run(ctx context.Context) (*Report, error) {
	report := &Report{Version: 1, Status: rulemodel.Pass, Cases: make([]CaseResult, len(s.Cases)), Rules: make([]RuleResult, len(s.rules))}
	trials := make([]*trial, len(s.Cases))
	parallel.Each(ctx, len(s.Cases), func(i int) {
		trials[i] = s.try(ctx, s.Cases[i], s.Cases[i].Rule, true)
		report.Cases[i] = trials[i].result()
	})
	parallel.Each(ctx, len(s.rules), func(i int) {
		key := definition(s.rules[i])
		own := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return t.rule.ID != s.rules[i].ID || definition(t.rule) != key })
		report.Rules[i] = s.coverage(ctx, s.rules[i], own)
	})
	if slices.ContainsFunc(report.Cases, func(c CaseResult) bool { return c.Misses != nil }) ||
		slices.ContainsFunc(report.Rules, func(r RuleResult) bool { return r.Message != "" }) {
		report.Status = rulemodel.Fail
	}
	return report, context.Cause(ctx)
}

// Probe probes the rules of each file on the models that it lists for that.
func (s *Suite) Probe(ctx context.Context) (*probe.Report, error) {
	report := &probe.Report{}
	for _, set := range s.probes {
		rules := set.rules.Keep(func(r *rulemodel.Rule) bool { return !r.Borrowed && s.chosen(r) }).Rules()
		for _, model := range set.models {
			report.Add(ctx, judge.NewModel(model, s.Judging), rules, probe.DefaultElements, func() {})
		}
	}
	report.Finish()
	if report.Results == nil {
		return nil, errors.New("no test file lists a model to probe; add probe: [FILE] beside its cases")
	}
	return report, context.Cause(ctx)
}

func (t *trial) result() CaseResult {
	r := CaseResult{File: t.Node.File.Name, Line: t.Node.Line(), Name: t.Name, Rule: t.rule.ID, Fixture: t.Fixture, Status: rulemodel.Pass, Misses: t.misses}
	if len(t.misses) > 0 {
		r.Status = rulemodel.Fail
		if t.misses[0].Kind == broken {
			r.Status = broken
		}
	}
	return r
}

func (s *Suite) coverage(ctx context.Context, rule *rulemodel.Rule, trials []*trial) RuleResult {
	r := RuleResult{Ruleset: rule.Set.Name, Rule: rule.ID, Status: "unproven", Cases: len(trials)}
	sound := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return t.misses != nil })
	var shown []string
	for _, t := range sound {
		shown = append(shown, t.shows()...)
	}
	applies := applicable(ctx, rule, trials, shown)
	for _, column := range Columns {
		if slices.Contains(shown, column) {
			r.Shown = append(r.Shown, column)
		} else if applies[column] {
			r.Lacking = append(r.Lacking, column)
		}
	}
	r.Untaken = untaken(rule, sound)
	has := func(columns ...string) bool {
		return slices.ContainsFunc(columns, func(column string) bool { return slices.Contains(shown, column) })
	}
	switch {
	case len(trials) == 0:
		r.Message = "it has no case"
	case !has(Missing, Empty, Invalid):
		r.Message = "no case shows that it can fail"
	case !has(Good) && (applies[Good] || !has(Clean)):
		r.Message = "no case shows that it can pass"
	case s.Strict && r.Lacking != nil:
		r.Message = "--strict needs a case for: " + strings.Join(r.Lacking, ", ")
	case s.Strict && r.Untaken != nil:
		r.Message = "--strict needs a case for every branch"
	default:
		r.Status = "proven"
	}
	return r
}

// applicable finds the columns that a case could fill. Whether a missing or empty
// field must fail is found as probe finds it, on an element that passes.
func applicable(ctx context.Context, rule *rulemodel.Rule, trials []*trial, shown []string) map[string]bool {
	applies := map[string]bool{Invalid: rule.Measure != nil || rule.Decision != nil, Good: true, Clean: true}
	if rule.Measure != nil {
		return applies
	}
	blankFails, passable := false, rule.Decision != nil
	for _, test := range rule.Validators {
		test.Walk(func(v *rulemodel.Validator) {
			for _, c := range v.Checks {
				applies[Invalid] = applies[Invalid] || (!c.Kind.Presence || !c.Constant.Bool()) && v != test.When || test.Not != nil
				passable = passable || c.Kind != validator.Assert || strings.TrimSpace(c.Constant.Str()) != "false"
			}
		})
		blankFails = blankFails || test.Value != nil && test.Missing == rulemodel.Fail
	}
	applies[Good] = passable // a rule whose rows are the offenders says assert: false
	const mostFixtures = 8
	done := map[*record.Set]bool{}
	for _, t := range trials {
		settled := (applies[Missing] || slices.Contains(shown, Missing)) && (applies[Empty] || slices.Contains(shown, Empty))
		if settled || done[t.Data] || len(done) == mostFixtures || !t.passesSome() {
			continue
		}
		done[t.Data] = true
		missing, empty := probe.Demands(ctx, t.model, t.rule)
		applies[Missing], applies[Empty] = applies[Missing] || missing, applies[Empty] || empty
	}
	if len(done) == 0 && passable {
		applies[Missing], applies[Empty] = blankFails, blankFails
	}
	return applies
}

func (t *trial) passesSome() bool {
	return slices.ContainsFunc(t.ids, func(id string) bool { return t.elements[id].status == judge.Pass })
}

func untaken(rule *rulemodel.Rule, trials []*trial) (branches []string) {
	if rule.Decision == nil {
		return nil
	}
	for i, q := range rule.Decision.Questions {
		for answer, word := range rulemodel.Answers {
			if !slices.ContainsFunc(trials, func(t *trial) bool { return t.branches[t.rule.Decision.Questions[i].Branches[answer]] }) {
				branches = append(branches, fmt.Sprintf("%s: %s", q.Name, word))
			}
		}
	}
	return branches
}
