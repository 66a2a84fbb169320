package core

import (
	"cmp"
	"math"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/value"
)

const notIndex = math.MaxUint32

// arrayIndex returns the number that key spells if JavaScript would take it for
// an array index, or notIndex.
func arrayIndex(key string) uint64 {
	if key == "" || len(key) > 10 || key[0] == '0' && len(key) > 1 {
		return notIndex
	}
	var n uint64
	for i := range len(key) {
		if key[i] < '0' || key[i] > '9' {
			return notIndex
		}
		n = n*10 + uint64(key[i]-'0')
	}
	return min(n, notIndex)
}

// KeyOrder returns the order in which the reference lists the keys of an object
// that it builds: whole numbers first and ascending, then the rest as they came.
// It returns nil when they are in that order already.
func KeyOrder(keys []string) []int {
	if slices.IsSortedFunc(keys, func(a, b string) int { return cmp.Compare(arrayIndex(a), arrayIndex(b)) }) {
		return nil
	}
	ranks := make([]uint64, len(keys))
	for i, key := range keys {
		ranks[i] = arrayIndex(key)<<32 | uint64(i)
	}
	slices.Sort(ranks)
	order := make([]int, len(keys))
	for i, rank := range ranks {
		order[i] = int(uint32(rank))
	}
	return order
}

// Ordered returns object with its keys in KeyOrder.
func Ordered(object value.Value) value.Value {
	keys := object.Shape().Keys()
	order := KeyOrder(keys)
	if order == nil {
		return object
	}
	sorted, values := make([]string, len(order)), make([]value.Value, len(order))
	for to, from := range order {
		sorted[to], values[to] = keys[from], object.Slots()[from]
	}
	return value.NewShape(sorted...).Of(values...)
}
