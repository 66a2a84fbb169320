package ifc

import (
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// worker is the scratch space and the memory of one goroutine.
type worker struct {
	cursor
	arena   value.Arena
	sharer  sharer
	faults  []step.Fault
	guessed bool // some string was read as Windows-1252

	found            []link // by the block in work
	sources, targets []int  // of the relationship in work

	dataTypes   map[string]*dataType
	descriptors map[[3]string]value.Value
	knownUnits  map[int64]unit
	properties  propertyReader
	own, sets   table
	merged      table
	parents     [256]value.Value // recent links to parents
	materials   map[int]value.Value
	classified  map[int]value.Value
}

func newWorker(m *model) *worker {
	w := &worker{
		cursor: cursor{model: m}, dataTypes: map[string]*dataType{}, descriptors: map[[3]string]value.Value{}, knownUnits: map[int64]unit{},
		materials: map[int]value.Value{}, classified: map[int]value.Value{},
	}
	w.sharer.arena = &w.arena
	return w
}

// cursor parses the instances of a model, for one goroutine.
type cursor struct {
	*model
	parser step.Parser
}

// instance is a parsed instance with its plan. It is good until the worker
// starts on its next record.
type instance struct {
	step.Instance
	i     int
	class *class
}

func (w *cursor) parse(i int) instance {
	return instance{w.parser.Parse(w.index, i), i, w.class(i)}
}

// follow parses the instance that a refers to, if it is of the given class.
func (w *cursor) follow(a *step.Arg, ancestor string) (_ instance, ok bool) {
	i := w.index.Find(a.ID())
	if i < 0 || !w.class(i).IsA(ancestor) {
		return instance{}, false
	}
	return w.parse(i), true
}

// arg returns an attribute by name.
func (in *instance) arg(name string) *step.Arg { return in.Args.At(in.class.AttributeIndex(name)) }

// fault reports a fault of instance i; the message goes on from its number.
func (w *worker) fault(i int, code string, lost bool, format string, args ...any) {
	message := fmt.Sprintf("#%d %s", w.index.ID(i), fmt.Sprintf(format, args...))
	w.faults = append(w.faults, step.Fault{Offset: w.index.Offset(i), Code: code, Message: message, Lost: lost})
}

// decode makes the record of instance i, with all that needs no other record.
func (w *worker) decode(i int) {
	if w.class(i).role == roleProperty && !w.index.Orphan(i) { // its set has it
		return
	}
	w.parser.Release()
	in := w.parse(i)
	w.findLinks(&in)
	globalID := in.Args.At(0).Text
	if in.class.rooted && globalID != "" {
		w.globalIDs.add(globalID)
	}
	if in.class.role != roleDefinition || !wellFormed(globalID) {
		w.records[i] = w.record(&in)
	}
}

func (w *worker) record(in *instance) value.Value {
	c := in.class
	values, slots := w.arena.Object(c.shape)
	className, name := in.Class, value.Nil()
	if c.role == roleUnknown {
		className = strings.ToUpper(className)
		slots[0] = w.convert(in, &step.Arg{Kind: step.List, Items: in.Args}, "", nil)
	} else {
		className = c.Name
		w.attributes(in, values)
	}
	if c.name >= 0 && slots[c.name].Is(value.String) {
		name = slots[c.name]
	}
	switch c.role {
	case roleUnit:
		name = w.describeUnit(in, values)
	case roleProject:
		put(values, "units", w.describeAssignment(in))
	case roleSite:
		put(values, "latitude", degrees(values.Get("RefLatitude")))
		put(values, "longitude", degrees(values.Get("RefLongitude")))
	case roleCRS:
		put(values, "mapUnit", w.unit(in.arg("MapUnit")).summary())
	}
	r, fields := w.arena.Object(record.Shape)
	fields[idSlot], fields[typeSlot], fields[nameSlot] = value.Num(float64(in.ID)), value.Str(className), name
	fields[parentSlot], fields[valuesSlot] = value.Nil(), values
	return r
}

// put fills a slot of an object that is still being built, if it has that slot.
func put(object value.Value, key string, v value.Value) {
	if at := object.Shape().Index(key); at >= 0 {
		object.Slots()[at] = v
	}
}
