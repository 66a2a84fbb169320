package judge

import (
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Status is how a row or a validator ended. The worse of two is the greater.
type Status uint8

// The statuses. Skipped is a validator whose gate did not let the row in.
const (
	Skipped Status = iota
	Pass
	Unknown
	Fail
)

// String returns the word that reports use.
func (s Status) String() string {
	return [...]string{"skipped", rulemodel.Pass, rulemodel.Unknown, rulemodel.Fail}[s]
}

func statusOf(word string) Status {
	switch word {
	case rulemodel.Pass:
		return Pass
	case rulemodel.Unknown:
		return Unknown
	}
	return Fail
}

// Verdict is what a rule makes of one row.
type Verdict struct {
	Row      value.Value
	Status   Status
	Outcomes []Outcome // one for each top validator, or the end of a decision
	Path     []Turn    // the questions asked

	run *Run
}

// Turn is one question of a decision, and how it was answered.
type Turn struct {
	Question *rulemodel.Question
	Answer   int // an index of rulemodel.Answers
	Outcome  Outcome
}

// Outcome is what one validator made of a row.
type Outcome struct {
	Status Status
	Reason validator.Reason // also on a Pass, where missing: pass let a blank value by

	// The innermost validator and check that decided, and what they saw.
	Validator        *rulemodel.Validator
	Check            *rulemodel.Check
	Actual, Expected value.Value
	Wants, Detail    string

	message *rulemodel.Template
	// blind is set when the value was absent or of a type that the check cannot
	// judge. Negating the check does not turn that into a pass.
	blind bool
}

// Field returns the expression whose value was judged, or "".
func (o *Outcome) Field() string {
	if o.Validator == nil || o.Validator.Value == nil {
		return ""
	}
	return oneLine(o.Validator.Value.Text())
}
