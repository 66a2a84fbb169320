package stdlib

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func arrayFunctions() []builtin {
	return []builtin{
		{"count", "<a:n>", func(_ *core.Runtime, args core.Args) value.Value { return value.Int(len(args[0].Items())) }},
		{"append", "<xx:a>", appendArrays},
		{"distinct", "<x:x>", several(distinct)},
		{"reverse", "<a:a>", reorder(func(_ *core.Runtime, items []value.Value, _ core.Args) { slices.Reverse(items) })},
		{"shuffle", "<a:a>", reorder(shuffle)},
		{"sort", "<af?:a>", reorder(sortItems)},
		{"zip", "<a+>", zip},
	}
}

// several makes a function return its argument as it is unless that is an array
// of two or more.
func several(run body) body {
	return func(r *core.Runtime, args core.Args) value.Value {
		if len(args[0].Items()) < 2 {
			return args[0]
		}
		return run(r, args)
	}
}

func reorder(inPlace func(r *core.Runtime, items []value.Value, args core.Args)) body {
	return several(func(r *core.Runtime, args core.Args) value.Value {
		items := slices.Clone(args[0].Items())
		inPlace(r, items, args)
		return value.List(items...)
	})
}

func appendArrays(r *core.Runtime, args core.Args) value.Value {
	a, b := args[0], args[1]
	if !a.Exists() {
		return b
	}
	if !b.Exists() {
		return a
	}
	return r.Append(a.Many(), b.Many())
}

func distinct(r *core.Runtime, args core.Args) value.Value {
	var seen value.Table
	for _, item := range args[0].Items() {
		r.Tick()
		r.CheckSize(item)
		seen.Add(item)
	}
	return value.List(seen.Values()...).WithMarks(args[0].Marks() & core.Sequence)
}

func shuffle(r *core.Runtime, items []value.Value, _ core.Args) {
	r.Effects++
	rand.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

func sortItems(r *core.Runtime, items []value.Value, args core.Args) {
	if after := core.FunctionOf(args.At(1)); after != nil {
		core.MergeSort(r, items, func(a, b value.Value) bool {
			// JavaScript's own truth applies here, by which any array or object is true.
			verdict := r.Call(after, a, b)
			return verdict.Is(value.Array) || verdict.Is(value.Object) || r.Truthy(verdict)
		})
		return
	}
	if !core.All(items, value.Number) && !core.All(items, value.String) {
		r.Fail("D3070", "without a comparison function, $sort needs all numbers or all strings")
	}
	core.MergeSort(r, items, func(a, b value.Value) bool { return core.Compare(a, b) > 0 })
}

func zip(r *core.Runtime, args core.Args) value.Value {
	length := math.MaxInt
	for _, arg := range args {
		length = min(length, len(arg.Items()))
	}
	r.CheckSequence(length * len(args))
	rows := r.Arena.Cells(length)
	for i := range rows {
		row := r.Arena.Cells(len(args))
		for j, arg := range args {
			row[j] = arg.Items()[i]
		}
		rows[i] = value.List(row...)
	}
	return value.List(rows...)
}
