package eval

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// scalar reports whether "in" compares v by value. It compares arrays and objects
// by identity, as the reference does.
func scalar(v value.Value) bool { return !v.Is(value.Array) && !v.Is(value.Object) }

// keyable reports whether v can equal anything, which NaN and nothing cannot.
func keyable(v value.Value) bool { return v.Exists() && (!v.Is(value.Number) || value.Equal(v, v)) }

func strictlyEqual(a, b value.Value) bool {
	if scalar(a) {
		return value.Equal(a, b)
	}
	return a.Identity() == b.Identity()
}

func (b *builder) membership(n *syntax.Node) testFunc {
	s, left, right := b.s, b.node(n.Args[0]), b.node(n.Args[1])
	sets := newListCache[*memberSet](b, &plan.Inputs{})
	return func(in value.Value, f *frame) bool {
		v, list := left(in, f), right(in, f)
		if !v.Exists() {
			return false
		}
		if !list.Is(value.Array) {
			return strictlyEqual(v, list)
		}
		items := list.Items()
		if len(items) >= shortList && s.planned {
			if set, ok := sets.get(list, f, false, func() *memberSet { return newMemberSet(items) }); ok {
				return set.has(v)
			}
		}
		return slices.ContainsFunc(items, func(item value.Value) bool { return strictlyEqual(v, item) })
	}
}

type memberSet struct {
	scalars value.Table
	others  map[value.Identity]bool
}

func newMemberSet(items []value.Value) *memberSet {
	set := &memberSet{others: map[value.Identity]bool{}}
	for _, item := range items {
		if !scalar(item) {
			set.others[item.Identity()] = true
		} else if keyable(item) {
			set.scalars.Add(item)
		}
	}
	return set
}

func (m *memberSet) has(v value.Value) bool {
	if scalar(v) {
		return m.scalars.Find(v) >= 0
	}
	return m.others[v.Identity()]
}
