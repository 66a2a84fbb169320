package value

import (
	"hash/maphash"
	"slices"
)

// Builder collects the fields of objects whose keys are not known beforehand.
// Objects from one Builder share a Shape when their keys agree. The zero Builder
// is ready; it is for one goroutine, and for one object at a time.
type Builder struct {
	keys   []string
	values []Value
	index  map[string]int32

	arena  Arena
	last   *Shape
	shapes map[uint64]*Shape
}

// Sharing pays for the shapes of records, not for lookup tables with a key per
// element; these bounds keep the latter from piling up.
const (
	maxSharedKeys   = 256
	maxSharedShapes = 1 << 14
)

var shapeSeed = maphash.MakeSeed()

func (b *Builder) find(key string) int {
	return (&Shape{b.keys, b.index}).Index(key)
}

// Get returns what has been set under key so far.
func (b *Builder) Get(key string) Value {
	if i := b.find(key); i >= 0 {
		return b.values[i]
	}
	return Value{}
}

// Set gives key the value v. A key keeps the position of its first Set, and is
// left out of the object if its value ends as Missing.
func (b *Builder) Set(key string, v Value) {
	if i := b.find(key); i >= 0 {
		b.values[i] = v
		return
	}
	b.keys, b.values = append(b.keys, key), append(b.values, v)
	if b.index != nil {
		b.index[key] = int32(len(b.keys) - 1)
	} else if len(b.keys) > 4*scanLimit {
		b.index = NewShape(b.keys...).index
	}
}

// SetAll sets every field of object.
func (b *Builder) SetAll(object Value) {
	for key, v := range object.Fields() {
		b.Set(key, v)
	}
}

// Object returns the object collected so far, and empties b for the next.
func (b *Builder) Object() Value {
	object, slots := b.arena.Object(b.shape())
	copy(slots, b.values)
	b.keys, b.values, b.index = b.keys[:0], b.values[:0], nil
	return object
}

func (b *Builder) shape() *Shape {
	if b.last != nil && slices.Equal(b.last.keys, b.keys) {
		return b.last
	}
	if len(b.keys) > maxSharedKeys {
		return &Shape{slices.Clone(b.keys), b.index}
	}
	if b.last == nil { // a Builder used once needs no table
		b.last = NewShape(slices.Clone(b.keys)...)
		return b.last
	}
	var hash uint64
	for _, key := range b.keys {
		hash = hash*31 + maphash.String(shapeSeed, key)
	}
	s := b.shapes[hash]
	if s == nil || !slices.Equal(s.keys, b.keys) {
		if b.shapes == nil || len(b.shapes) >= maxSharedShapes {
			b.shapes = map[uint64]*Shape{}
		}
		s = NewShape(slices.Clone(b.keys)...)
		b.shapes[hash] = s
	}
	b.last = s
	return s
}
