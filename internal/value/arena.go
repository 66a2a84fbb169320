package value

import (
	"slices"
	"sync"
)

const (
	firstSlab = 64
	largeSlab = 2048
)

// Arena hands out the cells of many small values from a few large allocations.
// The zero Arena is ready. It is for one goroutine; its values are for any.
type Arena struct {
	slab []Value
	used int // a count, since moving a pointer costs a write barrier

	pool     *Pool
	borrowed [][]Value
	cells    int // in borrowed
}

// Cells returns n Missing values for the caller to fill.
func (a *Arena) Cells(n int) []Value {
	if a.used+n > len(a.slab) {
		if n > largeSlab/8 {
			return a.block(n)
		}
		a.slab, a.used = a.block(min(max(2*len(a.slab), firstSlab, n), largeSlab)), 0
	}
	a.used += n
	return a.slab[a.used-n : a.used : a.used]
}

func (a *Arena) block(n int) []Value {
	if a.pool == nil || n < largeSlab || a.cells+n > a.pool.Loan {
		return make([]Value, n)
	}
	block := a.pool.take(n)
	a.borrowed, a.cells = append(a.borrowed, block), a.cells+len(block)
	return block[:n:n]
}

// Object returns an object of shape s and its slots, which the caller fills
// before anyone reads the object. A slot left Missing leaves its key out.
func (a *Arena) Object(s *Shape) (object Value, slots []Value) {
	return s.place(a.Cells(len(s.keys) + 1))
}

// List returns an array holding a copy of items.
func (a *Arena) List(items ...Value) Value {
	cells := a.Cells(len(items))
	copy(cells, items)
	return List(cells...)
}

// Pool lets one rule after another build its rows in the same memory. Without it
// the rows of every rule pile up, since collecting them means a pass over the whole
// model. It is safe for concurrent use.
type Pool struct {
	// Loan is the most cells that one Arena takes. They stay in use until it is
	// returned, while whatever it needs beyond them can be collected.
	Loan int

	mutex        sync.Mutex
	slabs, large [][]Value
}

// Lend returns an Arena that takes its memory from p.
func (p *Pool) Lend() Arena { return Arena{pool: p} }

// Return gives a lent Arena's memory back. No array or object from the Arena may
// be used again; strings and numbers read out of them may.
func (a *Arena) Return() {
	if p := a.pool; p != nil {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		for _, block := range a.borrowed {
			*p.list(len(block)) = append(*p.list(len(block)), block)
		}
	}
	*a = Arena{}
}

func (p *Pool) list(n int) *[][]Value {
	if n == largeSlab {
		return &p.slabs
	}
	return &p.large
}

func (p *Pool) take(n int) (block []Value) {
	p.mutex.Lock()
	list := p.list(n)
	for i := len(*list) - 1; i >= 0 && block == nil; i-- {
		if candidate := (*list)[i]; n <= len(candidate) && len(candidate) <= 2*n {
			block, *list = candidate, slices.Delete(*list, i, i+1)
		}
	}
	p.mutex.Unlock()
	if block == nil {
		return make([]Value, n)
	}
	clear(block[:n])
	return block
}
