package judge

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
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
		turn := Turn{Question: q}
		turn.Outcome = r.ask(q, r.tests[slices.Index(questions, q)], verdict.Row)
		switch {
		case turn.Outcome.blind || turn.Outcome.Status == Unknown || turn.Outcome.Status == Skipped:
			turn.Answer = cannotTell
		case turn.Outcome.Status == Fail:
			turn.Answer = no
		default:
			turn.Answer = yes
		}
		verdict.Path = append(verdict.Path, turn)
		q = q.Branches[turn.Answer].Next
	}
	last := verdict.Path[len(verdict.Path)-1]
	branch := last.Question.Branches[last.Answer]
	verdict.Status = statusOf(branch.Status)
	// What could not be told is the cause of an unknown, even if later questions could.
	if i := slices.IndexFunc(verdict.Path, func(t Turn) bool { return t.Answer == cannotTell }); verdict.Status == Unknown && i >= 0 {
		last = verdict.Path[i]
	}
	end := last.Outcome
	end.Status, end.message = verdict.Status, branch.Message
	if end.Reason == "" && end.Status != Pass {
		end.Reason = validator.Invalid
	}
	verdict.Outcomes = append(verdict.Outcomes, end)
}

func (r *Run) ask(q *rulemodel.Question, t *test, row value.Value) (out Outcome) {
	if q.Follow != nil {
		link := must(r.bind(q.Follow), row, nil)
		if link.Is(value.Object) {
			link = link.Get("id")
		}
		i := r.Model.Find(link)
		if blank := validator.Blank(link); blank != "" {
			return unanswered(blank, "%s is %s", oneLine(q.Follow.Text()), blank)
		} else if i < 0 {
			return unanswered(validator.Invalid, "broken link: %s is %s, and no record has that id", oneLine(q.Follow.Text()), link.Preview())
		}
		row = r.Model.Records()[i]
	}
	for _, c := range t.Checks {
		if c.Kind == validator.Assert {
			if out = r.assertable(c.Query, t, row); out.blind {
				return out
			}
		}
	}
	t.judge(row, &out)
	return out
}

func unanswered(reason validator.Reason, format string, args ...any) Outcome {
	return Outcome{Status: Unknown, Reason: reason, Detail: fmt.Sprintf(format, args...), blind: true}
}

// assertable finds what would make an assertion false or an error without its
// being so: JSONata takes width = 3 as false when there is no width.
func (r *Run) assertable(assertion *rulemodel.Expr, t *test, row value.Value) Outcome {
	if r.operands[assertion] == nil {
		r.operands[assertion] = r.bindOperands([]operand{}, assertion.Tree)
	}
	for _, operand := range r.operands[assertion] {
		if blank := validator.Blank(must(operand.read, row, nil)); blank != "" {
			return unanswered(blank, "%s is %s", operand.code, blank)
		}
	}
	_, err := r.bind(assertion)(row, []value.Value{t.valueOf(row)})
	if mismatch := (*syntax.Error)(nil); errors.As(err, &mismatch) && (strings.HasPrefix(mismatch.Code, "T2") || strings.HasPrefix(mismatch.Code, "T04")) {
		return unanswered(validator.Type, "wrong type: %s", mismatch.Message)
	}
	return Outcome{}
}

// operand is a field that an assertion compares or computes with.
type operand struct {
	code string
	read eval.Func
}

func (r *Run) bindOperands(found []operand, n *syntax.Node) []operand {
	switch n = n.Unwrap(); {
	case n.Kind == syntax.Binary && n.Text != "??" && n.Text != "?:" && n.Text != "or" || n.Kind == syntax.Negate:
		for _, arg := range n.Args {
			found = r.bindOperands(found, arg)
		}
	case n.Kind == syntax.Path && n.Args[0].Kind == syntax.Name:
		if program, err := eval.Compile(n.Code()); err == nil {
			found = append(found, operand{n.Code(), r.session.Bind(program)})
		}
	}
	return found
}

// Because says what the answer rests on.
func (t *Turn) Because() string {
	if t.Answer == cannotTell {
		return t.Outcome.cause()
	}
	return t.Outcome.Explanation()
}
