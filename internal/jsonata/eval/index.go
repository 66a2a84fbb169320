package eval

import (
	"slices"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// index is a hash index on a list. It is immutable.
type index struct {
	buckets
	items []value.Value // in the order of positions, so that a bucket is a slice
	marks value.Marks   // for the buckets
}

// newIndex indexes items by key. With members, an item goes under each member of
// its key.
func (s *Session) newIndex(items []value.Value, members bool, key evalFunc, f *frame) *index {
	x := &index{marks: core.Sequence}
	x.reserve(len(items))
	for i, item := range items {
		s.Tick()
		k := key(item, f)
		if k.Is(value.String) { // by far the commonest
			x.add(k, i)
			continue
		}
		s.CheckSize(k)
		if !members || !k.Is(value.Array) {
			if keyable(k) {
				x.add(k, i)
			}
			continue
		}
		var distinct value.Table
		for _, member := range k.Items() {
			if _, added := distinct.Add(member); added && keyable(member) {
				x.add(member, i)
			}
		}
	}
	x.finish()
	// Where the list is in order of key already, it serves as it is.
	x.items = items
	for to, from := range x.positions {
		if to != int(from) {
			x.items = pick(items, x.positions)
			break
		}
	}
	return x
}

func pick(items []value.Value, positions []int32) []value.Value {
	picked := make([]value.Value, len(positions))
	for to, from := range positions {
		picked[to] = items[from]
	}
	return picked
}

// bucket returns the items under key, without copying them.
func (x *index) bucket(key value.Value) value.Value {
	number := x.keys.Find(key)
	if number < 0 {
		return core.Seq(nil)
	}
	return value.List(x.items[x.starts[number]:x.starts[number+1]]...).WithMarks(x.marks)
}

func (x *index) appendPositions(positions []int32, key value.Value) []int32 {
	if number := x.keys.Find(key); number >= 0 {
		return append(positions, x.of(number)...)
	}
	return positions
}

// union returns the items at the positions, once each and in the order of the list.
func union(items []value.Value, positions []int32) value.Value {
	if len(positions) < len(items)/32 {
		slices.Sort(positions)
		return core.Seq(pick(items, slices.Compact(positions)))
	}
	wanted := make([]bool, len(items))
	for _, position := range positions {
		wanted[position] = true
	}
	kept := make([]value.Value, 0, min(len(positions), len(items)))
	for i, item := range items {
		if wanted[i] {
			kept = append(kept, item)
		}
	}
	return core.Seq(kept)
}

// Indexes holds the indexes on one dataset, and on their buckets, for every
// session that is given it. It is safe for concurrent use.
type Indexes struct {
	root    value.Identity
	mutex   sync.Mutex
	entries map[sharedKey]*sharedIndex
}

type sharedKey struct {
	list    value.Identity
	path    string
	members bool
}

type sharedIndex struct {
	mutex sync.Mutex
	index *index
}

// NewIndexes returns an empty set of indexes on root.
func NewIndexes(root value.Value) *Indexes {
	return &Indexes{root: root.Identity(), entries: map[sharedKey]*sharedIndex{}}
}

func (x *Indexes) isRoot(list value.Value) bool {
	return x != nil && list.WithMarks(0).Identity() == x.root
}

func (x *Indexes) covers(list value.Value) bool {
	return x.isRoot(list) || x != nil && list.Marks()&core.Lasting != 0
}

// get returns an index that build makes if no session has yet.
func (x *Indexes) get(key sharedKey, build func() *index) *index {
	x.mutex.Lock()
	if x.entries[key] == nil {
		x.entries[key] = &sharedIndex{}
	}
	e := x.entries[key]
	x.mutex.Unlock()

	e.mutex.Lock()
	defer e.mutex.Unlock()
	if e.index == nil {
		e.index = build()
		e.index.marks |= core.Lasting
	}
	return e.index
}

// indexedLookup is $lookup for one place in an expression, where an array of
// objects that comes again has its fields collected by key.
func (b *builder) indexedLookup(lookup *core.Function) *core.Function {
	cache, indexed := newListCache[map[string][]value.Value](b, &plan.Inputs{}), *lookup
	indexed.Run = func(r *core.Runtime, args core.Args) value.Value {
		if list := args[0]; len(list.Items()) >= shortList && args[1].Exists() {
			if fields, ok := cache.get(list, nil, false, func() map[string][]value.Value { return fieldsByKey(r, list) }); ok {
				return core.Seq(fields[args[1].Str()])
			}
		}
		return lookup.Run(r, args)
	}
	return &indexed
}

func fieldsByKey(r *core.Runtime, list value.Value) map[string][]value.Value {
	fields := map[string][]value.Value{}
	r.Leaves(list, func(item value.Value) {
		for key, field := range item.Fields() {
			fields[key] = r.Spread(fields[key], field)
		}
	})
	return fields
}
