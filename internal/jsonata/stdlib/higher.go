package stdlib

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func higherOrderFunctions() []builtin {
	return []builtin{
		{"map", "<af>", given(mapItems)},
		{"filter", "<af>", given(filter)},
		{"single", "<af?>", given(single)},
		{"reduce", "<afj?:j>", given(reduce)},
		{"each", "<o-f:a>", given(each)},
		{"sift", "<o-f?:o>", given(sift)},
	}
}

func mapItems(r *core.Runtime, args core.Args) value.Value {
	array, f := args[0], core.FunctionOf(args[1])
	results := r.Arena.Cells(len(array.Items()))[:0]
	for i, item := range array.Items() {
		if result := r.CallFitting(f, item, value.Int(i), array); result.Exists() {
			results = append(results, result)
		}
	}
	return core.Seq(results)
}

func filter(r *core.Runtime, args core.Args) value.Value {
	array, f := args[0], core.FunctionOf(args[1])
	if f.Select != nil {
		return f.Select(array)
	}
	var kept []value.Value
	for i, item := range array.Items() {
		if r.Truthy(r.CallFitting(f, item, value.Int(i), array)) {
			kept = append(kept, item)
		}
	}
	return core.Seq(kept)
}

func single(r *core.Runtime, args core.Args) value.Value {
	array, f := args[0], core.FunctionOf(args.At(1))
	var match value.Value
	if f != nil && f.Select != nil && r.Single.Try(r, func() { match = f.Select(array) }) && len(match.Items()) == 1 {
		return match.Items()[0]
	}
	matched := false
	for i, item := range array.Items() {
		if f != nil && !r.Truthy(r.CallFitting(f, item, value.Int(i), array)) {
			continue
		}
		if matched {
			r.Fail("D3138", "$single found more than one match")
		}
		match, matched = item, true
	}
	if !matched {
		r.Fail("D3139", "$single found no match")
	}
	return match
}

func reduce(r *core.Runtime, args core.Args) value.Value {
	array, f, result := args[0], core.FunctionOf(args[1]), args.At(2)
	if f.Arity < 2 {
		r.Fail("D3050", "the function given to $reduce must take two arguments or more")
	}
	for i, item := range array.Items() {
		switch {
		case i == 0 && !result.Exists():
			result = item
		case f.Merges && result.Is(value.Object):
			return reduceByMerging(r, f, result, array, i)
		default:
			result = r.CallFitting(f, result, item, value.Int(i), array)
		}
	}
	return result
}

// reduceByMerging has f merge into an empty object each time, and collects what it
// adds, so that the result so far is not copied for every item.
func reduceByMerging(r *core.Runtime, f *core.Function, start, array value.Value, from int) value.Value {
	empty, parts := value.NewShape().Of(), []value.Value{start}
	for i := from; i < len(array.Items()); i++ {
		if added := r.CallFitting(f, empty, array.Items()[i], value.Int(i), array); added.Identity() != empty.Identity() {
			parts = append(parts, added)
		}
	}
	if len(parts) == 1 {
		return start
	}
	return merge(r, core.Args{value.List(parts...)})
}

func each(r *core.Runtime, args core.Args) value.Value {
	object, f := args[0], core.FunctionOf(args[1])
	results := r.Arena.Cells(len(object.Slots()))[:0]
	for key, field := range object.Fields() {
		if result := r.CallFitting(f, field, value.Str(key), object); result.Exists() {
			results = append(results, result)
		}
	}
	return core.Seq(results)
}

func sift(r *core.Runtime, args core.Args) value.Value {
	object := args[0]
	sifted, slots := r.Arena.Object(object.Shape())
	for i, field := range object.Slots() {
		key := value.Str(object.Shape().Keys()[i])
		if field.Exists() && r.Truthy(r.CallFitting(core.FunctionOf(need(r, args, 1)), field, key, object)) {
			slots[i] = field
		}
	}
	if sifted.Len() == 0 {
		return value.Value{}
	}
	return sifted
}
