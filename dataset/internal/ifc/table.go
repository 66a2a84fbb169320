package ifc

import (
	"hash/maphash"
	"slices"
	"strconv"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// table collects two objects with the same keys: values, and their types.
type table struct {
	keys          []string
	values, types []value.Value
	index         map[string]int // once a scan would be slow
	repeats       map[string]int
}

func (t *table) reset() {
	*t = table{keys: t.keys[:0], values: t.values[:0], types: t.types[:0]}
}

func (t *table) find(key string) int {
	if t.index == nil {
		return slices.Index(t.keys, key)
	}
	if n, ok := t.index[key]; ok {
		return n
	}
	return -1
}

// append adds a key that is not there yet.
func (t *table) append(key string, v, kind value.Value) {
	const longestScan = 128
	t.keys, t.values, t.types = append(t.keys, key), append(t.values, v), append(t.types, kind)
	if t.index == nil && len(t.keys) > longestScan {
		t.index = map[string]int{}
	}
	for n := len(t.index); t.index != nil && n < len(t.keys); n++ {
		t.index[t.keys[n]] = n
	}
}

// load makes t hold a pair of objects that a table made.
func (t *table) load(values, types value.Value) {
	t.reset()
	for n, v := range values.Slots() {
		t.append(values.Shape().Keys()[n], v, types.Slots()[n])
	}
}

// set adds a key or replaces what it holds.
func (t *table) set(key string, v, kind value.Value) {
	if n := t.find(key); n >= 0 {
		t.values[n], t.types[n] = v, kind
	} else {
		t.append(key, v, kind)
	}
}

// add is set without loss: a different value that had the key moves to "key (2)".
// It returns where that went, or key when there was none.
func (t *table) add(key string, v, kind value.Value) string {
	n := t.find(key)
	if n < 0 {
		t.append(key, v, kind)
	}
	if n < 0 || value.Equal(t.values[n], v) {
		return key
	}
	free := key
	for t.find(free) >= 0 {
		if t.repeats == nil {
			t.repeats = map[string]int{}
		}
		t.repeats[key]++
		free = key + " (" + strconv.Itoa(t.repeats[key]+1) + ")"
	}
	t.append(free, t.values[n], t.types[n].With("repeats", value.Str(key)))
	t.values[n], t.types[n] = v, kind
	return free
}

// sharer makes objects, and hands out a recent one again where it is the same.
// Exporters write the same property set once for each element that has it.
type sharer struct {
	arena  *value.Arena
	shapes map[uint64]*value.Shape
	recent [4096]value.Value
}

var seed = maphash.MakeSeed()

// objects returns the two objects of t.
func (s *sharer) objects(t *table) (values, types value.Value) {
	var hash uint64
	for _, key := range t.keys {
		hash = mix(hash, maphash.String(seed, key))
	}
	shape := s.shapes[hash]
	if shape == nil || !slices.Equal(shape.Keys(), t.keys) {
		if s.shapes == nil {
			s.shapes = map[uint64]*value.Shape{}
		}
		shape = value.NewShape(slices.Clone(t.keys)...)
		s.shapes[hash] = shape
	}
	return s.object(shape, hash, t.values), s.object(shape, hash, t.types)
}

func (s *sharer) object(shape *value.Shape, hash uint64, values []value.Value) value.Value {
	for _, v := range values {
		if v.Is(value.String) {
			hash = mix(hash, maphash.String(seed, v.Str()))
		} else {
			hash = mix(hash, maphash.Comparable(seed, v.Identity()))
		}
	}
	cell := &s.recent[hash>>32%uint64(len(s.recent))]
	if cell.Shape() != shape || !slices.EqualFunc(cell.Slots(), values, same) {
		object, slots := s.arena.Object(shape)
		copy(slots, values)
		*cell = object
	}
	return *cell
}

func mix(hash, next uint64) uint64 { return (hash ^ next) * 0x9E3779B97F4A7C15 }

// same is equality without the cost of looking into lists and objects.
func same(a, b value.Value) bool {
	return a.Identity() == b.Identity() || a.Is(value.String) && b.Is(value.String) && a.Str() == b.Str()
}
