package probe

import (
	"errors"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// observation is what a rule makes of one element on some version of the data.
type observation struct {
	rows    int // the element's
	status  judge.Status
	values  []value.Value // of the targets, in the row that is being traced
	message string        // of a finding
	excused int           // validators that let the element by on purpose
	err     error
}

// gone reports whether the element, or one of its rows, has left the rule.
func (o observation) gone(before observation) bool { return o.err != nil || o.rows < before.rows }

func (o observation) same(before observation) bool {
	return !o.gone(before) && slices.EqualFunc(o.values, before.values, value.Equal)
}

// observe runs the rule on set and looks at the element.
func (t *trace) observe(set *record.Set) observation {
	run := t.model.Variant(set).Start(t.ctx, t.rule)
	defer run.Close()
	return t.outcome(run)
}

// glance is observe for the whole model, whose rows are worth no memory of their
// own. It keeps of the values only their texts.
func (t *trace) glance(set *record.Set) observation {
	run := t.model.Variant(set).StartBorrowing(t.ctx, t.rule)
	defer run.Close()
	o := t.outcome(run)
	for i, v := range o.values {
		o.values[i] = value.Str(v.Preview())
	}
	if o.err != nil {
		o.err = errors.New(diag.Long(o.err))
	}
	return o
}

func (t *trace) outcome(run *judge.Run) observation {
	all, err := run.Rows()
	if err != nil {
		return observation{err: err}
	}
	return t.look(run, rowsOf(all, t.id))
}

// look judges the element's rows.
func (t *trace) look(run *judge.Run, rows []value.Value) (o observation) {
	o.rows = len(rows)
	if o.rows == 0 {
		return o
	}
	o.err = run.Judge(rows, func(v *judge.Verdict) {
		for i := range v.Outcomes {
			switch outcome := &v.Outcomes[i]; {
			case outcome.Status > max(o.status, judge.Pass):
				o.message = v.Message(outcome)
			case outcome.Status == judge.Skipped || outcome.Status == judge.Pass && outcome.Reason != "":
				o.excused++
			}
			o.status = max(o.status, v.Outcomes[i].Status)
		}
	})
	for _, target := range t.targets {
		v, _ := run.Eval(target.expr, rows[min(t.row, len(rows)-1)]) // one that fails has no value
		o.values = append(o.values, v)
	}
	return o
}

func rowsOf(all []value.Value, id value.Value) (rows []value.Value) {
	field := value.Field{Key: "id"}
	for _, row := range all {
		if value.Equal(field.Of(row), id) {
			rows = append(rows, row)
		}
	}
	return rows
}
