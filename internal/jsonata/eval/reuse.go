package eval

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// shortList is the length below which a scan beats any bookkeeping.
const shortList = 12

func (b *builder) readers(inputs *plan.Inputs) (readers []evalFunc) {
	for _, v := range inputs.Variables {
		readers = append(readers, b.variable(v))
	}
	if inputs.Context {
		readers = append(readers, func(in value.Value, _ *frame) value.Value { return in })
	}
	return readers
}

// keptValue is a hoisted value, and what it was computed from.
type keptValue struct {
	value  value.Value
	inputs []value.Identity
	epoch  int
}

// mostKept lets the callers of one helper take turns with a few lists.
const mostKept = 4

// hoisted keeps the last values of eval for as long as their inputs come again.
// A value is computed when first needed, so errors come where they would anyway.
func (b *builder) hoisted(eval evalFunc, inputs *plan.Inputs) evalFunc {
	s := b.s
	if inputs == nil || !s.planned {
		return eval
	}
	readers := b.readers(inputs)
	var kept []keptValue
	misses := 0
	return func(in value.Value, f *frame) value.Value {
		for _, k := range kept {
			same := !inputs.Calls || k.epoch == s.epoch
			for i := 0; same && i < len(readers); i++ {
				same = readers[i](in, f).Identity() == k.inputs[i]
			}
			if same {
				return k.value
			}
		}
		effects := s.Effects
		v := eval(in, f)
		if s.Effects != effects || core.IsPending(v) {
			return v
		}
		if len(kept) < mostKept {
			kept = append(kept, keptValue{inputs: make([]value.Identity, len(readers))})
		}
		k := &kept[misses%mostKept]
		for i, read := range readers {
			k.inputs[i] = read(in, f).Identity()
		}
		k.value, k.epoch = v, s.epoch
		misses++
		return v
	}
}

// listCache keeps something worked out from a list, for each list and set of
// inputs that one place in an expression has met.
type listCache[T any] struct {
	s       *Session
	readers []evalFunc
	calls   bool
	byStart bool // lists that start at one place in memory share an entry

	lastKey listKey
	last    *listEntry[T]
	entries map[listKey]*listEntry[T]
	held    int // items in the lists that the entries keep alive
}

type listKey struct {
	list   value.Identity
	inputs [plan.MaxInputs]value.Identity
	epoch  int
}

type listEntry[T any] struct {
	result        T
	seen          bool
	ready, failed bool
}

func newListCache[T any](b *builder, inputs *plan.Inputs) *listCache[T] {
	return &listCache[T]{s: b.s, readers: b.readers(inputs), calls: inputs.Calls}
}

// get returns what work made of the list. Unless eager, work waits until the list
// comes a second time. Where work fails, the caller has to do without.
func (c *listCache[T]) get(list value.Value, f *frame, eager bool, work func() T) (result T, ok bool) {
	e := c.entry(list, f)
	if !e.ready && !e.failed && (e.seen || eager) {
		e.failed = true // also for a call that work itself makes
		e.ready = c.s.Try(func() { e.result = work() })
	}
	e.seen = true
	return e.result, e.ready
}

func (c *listCache[T]) entry(list value.Value, f *frame) *listEntry[T] {
	if c.last != nil && c.readers == nil && !c.calls && !c.byStart && list.WithMarks(0).Identity() == c.lastKey.list {
		return c.last
	}
	key := listKey{list: list.WithMarks(0).Identity()}
	if c.byStart {
		key.list = value.List(list.Items()[:1]...).Identity()
	}
	for i, read := range c.readers {
		key.inputs[i] = read(value.Value{}, f).Identity()
	}
	if c.calls {
		key.epoch = c.s.epoch
	}
	if c.last != nil && key == c.lastKey {
		return c.last
	}
	e := c.entries[key]
	if e == nil {
		// Lists made anew for each row must not pile up.
		length := len(list.Items())
		c.s.longest = max(c.s.longest, length)
		if c.held += length; c.entries == nil || c.held > max(1<<18, 4*c.s.longest) {
			c.entries, c.held = map[listKey]*listEntry[T]{}, length
		}
		e = &listEntry[T]{}
		c.entries[key] = e
	}
	c.lastKey, c.last = key, e
	return e
}

// cached keeps what a filter makes of a list, if it has the inputs for that.
func (b *builder) cached(filter selectFunc, inputs *plan.Inputs) selectFunc {
	if inputs == nil {
		return filter
	}
	cache := newListCache[value.Value](b, inputs)
	return func(list value.Value, at place) value.Value {
		if len(list.Items()) >= shortList {
			if kept, ok := cache.get(list, at.frame, false, func() value.Value { return filter(list, at) }); ok {
				return kept
			}
		}
		return filter(list, at)
	}
}
