package eval

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// gather filters all that a step finds as one list, which lasts from row to row
// and so can have an index.
func (b *builder) gather(before []*syntax.Node, n *syntax.Node, last bool) walkFunc {
	s, walk, p := b.s, b.walker(before, false), b.step(n)
	lists := b.hoisted(func(in value.Value, f *frame) value.Value {
		s.Depth++ // the steps before nest on Go's stack, though not in the expression
		st := walk(in, f)
		if s.Depth--; st.state == intact {
			return value.Value{}
		}
		var found, owners []value.Value // the position in the stream that each came from
		items := st.items(s)
		for i, item := range items {
			s.Tick()
			found = append(found, s.listOf(p.eval(item, f))...)
			for s.CheckSequence(len(found)); len(owners) < len(found); {
				owners = append(owners, value.Int(i))
			}
		}
		return value.List(value.List(found...), value.List(owners...), value.List(items...))
	}, b.plan.Of(n).Gather)
	var selectOwners func(found, owners, items value.Value, f *frame) value.Value
	if n.Filters[len(n.Filters)-1].Kind == syntax.Literal {
		selectOwners = b.ownerSelector(n.Filters[:len(n.Filters)-1])
	}
	return func(in value.Value, f *frame) stream {
		switch lists := lists(in, f).Items(); {
		case lists == nil:
			return walk(in, f)
		case selectOwners == nil:
			return stream{p.filtered(lists[0], f), several}
		default:
			return s.advance(&p, stream{selectOwners(lists[0], lists[1], lists[2], f), several}, f, last)
		}
	}
}

// ownerSelector builds what keeps those items of a stream from which a step found
// something that passes the filters.
func (b *builder) ownerSelector(filters []*syntax.Node) func(found, owners, items value.Value, f *frame) value.Value {
	numbering, selectors := b.numbering(), b.selectors(filters)
	return func(found, owners, items value.Value, f *frame) value.Value {
		positions := numbering(found)
		for _, selector := range selectors {
			positions = selector(positions, place{frame: f, items: found.Items()})
		}
		var kept []value.Value
		previous := -1
		for _, position := range positions.Items() {
			if owner := int(owners.Items()[int(position.Num())].Num()); owner != previous {
				kept, previous = append(kept, items.Items()[owner]), owner
			}
		}
		return value.List(kept...)
	}
}
