package check

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// runner runs one rule on one dataset.
type runner struct {
	*config
	model    *judge.Model
	elements *element.Finder
	rule     *rulemodel.Rule
	checks   map[*rulemodel.Check]string // their names, from the first finding on
}

func (c *runner) run(ctx context.Context) (result Result) {
	model, r := c.model, c.rule
	result = Result{
		Source: model.Name(), Ruleset: r.Set.Name, Rule: r.ID, Title: r.Title, Description: r.Description, Help: r.Help,
		Severity: r.Severity, Tags: r.Tags, Dimension: r.Dimension, AllowEmpty: r.Empty == rulemodel.Allow,
	}
	if table := r.Lacking(); table != nil {
		result.Status, result.NeedsTable, result.Message = Unknown, table.Name, wantOf(table)
		return result
	}
	start, run := time.Now(), model.Start(ctx, r)
	defer run.Close()
	evaluate := c.judgeRows
	if r.Measure != nil {
		evaluate = measure
	}
	if err := guarded(func() error { return evaluate(run, &result) }); err != nil {
		result.Status, result.Message = Error, own(diag.Long(err))
	}
	if result.Status == Empty && r.Empty == rulemodel.Fail {
		result.Status, result.Message = Fail, result.Message+", and the rule needs at least one element"
		result.Findings = []Finding{{Status: Fail, Reason: "missing", Message: result.Message}}
	}
	if c.timings {
		result.Milliseconds = max(float64(time.Since(start).Microseconds()), 1) / 1000
	}
	return result
}

// guarded keeps a fault of ours in one rule from ending the others, or the
// program that uses this package.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error, please report it: %v", cause)
		}
	}()
	return work()
}

func wantOf(t *rulemodel.Table) string {
	message := fmt.Sprintf("not run: it needs the table %q; give it with --table %s=FILE", t.Name, t.Name)
	if t.Description != "" {
		message += "\n" + t.Description
	}
	if t.Example != "" {
		message += "\nFor example:\n  " + strings.ReplaceAll(strings.TrimSpace(t.Example), "\n", "\n  ")
	} else if t.Columns != nil {
		message += "\nIts columns: " + strings.Join(t.Columns, ", ")
	}
	return message
}

func measure(run *judge.Run, result *Result) error {
	measured, err := run.Measure()
	if err != nil {
		return err
	}
	result.Status, result.Message = Status(measured.Status.String()), own(measured.Message)
	if measured.Status == judge.Skipped {
		result.Status = Empty
	}
	if measured.Status != judge.Pass && measured.Status != judge.Fail {
		return nil
	}
	m := run.Rule.Measure
	result.Checked, result.Measure = 1, &Measure{Value: measured.Value, Operator: m.Operator, Bound: measured.Bound, Unit: m.Unit}
	if measured.Status == judge.Fail {
		result.Failed, result.Findings = 1, []Finding{{
			Status: Fail, Reason: "invalid", Message: result.Message,
			Actual: value.Num(measured.Value).String(), Expected: fmt.Sprintf("be %s %s", m.Operator, value.Num(measured.Bound)),
		}}
	}
	return nil
}

func (c *runner) judgeRows(run *judge.Run, result *Result) error {
	rows, err := run.Rows()
	if err != nil {
		return err
	}
	if len(rows) == 0 {
		result.Status, result.Message = Empty, "the filter matched nothing"
		return nil
	}
	var counts [judge.Fail + 1]int
	err = run.Judge(rows, func(verdict *judge.Verdict) {
		result.Checked++
		counts[verdict.Status]++
		if verdict.Status > judge.Pass || c.passes {
			c.collect(verdict, result)
		}
	})
	result.Status, result.Failed, result.Unknown, result.Skipped = Pass, counts[judge.Fail], counts[judge.Unknown], counts[judge.Skipped]
	if result.Failed > 0 {
		result.Status = Fail
	} else if result.Unknown > 0 {
		result.Status = Unknown
	}
	return err
}
