// Package probe damages elements that pass a rule, and sees whether the rule
// notices.
//
// It finds the source of a validated value by experiment, not by reading the
// filter: on the few records that the element's row needs, it changes one field at
// a time and watches the value. So projections, variables, helpers, joins and host
// functions all trace alike. The verdicts then come from the real rule on a copy of
// the model.
package probe

import (
	"context"
	"fmt"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/parallel"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// DefaultElements is how many elements are damaged for each validator.
const DefaultElements = 3

// Add probes rules on one model, with so many elements for each validator.
func (r *Report) Add(ctx context.Context, model *judge.Model, rules []*rulemodel.Rule, elements int, done func()) {
	places := make([]int, len(rules))
	for i, rule := range rules {
		places[i] = slices.IndexFunc(r.Results, func(result Result) bool { return result.Rule == rule.ID })
		if places[i] < 0 {
			places[i], r.Results = len(r.Results), append(r.Results, Result{Rule: rule.ID})
		}
	}
	parallel.Each(ctx, len(rules), func(i int) {
		probeRule(ctx, model, rules[i], elements, &r.Results[places[i]])
		done()
	})
}

func probeRule(ctx context.Context, model *judge.Model, rule *rulemodel.Rule, elements int, result *Result) {
	if rule.Measure != nil {
		result.Message = "a measure has no elements to damage; prove it with negative tests"
		return
	}
	if table := rule.Lacking(); table != nil {
		result.needed, result.Message = true, fmt.Sprintf("it needs the table %q; give it with --table %s=FILE", table.Name, table.Name)
		return
	}
	p := newProber(ctx, model, rule)
	defer p.run.Close()
	passing, err := p.passing()
	switch {
	case err != nil:
		result.Probes = append(result.Probes, Probe{Source: model.Name(), Verdict: Error, Message: diag.Long(err)})
	case len(p.rows) == 0 && !result.needed:
		result.needed, result.Message = rule.Empty != rulemodel.Allow, "the filter matched nothing, so no element passes"
	case len(p.rows) > 0:
		for validator, rows := range passing {
			p.validator(validator, rows, elements, result)
		}
	}
}

// prober probes one rule on one model.
type prober struct {
	ctx      context.Context
	model    *judge.Model
	rule     *rulemodel.Rule
	targets  []*target
	suspects []value.Value

	run     *judge.Run // on the model as it is
	rows    []value.Value
	traces  map[string]*trace // by element id
	tried   map[string]bool
	caught  map[string]bool // kinds of damage, on the whole model
	applied map[int]bool    // the top validators that some row did not skip
}

func newProber(ctx context.Context, model *judge.Model, rule *rulemodel.Rule) *prober {
	// This run lasts as long as all the others together.
	patient := *model
	patient.Limits = model.Limits.OrDefault()
	patient.Limits.Time *= 100
	return &prober{
		ctx: ctx, model: model, rule: rule, targets: targetsOf(rule), suspects: suspects(rule), run: patient.Start(ctx, rule),
		traces: map[string]*trace{}, tried: map[string]bool{}, caught: map[string]bool{}, applied: map[int]bool{},
	}
}

// passing returns, for each top validator or question, the passing rows that it
// has really judged.
func (p *prober) passing() (passing [][]value.Value, err error) {
	first := p.model.StartBorrowing(p.ctx, p.rule) // under the real time limit
	_, err = first.Rows()
	first.Close()
	if err != nil {
		return nil, err
	}
	if p.rows, err = p.run.Rows(); err != nil {
		return nil, err
	}
	tests := p.rule.Tests()
	passing = make([][]value.Value, len(tests))
	spoilt := value.Table{} // an element may have several rows
	err = p.run.Judge(p.rows, func(v *judge.Verdict) {
		for i := range v.Outcomes {
			if v.Outcomes[i].Status != judge.Skipped && !p.applied[i] {
				p.applied[i] = true
			}
		}
		if v.Status > judge.Pass {
			spoilt.Add(v.Row.Get("id"))
			return
		}
		for _, turn := range v.Path {
			i := slices.Index(tests, turn.Question.Test)
			passing[i] = append(passing[i], v.Row)
		}
		for i := 0; i < len(v.Outcomes) && len(v.Path) == 0; i++ {
			if v.Outcomes[i].Status == judge.Pass && v.Outcomes[i].Reason == "" {
				passing[i] = append(passing[i], v.Row)
			}
		}
	})
	id := value.Field{Key: "id"}
	for i := range passing {
		passing[i] = slices.DeleteFunc(passing[i], func(row value.Value) bool { return spoilt.Find(id.Of(row)) >= 0 })
	}
	return passing, err
}

// validator probes the values of one top validator on some of the rows that pass it.
func (p *prober) validator(index int, rows []value.Value, elements int, result *Result) {
	test := p.rule.Tests()[index]
	name := fmt.Sprintf("the validator at %s:%d", test.Node.File.Name, test.Node.Line())
	if len(rows) == 0 {
		if p.rule.Decision == nil && test.When != nil && !p.applied[index] {
			result.idle(index, name+" was not probed: no element meets its when")
		} else if p.rule.Decision == nil || index == 0 {
			result.gap(index, "no element passes "+name+", so there is nothing to damage")
		}
		return
	}
	if p.readsDocument(index) {
		result.idle(index, name+" was not probed: it reads $document, which is no record")
		return
	}
	if demandsAbsence(test) {
		if t := p.traceOf(rows[0]); t != nil && t.intrude(index, result) {
			result.gap(index, "")
		} else {
			result.idle(index, name+" was not probed: no field was found that gives the value which it forbids")
		}
		return
	}
	// Some elements pass by having nothing to judge; a few more are tried in their place.
	traced := 0
	for _, row := range spread(rows, elements, 4*elements+8) {
		if traced < elements && p.ctx.Err() == nil && p.element(index, row, result) {
			traced++
		}
	}
	if traced > 0 {
		result.gap(index, "")
	} else {
		result.gap(index, "the value of "+name+" cannot be traced to a field of the model")
	}
}

// readsDocument reports whether a top validator judges the source as a whole, and
// no field of the row.
func (p *prober) readsDocument(index int) bool {
	own := slices.DeleteFunc(slices.Clone(p.targets), func(t *target) bool { return !slices.Contains(t.tops, index) })
	return p.uses(p.rule.Filter, "document") ||
		len(own) > 0 && !slices.ContainsFunc(own, func(t *target) bool { return !p.uses(t.expr, "document") })
}

func (p *prober) uses(e *rulemodel.Expr, global string) bool {
	return slices.ContainsFunc(p.rule.Set.Reach(e), func(e *rulemodel.Expr) bool {
		return slices.ContainsFunc(e.Globals, func(n *syntax.Node) bool { return n.Text == global })
	})
}

// spread picks n rows evenly, and then others up to most.
func spread(rows []value.Value, n, most int) (picked []value.Value) {
	var taken []int
	for _, count := range []int{n, most} {
		for i := range count {
			if at := i * (len(rows) - 1) / max(count-1, 1); !slices.Contains(taken, at) {
				taken, picked = append(taken, at), append(picked, rows[at])
			}
		}
	}
	return picked
}

// element probes one element, and reports whether any value could be traced.
func (p *prober) element(validator int, row value.Value, result *Result) (traced bool) {
	t := p.traceOf(row)
	if t == nil {
		return false
	}
	for i, target := range p.targets {
		if !slices.Contains(target.tops, validator) {
			continue
		}
		if t.sources[i] == nil && !target.operand && t.base.values[i].Is(value.Number) && t.impersonate(i, result) {
			traced = true
		}
		for _, s := range t.sources[i] {
			traced = traced || !target.operand
			if key := fmt.Sprint(t.id, t.row, i, s.record, s.path); !p.tried[key] {
				p.tried[key] = true
				(&attack{trace: t, index: i, source: s, result: result}).run()
			}
		}
	}
	t.spoilAlternatives(validator, result)
	return traced
}

// Demands reports whether a rule must fail an element whose field is missing, and
// one whose field is an empty text.
func Demands(ctx context.Context, model *judge.Model, rule *rulemodel.Rule) (missing, empty bool) {
	p := newProber(ctx, model, rule)
	defer p.run.Close()
	passing, _ := p.passing() // after an error, nothing is known
	for _, rows := range passing {
		if len(rows) == 0 {
			continue
		}
		t := p.traceOf(rows[0])
		for i := 0; t != nil && i < len(p.targets); i++ {
			for _, s := range t.sources[i] {
				if a := (&attack{trace: t, index: i, source: s}); s.role == copied && !s.isFrame() && !a.target().operand && a.gate(damage{}) == nil {
					missing = missing || a.failsFor(value.Value{}, "missing")
					empty = empty || s.value.Is(value.String) && a.failsFor(value.Str(""), "empty")
				}
			}
		}
	}
	return missing, empty
}
