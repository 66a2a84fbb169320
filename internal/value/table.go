package value

// Table numbers distinct values 0, 1, 2, ... in the order in which they are
// added, telling them apart as Equal does. The zero Table is ready. Find is safe
// for concurrent use once adding has ended.
type Table struct {
	values []Value
	cells  []tableCell // open addressing; the length is a power of two
}

type tableCell struct {
	hash   uint32
	number uint32 // one more than the value's number; 0 is a free cell
}

// NewTable returns a Table with room for n values.
func NewTable(n int) *Table {
	size := 16
	for size < 2*n {
		size *= 2
	}
	return &Table{values: make([]Value, 0, n), cells: make([]tableCell, size)}
}

// Values returns the distinct values by number. The caller must not change them.
func (t *Table) Values() []Value { return t.values }

// Find returns the number of v, or -1.
func (t *Table) Find(v Value) int {
	if len(t.values) == 0 {
		return -1
	}
	return int(t.cell(v, uint32(Hash(v))).number) - 1
}

// Add returns the number of v, and whether v is new to the table.
func (t *Table) Add(v Value) (number int, added bool) {
	if 2*len(t.values) >= len(t.cells) {
		t.grow()
	}
	h := uint32(Hash(v))
	c := t.cell(v, h)
	if c.number != 0 {
		return int(c.number) - 1, false
	}
	t.values = append(t.values, v)
	*c = tableCell{h, uint32(len(t.values))}
	return len(t.values) - 1, true
}

// cell returns the cell that holds v, or the free one where it belongs.
func (t *Table) cell(v Value, h uint32) *tableCell {
	mask := uint32(len(t.cells) - 1)
	for i := h & mask; ; i = (i + 1) & mask {
		c := &t.cells[i]
		if c.number == 0 || c.hash == h && Equal(t.values[c.number-1], v) {
			return c
		}
	}
}

func (t *Table) grow() {
	old := t.cells
	t.cells = make([]tableCell, max(16, 4*len(old)))
	mask := uint32(len(t.cells) - 1)
	for _, c := range old {
		if c.number == 0 {
			continue
		}
		i := c.hash & mask
		for t.cells[i].number != 0 {
			i = (i + 1) & mask
		}
		t.cells[i] = c
	}
}
