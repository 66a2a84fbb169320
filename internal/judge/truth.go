package judge

import (
	"errors"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// operand is an expression of a question, or a part of one that can be evaluated
// alone. JSONata takes width = 3 as false when there is no width; the parts let a
// decision tell false from unknown, and say why.
type operand struct {
	node  *syntax.Node
	read  eval.Func
	parts []operand
	whole *operand // the expression itself, whose errors have places
}

func (r *Run) operand(e *rulemodel.Expr) *operand {
	if r.operands[e] == nil {
		whole := &operand{node: e.Tree, read: r.bind(e)}
		r.operands[e] = []operand{r.takeApart("", e.Tree, whole)}
	}
	return &r.operands[e][0]
}

// takeApart binds n after the statements of the blocks round it.
func (r *Run) takeApart(prelude string, n *syntax.Node, whole *operand) operand {
	for n.Kind == syntax.Block && n.Plain() && len(n.Args) > 0 {
		for _, statement := range n.Args[:len(n.Args)-1] {
			prelude += statement.Code() + ";"
		}
		n = n.Args[len(n.Args)-1]
	}
	program, err := eval.Compile("("+prelude+n.Code()+")", rulemodel.AssertParams...)
	if err != nil {
		return operand{node: whole.node, read: whole.read, whole: whole}
	}
	o := operand{node: n, read: r.session.Bind(program), whole: whole}
	var parts []*syntax.Node
	switch {
	case !n.Plain():
	case n.Kind == syntax.Binary || n.Kind == syntax.Negate || n.Kind == syntax.Condition:
		parts = n.Args
	case n.Kind == syntax.Call && !n.IsPartial():
		parts = n.Args[1:]
	case n.Kind == syntax.Chain, n.Kind == syntax.Path && n.Args[0].Kind == syntax.Call && n.Args[0].Plain() && !n.Args[0].Tuple:
		parts = n.Args[:1]
	}
	for _, part := range parts {
		o.parts = append(o.parts, r.takeApart(prelude, part, whole))
	}
	return o
}

func (o *operand) code() string { return oneLine(o.node.Code()) }

func (o *operand) calls(names ...string) bool {
	return o.node.Kind == syntax.Call && slices.Contains(names, o.node.Args[0].Text)
}

func (o *operand) applies(operators ...string) bool {
	return o.node.Kind == syntax.Binary && o.parts != nil && slices.Contains(operators, o.node.Text)
}

// truth evaluates an assertion in the logic of three values.
func (o *operand) truth(row, actual value.Value) (out Outcome) {
	switch {
	case o.applies("and"):
		out = o.parts[0].truth(row, actual)
		if out.Status == Fail {
			return out
		} else if right := o.parts[1].truth(row, actual); right.Status > out.Status {
			return right
		}
		return out
	case o.applies("or"):
		out = o.parts[0].truth(row, actual)
		if out.Status == Pass {
			return out
		} else if right := o.parts[1].truth(row, actual); right.Status < out.Status {
			return right
		}
		return out
	case o.calls("not") && len(o.parts) == 1:
		out = negated(o.parts[0].truth(row, actual))
		if out.Status != Unknown {
			out.Actual = value.Boolean(out.Status == Pass)
		}
		return out
	case o.node.Kind == syntax.Condition && len(o.parts) == 3:
		out = o.parts[0].truth(row, actual)
		if out.Status == Unknown {
			return out
		}
		return o.parts[map[Status]int{Pass: 1, Fail: 2}[out.Status]].truth(row, actual)
	}
	out = o.doubt(row, actual)
	if out.Status == Unknown {
		return out
	}
	v, err := o.read(row, core.Args{actual})
	switch items := v.Many(); {
	case err == nil && !v.Exists() && searches(o.node):
		v = value.Boolean(false)
	case err != nil || validator.Blank(v) != "":
		return o.whyNot(row, actual, v, err)
	case searches(o.node):
		v = value.Boolean(true)
	case slices.ContainsFunc(items, func(item value.Value) bool { return !item.Is(value.Bool) }):
		return unanswered(validator.Type, "wrong type: %s is %s, not true or false", o.code(), v.Preview())
	}
	if slices.ContainsFunc(v.Many(), func(item value.Value) bool { return !item.Bool() }) {
		return Outcome{Status: Fail, Reason: validator.Invalid, Actual: v}
	}
	return Outcome{Status: Pass, Actual: v}
}

// doubt looks for what makes the value of o say nothing: an operand that is blank,
// a broken link, or the two sides of a comparison being of different types.
func (o *operand) doubt(row, actual value.Value) Outcome {
	if o.applies("??", "?:", "and", "or") || o.node.Kind == syntax.Condition || o.calls("exists", "count", "type", "append", "boolean") {
		return Outcome{} // these provide for a blank
	}
	values := make([]value.Value, len(o.parts))
	for i := range o.parts {
		if n := o.parts[i].node; n.Kind == syntax.Literal && validator.Blank(n.Value) != "" && o.applies("=", "!=") {
			return Outcome{} // it asks whether the other side is blank
		}
	}
	for i := range o.parts {
		part := &o.parts[i]
		if out := part.doubt(row, actual); out.Status == Unknown {
			return out
		}
		v, err := part.read(row, core.Args{actual})
		values[i] = v
		if err == nil && validator.Blank(v) != "" && !v.Is(value.Array) && part.node.Kind != syntax.Literal {
			return unanswered(validator.Blank(v), "%s is %s", part.code(), validator.Blank(v))
		}
	}
	if o.calls("byId") && len(values) == 1 {
		if found, err := o.read(row, core.Args{actual}); err == nil && !found.Exists() && validator.Blank(values[0]) == "" {
			return brokenLink(o.parts[0].code(), values[0])
		}
	}
	if o.applies("=", "!=", "in") && mismatched(values[0], values[1], o.node.Text == "in") {
		i := 0
		if kind := o.parts[0].node.Kind; kind == syntax.Literal {
			i = 1
		}
		return unanswered(validator.Type, "wrong type: %s is %s", o.parts[i].code(), values[i].Preview())
	}
	return Outcome{}
}

// mismatched reports whether a could never equal b, or an item of it, for its type.
func mismatched(a, b value.Value, items bool) bool {
	others := []value.Value{b}
	if items {
		others = b.Many()
	}
	return a.Exists() && b.Exists() && len(others) > 0 && !slices.ContainsFunc(others, func(other value.Value) bool { return other.Kind() == a.Kind() })
}

// whyNot explains why an expression gave v, which is blank, or err.
func (r *Run) whyNot(e *rulemodel.Expr, row, v value.Value, err error) Outcome {
	return r.operand(e).whyNot(row, row, v, err)
}

func (o *operand) whyNot(row, actual, v value.Value, err error) Outcome {
	var mismatch *syntax.Error
	if err != nil && (!errors.As(err, &mismatch) || !isMismatch(mismatch.Code)) {
		must(o.whole.read, row, core.Args{actual}) // for the error at its place in the file
		panic(failure{err})
	}
	if out := o.doubt(row, actual); out.Status == Unknown {
		return out
	}
	if err != nil {
		return unanswered(validator.Type, "wrong type in %s: %s", o.code(), mismatch.Message)
	}
	return unanswered(validator.Blank(v), "%s is %s", o.code(), validator.Blank(v))
}

// isMismatch tells the errors that data of the wrong type causes.
func isMismatch(code string) bool {
	return strings.HasPrefix(code, "T2") || strings.HasPrefix(code, "T04") || code == "D3030" || code == "D1002"
}
