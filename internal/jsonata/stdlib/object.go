package stdlib

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func objectFunctions() []builtin {
	return []builtin{
		{"keys", "<x-:a<s>>", keys},
		{"lookup", "<x-s:x>", lookup},
		{"spread", "<x-:a<o>>", spread},
		{"merge", "<a<o>:o>", given(merge)},
	}
}

func keys(r *core.Runtime, args core.Args) value.Value {
	if args[0].Is(value.Array) {
		var all value.Builder
		r.Leaves(args[0], all.SetAll)
		return keys(r, core.Args{core.Ordered(all.Object())})
	}
	names := r.Arena.Cells(len(args[0].Slots()))[:0]
	for key := range args[0].Fields() {
		names = append(names, value.Str(key))
	}
	return core.Seq(names)
}

func lookup(r *core.Runtime, args core.Args) value.Value {
	switch {
	case !args[1].Exists():
		return value.Value{}
	case args[0].Is(value.Array):
		return r.Lookup(args[0], &value.Field{Key: args[1].Str()})
	}
	return args[0].Get(args[1].Str())
}

func spread(r *core.Runtime, args core.Args) value.Value {
	v := args[0]
	if !v.Is(value.Array) && !v.Is(value.Object) {
		return v
	}
	var pair value.Builder
	var pairs []value.Value
	r.Leaves(v, func(item value.Value) {
		if !item.Is(value.Object) {
			pairs = r.Spread(pairs, item)
		}
		for key, field := range item.Fields() {
			pair.Set(key, field)
			pairs = append(pairs, pair.Object())
		}
		r.CheckSequence(len(pairs))
	})
	if len(v.Items()) > 0 {
		return value.List(pairs...)
	}
	return core.Seq(pairs)
}

func merge(r *core.Runtime, args core.Args) value.Value {
	var merged value.Builder
	for _, object := range args[0].Items() {
		r.Tick()
		merged.SetAll(object)
	}
	return core.Ordered(merged.Object())
}
