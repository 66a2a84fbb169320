package core

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/jsregex"
	"github.com/plumbline-bim/plumbline/internal/jsonata/signature"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Args are the arguments of a call. They last only as long as the call.
type Args []value.Value

// At returns argument i, or Missing.
func (a Args) At(i int) value.Value {
	if i < len(a) {
		return a[i]
	}
	return value.Value{}
}

// Function is anything that an expression can call.
type Function struct {
	Name      string               // without the $; "" for a lambda
	Arity     int                  // how many arguments $map and its kin pass
	Signature *signature.Signature // nil takes anything
	Run       func(r *Runtime, args Args) value.Value

	// Regexp is set when the function is a regular expression.
	Regexp *jsregex.Regexp
	// Select, when set, returns the items of an array for which the function is
	// true, faster than calling it on each.
	Select func(array value.Value) value.Value
	// Merges says that the function only returns its first argument, or merges
	// into it fields that do not depend on it.
	Merges bool

	self any
}

// Value returns f as a value. It is called once, before f is shared.
func (f *Function) Value() value.Value {
	f.self = f
	return value.Func(&f.self)
}

// FunctionOf returns the function in v, or nil.
func FunctionOf(v value.Value) *Function {
	f, _ := v.Callable().(*Function)
	return f
}

// Native returns a function with a signature that is known to be well formed.
func Native(name, sig string, run func(r *Runtime, args Args) value.Value) *Function {
	parsed, err := signature.Parse(sig)
	if err != nil {
		panic(err)
	}
	return &Function{Name: name, Arity: parsed.Len(), Signature: parsed, Run: run}
}

// pendingCall is a call in tail position. Its lambda returns first, so that
// recursion of that kind runs in constant space.
type pendingCall struct {
	function *Function
	args     []value.Value
	calls    Calls
}

var pendingMark = (&Function{}).Value()

// IsPending reports whether v came from Defer, and so is not yet a result.
func IsPending(v value.Value) bool { return v.Identity() == pendingMark.Identity() }

// Defer is Apply for the last act of a lambda, which must return its result.
func (r *Runtime) Defer(f *Function, args Args) value.Value {
	r.pending = pendingCall{f, append(r.pending.args[:0], args...), r.Calls}
	return pendingMark
}

// Apply calls f from r.Site, which stands depth levels inside its own function.
func (r *Runtime) Apply(f *Function, args Args, context value.Value, depth int) value.Value {
	saved := r.Calls
	r.Caller = context
	r.Depth += depth
	r.CheckDepth()
	for {
		r.Tick()
		if f.Signature != nil && !f.Signature.Direct(args) {
			args = r.Fit(f, args, context, true)
		}
		result := f.Run(r, args)
		if !IsPending(result) {
			r.Calls = saved
			return result
		}
		f, r.Site, r.top = r.pending.function, r.pending.calls.Site, saved.top
		args = r.Push(len(r.pending.args))
		copy(args, r.pending.args)
	}
}

// Fit fits args to the signature of f. Taking the context counts as an effect
// where the planner could not foresee it.
func (r *Runtime) Fit(f *Function, args Args, context value.Value, unforeseen bool) Args {
	fitted, usedContext, err := f.Signature.Fit(args, context)
	if err != nil {
		name := "the function"
		if f.Name != "" {
			name = "$" + f.Name
		}
		r.Fail(err.Code, "%s: %s", name, err.Message)
	}
	if usedContext && unforeseen {
		r.Effects++
	}
	return fitted
}

// Call calls a function on behalf of another one.
func (r *Runtime) Call(f *Function, args ...value.Value) value.Value {
	cells := r.Push(len(args))
	copy(cells, args)
	result := r.Apply(f, cells, value.Nil(), 1)
	r.Pop(len(args))
	return result
}

// CallFitting is Call with as many of args as f takes, and the first in any case.
func (r *Runtime) CallFitting(f *Function, args ...value.Value) value.Value {
	return r.Call(f, args[:min(max(f.Arity, 1), len(args))]...)
}
