// Package readiness compares what rules need with what a model has. It reads the
// types and fields off the rules' expressions, and runs the rules to learn which
// of the gaps matter.
package readiness

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

// The statuses of a Rule.
const (
	Ready   = "ready"   // it can run, whether its elements then pass or fail
	Empty   = "empty"   // its filter matches nothing
	Unknown = "unknown" // it lacks a table, or cannot tell for some of its rows
	Blocked = "blocked" // no row can pass, for want of a field that no record has
	Error   = "error"
)

// Report is how ready a model is for some rules.
type Report struct {
	Version  int       `json:"version"`
	Source   string    `json:"source"`
	Rules    []Rule    `json:"rules"`
	Blockers []Blocker `json:"blockers,omitempty"` // what blocks the most rules first
	Mapping  []Entry   `json:"mapping,omitempty"`  // suggestions
}

// Rule is how ready the model is for one rule.
type Rule struct {
	Rule       string `json:"rule"`
	Status     string `json:"status"`
	AllowEmpty bool   `json:"allowEmpty,omitempty"`
	Rows       int    `json:"rows"`
	Message    string `json:"message,omitempty"`
	Needs      []Need `json:"needs,omitempty"`
	// Gaps explain a status other than Ready. A ready rule has only near misses.
	Gaps []Gap `json:"gaps,omitempty"`
}

// Need is a type, or a field of one, that a rule reads.
type Need struct {
	Type    string `json:"type,omitempty"`
	Field   string `json:"field,omitempty"`
	Present bool   `json:"present"`
}

// Blocker is a gap and the rules that it holds up.
type Blocker struct {
	Gap
	Rules []string `json:"rules"`
}

// adviser knows one model. It is for one goroutine.
type adviser struct {
	*inspect.Inspector
	model  *judge.Model
	fields map[fieldKey]presence
	links  map[fieldKey]map[string]bool
}

func newAdviser(model *judge.Model) *adviser {
	return &adviser{inspect.New(model.Set), model, map[fieldKey]presence{}, map[fieldKey]map[string]bool{}}
}

// Hint says why a rule matched nothing, or returns "". It runs no rule. For a rule
// that allows being empty, it speaks only of near misses.
func Hint(model *judge.Model, rule *rulemodel.Rule) string {
	if rule.Set.Builtin && rule.Empty == rulemodel.Allow {
		return ""
	}
	var hints []string
	for _, g := range newAdviser(model).trace(rule).gaps() {
		if g.role == selecting && (rule.Empty != rulemodel.Allow || g.NearMiss != "") {
			hints = append(hints, g.String())
		}
	}
	return strings.Join(hints[:min(len(hints), 3)], "\n")
}

// Assess reports on rules, in their order. Its error is that of ctx.
func Assess(ctx context.Context, model *judge.Model, rules []*rulemodel.Rule) (*Report, error) {
	a, report := newAdviser(model), &Report{Version: 1, Source: model.Name(), Rules: []Rule{}}
	for i := 0; i < len(rules) && ctx.Err() == nil; i++ {
		r := a.assess(ctx, rules[i])
		report.Rules = append(report.Rules, r)
		for _, g := range r.Gaps {
			report.suggest(g.entries)
			if r.Status != Ready && g.role != optional && (r.Status != Empty || !r.AllowEmpty) {
				report.block(g, r.Rule)
			}
		}
	}
	report.spareNeededTypes()
	slices.SortStableFunc(report.Blockers, func(x, y Blocker) int { return len(y.Rules) - len(x.Rules) })
	return report, ctx.Err()
}

func (r *Report) block(g Gap, rule string) {
	i := slices.IndexFunc(r.Blockers, func(b Blocker) bool { return b.Message == g.Message })
	if i < 0 {
		i, r.Blockers = len(r.Blockers), append(r.Blockers, Blocker{Gap: g})
	}
	r.Blockers[i].Rules = append(r.Blockers[i].Rules, rule)
}

func (a *adviser) assess(ctx context.Context, rule *rulemodel.Rule) Rule {
	t := a.trace(rule)
	r := Rule{Rule: rule.ID, AllowEmpty: rule.Empty == rulemodel.Allow, Needs: t.needs()}
	if table := rule.Lacking(); table != nil {
		r.Status, r.Message = Unknown, fmt.Sprintf("it needs --table %s=FILE", table.Name)
		return r
	}
	counts, err := a.try(ctx, rule)
	r.Rows = counts[judge.Skipped] + counts[judge.Pass] + counts[judge.Unknown] + counts[judge.Fail]
	gaps := t.gaps()
	lacks := func(wanted role) bool {
		return slices.ContainsFunc(gaps, func(g Gap) bool { return g.role == wanted && g.Kind == FieldGap })
	}
	matters := func(g Gap) bool { return g.role == judging }
	switch {
	case err != nil:
		r.Status, r.Message, matters = Error, diag.Long(err), func(g Gap) bool { return g.role <= judging }
	case r.Rows == 0 && r.AllowEmpty:
		r.Status, matters = Empty, func(g Gap) bool { return g.Kind == TypeGap && g.role == selecting && !rule.Set.Builtin }
	case r.Rows == 0:
		r.Status, matters = Empty, func(g Gap) bool { return g.role <= judging }
	case rule.Measure != nil && lacks(selecting) && counts[judge.Pass] == 0:
		r.Status, matters = Blocked, func(g Gap) bool { return g.role == selecting }
	case counts[judge.Unknown] > 0:
		r.Status, r.Message = Unknown, fmt.Sprintf("%d of its %d rows will be unknown", counts[judge.Unknown], r.Rows)
	case counts[judge.Skipped] == r.Rows && lacks(gating) && !rule.Set.Builtin:
		r.Status, matters = Blocked, func(g Gap) bool { return g.role == gating }
	case counts[judge.Fail] == r.Rows && lacks(judging):
		r.Status = Blocked
	default:
		r.Status, matters = Ready, func(Gap) bool { return false }
	}
	r.Gaps = slices.DeleteFunc(gaps, func(g Gap) bool { return !matters(g) && (g.NearMiss == "" || rule.Set.Builtin) })
	return r
}

// try runs a rule and counts its verdicts. A measure is one row, or none for 0 of 0.
func (a *adviser) try(ctx context.Context, rule *rulemodel.Rule) (counts [judge.Fail + 1]int, err error) {
	run := a.model.Start(ctx, rule)
	defer run.Close()
	if rule.Measure != nil {
		measured, err := run.Measure()
		if err == nil && measured.Status != judge.Skipped {
			counts[measured.Status]++
		}
		return counts, err
	}
	rows, err := run.Rows()
	if err == nil {
		err = run.Judge(rows, func(v *judge.Verdict) { counts[v.Status]++ })
	}
	return counts, err
}

func (t *tracer) needs() (needs []Need) {
	add := func(n Need) {
		if !slices.Contains(needs, n) {
			needs = append(needs, n)
		}
	}
	for _, w := range t.types {
		add(Need{Type: w.name, Present: w.present != nil})
	}
	for _, u := range t.uses {
		for _, o := range u.fields {
			add(Need{o.records.label(), o.code(), t.presenceIn(o.records.types, o) == filled})
		}
	}
	return needs
}
