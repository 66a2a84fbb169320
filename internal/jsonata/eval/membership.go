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
	sets.byStart = true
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
			if set, ok := sets.get(list, f, false, newMemberSet); ok {
				return set.has(s, items, v)
			}
		}
		s.Work += len(items)
		return slices.ContainsFunc(items, func(item value.Value) bool { return strictlyEqual(v, item) })
	}
}

// memberSet knows where each value first occurs in a list. It serves every list
// that starts at the same place in memory, and so one that $append is growing.
type memberSet struct {
	scalars value.Table
	first   []int // for each of the scalars
	others  map[value.Identity]int
	length  int
}

func newMemberSet() *memberSet { return &memberSet{others: map[value.Identity]int{}} }

func (m *memberSet) has(s *Session, items []value.Value, v value.Value) bool {
	for ; m.length < len(items); m.length++ {
		s.Tick()
		m.add(items[m.length])
	}
	if scalar(v) {
		number := m.scalars.Find(v)
		return number >= 0 && m.first[number] < len(items)
	}
	first, ok := m.others[v.Identity()]
	return ok && first < len(items)
}

func (m *memberSet) add(item value.Value) {
	if !scalar(item) {
		if _, ok := m.others[item.Identity()]; !ok {
			m.others[item.Identity()] = m.length
		}
	} else if keyable(item) {
		if _, added := m.scalars.Add(item); added {
			m.first = append(m.first, m.length)
		}
	}
}
