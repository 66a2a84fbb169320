package eval

import (
	"math"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// maxRange is the language's own limit on a..b.
const maxRange = 10_000_000

func (b *builder) array(n *syntax.Node) evalFunc {
	s, members := b.s, b.nodes(n.Args)
	var marks value.Marks
	if b.steps[n] {
		marks = core.Built
	}
	return func(in value.Value, f *frame) value.Value {
		items := s.Arena.Cells(len(members))[:0]
		for i, member := range members {
			switch v := member(in, f); {
			case n.Args[i].Kind == syntax.Array && v.Exists():
				items = append(items, v)
			case len(members) == 1 && v.Is(value.Array):
				return v.WithMarks(marks | v.Marks()&core.Lasting)
			case len(members) == 2 && i == 0 && len(v.Items()) > 0 && n.Args[1].Kind != syntax.Array: // [$list, $more]
				return s.Append(v.Items(), members[1](in, f).Many()).WithMarks(marks)
			default:
				items = s.Spread(items, v)
			}
		}
		return value.List(items...).WithMarks(marks)
	}
}

func (b *builder) numberRange(n *syntax.Node) evalFunc {
	s, left, right := b.s, b.node(n.Args[0]), b.node(n.Args[1])
	whole := func(v value.Value) bool {
		return !v.Exists() || v.Is(value.Number) && v.Num() == math.Trunc(v.Num()) && !math.IsInf(v.Num(), 0)
	}
	return func(in value.Value, f *frame) value.Value {
		first, last := left(in, f), right(in, f)
		s.Site = n
		size := last.Num() - first.Num() + 1
		switch {
		case !whole(first):
			s.Fail("T2003", "a range must start with a whole number, not %s", first.Preview())
		case !whole(last):
			s.Fail("T2004", "a range must end with a whole number, not %s", last.Preview())
		case !first.Exists() || !last.Exists() || size < 1:
			return value.Value{}
		case size > maxRange:
			s.Fail("D2014", "a range can have at most %d items, and this one has %s", maxRange, value.Num(size))
		}
		s.Tick()
		s.CheckSequence(int(size))
		return s.countFrom(first.Num(), int(size))
	}
}

func (s *Session) countFrom(first float64, n int) value.Value {
	items := s.Arena.Cells(n)
	for i := range items {
		items[i] = value.Num(first + float64(i))
	}
	return value.List(items...)
}
