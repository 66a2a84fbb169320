// Package record holds a dataset: the flat array of {id, type, name, parent,
// values} records, and what is kept beside it. It also has what every reader
// works with: Source, Format and Builder.
package record

import (
	"math"
	"slices"
	"strconv"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Place is where a record stands in its source. Numbers count from 1, and 0
// means not known.
type Place struct {
	File   string // set only where a dataset joins several files
	Line   int
	Column int
	Sheet  string
	Row    int
}

// Parts is what a Set is made of. Only Records is required.
type Parts struct {
	Name    string        // the file as the user named it
	Format  string        // the Name of the Format that read it
	Records []value.Value // objects with distinct ids, SourceProblem records included
	Notes   []string      // what the user should know about the reading, where the source is not at fault

	// Place and Key describe Records[i], and are safe for concurrent use. A key
	// survives a new export, and is "" for a record that has none.
	Place func(i int) Place
	Key   func(i int) string

	// Document returns the source as one nested value, where it is one.
	Document func() (value.Value, error)

	// Detail is for code that knows the Format and needs more than the records.
	Detail any
}

// Set is an immutable dataset, safe for concurrent use.
type Set struct {
	parts    Parts
	ids      func() *idIndex
	children func() map[int][]value.Value
	problems func() []Problem
}

// New returns the Set made of parts.
func New(parts Parts) *Set {
	s := &Set{parts: parts}
	s.ids = sync.OnceValue(s.indexIDs)
	s.children = sync.OnceValue(s.indexChildren)
	s.problems = sync.OnceValue(s.findProblems)
	return s
}

// Parts returns what s is made of. To derive a dataset, change the copy and pass
// it to New.
func (s *Set) Parts() Parts { return s.parts }

// Name returns the file as the user named it.
func (s *Set) Name() string { return s.parts.Name }

// Format returns the name of the source format.
func (s *Set) Format() string { return s.parts.Format }

// Records returns the records. The caller must not change them.
func (s *Set) Records() []value.Value { return s.parts.Records }

// Array returns the records as the value that filters run on.
func (s *Set) Array() value.Value { return value.List(s.parts.Records...) }

// Place returns where record i stands in the source.
func (s *Set) Place(i int) Place {
	if s.parts.Place == nil {
		return Place{}
	}
	return s.parts.Place(i)
}

// Key returns the key of record i that survives a new export, or "".
func (s *Set) Key(i int) string {
	if s.parts.Key == nil {
		return ""
	}
	return s.parts.Key(i)
}

// Find returns the position of the record with this id, or -1. The number 7 and
// the text "7" are different ids.
func (s *Set) Find(id value.Value) int {
	index := s.ids()
	if index.table == nil {
		if n := id.Num() - index.first; id.Is(value.Number) && n >= 0 && n < float64(len(index.positions)) && n == math.Trunc(n) {
			return int(index.positions[int(n)]) - 1
		}
		return -1
	}
	if n := index.table.Find(id); n >= 0 {
		return int(index.positions[n])
	}
	return -1
}

// FindText is Find for an id that a person typed: a text id, else a number.
func (s *Set) FindText(id string) int {
	if i := s.Find(value.Str(id)); i >= 0 {
		return i
	}
	if f, err := strconv.ParseFloat(id, 64); err == nil && !math.IsNaN(f) && value.Num(f).Text() == id {
		return s.Find(value.Num(f))
	}
	return -1
}

// Children returns the records whose parent is record i, in order.
func (s *Set) Children(i int) []value.Value { return s.children()[i] }

// idIndex finds records by id. Whole numbers that lie close together need no
// table: positions is then by id less first, and counts from 1.
type idIndex struct {
	table     *value.Table
	positions []int32
	first     float64
}

// indexNumbers returns the index without a table, or nil.
func indexNumbers(records []value.Value) *idIndex {
	const sparsest = 8
	field, first, last := value.Field{Key: "id"}, math.Inf(1), math.Inf(-1)
	for _, r := range records {
		id := field.Of(r)
		if !id.Is(value.Number) || id.Num() != math.Trunc(id.Num()) {
			return nil
		}
		first, last = min(first, id.Num()), max(last, id.Num())
	}
	if dense := len(records) > 0 && last-first < float64(sparsest*len(records)); !dense {
		return nil
	}
	index := &idIndex{positions: make([]int32, int(last-first)+1), first: first}
	for i, r := range slices.Backward(records) {
		index.positions[int(field.Of(r).Num()-first)] = int32(i + 1)
	}
	return index
}

func (s *Set) indexIDs() *idIndex {
	records := s.parts.Records
	if index := indexNumbers(records); index != nil {
		return index
	}
	index := &idIndex{table: value.NewTable(len(records)), positions: make([]int32, 0, len(records))}
	field := value.Field{Key: "id"}
	for i, r := range records {
		if id := field.Of(r); id.Exists() {
			if _, added := index.table.Add(id); added {
				index.positions = append(index.positions, int32(i))
			}
		}
	}
	return index
}

func (s *Set) indexChildren() map[int][]value.Value {
	children := map[int][]value.Value{}
	parent, id := value.Field{Key: "parent"}, value.Field{Key: "id"}
	for _, r := range s.parts.Records {
		if i := s.Find(id.Of(parent.Of(r))); i >= 0 {
			children[i] = append(children[i], r)
		}
	}
	return children
}

// Replace returns a copy of s with other content for some records, by position.
// Their ids must stay the same.
func (s *Set) Replace(records map[int]value.Value) *Set {
	parts := s.parts
	parts.Records = slices.Clone(parts.Records)
	for i, r := range records {
		parts.Records[i] = r
	}
	replaced := New(parts)
	replaced.ids = s.ids
	return replaced
}

// Subset returns the records of s at these positions, as a dataset.
func (s *Set) Subset(positions []int) *Set {
	parts := s.parts
	parts.Records = make([]value.Value, len(positions))
	for to, from := range positions {
		parts.Records[to] = s.parts.Records[from]
	}
	parts.Place = func(i int) Place { return s.Place(positions[i]) }
	parts.Key = func(i int) string { return s.Key(positions[i]) }
	return New(parts)
}
