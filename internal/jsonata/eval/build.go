package eval

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/stdlib"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// evalFunc evaluates one node, with in as its context.
type evalFunc func(in value.Value, f *frame) value.Value

// testFunc is an evalFunc whose result is cast to a boolean.
type testFunc func(in value.Value, f *frame) bool

// builder makes the closures of one plan for one session.
type builder struct {
	s     *Session
	plan  *plan.Plan
	built map[*syntax.Node]evalFunc // a selection asks for some nodes twice
	// steps are the steps of paths with a dot. An array that one of them
	// constructs is not flattened.
	steps map[*syntax.Node]bool
}

func newBuilder(s *Session, p *plan.Plan) *builder {
	return &builder{s: s, plan: p, built: map[*syntax.Node]evalFunc{}, steps: map[*syntax.Node]bool{}}
}

func constant(v value.Value) evalFunc { return func(value.Value, *frame) value.Value { return v } }

func (b *builder) nodes(nodes []*syntax.Node) []evalFunc {
	built := make([]evalFunc, len(nodes))
	for i, n := range nodes {
		built[i] = b.node(n)
	}
	return built
}

func (b *builder) node(n *syntax.Node) evalFunc {
	if b.built[n] == nil {
		info := b.plan.Of(n)
		b.built[n] = b.hoisted(b.suffixed(b.hoisted(b.base(n, info), info.HoistBase), n), info.Hoist)
	}
	return b.built[n]
}

// suffixed adds the filters, the group and the [] that follow a node.
func (b *builder) suffixed(base evalFunc, n *syntax.Node) evalFunc {
	var filters []filterFunc
	if !n.Staged {
		filters = b.filters(n.Filters)
	}
	var group evalFunc
	if n.Group != nil && n.Kind != syntax.Path {
		group = b.object(n.Group)
	}
	keep := keepsArray(n)
	if filters == nil && group == nil && !keep {
		return base
	}
	return func(in value.Value, f *frame) value.Value {
		v := base(in, f)
		for _, filter := range filters {
			v = filter(v, f)
		}
		if group != nil {
			v = group(v, f)
		}
		if keep && v.Marks()&core.Sequence != 0 {
			v = v.WithMarks(v.Marks() | core.Keep)
		}
		return core.Settle(v)
	}
}

func keepsArray(n *syntax.Node) bool {
	return n.KeepArray && n.Kind != syntax.Path || n.Kind == syntax.Chain && (n.Args[0].KeepArray || n.Args[1].KeepArray)
}

// settled finishes a node whose result may be a sequence, unless suffixed will.
func settled(n *syntax.Node, raw evalFunc) evalFunc {
	if leavesRaw(n) {
		return raw
	}
	return func(in value.Value, f *frame) value.Value { return core.Settle(raw(in, f)) }
}

func leavesRaw(n *syntax.Node) bool {
	return n.Filters != nil && !n.Staged || n.Group != nil || keepsArray(n)
}

func (b *builder) base(n *syntax.Node, info *plan.Info) evalFunc {
	switch n.Kind {
	case syntax.Literal:
		return constant(n.Value)
	case syntax.Regex:
		return constant(stdlib.Regex(n.Regexp))
	case syntax.Variable, syntax.Parent:
		if n.Text == "" {
			return settled(n, func(in value.Value, _ *frame) value.Value { return core.Unwrap(in) })
		}
		return b.variable(info.In.Resolve(n.Text))
	case syntax.Name:
		s, field := b.s, &value.Field{Key: n.Text}
		return settled(n, func(in value.Value, _ *frame) value.Value { return s.Lookup(in, field) })
	case syntax.Wildcard:
		return settled(n, b.s.wildcard)
	case syntax.Descendants:
		return settled(n, b.s.descendants)
	case syntax.Path:
		return b.path(n, info)
	case syntax.Block:
		return b.block(n, info)
	case syntax.Array:
		return b.array(n)
	case syntax.Range:
		return b.numberRange(n)
	case syntax.Object:
		return b.object(n)
	case syntax.Negate:
		return b.negate(n)
	case syntax.Binary:
		return b.binary(n)
	case syntax.Condition:
		return b.condition(n)
	case syntax.Bind:
		return b.bind(n, info)
	case syntax.Lambda:
		return b.lambda(n, info)
	case syntax.Call:
		if n.IsPartial() {
			return b.partial(n)
		}
		return b.call(n, b.nodes(n.Args[1:]), info.Tail || leavesRaw(n))
	case syntax.Chain:
		return b.chain(n, info)
	case syntax.Transform:
		return b.transform(n, info)
	}
	return constant(value.Value{}) // a Placeholder
}
