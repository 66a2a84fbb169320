// Package plan works out, once per expression, how to evaluate it: where each
// variable lives, what need not be computed again for each row, and which filters
// an index can answer.
//
// A plan only proposes. Whatever the evaluator keeps for reuse, it keeps under the
// identity of the Inputs that it came from, so a wrong guess here costs time and
// never changes a result.
package plan

import "github.com/plumbline-bim/plumbline/internal/jsonata/syntax"

// Plan is the analysis of one expression. It is immutable.
type Plan struct {
	Tree *syntax.Node
	Top  *Scope
	// Globals are the Variable nodes whose name the expression never binds.
	Globals []*syntax.Node
	// Dynamic is set when the expression mentions $eval, which can reach any variable.
	Dynamic bool

	// Best is the plan to run: this one, or one for the tree with its helpers written out.
	Best *Plan

	info map[*syntax.Node]*Info
}

// Info is what the plan knows about one node.
type Info struct {
	In    *Scope // the scope that the node stands in
	Scope *Scope // the scope that it opens, if any
	Depth int    // how far it is nested in its function

	Tail    bool // a Call that is the last act of its lambda
	Context bool // a Call that is seen to take the context as an argument
	Late    bool // a Bind that a function made earlier can see

	// Merges is set on a lambda that does no more with its first parameter than return
	// it or $merge fields into it.
	Merges bool

	// Hoist is set when the value is worth keeping from one row to the next, and
	// HoistBase when only the value before the node's filters is.
	Hoist, HoistBase *Inputs

	// Selection is set on a filter, or a lambda fit for $filter, that always
	// gives a boolean and so cannot select by position.
	Selection *Selection
	// Cached is set on a filter whose outcome for one list is worth keeping.
	Cached *Inputs
	// Gather is set on a step whose filters should see all the step's items as one
	// list, kept from row to row.
	Gather *Inputs

	base, whole needs // without and with the node's own filters and group
	repeated    bool  // evaluated more than once in one evaluation

	// The levels of base and whole, and that at which the node is evaluated; see optimiser.
	baseLevel, level, rate int
}

// Inputs are all that a computed value depends on.
type Inputs struct {
	Variables []Variable
	Context   bool
	Calls     bool // it calls functions, which may see a Late bind
}

// New analyses tree. The outer scope is nil except for the code given to $eval.
// The params are variables that get a value with each input.
func New(tree *syntax.Node, outer *Scope, params ...string) *Plan {
	p := analyse(tree, outer, params)
	if outer != nil {
		return p // $eval runs its code as written
	}
	if inlined := p.inlined(); inlined != nil {
		p.Best = analyse(inlined, outer, params)
	}
	return p
}

func analyse(tree *syntax.Node, outer *Scope, params []string) *Plan {
	p := &Plan{Tree: tree, info: map[*syntax.Node]*Info{}}
	p.Best = p
	p.resolve(outer, params)
	p.optimise()
	return p
}

// Of returns what is known about a node of the tree.
func (p *Plan) Of(n *syntax.Node) *Info { return p.info[n] }

// Repeats reports whether n stands in a step, a filter or a function.
func (p *Plan) Repeats(n *syntax.Node) bool { return p.info[n].repeated }

// SameForAll reports whether n, effects aside, gives one value whatever its context.
func (p *Plan) SameForAll(n *syntax.Node) bool {
	return !p.UsesContext(n) && p.info[n].whole.reusable()
}

// UsesContext reports whether the value of n depends on the context it stands in.
func (p *Plan) UsesContext(n *syntax.Node) bool { return p.info[n].whole.context }
