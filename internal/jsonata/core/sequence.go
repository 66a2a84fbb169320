package core

import (
	"math"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// The marks that an array can carry during an evaluation.
const (
	// Sequence marks the result of a search: it stands for its only item when it
	// has one, and for nothing when it is empty.
	Sequence value.Marks = 1 << iota
	// Keep, set by [], stops a sequence of one from becoming its item.
	Keep
	// Built marks an array constructed by a step, which a path does not flatten.
	Built
	// Wrapper marks the sequence of one in which an array is passed as the input.
	Wrapper
	// Tuples marks a sequence of objects that carry a path's variables.
	Tuples
	// Lasting marks a part of the dataset, whose indexes other rules can share.
	Lasting
)

// Seq returns a sequence that takes over items.
func Seq(items []value.Value) value.Value { return value.List(items...).WithMarks(Sequence) }

// Settle reduces an empty sequence to nothing, and a sequence of one to its item.
func Settle(v value.Value) value.Value {
	if v.Marks()&Sequence == 0 {
		return v
	}
	return settle(v)
}

func settle(v value.Value) value.Value {
	switch items, marks := v.Items(), v.Marks(); {
	case marks&Tuples != 0:
	case len(items) == 0:
		return value.Value{}
	case len(items) == 1 && marks&Keep == 0:
		return items[0]
	}
	return v
}

// Unwrap takes the input out of its Wrapper.
func Unwrap(v value.Value) value.Value {
	if v.Marks()&Wrapper != 0 {
		return v.Items()[0]
	}
	return v
}

// Spread appends the items of an array, or else v itself unless it is missing.
func (r *Runtime) Spread(items []value.Value, v value.Value) []value.Value {
	if v.Is(value.Array) {
		r.CheckSequence(len(items) + len(v.Items()))
		return append(items, v.Items()...)
	}
	if v.Exists() {
		return append(items, v)
	}
	return items
}

// Append returns the items of both lists. A long result gets room to spare, which
// the next Append to it fills, so collecting items one by one takes linear time.
func (r *Runtime) Append(head, tail []value.Value) value.Value {
	n := len(head) + len(tail)
	if r.CheckSequence(n); len(head) < 32 {
		return value.List(append(append(r.Arena.Cells(n)[:0], head...), tail...)...)
	}
	i := slices.IndexFunc(r.growing[:], func(items []value.Value) bool { return len(items) == len(head) && &items[0] == &head[0] })
	if i < 0 || len(tail) == 0 { // even an equal array is a new one to "in"
		i = len(r.growing) - 1
		r.growing[i] = append(make([]value.Value, 0, n), head...)
	}
	grown := append(r.growing[i], tail...)
	copy(r.growing[1:], r.growing[:i])
	r.growing[0] = grown
	return value.List(grown...)
}

// Equal is the = operator on two values that exist.
func (r *Runtime) Equal(a, b value.Value) bool {
	if a.Is(value.Object) && b.Is(value.Object) || len(a.Items()) > 0 && len(a.Items()) == len(b.Items()) {
		if a.Identity() != b.Identity() {
			r.CheckSize(a)
		}
	}
	return value.Equal(a, b)
}

// Leaves calls visit on each item of nested arrays, or on v if it is no array.
func (r *Runtime) Leaves(v value.Value, visit func(value.Value)) { r.leaves(v, 0, 0, visit) }

// leaves returns count plus the items that it has met.
func (r *Runtime) leaves(v value.Value, count, depth int, visit func(value.Value)) int {
	if !v.Is(value.Array) {
		visit(v)
		return count
	}
	r.CheckNesting(depth)
	r.Work, count = r.Work+len(v.Items()), count+len(v.Items())
	r.CheckSequence(count)
	for _, item := range v.Items() {
		count = r.leaves(item, count, depth+1, visit)
	}
	return count
}

// Lookup reads a field of an object, or of every object in nested arrays.
func (r *Runtime) Lookup(v value.Value, field *value.Field) value.Value {
	if !v.Is(value.Array) {
		return field.Of(v)
	}
	found := r.Arena.Cells(len(v.Items()))[:0]
	r.Leaves(v, func(item value.Value) { found = r.Spread(found, field.Of(item)) })
	return Seq(found)
}

// Truthy casts v to a boolean; nothing is false.
func (r *Runtime) Truthy(v value.Value) bool {
	if v.Is(value.Bool) {
		return v.Bool()
	}
	return r.truthy(v)
}

func (r *Runtime) truthy(v value.Value) (truth bool) {
	switch v.Kind() {
	case value.String:
		return v.Str() != ""
	case value.Number:
		return r.Numeric(v) && v.Num() != 0
	case value.Object:
		return slices.ContainsFunc(v.Slots(), value.Value.Exists)
	case value.Array:
		r.Leaves(v, func(item value.Value) { truth = truth || r.Truthy(item) })
	}
	return truth
}

// Numeric reports whether v is a number to compute with. Infinity is an error.
func (r *Runtime) Numeric(v value.Value) bool {
	if !v.Is(value.Number) {
		return false
	}
	f := v.Num()
	if math.IsInf(f, 0) {
		r.Fail("D1001", "a number is out of range; something may have been divided by zero")
	}
	return !math.IsNaN(f)
}

// All reports whether every item is of one kind.
func All(items []value.Value, kind value.Kind) bool {
	return !slices.ContainsFunc(items, func(v value.Value) bool { return !v.Is(kind) })
}

// MergeSort sorts stably, where after(a, b) says that a belongs after b. The
// pairs compared are the reference's, which shows when a comparison fails or
// contradicts another.
func MergeSort[T any](r *Runtime, items []T, after func(a, b T) bool) {
	mergeSort(r, items, make([]T, len(items)/2), after)
}

func mergeSort[T any](r *Runtime, items, scratch []T, after func(a, b T) bool) {
	if len(items) < 2 {
		return
	}
	r.Tick()
	middle := len(items) / 2
	mergeSort(r, items[:middle], scratch, after)
	mergeSort(r, items[middle:], scratch, after)
	left, right := scratch[:copy(scratch, items[:middle])], items[middle:]
	for i := 0; len(left) > 0; i++ {
		if len(right) > 0 && after(left[0], right[0]) {
			items[i], right = right[0], right[1:]
		} else {
			items[i], left = left[0], left[1:]
		}
	}
}
