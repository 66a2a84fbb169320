package eval

import "github.com/plumbline-bim/plumbline/internal/value"

// buckets sorts the positions in a list by key, each bucket in rising order.
type buckets struct {
	keys      value.Table
	positions []int32
	starts    []int32 // where each bucket starts in positions, and where the last ends

	numbers []int32 // until finish: the bucket of each position
	last    int     // the bucket added to last; neighbours often share their key
}

// add puts a position in the bucket of key, and returns the bucket's number.
func (b *buckets) add(key value.Value, position int) int {
	if len(b.positions) == 0 || !value.Equal(key, b.keys.Values()[b.last]) {
		b.last, _ = b.keys.Add(key)
	} else if int(b.positions[len(b.positions)-1]) == position {
		return b.last
	}
	b.positions, b.numbers = append(b.positions, int32(position)), append(b.numbers, int32(b.last))
	return b.last
}

func (b *buckets) reserve(n int) { b.positions, b.numbers = make([]int32, 0, n), make([]int32, 0, n) }

// finish ends the adding.
func (b *buckets) finish() {
	b.starts = make([]int32, len(b.keys.Values())+2)
	inOrder := true
	for i, number := range b.numbers {
		b.starts[number+2]++
		inOrder = inOrder && (i == 0 || b.numbers[i-1] <= number)
	}
	for i := 2; i < len(b.starts); i++ {
		b.starts[i] += b.starts[i-1]
	}
	if inOrder {
		b.starts, b.numbers = b.starts[1:], nil
		return
	}
	sorted := make([]int32, len(b.positions))
	for i, number := range b.numbers {
		sorted[b.starts[number+1]] = b.positions[i]
		b.starts[number+1]++
	}
	b.positions, b.numbers = sorted, nil
}

func (b *buckets) of(number int) []int32 { return b.positions[b.starts[number]:b.starts[number+1]] }
