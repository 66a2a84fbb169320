package eval

import (
	"math"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func (b *builder) binary(n *syntax.Node) evalFunc {
	if test := b.booleanOperator(n); test != nil {
		return func(in value.Value, f *frame) value.Value { return value.Boolean(test(in, f)) }
	}
	s, left, right := b.s, b.node(n.Args[0]), b.node(n.Args[1])
	switch n.Text {
	case "&":
		return func(in value.Value, f *frame) value.Value {
			x, y := left(in, f), right(in, f)
			s.Site = n
			start, end := s.Text(x), s.Text(y)
			s.CheckText(len(start) + len(end))
			return value.Str(start + end)
		}
	case "??":
		return func(in value.Value, f *frame) value.Value {
			if v := left(in, f); v.Exists() {
				return v
			}
			return right(in, f)
		}
	case "?:":
		return func(in value.Value, f *frame) value.Value {
			if v := left(in, f); s.Truthy(v) {
				return v
			}
			return right(in, f)
		}
	case "<", "<=", ">", ">=":
		return func(in value.Value, f *frame) value.Value { return compare(n, left(in, f), right(in, f)) }
	}
	return func(in value.Value, f *frame) value.Value { return s.arithmetic(n, left(in, f), right(in, f)) }
}

// test builds a node whose value matters only as true or false.
func (b *builder) test(n *syntax.Node) testFunc {
	if n = n.Unwrap(); n.Plain() && b.plan.Of(n).Hoist == nil {
		if test := b.booleanOperator(n); test != nil {
			return test
		}
		if n.Kind == syntax.Chain && n.Args[1].Kind == syntax.Regex && n.Args[1].Plain() {
			return b.regexTest(n)
		}
	}
	s, operand := b.s, b.node(n)
	return func(in value.Value, f *frame) bool { return s.Truthy(operand(in, f)) }
}

// regexTest answers text ~> /regex/ without describing the match.
func (b *builder) regexTest(n *syntax.Node) testFunc {
	s, operand, re := b.s, b.node(n.Args[0]), n.Args[1].Regexp
	return func(in value.Value, f *frame) bool {
		v := operand(in, f)
		if !v.Exists() || v.Is(value.Function) {
			return false
		}
		s.Site = n
		matched, err := re.Match(s.Text(v))
		if err != nil {
			s.Fail(core.LimitCode, "%v", err)
		}
		return matched
	}
}

// booleanOperator builds an operator that always gives a boolean, and returns nil
// for any other node.
func (b *builder) booleanOperator(n *syntax.Node) testFunc {
	if n.Kind != syntax.Binary {
		return nil
	}
	switch n.Text {
	case "and":
		left, right := b.test(n.Args[0]), b.test(n.Args[1])
		return func(in value.Value, f *frame) bool { return left(in, f) && right(in, f) }
	case "or":
		left, right := b.test(n.Args[0]), b.test(n.Args[1])
		return func(in value.Value, f *frame) bool { return left(in, f) || right(in, f) }
	case "=", "!=":
		s, left, right, want := b.s, b.node(n.Args[0]), b.node(n.Args[1]), n.Text == "="
		return func(in value.Value, f *frame) bool {
			x, y := left(in, f), right(in, f)
			return x.Exists() && y.Exists() && s.Equal(x, y) == want
		}
	case "in":
		return b.membership(n)
	}
	return nil
}

func compare(n *syntax.Node, x, y value.Value) value.Value {
	for _, v := range [...]value.Value{x, y} {
		if v.Exists() && !v.Is(value.Number) && !v.Is(value.String) {
			panic(n.Errorf("T2010", "%s compares numbers or strings, not %s", n.Text, v.Preview()))
		}
	}
	if !x.Exists() || !y.Exists() {
		return value.Value{}
	}
	if x.Kind() != y.Kind() {
		panic(n.Errorf("T2009", "%s cannot compare %s with %s: their types differ", n.Text, x.Preview(), y.Preview()))
	}
	if math.IsNaN(x.Num()) || math.IsNaN(y.Num()) {
		return value.Boolean(false)
	}
	order := core.Compare(x, y)
	if order == 0 {
		return value.Boolean(len(n.Text) == 2)
	}
	return value.Boolean(order < 0 == (n.Text[0] == '<'))
}

func (s *Session) arithmetic(n *syntax.Node, left, right value.Value) value.Value {
	s.Site = n
	if left.Exists() && !s.Numeric(left) {
		s.Fail("T2001", "the left side of %s must be a number, not %s", n.Text, left.Preview())
	}
	if right.Exists() && !s.Numeric(right) {
		s.Fail("T2002", "the right side of %s must be a number, not %s", n.Text, right.Preview())
	}
	if !left.Exists() || !right.Exists() {
		return value.Value{}
	}
	x, y := left.Num(), right.Num()
	switch n.Text[0] {
	case '+':
		return value.Num(x + y)
	case '-':
		return value.Num(x - y)
	case '*':
		return value.Num(x * y)
	case '/':
		return value.Num(x / y)
	}
	return value.Num(math.Mod(x, y))
}

func (b *builder) negate(n *syntax.Node) evalFunc {
	s, operand := b.s, b.node(n.Args[0])
	return func(in value.Value, f *frame) value.Value {
		v := operand(in, f)
		if !v.Exists() {
			return v
		}
		if s.Site = n; !s.Numeric(v) {
			s.Fail("D1002", "only a number can be negated, not %s", v.Preview())
		}
		return value.Num(-v.Num())
	}
}

func (b *builder) condition(n *syntax.Node) evalFunc {
	test, then, otherwise := b.test(n.Args[0]), b.node(n.Args[1]), constant(value.Value{})
	if len(n.Args) > 2 {
		otherwise = b.node(n.Args[2])
	}
	return func(in value.Value, f *frame) value.Value {
		if test(in, f) {
			return core.Settle(then(in, f))
		}
		return core.Settle(otherwise(in, f))
	}
}
