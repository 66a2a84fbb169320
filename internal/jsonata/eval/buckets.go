package eval

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// buckets sorts the positions in a list by key, each bucket in rising order.
type buckets struct {
	keys      value.Table
	positions []int32
	starts    []int32 // where each bucket starts in positions, and where the last ends

	// Until finish. Neighbours often share their key, and are then one run.
	runs []run
	last value.Value // the key of the last run
}

// run is a stretch of positions, from the end of the run before, in one bucket.
type run struct{ number, end int32 }

// add puts a position in the bucket of key, and returns the bucket's number.
func (b *buckets) add(key value.Value, position int) int {
	if len(b.runs) == 0 || key.Identity() != b.last.Identity() {
		number, _ := b.keys.Add(key)
		if b.last = key; len(b.runs) == 0 || int(b.runs[len(b.runs)-1].number) != number {
			if len(b.runs) == cap(b.runs) && len(b.runs) >= 64 { // short runs so far, so likely to the end
				b.runs = slices.Grow(b.runs, min(7*len(b.runs), cap(b.positions)-len(b.positions)))
			}
			b.runs = append(b.runs, run{number: int32(number)})
		}
	}
	last := &b.runs[len(b.runs)-1]
	if last.end == 0 || int(b.positions[last.end-1]) != position {
		b.positions = append(b.positions, int32(position))
		last.end = int32(len(b.positions))
	}
	return int(last.number)
}

func (b *buckets) reserve(n int) { b.positions = make([]int32, 0, n) }

// finish ends the adding.
func (b *buckets) finish() {
	runs, start := b.runs, int32(0)
	b.runs, b.starts = nil, make([]int32, len(b.keys.Values())+2)
	for _, r := range runs {
		b.starts[r.number+2] += r.end - start
		start = r.end
	}
	for i := 2; i < len(b.starts); i++ {
		b.starts[i] += b.starts[i-1]
	}
	if len(runs) == len(b.keys.Values()) { // each bucket is one run, in its place already
		b.starts = b.starts[1:]
		return
	}
	sorted, from := make([]int32, len(b.positions)), int32(0)
	for _, r := range runs {
		for next := &b.starts[r.number+1]; from < r.end; from, *next = from+1, *next+1 {
			sorted[*next] = b.positions[from]
		}
	}
	b.positions = sorted
}

func (b *buckets) of(number int) []int32 { return b.positions[b.starts[number]:b.starts[number+1]] }
