package eval

import (
	"math/bits"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// keeper notes which items of a list a filter keeps, so that they are copied once
// and to the right size, and not at all while they are one unbroken run.
type keeper struct {
	start, count int
	marks        []uint64    // a bit for each item, once the run is broken
	repeats      map[int]int // by place among those kept: a list of positions can name one twice
}

// add keeps item i of n. The calls come in rising order.
func (k *keeper) add(i, n int) {
	if k.count == 0 {
		k.start = i
	}
	if k.marks == nil && i != k.start+k.count {
		k.marks = make([]uint64, n/64+1)
		for j := k.start; j < k.start+k.count; j++ {
			k.marks[j/64] |= 1 << (j % 64)
		}
	}
	if k.count++; k.marks != nil {
		k.marks[i/64] |= 1 << (i % 64)
	}
}

// repeat keeps the last item so many times more.
func (k *keeper) repeat(times int) {
	if times > 0 && k.repeats == nil {
		k.repeats = map[int]int{}
	}
	if times > 0 {
		k.repeats[k.count-1] = times
	}
}

func (k *keeper) of(s *Session, items []value.Value) (kept []value.Value) {
	if k.repeats == nil {
		return k.once(s, items)
	}
	for i, item := range k.once(s, items) {
		s.CheckSequence(len(kept) + k.repeats[i])
		for range 1 + k.repeats[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

func (k *keeper) once(s *Session, items []value.Value) []value.Value {
	if k.marks == nil {
		return items[k.start : k.start+k.count]
	}
	kept := s.Arena.Cells(k.count)[:0]
	for word, marks := range k.marks {
		for ; marks != 0; marks &= marks - 1 {
			kept = append(kept, items[64*word+bits.TrailingZeros64(marks)])
		}
	}
	return kept
}
