package eval

import (
	"maps"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/stdlib"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func (s *Session) pushArgs(args []evalFunc, in value.Value, f *frame) core.Args {
	cells := s.Push(len(args))
	for i, arg := range args {
		cells[i] = arg(in, f)
	}
	return cells
}

// call builds a call with the given arguments. A raw result is not settled.
func (b *builder) call(n *syntax.Node, args []evalFunc, raw bool) evalFunc {
	s, info, callee := b.s, b.plan.Of(n), n.Args[0]
	if callee.Kind == syntax.Variable && callee.Plain() && len(info.In.Resolve(callee.Text).Slots) == 0 && !b.plan.Dynamic {
		if function := core.FunctionOf(s.fixedGlobal(callee.Text)); function != nil && function.Signature != nil {
			return b.nativeCall(n, function, args, raw)
		}
	}
	target, forgotten := b.node(callee), b.forgottenDollar(n, "T1005")
	return func(in value.Value, f *frame) value.Value {
		v := target(in, f)
		forgotten(v, f)
		cells, function := s.pushArgs(args, in, f), core.FunctionOf(v)
		if function == nil {
			panic(s.notFunction(n, info.In, v, "T1006"))
		}
		var result value.Value
		if s.Site, s.site = n, (callSite{info.In, f}); info.Tail {
			result = s.Defer(function, cells)
		} else {
			result = s.Apply(function, cells, in, info.Depth)
		}
		if s.Pop(len(args)); raw {
			return result
		}
		return core.Settle(result)
	}
}

// nativeCall calls a function that is known before the evaluation starts.
func (b *builder) nativeCall(n *syntax.Node, function *core.Function, args []evalFunc, raw bool) evalFunc {
	s, info := b.s, b.plan.Of(n)
	if s.planned && function == core.FunctionOf(stdlib.Lookup("lookup")) {
		function = b.indexedLookup(function)
	}
	depth, tail, foreseen := info.Depth, info.Tail, info.Context && !info.Tail
	return func(in value.Value, f *frame) value.Value {
		cells, caller := s.pushArgs(args, in, f), s.Caller
		if !tail { // the reference makes a tail call in the context of the lambda's caller
			s.Caller = in
		}
		if s.Site = n; !function.Signature.Direct(cells) {
			cells = s.Fit(function, cells, s.Caller, !foreseen)
		}
		s.Depth += depth
		s.CheckDepth()
		result := function.Run(&s.Runtime, cells)
		s.Depth, s.Caller = s.Depth-depth, caller
		if s.Pop(len(args)); raw {
			return result
		}
		return core.Settle(result)
	}
}

// forgottenDollar returns the check for sum(...) written in place of $sum(...).
func (b *builder) forgottenDollar(n *syntax.Node, code string) func(callee value.Value, f *frame) {
	if n.Args[0].Kind != syntax.Path || n.Args[0].Args[0].Text == "" {
		return func(value.Value, *frame) {}
	}
	name := n.Args[0].Args[0].Text
	variable := b.variable(b.plan.Of(n).In.Resolve(name))
	return func(callee value.Value, f *frame) {
		if !callee.Exists() && variable(value.Value{}, f).Exists() {
			panic(n.Errorf(code, "%s is not a function; did you mean $%s?", name, name))
		}
	}
}

func (s *Session) notFunction(n *syntax.Node, scope *plan.Scope, callee value.Value, code string) *syntax.Error {
	if callee.Exists() {
		return n.Errorf(code, "%s is %s, not a function", n.Args[0].Code(), callee.Preview())
	}
	var names []string
	for ; scope != nil; scope = scope.Parent {
		names = append(names, scope.Names...)
	}
	names = slices.Concat(names, slices.Sorted(maps.Keys(s.env.Definitions)), slices.Sorted(maps.Keys(s.env.Variables)))
	return UnknownFunction(n.Args[0], code, names)
}

// UnknownFunction returns the error for a callee that has no value, suggesting
// the nearest of the standard functions and the known names.
func UnknownFunction(callee *syntax.Node, code string, known []string) *syntax.Error {
	names := slices.Concat(known, stdlib.Names())
	for i, name := range names {
		names[i] = "$" + name
	}
	return callee.Errorf(code, "there is no function %s%s", callee.Code(), diag.Suggest(callee.Code(), names))
}

func (b *builder) lambda(n *syntax.Node, info *plan.Info) evalFunc {
	body, frames := b.node(n.Args[0]), &framePool{scope: info.Scope}
	cells := make([]int, len(n.Params))
	for i, param := range n.Params {
		cells[i] = info.Scope.Index(param)
	}
	var sel func(array, in value.Value, f *frame) value.Value
	if info.Selection != nil && b.s.planned {
		sel = b.lambdaSelector(info.Selection, info.Scope)
	}
	return func(in value.Value, outer *frame) value.Value {
		function := &core.Function{Arity: len(cells), Signature: n.Signature, Merges: info.Merges && b.s.planned}
		function.Run = func(_ *core.Runtime, args core.Args) value.Value {
			f := frames.enter(outer)
			for i, cell := range cells {
				f.set(cell, args.At(i))
			}
			result := body(in, f)
			frames.leave(f)
			return result
		}
		if sel != nil {
			function.Select = func(array value.Value) value.Value {
				f := frames.enter(outer)
				selected := sel(array, in, f)
				frames.leave(f)
				return selected
			}
		}
		return function.Value()
	}
}

func (b *builder) partial(n *syntax.Node) evalFunc {
	s, target, args, forgotten := b.s, b.node(n.Args[0]), b.nodes(n.Args[1:]), b.forgottenDollar(n, "T1007")
	var open []int
	for i, arg := range n.Args[1:] {
		if arg.Kind == syntax.Placeholder {
			open = append(open, i)
		}
	}
	return func(in value.Value, f *frame) value.Value {
		given := make([]value.Value, len(args))
		for i, arg := range args {
			given[i] = arg(in, f)
		}
		v := target(in, f)
		forgotten(v, f)
		function := core.FunctionOf(v)
		if function == nil {
			panic(s.notFunction(n, b.plan.Of(n).In, v, "T1008"))
		}
		if function.Name == "" { // a lambda's signature does not carry over
			function = &core.Function{Run: function.Run}
		}
		return (&core.Function{Arity: len(open), Run: func(r *core.Runtime, rest core.Args) value.Value {
			all := slices.Clone(given)
			for i, position := range open {
				all[position] = rest.At(i)
			}
			return r.Call(function, all...)
		}}).Value()
	}
}

func (b *builder) chain(n *syntax.Node, info *plan.Info) evalFunc {
	s, left := b.s, b.node(n.Args[0])
	if call := n.Args[1]; call.Kind == syntax.Call && !call.IsPartial() {
		return b.call(call, append([]evalFunc{left}, b.nodes(call.Args[1:])...), leavesRaw(n))
	}
	right := b.node(n.Args[1])
	return settled(n, func(in value.Value, f *frame) value.Value {
		v, next := left(in, f), right(in, f)
		second := core.FunctionOf(next)
		if s.Site = n; second == nil {
			s.Fail("T2006", "the right side of ~> must be a function, not %s", next.Preview())
		}
		if first := core.FunctionOf(v); first != nil {
			return (&core.Function{Arity: 1, Run: func(r *core.Runtime, args core.Args) value.Value {
				return r.Call(second, core.Settle(r.Call(first, args.At(0))))
			}}).Value()
		}
		s.Depth += info.Depth
		result := s.Call(second, v)
		s.Depth -= info.Depth
		return result
	})
}
