// Package check runs rules on a dataset. It returns what they found as data, and
// prints nothing.
package check

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/parallel"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/rule"
)

// Run runs the rules, several at a time, and reports them in their order. A rule
// that cannot run has a Result with the status Error and stops no other. So has a
// source whose reader lost data. An error means that ctx ended or that there are
// no rules.
func Run(ctx context.Context, data *dataset.Dataset, rules *rule.Ruleset, options ...Option) (*Report, error) {
	c := configure(options)
	set, list := (*record.Set)(data), (*rulemodel.Handle)(rules).Rules()
	if len(list) == 0 {
		return nil, errors.New("there are no rules to run")
	}
	model, results := judge.NewModel(set, c.Options), make([]Result, len(list))
	elements := element.NewFinder(set)
	var done atomic.Int64
	parallel.Each(ctx, len(list), func(i int) {
		results[i] = (&runner{config: c, model: model, elements: elements, rule: list[i]}).run(ctx)
		c.progress(int(done.Add(1)), len(list))
	})
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	source, lost := describe(set)
	if lost != nil && source.Records == len(source.Problems) {
		// With no data read, a pass would vouch for what was never looked at.
		results = slices.DeleteFunc(results, func(r Result) bool { return r.Status != Fail && r.Status != Error })
		lost[0].Message = fmt.Sprintf("nothing of %s could be read", set.Name())
	}
	for _, s := range (*rulemodel.Handle)(rules).Sets() {
		if s.Title != "" && len(s.Rules) > 0 {
			source.Rulesets = append(source.Rulesets, Ruleset{s.Name, s.Title, s.Description})
		}
	}
	return Join(&Report{Sources: []Source{source}, Results: append(lost, results...), ListsPasses: c.passes}), nil
}

// describe returns the Source of a dataset, and a Result if it lost data.
func describe(set *record.Set) (Source, []Result) {
	source := Source{Name: set.Name(), Format: set.Format(), Records: len(set.Records())}
	for _, note := range set.Parts().Notes {
		source.Notes = append(source.Notes, own(note))
	}
	lost := sourceResult(set.Name())
	for _, p := range set.Problems() {
		problem := Problem{Code: own(p.Code), Message: own(p.Message), Lost: p.Lost, Location: location(p.Place)}
		source.Problems = append(source.Problems, problem)
		if p.Lost {
			lost.Findings = append(lost.Findings, Finding{Status: Error, Message: problem.Code + ": " + problem.Message, Location: problem.Location})
		}
	}
	if lost.Findings == nil {
		return source, nil
	}
	lost.Message = fmt.Sprintf("part of %s could not be read, so the other results may miss faults", set.Name())
	return source, []Result{lost}
}

func sourceResult(name string) Result {
	return Result{Source: name, Rule: SourceRule, Title: "The file is read whole", Severity: rulemodel.Severities[0], Status: Error}
}

// Unreadable returns the report of a source that could not be checked at all, so
// that it keeps its place among the others.
func Unreadable(name string, err error) *Report {
	result := sourceResult(name)
	result.Message = own(diag.Long(err))
	return Join(&Report{Sources: []Source{{Name: name}}, Results: []Result{result}})
}
