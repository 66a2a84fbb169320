package ifc

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// The slots of a record.
const (
	idSlot = iota
	typeSlot
	nameSlot
	parentSlot
	valuesSlot
)

// model is one file on its way to records. Throughout the package, i is the
// position of an instance in the index, and id is its number in the file.
type model struct {
	content string
	nesting int
	lines   *lines
	header  step.Header
	classes classTable
	index   *step.Index
	units   map[string]unit // the project's, by unit type

	all       []value.Value // the header record, then records
	records   []value.Value // by position; Missing for what is folded away
	globalIDs *globalIDs
	links     linkTable
	workers   []*worker
}

func (m *model) class(i int) *class       { return m.classes.byTag[m.index.Tag(i)] }
func (m *model) values(i int) value.Value { return m.records[i].Slots()[valuesSlot] }
func (m *model) id(i int) value.Value     { return m.records[i].Slots()[idSlot] }

// find returns the position of the record that a value refers to, or -1.
func (m *model) find(id value.Value) int {
	if id.Is(value.Number) && id.Num() >= 0 && id.Num() <= float64(m.index.LastID) {
		if i := m.index.Find(int64(id.Num())); i >= 0 && m.records[i].Exists() {
			return i
		}
	}
	return -1
}

func (m *model) build(ctx context.Context) (err error) {
	if m.header, err = step.ReadHeader(m.content, m.nesting); err != nil {
		return err
	}
	first := newWorker(m)
	m.workers = []*worker{first}
	schema, err := first.chooseSchema()
	if err != nil {
		return err
	}
	m.classes = newClassTable(schema)
	if m.index, err = step.Scan(ctx, m.content, m.header.End, step.Options{Classify: m.classes.classify, Nesting: m.nesting}); err != nil {
		return err
	}
	if m.index.Len() >= maxLinked {
		return fmt.Errorf("the model has more than %d instances besides geometry", maxLinked)
	}
	for len(m.workers) < min(runtime.GOMAXPROCS(0), m.blocks(), 8) {
		m.workers = append(m.workers, newWorker(m))
	}
	m.classes.plan()
	m.all = make([]value.Value, 1+m.index.Len())
	m.records, m.globalIDs = m.all[1:], newGlobalIDs(m.rootedCount())
	first.reportForeignClasses()
	first.readProjectUnits()
	m.decode(ctx)
	m.gather(ctx)
	if ctx.Err() == nil {
		first.breakParentCycles()
		m.all[0] = first.headerRecord()
	}
	return ctx.Err()
}

func (m *model) decode(ctx context.Context) {
	links := make([][]link, m.blocks())
	m.eachBlock(ctx, func(w *worker, from, to int) {
		for i := from; i < to; i++ {
			w.decode(i)
		}
		links[from/blockSize], w.found = slices.Clone(w.found), w.found[:0]
	})
	m.links = newLinkTable(len(m.records), links)
	if len(m.globalIDs.repeated) > 0 {
		m.each(ctx, (*worker).keepIfRepeated)
	}
}

// gather finishes occurrences last, because they inherit from their types.
func (m *model) gather(ctx context.Context) {
	for _, occurrences := range []bool{false, true} {
		m.each(ctx, func(w *worker, i int) {
			if c := m.class(i); m.records[i].Exists() && c.isOccurrence() == occurrences {
				w.gather(i, c)
			}
		})
	}
}

const blockSize = 512

func (m *model) blocks() int { return (m.index.Len() + blockSize - 1) / blockSize }

// eachBlock shares the instances out among the workers. It does nothing more
// once ctx has ended.
func (m *model) eachBlock(ctx context.Context, work func(w *worker, from, to int)) {
	var taken atomic.Int64
	var group sync.WaitGroup
	for _, w := range m.workers {
		group.Go(func() {
			for ctx.Err() == nil {
				from := int(taken.Add(blockSize)) - blockSize
				if from >= len(m.records) {
					return
				}
				work(w, from, min(from+blockSize, len(m.records)))
			}
		})
	}
	group.Wait()
}

func (m *model) each(ctx context.Context, work func(w *worker, i int)) {
	m.eachBlock(ctx, func(w *worker, from, to int) {
		for i := from; i < to; i++ {
			work(w, i)
		}
	})
}

// parts ends the reading. What it returns must not hold on to m and its tables.
func (m *model) parts() record.Parts {
	faults, notes := slices.Concat(m.header.Faults, m.index.Faults), []string(nil)
	for _, w := range m.workers {
		if faults = append(faults, w.faults...); w.guessed {
			notes = []string{"some text is not UTF-8 and was read as Windows-1252; if accented letters look wrong, name its code page with --encoding"}
		}
	}
	records := slices.DeleteFunc(m.all, func(r value.Value) bool { return !r.Exists() })
	instances := len(records)
	problems := m.problems(faults)
	records = append(records, problems.Records...)
	index, lines := m.index, m.lines
	positions := newPositions(m.content, m.header.End, m.nesting, m.classes.schema, m.units["LENGTHUNIT"])
	return record.Parts{
		Records: records,
		Notes:   notes,
		Detail:  ifcschema.Detail{Schema: m.classes.schema.Name, Position: positions.of},
		Key: func(n int) string {
			if n == 0 {
				return headerType
			}
			return records[n].Slots()[valuesSlot].Get("GlobalId").Str()
		},
		Place: func(n int) record.Place {
			switch {
			case n == 0:
				return record.Place{Line: 1}
			case n >= instances:
				return problems.Place(n - instances)
			}
			return record.Place{Line: lines.at(index.Offset(index.Find(int64(records[n].Slots()[idSlot].Num()))))}
		},
	}
}

// problems turns faults into records in the order of the file, numbered past the
// header record. Several workers may have met the same fault.
func (m *model) problems(faults []step.Fault) record.Parts {
	slices.SortFunc(faults, func(a, b step.Fault) int {
		return cmp.Or(cmp.Compare(a.Offset, b.Offset), cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	})
	var b record.Builder
	for _, f := range slices.Compact(faults) {
		b.Report(record.Problem{Code: f.Code, Message: f.Message, Lost: f.Lost, Place: record.Place{Line: m.lines.at(f.Offset)}})
	}
	parts := b.Parts()
	for n, r := range parts.Records {
		r.Slots()[idSlot] = value.Num(float64(m.index.LastID + 2 + int64(n)))
	}
	return parts
}
