package stdlib

import (
	"cmp"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func generalFunctions() []builtin {
	return []builtin{
		{"boolean", "<x-:b>", given(func(r *core.Runtime, args core.Args) value.Value { return value.Boolean(r.Truthy(args[0])) })},
		{"not", "<x-:b>", given(func(r *core.Runtime, args core.Args) value.Value { return value.Boolean(!r.Truthy(args[0])) })},
		{"exists", "<x:b>", func(_ *core.Runtime, args core.Args) value.Value { return value.Boolean(args[0].Exists()) }},
		{"type", "<x:s>", given(typeOf)},
		{"error", "<s?:x>", raise},
		{"assert", "<bs?:x>", assert},
		{"eval", "<sx?:x>", given(func(r *core.Runtime, args core.Args) value.Value { return r.Eval(args[0].Str(), args.At(1)) })},
		{"clone", "<(oa)-:o>", given(func(r *core.Runtime, args core.Args) value.Value { return clone(r, core.Unwrap(args[0]), 0) })},
	}
}

func typeOf(r *core.Runtime, args core.Args) value.Value {
	if args[0].Is(value.Number) && !r.Numeric(args[0]) {
		return value.Str(value.Object.String()) // the reference's answer for 0/0
	}
	return value.Str(args[0].Kind().String())
}

func raise(r *core.Runtime, args core.Args) value.Value {
	r.Fail("D3137", "%s", cmp.Or(args.At(0).Str(), "$error was called"))
	return value.Value{}
}

func assert(r *core.Runtime, args core.Args) value.Value {
	if !args[0].Bool() {
		r.Fail("D3141", "%s", cmp.Or(args.At(1).Str(), "an $assert failed"))
	}
	return value.Value{}
}

// clone gives what $string would write, read back.
func clone(r *core.Runtime, v value.Value, depth int) value.Value {
	r.CheckNesting(depth)
	switch {
	case v.Is(value.Array):
		items := r.Arena.Cells(len(v.Items()))
		for i, item := range v.Items() {
			items[i] = clone(r, item, depth+1)
		}
		return value.List(items...)
	case v.Is(value.Object):
		object, slots := r.Arena.Object(v.Shape())
		for i, slot := range v.Slots() {
			if slot.Exists() {
				slots[i] = clone(r, slot, depth+1)
			}
		}
		return object
	case v.Is(value.Function):
		return value.Str("")
	case r.Numeric(v):
		return value.Num(core.Round15(v.Num()))
	case v.Is(value.Number) || !v.Exists():
		return value.Nil()
	}
	return v
}
