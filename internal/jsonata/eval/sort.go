package eval

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// sorter is a ^(...) step.
type sorter struct {
	s     *Session
	node  *syntax.Node
	terms []evalFunc
}

func (b *builder) sorter(n *syntax.Node) *sorter { return &sorter{b.s, n, b.nodes(n.Args)} }

func (o *sorter) values(items []value.Value, f *frame) value.Value {
	if len(items) < 2 {
		return core.Seq(items)
	}
	return value.List(sorted(o, items, func(item value.Value) (value.Value, *frame) { return item, f })...)
}

// sorted returns a sorted copy of items. A term is evaluated only when a
// comparison gets to it, and then once for each item.
func sorted[T any](o *sorter, items []T, open func(T) (value.Value, *frame)) []T {
	keys, known := make([]value.Value, len(items)*len(o.terms)), make([]bool, len(items)*len(o.terms))
	key := func(item, term int) value.Value {
		i := item*len(o.terms) + term
		if !known[i] {
			keys[i], known[i] = o.terms[term](open(items[item])), true
		}
		return keys[i]
	}
	order := make([]int, len(items))
	for i := range order {
		order[i] = i
	}
	core.MergeSort(&o.s.Runtime, order, func(a, b int) bool {
		for term := range o.terms {
			if c := o.compare(term, key(a, term), key(b, term)); c != 0 {
				return c > 0
			}
		}
		return false
	})
	result := make([]T, len(items))
	for to, from := range order {
		result[to] = items[from]
	}
	return result
}

// compare puts a missing key last, whichever way the term sorts.
func (o *sorter) compare(term int, a, b value.Value) int {
	n := o.node.Args[term]
	switch {
	case !a.Exists() && !b.Exists():
		return 0
	case !a.Exists():
		return 1
	case !b.Exists():
		return -1
	}
	for _, v := range [...]value.Value{a, b} {
		if !v.Is(value.Number) && !v.Is(value.String) {
			panic(n.Errorf("T2008", "a sort key must be a number or a string, not %s", v.Preview()))
		}
	}
	if a.Kind() != b.Kind() {
		panic(n.Errorf("T2007", "the sort keys %s and %s differ in type", a.Preview(), b.Preview()))
	}
	if n.Descending {
		return core.Compare(b, a)
	}
	return core.Compare(a, b)
}
