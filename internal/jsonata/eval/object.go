package eval

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// object builds a constructor, or a {...} grouping: the two are one operation,
// which groups the items of its context by key.
func (b *builder) object(n *syntax.Node) evalFunc {
	if keys := literalKeys(n); keys != nil {
		return b.fixedObject(n, keys)
	}
	s, g, whole := b.s, b.grouping(n), b.wholeContext()
	oneGroup := s.planned && len(g.keys) == 1 && b.plan.SameForAll(n.Args[0])
	return func(in value.Value, f *frame) value.Value {
		if !in.Is(value.Array) && len(g.keys) == 1 {
			return g.pair(g.key(0, in, f), in, f)
		}
		items := in.Items()
		if effects := s.Effects; oneGroup && len(items) > 0 {
			if key := g.key(0, items[0], f); s.Effects == effects {
				return g.pair(key, whole(in), f)
			}
		}
		if !in.Is(value.Array) {
			items = []value.Value{in}
		} else if len(items) == 0 {
			items = []value.Value{{}}
		}
		return g.run(len(items),
			func(i int) (value.Value, *frame) { return items[i], f },
			func(members []int32) (value.Value, *frame) {
				return s.merged(len(members), func(i int) value.Value { return items[members[i]] }), f
			})
	}
}

// literalKeys returns the keys of an object if they are distinct strings.
func literalKeys(n *syntax.Node) []string {
	var distinct value.Table
	keys := []string{}
	for pair := range slices.Chunk(n.Args, 2) {
		key := pair[0]
		if _, added := distinct.Add(key.Value); !added || key.Kind != syntax.Literal || !key.Plain() || !key.Value.Is(value.String) {
			return nil
		}
		keys = append(keys, key.Value.Str())
	}
	return keys
}

// fixedObject builds the usual row: all its objects share one shape.
func (b *builder) fixedObject(n *syntax.Node, keys []string) evalFunc {
	s, order := b.s, core.KeyOrder(keys)
	sorted, fields := make([]string, len(keys)), make([]evalFunc, len(keys))
	for to := range keys {
		from := to
		if order != nil {
			from = order[to]
		}
		sorted[to], fields[to] = keys[from], b.node(n.Args[2*from+1])
	}
	shape := value.NewShape(sorted...)
	whole := b.wholeContext()
	return func(in value.Value, f *frame) value.Value {
		if in.Is(value.Array) {
			in = whole(in)
		}
		object, slots := s.Arena.Object(shape)
		for i, field := range fields {
			slots[i] = field(in, f)
		}
		return object
	}
}

// wholeContext returns a function that merges all of an array as one group. It keeps
// the last, because in a function at the top the context is the input at every call.
func (b *builder) wholeContext() func(array value.Value) value.Value {
	s := b.s
	var last, merged value.Value
	return func(array value.Value) value.Value {
		if items := array.Items(); array.Identity() != last.Identity() {
			last, merged = array, s.merged(len(items), func(i int) value.Value { return items[i] })
		}
		return merged
	}
}

// merged joins the n members of a group into the context for its value.
func (s *Session) merged(n int, member func(int) value.Value) value.Value {
	var items []value.Value
	var only value.Value
	for i := range n {
		switch v := member(i); {
		case !v.Exists():
		case !only.Exists():
			only = v
		case items == nil:
			items = s.Spread(s.Spread(s.Arena.Cells(n)[:0], only), v)
		default:
			items = s.Spread(items, v)
		}
	}
	if items == nil {
		return only
	}
	return value.List(items...)
}

// grouping is an object whose keys are computed.
type grouping struct {
	s            *Session
	node         *syntax.Node
	keys, values []evalFunc
}

func (b *builder) grouping(n *syntax.Node) *grouping {
	g := &grouping{s: b.s, node: n}
	for pair := range slices.Chunk(n.Args, 2) {
		g.keys, g.values = append(g.keys, b.node(pair[0])), append(g.values, b.node(pair[1]))
	}
	return g
}

func (g *grouping) key(pair int, in value.Value, f *frame) value.Value {
	key := g.keys[pair](in, f)
	if key.Exists() && !key.Is(value.String) {
		panic(g.node.Args[2*pair].Errorf("T1003", "a key must be a string, not %s; $string(...) makes one", key.Preview()))
	}
	return key
}

var noKeys = value.NewShape()

// pair is run for one group and one pair.
func (g *grouping) pair(key, in value.Value, f *frame) value.Value {
	if !key.Exists() {
		return noKeys.Of()
	}
	object, slots := g.s.Arena.Object(value.NewShape(key.Str()))
	slots[0] = g.values[0](in, f)
	return object
}

// run groups n items. Each key sees one item, and each value a merged group.
func (g *grouping) run(n int, item func(int) (value.Value, *frame), merge func([]int32) (value.Value, *frame)) value.Value {
	var members buckets
	members.reserve(n)
	var pairs []int // the pair that made each key
	for i := range n {
		g.s.Tick()
		in, f := item(i)
		for pair := range g.keys {
			key := g.key(pair, in, f)
			if !key.Exists() {
				continue
			}
			if number := members.add(key, i); number == len(pairs) {
				pairs = append(pairs, pair)
			} else if pairs[number] != pair {
				panic(g.node.Errorf("D1009", "two pairs of this object give the key %s", key.Preview()))
			}
		}
	}
	members.finish()
	keys := make([]string, len(pairs))
	for number, key := range members.keys.Values() {
		keys[number] = key.Str()
	}
	object, slots := g.s.Arena.Object(value.NewShape(keys...))
	for number, pair := range pairs {
		g.s.Tick()
		slots[number] = g.values[pair](merge(members.of(number)))
	}
	return core.Ordered(object)
}
