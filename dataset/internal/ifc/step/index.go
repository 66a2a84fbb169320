package step

// entry packs an instance's offset, its class's tag and whether its strings are
// loose into one word.
type entry uint64

func newEntry(offset int, tag uint16, loose bool) entry {
	e := entry(offset)<<17 | entry(tag)<<1
	if loose {
		e |= 1
	}
	return e
}

func (e entry) offset() int { return int(e >> 17) }
func (e entry) tag() uint16 { return uint16(e >> 1) }
func (e entry) loose() bool { return e&1 != 0 }

// Tally counts the instances of a class.
type Tally struct {
	Count int
	First int // the offset of the first
}

// Index lists the kept instances by rising number. It is safe for concurrent use.
type Index struct {
	Tallies map[string]Tally // of all instances, by Class.Name
	LastID  int64            // the largest number that is defined or referred to
	Faults  []Fault

	text          string
	entries       []entry
	kept, defined idSet
	orphans       idSet // kept, and referred to by nothing
}

func newIndex(s *segment) *Index {
	x := &Index{text: s.text, kept: s.kept, defined: s.defined, Tallies: map[string]Tally{}}
	x.LastID = max(0, s.defined.max(), s.broken.max(), s.referenced.max())
	x.orphans.merge(&s.kept)
	x.orphans.remove(&s.referenced)
	x.entries = make([]entry, x.kept.number())
	for _, block := range s.entries {
		for _, e := range block {
			id, _ := readID(s.text, e.offset()+1)
			x.entries[x.kept.rank(id)] = e
		}
	}
	for _, class := range s.classes { // one class may be written in several cases
		tally := class.Tally
		if other, ok := x.Tallies[class.Name]; ok {
			tally = Tally{tally.Count + other.Count, min(tally.First, other.First)}
		}
		if tally.Count > 0 {
			x.Tallies[class.Name] = tally
		}
	}
	return x
}

// Len returns the number of kept instances.
func (x *Index) Len() int { return len(x.entries) }

// Find returns the position of the kept instance with this number, or -1.
func (x *Index) Find(id int64) int { return x.kept.rank(id) }

// Defines reports whether the file has a readable instance of this number, kept
// or not.
func (x *Index) Defines(id int64) bool { return x.defined.has(id) }

// Orphan reports whether nothing refers to instance i.
func (x *Index) Orphan(i int) bool { return x.orphans.has(x.ID(i)) }

// Tag returns the tag of the class of instance i.
func (x *Index) Tag(i int) uint16 { return x.entries[i].tag() }

// Offset returns where instance i starts.
func (x *Index) Offset(i int) int { return x.entries[i].offset() }

// ID returns the number of instance i.
func (x *Index) ID(i int) int64 {
	id, _ := readID(x.text, x.Offset(i)+1)
	return id
}
