package judge

import "github.com/plumbline-bim/plumbline/internal/rulemodel"

// Empty is the status of a rule that had nothing to judge.
const Empty = "empty"

// Tally counts rows by their Status.
type Tally [Fail + 1]int

// Rows returns the number of rows.
func (t Tally) Rows() int { return t[Skipped] + t[Pass] + t[Unknown] + t[Fail] }

// Conclude returns how a rule with these rows ends, and why if no row tells.
func (r *Run) Conclude(t Tally) (status, message string) {
	switch {
	case t[Fail] > 0:
		return rulemodel.Fail, ""
	case t[Unknown] > 0:
		return rulemodel.Unknown, ""
	case t.Rows() == 0:
		return r.Nothing("the filter matched nothing")
	case t[Pass] == 0 && r.Rule.Empty == "":
		return Empty, "no row met the when of any validator, so nothing was checked"
	}
	return rulemodel.Pass, ""
}

// Nothing returns how a rule ends that had nothing to judge for this cause.
func (r *Run) Nothing(cause string) (status, message string) {
	switch {
	case r.Rule.Empty != rulemodel.Fail:
		return Empty, cause
	case r.Rule.EmptyMessage != nil:
		return rulemodel.Fail, r.render(r.Rule.EmptyMessage, r.Model.Array())
	}
	return rulemodel.Fail, cause + ", and the rule needs at least one element"
}
