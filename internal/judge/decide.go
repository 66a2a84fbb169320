package judge

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// The indexes of rulemodel.Answers.
const (
	yes = iota
	no
	cannotTell
)

// decide walks the questions to an end. The loader has ruled out cycles.
func (r *Run) decide(verdict *Verdict) {
	questions := r.Rule.Decision.Questions
	for q := questions[0]; q != nil; {
		turn := Turn{Question: q, Answer: cannotTell, Outcome: r.ask(q, r.tests[slices.Index(questions, q)], verdict.Row)}
		switch turn.Outcome.Status {
		case Pass:
			turn.Answer = yes
		case Fail:
			turn.Answer = no
		default:
		}
		verdict.Path = append(verdict.Path, turn)
		q = q.Branches[turn.Answer].Next
	}
	end := ending(verdict.Path)
	verdict.Status, verdict.Outcomes = end.Status, append(verdict.Outcomes, end)
}

// ending returns the outcome of a whole path.
func ending(path []Turn) Outcome {
	last := &path[len(path)-1]
	branch, end := last.Question.Branches[last.Answer], last.Outcome
	end.Status, end.message, end.blind = statusOf(branch.Status), branch.Message, false
	if last.Answer == yes && end.Status != Pass {
		end.Wants = "not " + end.Wants
	}
	// What could not be told is the cause of an unknown, even if later questions could.
	var causes []string
	for i := range path {
		if t := &path[i]; t.Answer == cannotTell && end.Status == Unknown && !slices.Contains(causes, t.Because()) {
			causes, end.Reason = append(causes, t.Because()), t.Outcome.Reason
		}
	}
	switch {
	case causes != nil:
		end.Check, end.Detail, end.blind = nil, strings.Join(causes, "; "), true
	case branch.Message == nil:
		end.Check, end.Detail = nil, fmt.Sprintf("%s is %s: %s", last.Question.Name, rulemodel.Answers[last.Answer], last.Because())
	}
	if end.Reason == "" && end.Status != Pass {
		end.Reason = validator.Invalid
	}
	return end
}

// Because says what the answer rests on.
func (t *Turn) Because() string {
	switch o := &t.Outcome; {
	case o.Status == Skipped:
		return o.Explanation()
	case t.Answer == cannotTell:
		return o.cause()
	case o.Field() == "" && o.Check != nil && o.Check.Query != nil:
		return oneLine(o.Check.Query.Text()) + " is " + o.Actual.Preview()
	}
	return t.Outcome.Found()
}

// ask answers a question with Pass for true, Fail for false, and else unknown.
func (r *Run) ask(q *rulemodel.Question, t *test, row value.Value) Outcome {
	if q.Follow == nil {
		return t.answer(row)
	}
	link, err := r.bind(q.Follow)(row, nil)
	if err != nil || validator.Blank(link) != "" {
		return r.whyNot(q.Follow, row, link, err)
	}
	if link.Len() == 1 && link.Is(value.Array) {
		link = link.Items()[0]
	}
	if link.Is(value.Object) {
		link = link.Get("id")
	}
	code := oneLine(q.Follow.Text())
	if !link.Is(value.Number) && !link.Is(value.String) {
		return unanswered(validator.Type, "wrong type: %s is %s, not one id", code, link.Preview())
	}
	i := r.Model.Find(link)
	if i < 0 {
		return brokenLink(code, link)
	}
	out := t.answer(r.Model.Records()[i])
	if out.Status == Unknown {
		out.Check, out.Detail = nil, fmt.Sprintf("%s in element %s", out.cause(), link.Text())
	}
	return out
}

func unanswered(reason validator.Reason, format string, args ...any) Outcome {
	return Outcome{Status: Unknown, Reason: reason, Detail: fmt.Sprintf(format, args...), blind: true}
}

func brokenLink(code string, id value.Value) Outcome {
	return unanswered(validator.Invalid, "broken link: %s is %s, and no record has that id", code, id.Preview())
}

// answer is judge in the logic of three values: one false part makes the whole
// false whatever else is unknown, and one true alternative makes any true.
func (t *test) answer(row value.Value) Outcome {
	out := Outcome{Validator: t.Validator}
	if t.when != nil {
		if gate := t.when.answer(row); gate.Status == Unknown {
			return gate
		} else if gate.Status != Pass {
			return out
		}
	}
	both := func(next Outcome) {
		if next.Status > out.Status {
			out = next
		}
	}
	for i := 0; i < len(t.checks) && out.Status != Fail; i++ {
		both(t.checks[i].answer(row))
	}
	for i := 0; i < len(t.all) && out.Status != Fail; i++ {
		both(t.all[i].answer(row))
	}
	if t.any != nil && out.Status != Fail {
		both(t.answerAny(row))
	}
	if t.not != nil && out.Status != Fail {
		both(negated(t.not.answer(row)))
	}
	return out
}

func (t *test) answerAny(row value.Value) Outcome {
	best := Outcome{Validator: t.Validator}
	for i := 0; i < len(t.any) && best.Status != Pass; i++ {
		if next := t.any[i].answer(row); next.Status != Skipped && (best.Status == Skipped || next.Status < best.Status) {
			best = next
		}
	}
	return best
}

func negated(out Outcome) Outcome {
	switch out.Status {
	case Pass:
		out.Status, out.Reason, out.Wants = Fail, validator.Invalid, "not "+out.Wants
	case Fail:
		out.Status, out.Reason, out.Wants = Pass, "", "not "+out.Wants
	default:
	}
	return out
}

func (c *check) answer(row value.Value) (out Outcome) {
	t, actual := c.test, row
	var err error
	if t.read != nil {
		actual, err = t.read(row, nil)
	}
	switch {
	case err != nil, t.read != nil && !c.Kind.Presence && validator.Blank(actual) != "":
		out = t.run.whyNot(t.Value, row, actual, err)
		out.Actual = actual
	case c.Kind == validator.Assert:
		out = t.run.operand(c.Query).truth(row, actual)
		if t.read != nil {
			out.Actual = actual
		}
	default:
		c.judge(row, actual, &out)
		if out.blind {
			out.Status = Unknown
		}
		if c.Kind.Presence && validator.Blank(actual) != "" && out.Status == Fail {
			if why := t.run.whyNot(t.Value, row, actual, nil); why.Reason == validator.Invalid {
				out = why // what a missing record holds cannot be told
			}
		}
	}
	out.Validator = t.Validator
	if out.Status != Unknown {
		out.Check = c.Check
		if c.Kind == validator.Assert {
			out.Wants = c.prepared.Wants
		}
	} else if out.Reason != validator.Type && out.Reason != validator.Invalid && t.providesForBlanks() {
		out.Status, out.blind = t.missing, t.missing == Unknown
	}
	return out
}

// providesForBlanks reports whether the author said what a blank value gives.
func (t *test) providesForBlanks() bool {
	return t != nil && (t.missing != Fail || t.Node.Get("missing").Exists() || t.outer.providesForBlanks())
}
