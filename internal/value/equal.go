package value

import (
	"hash/maphash"
	"math"
)

// Equal reports whether a and b are the same JSON value. The order of keys does
// not count, and a function equals only itself.
func Equal(a, b Value) bool {
	kind := a.Kind()
	switch {
	case kind != b.Kind():
		return false
	case kind == String:
		return a.Str() == b.Str()
	case kind == Number:
		return a.Num() == b.Num()
	case kind == Array || kind == Object:
		return equalNested(a, b)
	}
	return a.Identity() == b.Identity()
}

// equalNested keeps its own stack, so that no nesting overflows the real one.
func equalNested(a, b Value) bool {
	work := append(make([][2]Value, 0, 8), [2]Value{a, b})
	visit := func(x, y Value) bool {
		if (x.Is(Array) || x.Is(Object)) && x.Kind() == y.Kind() {
			work = append(work, [2]Value{x, y})
			return true
		}
		return Equal(x, y)
	}
	for len(work) > 0 {
		a, b = work[len(work)-1][0], work[len(work)-1][1]
		work = work[:len(work)-1]
		if a.Identity() == b.Identity() {
			continue
		}
		if a.Len() != b.Len() {
			return false
		}
		for i, item := range a.Items() {
			if !visit(item, b.Items()[i]) {
				return false
			}
		}
		for key, field := range a.Fields() {
			if !visit(field, b.Get(key)) {
				return false
			}
		}
	}
	return true
}

// hashDepth is how far Hash looks into a value. Equal settles the rest.
const hashDepth = 8

var hashSeed = maphash.MakeSeed()

// Hash returns a hash that Equal values share. It differs between processes.
func Hash(v Value) uint64 { return hash(v, hashDepth) }

func hash(v Value, depth int) uint64 {
	h := uint64(v.Kind())
	switch {
	case v.Is(String):
		return maphash.String(hashSeed, v.Str())
	case v.Is(Number):
		return mix(math.Float64bits(v.Num() + 0)) // adding zero turns -0 into 0
	case v.Is(Bool):
		return mix(v.n)
	case depth == 0:
		return h
	}
	for _, item := range v.Items() {
		h = mix(h + hash(item, depth-1))
	}
	for key, field := range v.Fields() {
		h += mix(maphash.String(hashSeed, key) ^ hash(field, depth-1))
	}
	return h
}

func mix(x uint64) uint64 {
	const odd = 0x9E3779B97F4A7C15
	x = (x ^ x>>32) * odd
	x = (x ^ x>>29) * odd
	return x ^ x>>32
}
