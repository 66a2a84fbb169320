package plan

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/stdlib"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// needs is what an expression takes from its surroundings.
type needs struct {
	free    []reference
	context bool
	calls   bool // it calls something other than a standard function
	binds   bool // it binds a variable that outlives it
	unsure  bool // it has more free variables than are worth tracking
}

// reference is a variable, and the scope beyond which it is sure not to look.
type reference struct {
	name string
	stop *Scope
}

const maxFree = 32

func (n *needs) add(other needs) {
	for _, ref := range other.free {
		if slices.Contains(n.free, ref) {
			continue
		}
		if len(n.free) == maxFree {
			n.unsure = true
			break
		}
		n.free = append(n.free[:len(n.free):len(n.free)], ref)
	}
	n.context, n.calls = n.context || other.context, n.calls || other.calls
	n.binds, n.unsure = n.binds || other.binds, n.unsure || other.unsure
}

// reusable reports whether skipping the expression is safe when its inputs repeat.
func (n needs) reusable() bool { return !n.binds && !n.unsure }

func (n needs) uses(name string) bool {
	return slices.ContainsFunc(n.free, func(ref reference) bool { return ref.name == name })
}

// leaving drops what s provides.
func (n needs) leaving(s *Scope) needs {
	n.free = slices.DeleteFunc(slices.Clone(n.free), func(ref reference) bool { return ref.stop == s })
	n.binds = false
	return n
}

// resolver finds the scopes, and the needs of each node.
type resolver struct {
	plan    *Plan
	scope   *Scope
	lambdas int
	loops   int
	depth   int
}

func (p *Plan) resolve(outer *Scope, params []string) {
	r := &resolver{plan: p, scope: outer}
	p.Tree.Walk(func(n *syntax.Node) bool {
		p.Dynamic = p.Dynamic || n.Kind == syntax.Variable && n.Text == "eval"
		return true
	})
	p.Top = r.open()
	if outer == nil {
		p.Top.declare("$").assigned = true
	}
	for _, param := range params {
		p.Top.declare(param).assigned = true
	}
	p.Top.declareBinds(p.Tree)
	r.node(p.Tree)
}

func (r *resolver) open() *Scope {
	r.scope = &Scope{
		Parent: r.scope, Captured: r.plan.Dynamic,
		owner: r.plan, lambdas: r.lambdas, loops: r.loops, slots: map[string]*slot{},
	}
	return r.scope
}

func (r *resolver) close(inside needs) needs {
	inside = inside.leaving(r.scope)
	r.scope = r.scope.Parent
	return inside
}

func (r *resolver) node(n *syntax.Node) needs {
	r.depth++
	info := &Info{In: r.scope, Depth: r.depth, repeated: r.loops > 0}
	r.plan.info[n] = info
	info.base = r.base(n, info)
	info.whole = info.base
	if !n.Staged {
		info.whole.add(r.perItem(n.Filters...))
	}
	if n.Group != nil && n.Kind != syntax.Path {
		info.whole.add(r.perItem(n.Group))
	}
	r.depth--
	return info.whole
}

func (r *resolver) all(nodes ...*syntax.Node) (total needs) {
	for _, n := range nodes {
		total.add(r.node(n))
	}
	return total
}

// perItem resolves nodes that get a context of their own.
func (r *resolver) perItem(nodes ...*syntax.Node) needs {
	r.loops++
	total := r.all(nodes...)
	r.loops--
	total.context = false
	return total
}

func (r *resolver) base(n *syntax.Node, info *Info) needs {
	switch n.Kind {
	case syntax.Variable, syntax.Parent:
		return r.variable(n)
	case syntax.Name, syntax.Wildcard, syntax.Descendants:
		return needs{context: true}
	case syntax.Path:
		return r.path(n, info)
	case syntax.Block:
		return r.block(n, info)
	case syntax.Bind:
		return r.bind(n, info)
	case syntax.Lambda, syntax.Transform:
		return r.function(n, info)
	case syntax.Call:
		return r.call(n, info)
	case syntax.Chain:
		total := r.all(n.Args...)
		if call := n.Args[1]; call.Kind == syntax.Call && !call.IsPartial() {
			total.context = r.plan.info[n.Args[0]].whole.context || r.chained(call)
		} else {
			total.calls = total.calls || call.Kind != syntax.Regex
		}
		return total
	case syntax.Object:
		total := r.all(n.Args...)
		for i := 0; i < len(n.Args); i += 2 { // a computed key is evaluated for each item of the context
			total.context = total.context || n.Args[i].Kind != syntax.Literal
		}
		return total
	}
	return r.all(n.Args...)
}

func (r *resolver) variable(n *syntax.Node) needs {
	if n.Text == "" {
		return needs{context: true}
	}
	if r.scope.innermost(n.Text) == nil {
		r.plan.Globals = append(r.plan.Globals, n)
		return needs{}
	}
	ref := reference{name: n.Text}
	for s := r.scope; s != nil && s.owner == r.plan && ref.stop == nil; s = s.Parent {
		if found := s.slots[n.Text]; found != nil {
			found.enclosed = found.enclosed || r.lambdas > s.lambdas
			if found.assigned {
				ref.stop = s
			}
		}
	}
	return needs{free: []reference{ref}}
}

func (r *resolver) path(n *syntax.Node, info *Info) needs {
	if HasTuples(n) {
		info.Scope = r.open()
		info.Scope.declareTuples(n.Args)
		info.Scope.declareBinds(n.Args...)
		if n.Group != nil {
			info.Scope.declareBinds(n.Group)
		}
	}
	first := n.Args[0]
	total := r.node(first)
	// A first step runs once for each item of the context, and @ hands the context on.
	total.context = total.context || first.Focus != "" || first.Kind != syntax.Variable && first.Kind != syntax.Array
	for i, step := range n.Args {
		if i > 0 {
			total.add(r.perItem(step))
		}
		if step.Staged {
			total.add(r.perItem(step.Filters...))
		}
	}
	if n.Group != nil {
		total.add(r.perItem(n.Group))
	}
	if info.Scope != nil {
		return r.close(total)
	}
	return total
}

func (r *resolver) block(n *syntax.Node, info *Info) (total needs) {
	scope := r.open()
	if scope.declareBinds(n.Args...); len(scope.Names) == 0 {
		r.scope = scope.Parent
		return r.all(n.Args...)
	}
	info.Scope = scope
	for _, statement := range n.Args {
		total.add(r.node(statement))
		if statement.Kind == syntax.Bind {
			scope.slots[statement.Text].assigned = true
		}
	}
	return r.close(total)
}

func (r *resolver) bind(n *syntax.Node, info *Info) needs {
	target := r.scope.slots[n.Text]
	info.Late = target.enclosed || r.plan.Dynamic || r.loops > r.scope.loops
	total := r.node(n.Args[0])
	// A lambda that names itself cannot be called before it is bound.
	info.Late = info.Late || target.enclosed && n.Args[0].Kind != syntax.Lambda
	total.binds = true
	return total
}

func (r *resolver) function(n *syntax.Node, info *Info) needs {
	for s := r.scope; s != nil && !s.Captured; s = s.Parent {
		s.Captured = true
	}
	depth := r.depth
	r.lambdas, r.loops, r.depth = r.lambdas+1, r.loops+1, 0
	info.Scope = r.open()
	for _, param := range n.Params {
		info.Scope.declare(param).assigned = true
	}
	info.Scope.declareBinds(n.Args...)
	total := r.close(r.all(n.Args...))
	r.lambdas, r.loops, r.depth = r.lambdas-1, r.loops-1, depth
	if n.Kind == syntax.Lambda {
		r.markTail(n.Args[0])
	} else {
		total.context, total.calls, total.unsure = false, true, total.unsure || r.scope.innermost("clone") != nil
	}
	return total
}

func (r *resolver) markTail(n *syntax.Node) {
	switch {
	case !n.Plain():
	case n.Kind == syntax.Call:
		r.plan.info[n].Tail = !n.IsPartial()
	case n.Kind == syntax.Block && len(n.Args) > 0:
		r.markTail(n.Args[len(n.Args)-1])
	case n.Kind == syntax.Condition:
		for _, branch := range n.Args[1:] {
			r.markTail(branch)
		}
	case n.Kind == syntax.Binary && (n.Text == "??" || n.Text == "?:"):
		r.markTail(n.Args[1])
	}
}

func (r *resolver) call(n *syntax.Node, info *Info) needs {
	total := r.all(n.Args...)
	f := r.plan.Standard(n)
	info.Context = f != nil && f.Signature.NeedsContext(len(n.Args)-1)
	// A standard function can call the functions that it is given.
	total.calls = total.calls || f == nil || len(total.free) > 0
	total.context = total.context || info.Context
	return total
}

// chained corrects a call for the argument that ~> adds, and reports whether it
// still needs the context.
func (r *resolver) chained(call *syntax.Node) bool {
	info, f := r.plan.info[call], r.plan.Standard(call)
	info.Context = f != nil && f.Signature.NeedsContext(len(call.Args))
	return info.Context || slices.ContainsFunc(call.Args, r.plan.UsesContext)
}

// Standard returns the standard function that a Call names, or nil.
func (p *Plan) Standard(call *syntax.Node) *core.Function {
	callee := call.Args[0]
	if callee.Kind != syntax.Variable || !callee.Plain() || p.info[call].In.innermost(callee.Text) != nil {
		return nil
	}
	return core.FunctionOf(stdlib.Lookup(callee.Text))
}

// calls reports whether n is a call of one of the named standard functions.
func (p *Plan) calls(n *syntax.Node, names ...string) bool {
	return n.Kind == syntax.Call && slices.Contains(names, n.Args[0].Text) && p.Standard(n) != nil && !n.IsPartial()
}
