package check

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/readiness"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// runner runs one rule on one dataset.
type runner struct {
	*config
	model    *judge.Model
	elements *element.Finder
	rule     *rulemodel.Rule
	rows     int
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
	start, run := time.Now(), model.StartBorrowing(ctx, r)
	defer run.Close()
	evaluate := c.judgeRows
	if r.Measure != nil {
		evaluate = measure
	}
	if err := guarded(func() error { return evaluate(run, &result) }); err != nil {
		result.Status, result.Message = Error, own(diag.Long(err))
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
		result.conclude(run.Nothing(measured.Message))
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
	c.rows = len(rows)
	var counts judge.Tally
	err = run.Judge(rows, func(verdict *judge.Verdict) {
		result.Checked++
		counts[verdict.Status]++
		if verdict.Status > judge.Pass || c.passes {
			c.collect(verdict, result)
		}
	})
	result.Failed, result.Unknown, result.Skipped = counts[judge.Fail], counts[judge.Unknown], counts[judge.Skipped]
	status, message := run.Conclude(counts)
	if err == nil && len(rows) == 0 {
		message = strings.TrimSpace(message + "\n" + readiness.Hint(c.model, c.rule))
	}
	result.conclude(status, message)
	return err
}

// conclude sets the status. A rule that fails for want of rows gets a finding
// that says so.
func (r *Result) conclude(status, message string) {
	r.Status, r.Message = Status(status), own(message)
	if r.Status == Fail && r.Checked == 0 {
		r.Findings = []Finding{{Status: Fail, Reason: "missing", Message: r.Message}}
	}
}
