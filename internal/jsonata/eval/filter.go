package eval

import (
	"math"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// filterFunc applies one [...] to a value. Its result is an array, not yet settled.
type filterFunc = evalFunc

func (b *builder) filters(nodes []*syntax.Node) (filters []filterFunc) {
	for _, n := range nodes {
		filter := b.filter(n)
		if inputs := b.plan.Of(n).Cached; inputs != nil && b.s.planned {
			plain := filter
			cached := b.cached(func(v value.Value, at place) value.Value { return plain(v, at.frame) }, inputs)
			filter = func(v value.Value, f *frame) value.Value { return cached(v, place{frame: f}) }
		}
		filters = append(filters, filter)
	}
	return filters
}

// listOf returns what a filter looks at. Even nothing is one item.
func (s *Session) listOf(v value.Value) []value.Value {
	if v.Is(value.Array) {
		return v.Items()
	}
	return s.Arena.List(v).Items()
}

func (b *builder) filter(n *syntax.Node) filterFunc {
	s, info := b.s, b.plan.Of(n)
	if n.Kind == syntax.Literal && n.Value.Is(value.Number) {
		return func(v value.Value, _ *frame) value.Value {
			picked := at(s.listOf(v), n.Value.Num())
			if len(picked) == 1 && picked[0].Is(value.Array) {
				return picked[0]
			}
			if len(picked) == 1 && !picked[0].Exists() {
				picked = nil
			}
			return core.Seq(picked)
		}
	}
	if info.Selection != nil && s.planned {
		selector := b.selector(info.Selection, info.In)
		return func(v value.Value, f *frame) value.Value { return selector.run(v, place{frame: f}) }
	}
	predicate := b.node(n)
	// A variable is the same for every item, so one look at it is enough.
	byVariable := s.planned && n.Kind == syntax.Variable && n.Text != "" && n.Plain() || s.planned && info.Hoist != nil && !info.Hoist.Context
	return func(v value.Value, f *frame) value.Value {
		items, effects := s.listOf(v), s.Effects
		var kept keeper
		for i, item := range items {
			verdict := predicate(item, f)
			if i == 0 && byVariable && s.Effects == effects && s.Numeric(verdict) {
				return core.Seq(at(items, verdict.Num()))
			}
			if times := s.picks(verdict, i, len(items)); times > 0 {
				kept.add(i, len(items))
				kept.repeat(times - 1)
			}
		}
		return core.Seq(kept.of(s, items))
	}
}

// position rounds an index down, and counts a negative one from the end.
func position(index float64, length int) float64 {
	if index = math.Floor(index); index < 0 {
		return index + float64(length)
	}
	return index
}

// at returns the item at an index as a list of one, or of none.
func at(items []value.Value, index float64) []value.Value {
	if p := position(index, len(items)); p >= 0 && p < float64(len(items)) {
		return items[int(p) : int(p)+1]
	}
	return nil
}

// picks returns how often the value of a predicate selects item i. Numbers select
// by position; anything else is true or false.
func (s *Session) picks(verdict value.Value, i, length int) int {
	s.Tick()
	indexes := verdict.Items()
	if verdict.Is(value.Number) {
		indexes = []value.Value{verdict}
	}
	count, numeric := 0, len(indexes) > 0
	for _, index := range indexes {
		if numeric = s.Numeric(index) && numeric; numeric && position(index.Num(), length) == float64(i) {
			count++
		}
	}
	switch {
	case numeric:
		return count
	case s.Truthy(verdict):
		return 1
	}
	return 0
}
