package plan

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// chooser plans one predicate. It tells what belongs to the item under test from
// what belongs to the row that asks.
type chooser struct {
	optimiser
	in       *Scope // round the predicate
	item     string // the variable that holds the item; "" for the context
	position string // the variable that holds its position, if any

	block  *Scope           // of a predicate that starts by binding variables
	locals map[string]needs // what each of those stands for
}

func (o optimiser) chooser(predicate *syntax.Node, item, position string) *chooser {
	return &chooser{optimiser: o, in: o.plan.info[predicate].In, item: item, position: position}
}

// open looks through a block such as ($n := values.number; $n = $wanted), and
// returns its binds and its last expression.
func (c *chooser) open(predicate *syntax.Node) (binds []*syntax.Node, test *syntax.Node) {
	block := predicate.Unwrap()
	scope := c.plan.info[block].Scope
	if block.Kind != syntax.Block || !block.Plain() || scope == nil || scope.Captured || len(scope.Names) != len(block.Args)-1 {
		return nil, predicate
	}
	c.block, c.locals = scope, map[string]needs{}
	binds, test = block.Args[:len(block.Args)-1], block.Args[len(block.Args)-1]
	for i, bind := range binds {
		if bind.Kind != syntax.Bind || !bind.Plain() || scope.Names[i] != bind.Text || !c.needs(bind.Args[0]).reusable() {
			return nil, predicate
		}
		c.locals[bind.Text] = c.needs(bind.Args[0])
	}
	return binds, test
}

// needs returns what n takes from outside the predicate.
func (c *chooser) needs(n *syntax.Node) needs {
	whole := c.plan.info[n].whole
	if c.block == nil {
		return whole
	}
	outside := whole.leaving(c.block)
	outside.binds = whole.binds
	for _, ref := range whole.free {
		if ref.stop == c.block {
			outside.add(c.locals[ref.name])
		}
	}
	return outside
}

func (c *chooser) usesItem(n *syntax.Node) bool {
	needs := c.needs(n)
	return c.item == "" && needs.context || needs.uses(c.item) || needs.uses(c.position)
}

// inputs returns what n depends on apart from the item, or nil if that is too
// much to keep a result under.
func (c *chooser) inputs(n *syntax.Node) *Inputs {
	needs := c.needs(n)
	outer := inputs(needs, c.in, c.item, c.position)
	if !needs.reusable() || c.item != "" && outer.Context || len(outer.Variables) > MaxInputs {
		return nil
	}
	outer.Context = false
	return outer
}

// steady reports whether n gives the same for one item, whatever the row.
func (c *chooser) steady(n *syntax.Node) bool {
	outer := c.needs(n)
	outer.context = false
	return c.inputs(n) != nil && c.level(outer, c.in, c.item, c.position) < c.rate
}

// lasts reports whether an index on key is likely to serve more than one row.
func (c *chooser) lasts(key *syntax.Node) bool {
	outer := c.needs(key)
	outer.context = false
	return c.steady(key) || c.oftenSame(outer, c.in, c.item, c.position)
}

// boolean reports whether n is sure not to give numbers, which select by position.
func (p *Plan) boolean(n *syntax.Node) bool {
	return isOperator(n, "and", "or", "=", "!=", "in", "<", "<=", ">", ">=") ||
		n.Plain() && n.Kind == syntax.Chain && n.Args[1].Kind == syntax.Regex && n.Args[1].Plain() ||
		n.Plain() && !p.info[n].Tail && p.calls(n, "exists", "not", "boolean", "contains")
}

// safe reports whether n is sure to raise no error.
func (p *Plan) safe(n *syntax.Node) bool {
	if n.Filters != nil || n.Group != nil {
		return false
	}
	operands := n.Args
	switch n.Kind {
	case syntax.Literal, syntax.Variable, syntax.Name, syntax.Wildcard, syntax.Parent,
		syntax.Path, syntax.Block, syntax.Array, syntax.Condition:
	case syntax.Binary:
		if !slices.Contains([]string{"and", "or", "=", "!=", "in", "&", "??", "?:"}, n.Text) {
			return false
		}
	case syntax.Call:
		if len(n.Args) != 2 || !p.calls(n, "exists", "not", "boolean", "type", "count", "string") {
			return false
		}
		operands = n.Args[1:]
	default:
		return false
	}
	return !slices.ContainsFunc(operands, func(operand *syntax.Node) bool { return !p.safe(operand) })
}
