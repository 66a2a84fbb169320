package judge

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// test is a Validator made ready for one Run.
type test struct {
	*rulemodel.Validator
	run       *Run
	read      eval.Func // nil for the row itself
	missing   Status
	checks    []*check
	all, any  []*test
	not, when *test
	outer     *test
}

func (r *Run) compileAll(validators []*rulemodel.Validator) []*test {
	return r.compileUnder(nil, validators...)
}

func (r *Run) compileUnder(outer *test, validators ...*rulemodel.Validator) (tests []*test) {
	for _, v := range validators {
		t := &test{Validator: v, run: r, missing: statusOf(v.Missing), outer: outer}
		if v.Value != nil {
			t.read = r.bind(v.Value)
		}
		for _, c := range v.Checks {
			t.checks = append(t.checks, t.newCheck(c))
		}
		t.all, t.any = r.compileUnder(t, v.All...), r.compileUnder(t, v.Any...)
		if v.Not != nil {
			t.not = r.compileUnder(t, v.Not)[0]
		}
		if v.When != nil {
			t.when = r.compileAll([]*rulemodel.Validator{v.When})[0]
		}
		tests = append(tests, t)
	}
	return tests
}

func (t *test) valueOf(row value.Value) value.Value {
	if t.read == nil {
		return row
	}
	return must(t.read, row, nil)
}

func (t *test) applies(row value.Value) bool {
	if t.when == nil {
		return true
	}
	var gate Outcome
	t.when.judge(row, &gate)
	return gate.Status == Pass
}

// peers returns the value of every row that the gates let through to t.
func (t *test) peers() []value.Value {
	values := make([]value.Value, 0, len(t.run.rows))
	for _, row := range t.run.rows {
		gated := t
		for gated != nil && gated.applies(row) {
			gated = gated.outer
		}
		if gated == nil {
			values = append(values, t.valueOf(row))
		}
	}
	return values
}

// judge fills out with the worst that the parts of t make of row.
func (t *test) judge(row value.Value, out *Outcome) {
	*out = Outcome{Validator: t.Validator}
	if !t.applies(row) {
		return
	}
	var next Outcome
	worse := func() {
		if next.Status > out.Status {
			*out = next
		}
	}
	if t.checks != nil {
		actual := t.valueOf(row)
		t.checks[0].judge(row, actual, out)
		for i := 1; i < len(t.checks) && out.Status != Fail; i++ {
			t.checks[i].judge(row, actual, &next)
			worse()
		}
	}
	for i := 0; i < len(t.all) && out.Status != Fail; i++ {
		t.all[i].judge(row, &next)
		worse()
	}
	if t.any != nil && out.Status != Fail {
		next = t.judgeAny(row)
		worse()
	}
	if t.not != nil && out.Status != Fail {
		next = t.judgeNot(row)
		worse()
	}
	if out.message == nil {
		out.message = t.Message
	}
}

// judgeAny returns the best that the alternatives make of row. One that is gated
// out is no alternative.
func (t *test) judgeAny(row value.Value) Outcome {
	best := Outcome{Validator: t.Validator}
	var wants []string
	var next Outcome
	for _, alternative := range t.any {
		switch alternative.judge(row, &next); {
		case next.Status == Pass:
			return next
		case next.Status == Skipped:
			continue
		case best.Status == Skipped || next.Status < best.Status || best.blind && !next.blind && next.Status == best.Status:
			next.blind, best = next.blind || best.blind, next
		}
		best.blind = best.blind || next.blind
		if alternative.Value != t.Value {
			next.Wants = "have " + next.Field() + " " + next.Wants
		}
		wants = append(wants, next.Wants)
	}
	best.Wants, best.Detail = strings.Join(wants, ", or "), ""
	if t.Message != nil {
		best.message = t.Message
	}
	return best
}

func (t *test) judgeNot(row value.Value) (out Outcome) {
	t.not.judge(row, &out)
	out.Wants = "not " + out.Wants
	switch {
	case out.blind:
	case out.Status == Pass:
		out.Status, out.Reason = Fail, validator.Invalid
	case out.Status == Fail:
		out.Status, out.Reason, out.Detail = Pass, "", ""
	}
	return out
}
