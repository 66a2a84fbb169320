package judge

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Run is one rule at work on one Model, under one time limit. It is for one
// goroutine, and must be closed.
type Run struct {
	Model *Model
	Rule  *rulemodel.Rule

	session  *eval.Session
	bound    map[*rulemodel.Expr]eval.Func
	operands map[*rulemodel.Expr][]operand
	rows     []value.Value
	tests    []*test
}

// Start opens a Run.
func (m *Model) Start(ctx context.Context, rule *rulemodel.Rule) *Run {
	return &Run{
		Model: m, Rule: rule, session: eval.Start(ctx, m.Env(ctx, rule.Set)),
		bound: map[*rulemodel.Expr]eval.Func{}, operands: map[*rulemodel.Expr][]operand{},
	}
}

// StartBorrowing is Start for a caller that keeps no row, and no array or object
// from one, after Close. Their memory then serves the next rule.
func (m *Model) StartBorrowing(ctx context.Context, rule *rulemodel.Rule) *Run {
	r := m.Start(ctx, rule)
	if len(rule.Set.Host) == 0 { // a user's function might keep its arguments
		r.session.Arena = m.pool.Lend()
	}
	return r
}

// Close ends the Run.
func (r *Run) Close() {
	r.session.Close()
	r.session.Arena.Return()
}

func (r *Run) bind(e *rulemodel.Expr) eval.Func {
	if r.bound[e] == nil {
		r.bound[e] = r.session.Bind(e.Program)
	}
	return r.bound[e]
}

// Eval evaluates an expression with all that the rule can see. An error has its
// place in the rule file.
func (r *Run) Eval(e *rulemodel.Expr, input value.Value, args ...value.Value) (value.Value, error) {
	v, err := r.bind(e)(input, args)
	return v, r.Rule.Set.Locate(err)
}

// Rows runs the filter. Anything but objects with an id is an error.
func (r *Run) Rows() ([]value.Value, error) {
	result, err := r.Eval(r.Rule.Filter, r.Model.Array())
	if err != nil {
		return nil, err
	}
	rows, id := result.Many(), value.Field{Key: "id"}
	gaps := false
	for i, row := range rows {
		switch id := id.Of(row); {
		case id.Is(value.Number) || id.Is(value.String):
		case !row.Exists():
			gaps = true
		case !row.Is(value.Object):
			return nil, r.notRows(i, "is %s, not an object with an id", row.Preview())
		case !id.Exists():
			return nil, r.notRows(i, `has no id: %s; add "id": id to the rows`, row.Preview())
		default:
			return nil, r.notRows(i, "has the id %s, which is neither a number nor a text", id.Preview())
		}
	}
	if gaps {
		rows = slices.DeleteFunc(slices.Clone(rows), func(row value.Value) bool { return !row.Exists() })
	}
	r.rows, r.tests = rows, nil
	return rows, nil
}

func (r *Run) notRows(i int, format string, args ...any) error {
	filter := r.Rule.Filter
	return filter.Origin.At(filter.Tree.Start, "the filter must return rows, but its result %d %s", i+1, fmt.Sprintf(format, args...))
}

// failure unwinds from the middle of a row's validators.
type failure struct{ err error }

// must is Eval inside Judge.
func must(f eval.Func, input value.Value, args core.Args) value.Value {
	v, err := f(input, args)
	if err != nil {
		panic(failure{err})
	}
	return v
}

// Judge calls visit with the verdict on each of rows, which are among those that
// Rows returned. The Verdict is reused. An error names the row that caused it.
func (r *Run) Judge(rows []value.Value, visit func(*Verdict)) (err error) {
	verdict := &Verdict{run: r}
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case failure:
			err = &RowError{verdict.Row, r.Rule.Set.Locate(stop.err)}
		default:
			panic(stop)
		}
	}()
	if r.tests == nil {
		r.tests = r.compileAll(r.Rule.Tests())
	}
	for _, row := range rows {
		verdict.Row, verdict.Outcomes, verdict.Path = row, verdict.Outcomes[:0], verdict.Path[:0]
		if r.Rule.Decision != nil {
			r.decide(verdict)
		} else {
			r.validate(verdict)
		}
		visit(verdict)
	}
	return nil
}

func (r *Run) validate(verdict *Verdict) {
	verdict.Status = Skipped
	verdict.Outcomes = slices.Grow(verdict.Outcomes, len(r.tests))[:len(r.tests)]
	for i, t := range r.tests {
		t.judge(verdict.Row, &verdict.Outcomes[i])
		verdict.Status = max(verdict.Status, verdict.Outcomes[i].Status)
	}
}

// RowError is an error that one row caused.
type RowError struct {
	Row value.Value
	Err error
}

func (e *RowError) Error() string {
	if !e.Row.Exists() || errors.Is(e.Err, context.Canceled) {
		return e.Err.Error()
	}
	return fmt.Sprintf("at element %s: %v", e.Row.Get("id").Text(), e.Err)
}

// Unwrap returns Err.
func (e *RowError) Unwrap() error { return e.Err }

// Suppose returns the verdict on a row that stands in place of the old one, if each
// validator's value with one of these texts were v. It leaves the Run as it was.
func (r *Run) Suppose(old, row value.Value, texts []string, v value.Value) (verdict Verdict, err error) {
	what := *r
	what.bound, what.tests, what.rows = maps.Clone(r.bound), nil, slices.Clone(r.rows)
	if i := slices.IndexFunc(r.rows, func(other value.Value) bool { return other.Identity() == old.Identity() }); i >= 0 {
		what.rows[i] = row
	}
	for _, test := range r.Rule.Tests() {
		test.Walk(func(validator *rulemodel.Validator) {
			if validator.Value == nil || !slices.Contains(texts, validator.Value.Text()) {
				return
			}
			actual := r.bind(validator.Value)
			what.bound[validator.Value] = func(input value.Value, args core.Args) (value.Value, error) {
				if input.Identity() == row.Identity() || r.Rule.Decision != nil {
					return v, nil
				}
				return actual(input, args)
			}
		})
	}
	err = what.Judge([]value.Value{row}, func(found *Verdict) { verdict = *found })
	return verdict, err
}
