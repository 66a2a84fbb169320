package record

import (
	"fmt"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// The shapes of a record and of its parent link.
var (
	Shape     = value.NewShape("id", "type", "name", "parent", "values")
	LinkShape = value.NewShape("id", "type")
)

// ID is the id that a Builder gave a record. They count from 1; 0 is no record.
type ID int

// Entry is a record before it has an id.
type Entry struct {
	Type   string
	Name   value.Value // Missing becomes null
	Parent ID
	Values value.Value // an object
	Place  Place
	Key    string
}

// Builder collects and numbers the records of one source. The zero Builder is
// ready, for one goroutine.
type Builder struct {
	// Arena is where the records are laid out. A reader may use it for their values.
	Arena value.Arena

	records  []value.Value
	places   []placeCell
	keys     []string
	sheets   value.Table
	problems []Problem
	counts   map[string]int
}

type placeCell struct{ line, column, row, sheet int32 }

// maxProblems is how many problems of one code get a record each.
const maxProblems = 1000

// Grow makes room for n more records.
func (b *Builder) Grow(n int) {
	b.records, b.places, b.keys = slices.Grow(b.records, n), slices.Grow(b.places, n), slices.Grow(b.keys, n)
}

// Add appends a record.
func (b *Builder) Add(e Entry) ID {
	id := ID(len(b.records) + 1)
	if !e.Name.Exists() {
		e.Name = value.Nil()
	}
	r, slots := b.Arena.Object(Shape)
	slots[0], slots[1], slots[2], slots[3], slots[4] = value.Int(int(id)), value.Str(e.Type), e.Name, b.link(e.Parent), e.Values
	b.append(r, e.Place, e.Key)
	return id
}

func (b *Builder) append(r value.Value, at Place, key string) {
	cell := placeCell{line: int32(at.Line), column: int32(at.Column), row: int32(at.Row), sheet: -1}
	if at.Sheet != "" {
		sheet, _ := b.sheets.Add(value.Str(at.Sheet))
		cell.sheet = int32(sheet)
	}
	if n := len(b.records); n == cap(b.records) { // append would grow by a quarter, and copy far more
		b.Grow(n)
	}
	b.records, b.places, b.keys = append(b.records, r), append(b.places, cell), append(b.keys, key)
}

func (b *Builder) link(parent ID) value.Value {
	if parent == 0 {
		return value.Nil()
	}
	link, slots := b.Arena.Object(LinkShape)
	copy(slots, b.Record(parent).Slots()[:2])
	return link
}

// Record returns a record added earlier.
func (b *Builder) Record(id ID) value.Value { return b.records[id-1] }

// SetParent links two records added earlier, in either order.
func (b *Builder) SetParent(child, parent ID) { b.Record(child).Slots()[3] = b.link(parent) }

// SetKey replaces the key of a record added earlier.
func (b *Builder) SetKey(id ID, key string) { b.keys[id-1] = key }

// Report notes a fault that the reader got past. Problems are numbered after all
// other records, so they do not shift any id.
func (b *Builder) Report(p Problem) {
	if b.counts == nil {
		b.counts = map[string]int{}
	}
	b.counts[p.Code]++
	if b.counts[p.Code] <= maxProblems {
		b.problems = append(b.problems, p)
		return
	}
	// The last record of this code stands for all that follow it.
	for i := len(b.problems) - 1; p.Lost && i >= 0; i-- {
		if b.problems[i].Code == p.Code {
			b.problems[i].Lost = true
			break
		}
	}
}

// Parts ends the building.
func (b *Builder) Parts() Parts {
	seen := map[string]int{}
	for _, p := range b.problems {
		if seen[p.Code]++; seen[p.Code] == maxProblems && b.counts[p.Code] > maxProblems {
			p.Message += fmt.Sprintf(" (and %d more like it)", b.counts[p.Code]-maxProblems)
		}
		b.append(p.Record(value.Int(len(b.records)+1)), p.Place, "")
	}
	return Parts{Records: b.records, Place: b.place, Key: func(i int) string { return b.keys[i] }}
}

func (b *Builder) place(i int) Place {
	cell := b.places[i]
	at := Place{Line: int(cell.line), Column: int(cell.column), Row: int(cell.row)}
	if cell.sheet >= 0 {
		at.Sheet = b.sheets.Values()[cell.sheet].Str()
	}
	return at
}
