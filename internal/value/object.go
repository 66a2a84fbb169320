package value

import (
	"iter"
	"slices"
	"unsafe"
)

// scanLimit is the number of keys up to which a scan beats a map.
const scanLimit = 12

// Shape is an ordered list of distinct keys, shared by many objects. It is
// immutable and safe for concurrent use.
type Shape struct {
	keys  []string
	index map[string]int32
}

// NewShape returns a Shape that takes over keys, which must be distinct.
func NewShape(keys ...string) *Shape {
	s := &Shape{keys: keys}
	if len(keys) > scanLimit {
		s.index = make(map[string]int32, len(keys))
		for i, key := range keys {
			s.index[key] = int32(i)
		}
	}
	return s
}

// Keys returns the keys in order. The caller must not change them.
func (s *Shape) Keys() []string { return s.keys }

// Index returns the position of key, or -1.
func (s *Shape) Index(key string) int {
	if s.index == nil {
		return slices.Index(s.keys, key)
	}
	if i, ok := s.index[key]; ok {
		return int(i)
	}
	return -1
}

// Of returns an object with one value for each key of s. A Missing value leaves
// its key out of the object.
func (s *Shape) Of(values ...Value) Value {
	object, slots := s.place(make([]Value, len(s.keys)+1))
	copy(slots, values)
	return object
}

// place lays an object over block, whose first cell holds the shape.
func (s *Shape) place(block []Value) (object Value, slots []Value) {
	block[0].p = unsafe.Pointer(s)
	return tagged(Object, unsafe.Pointer(&block[0]), len(block)-1), block[1:]
}

// An object's second word has room above its length for the number of a twin.
const (
	twinShift = 28
	slotMask  = 1<<twinShift - 1
)

// Twin returns an object that shares the memory of v and has another Identity,
// unlike that of any twin before it in the chain. It fails when the chain is too long.
func (v Value) Twin() (twin Value, ok bool) {
	twin = Value{p: v.p, n: v.n + 1<<twinShift}
	return twin, v.Is(Object) && twin.Is(Object)
}

// Shape returns the shape of an object, or nil for another kind. It may list
// keys whose slots are Missing, which the object does not have.
func (v Value) Shape() *Shape {
	if !v.Is(Object) {
		return nil
	}
	return (*Shape)((*Value)(v.p).p)
}

// Slots returns an object's values in the order of its Shape, or nil for
// another kind. The caller must not change them.
func (v Value) Slots() []Value {
	if !v.Is(Object) {
		return nil
	}
	return unsafe.Slice((*Value)(v.p), v.n&slotMask+1)[1:]
}

// Get returns the value under key. It is Missing when v is not an object or
// lacks the key.
func (v Value) Get(key string) Value {
	if s := v.Shape(); s != nil {
		if i := s.Index(key); i >= 0 {
			return v.Slots()[i]
		}
	}
	return Value{}
}

// At follows keys down through nested objects.
func (v Value) At(keys ...string) Value {
	for _, key := range keys {
		v = v.Get(key)
	}
	return v
}

// Fields yields the keys and values of an object in order, and nothing for
// another kind.
func (v Value) Fields() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for i, slot := range v.Slots() {
			if slot.Exists() && !yield(v.Shape().keys[i], slot) {
				return
			}
		}
	}
}

// Len returns the number of items in an array or of keys in an object.
func (v Value) Len() int {
	n := len(v.Items())
	for _, slot := range v.Slots() {
		if slot.Exists() {
			n++
		}
	}
	return n
}

// With returns a copy of the object v in which key holds x. A Missing x removes
// the key, and a new key goes last.
func (v Value) With(key string, x Value) Value {
	var b Builder
	b.SetAll(v)
	b.Set(key, x)
	return b.Object()
}

// Field reads one key from many objects. It remembers where the last shape kept
// the key, so each goroutine needs its own.
type Field struct {
	Key   string
	shape *Shape
	cell  uintptr // counting the shape's own; 0 if it lacks the key
}

// Of is v.Get(f.Key).
func (f *Field) Of(v Value) Value {
	if s := v.Shape(); s != nil && s != f.shape {
		f.shape, f.cell = s, uintptr(s.Index(f.Key)+1)
	}
	found, _ := f.Known(v)
	return found
}

// Known is Of for an object of the last shape, if that has the key. It is small
// enough to be inlined in a hot loop.
func (f *Field) Known(v Value) (Value, bool) {
	if v.n>>kindShift != uint64(Object) || (*Value)(v.p).p != unsafe.Pointer(f.shape) || f.cell == 0 {
		return Value{}, false
	}
	return *(*Value)(unsafe.Add(v.p, f.cell*unsafe.Sizeof(v))), true
}
