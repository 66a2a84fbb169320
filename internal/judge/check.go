package judge

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// check is a Check made ready for one Run.
type check struct {
	*rulemodel.Check
	test  *test
	query eval.Func

	operand  value.Value // that prepared was made for
	prepared *validator.Test
	problem  error
}

func (t *test) newCheck(c *rulemodel.Check) *check {
	ready := &check{Check: c, test: t}
	if c.Query != nil {
		ready.query = t.run.bind(c.Query)
	}
	if c.Query == nil || c.Kind == validator.Assert {
		ready.prepare(c.Constant)
		if ready.problem != nil {
			panic(failure{ready.problem})
		}
	}
	return ready
}

func (c *check) prepare(operand value.Value) {
	t := c.test
	c.operand = operand
	c.prepared, c.problem = c.Kind.Prepare(validator.Setup{
		Operand: operand, IgnoreCase: t.IgnoreCase, Tolerance: t.Tolerance, Loose: c.Loose,
		Records: t.run.Model.Set, Peers: t.peers,
	})
}

func (c *check) judge(row, actual value.Value, out *Outcome) {
	*out = Outcome{Status: Pass, Validator: c.test.Validator, Check: c.Check, Actual: actual}
	if c.Kind == validator.Assert {
		c.assert(row, out)
		return
	}
	if c.query != nil && !c.fetchOperand(row, out) {
		return
	}
	out.Expected, out.Wants = c.operand, c.prepared.Wants
	if !c.Kind.EachItem || len(actual.Items()) == 0 {
		c.apply(actual, out)
		return
	}
	for _, item := range actual.Items() {
		next := *out
		next.Status, next.Reason, next.Actual, next.blind = Pass, "", item, false
		c.apply(item, &next)
		if next.Status > out.Status {
			*out = next
		}
	}
}

func (c *check) apply(v value.Value, out *Outcome) {
	if blank := validator.Blank(v); blank != "" && !c.Kind.Presence {
		if c.query != nil || c.prepared.Admits == nil || !c.prepared.Admits(v) {
			out.Status, out.Reason, out.blind = c.test.missing, blank, true
		}
		return
	}
	result := c.prepared.Run(v)
	switch out.Reason, out.Detail = result.Reason, result.Detail; {
	case result.Err != nil:
		panic(failure{c.test.Node.Error("%v", result.Err)})
	case result.Reason == "":
	case result.Reason == validator.Invalid || result.Reason == validator.Type:
		out.Status, out.blind = Fail, result.Reason == validator.Type && c.Kind != validator.TypeOf
	default:
		out.Status = c.test.missing
	}
}

func (c *check) assert(row value.Value, out *Outcome) {
	out.Wants = c.prepared.Wants
	if blank := validator.Blank(out.Actual); blank != "" {
		out.Status, out.Reason, out.blind = c.test.missing, blank, true
		return
	}
	truth := must(c.query, row, core.Args{out.Actual})
	if c.test.read == nil {
		out.Actual = truth
	}
	if truth.Exists() && !truth.Is(value.Null) {
		out.Reason = c.prepared.Run(truth).Reason
		if out.Reason != "" {
			out.Status = Fail
		}
		return
	}
	// A search such as text ~> /pattern/ gives nothing when it finds nothing.
	out.Status, out.Reason, out.blind = c.test.missing, validator.Blank(truth), true
	if searches(c.Query.Tree) && !truth.Exists() {
		out.Status, out.Reason, out.blind = Fail, validator.Invalid, false
	}
}

// fetchOperand evaluates the query, and reports whether it gave a usable operand.
// If not, that is the row's fault where the query reads the row, and else the rule's.
func (c *check) fetchOperand(row value.Value, out *Outcome) bool {
	whole := c.Kind == validator.ReferencesQuery
	if whole && c.prepared != nil {
		return true
	} else if whole {
		row = c.test.run.Model.Array()
	}
	if operand := must(c.query, row, nil); c.prepared == nil || !value.Equal(operand, c.operand) {
		c.prepare(operand)
	}
	blank := validator.Blank(c.operand)
	if whole || c.operand.Is(value.Array) {
		blank = ""
	}
	if blank == "" && c.problem == nil {
		return true
	}
	query := oneLine(c.Query.Text())
	out.Wants, out.blind = "be checked against "+query, true
	if blank != "" {
		out.Status, out.Reason, out.Detail = c.test.missing, blank, query+" is "+string(blank)
	} else {
		out.Status, out.Reason, out.Detail = Fail, validator.Type, c.problem.Error()
	}
	if !c.Query.UsesContext(c.Query.Tree) {
		panic(failure{c.Query.Origin.At(0, "the operand of %s is of no use: %s", c.Kind.Name, out.Detail)})
	}
	return false
}

// searches reports whether n looks for a match.
func searches(n *syntax.Node) bool {
	n = n.Unwrap()
	return n.Kind == syntax.Chain && n.Args[1].Kind == syntax.Regex || n.Kind == syntax.Call && n.Args[0].Text == "match"
}
