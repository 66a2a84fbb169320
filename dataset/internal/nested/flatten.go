package nested

import (
	"context"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// The types of objects that sit under no key.
const (
	RootType = "Root"
	itemType = "Item"
)

// Dialect is what a format knows about its objects. The zero Dialect knows nothing.
type Dialect struct {
	// Class returns the type of an object under key, which owner holds. It
	// defaults to the key.
	Class func(key string, object, owner value.Value, ownerType string) string

	// Name returns the name of an object. It defaults to its "name".
	Name func(class string, object value.Value) value.Value

	// Label returns what stands for an item of a list in its key, in place of
	// its index; "" for none.
	Label func(class string, object value.Value) string

	// Links keeps every enclosed object in its owner's values, as {id, type}.
	Links bool
}

// document is a parsed source.
type document struct {
	name     string
	value    value.Value
	several  bool // value lists the documents of a YAML stream
	problems []record.Problem
	place    func(path []*step) record.Place
}

type flattener struct {
	Dialect
	ctx     context.Context
	err     error
	builder record.Builder
	steps   []*step // for each record
}

// owner is the nearest enclosing object, and the key that is being read in it.
type owner struct {
	id     record.ID
	class  string
	object value.Value
	key    string
}

func flatten(ctx context.Context, doc document, dialect Dialect) (record.Parts, error) {
	f := flattener{Dialect: dialect, ctx: ctx}
	count := countObjects(doc.value) + 1
	f.builder.Grow(count)
	f.steps = make([]*step, 0, count)
	if doc.several {
		for i, top := range doc.value.Items() {
			f.top(top, &step{slot: i, isItem: true})
		}
	} else {
		f.top(doc.value, nil)
	}
	if f.err != nil {
		return record.Parts{}, &diag.Error{File: doc.name, Message: "reading was stopped: " + f.err.Error(), Cause: f.err}
	}
	for _, problem := range doc.problems {
		f.builder.Report(problem)
	}
	parts, steps := f.builder.Parts(), f.steps
	problemPlace := parts.Place
	parts.Document = func() (value.Value, error) { return doc.value, nil }
	parts.Place = func(i int) record.Place {
		if i >= len(steps) {
			return problemPlace(i)
		}
		return doc.place(steps[i].path())
	}
	parts.Key = func(i int) string {
		if i >= len(steps) {
			return ""
		}
		return steps[i].pointer()
	}
	return parts, nil
}

func (f *flattener) top(v value.Value, at *step) {
	switch {
	case v.Is(value.Object):
		f.object(v, RootType, 0, at)
	case onlyObjects(v):
		f.objects(v.Items(), owner{key: itemType}, at)
	default:
		values, slots := f.builder.Arena.Object(value.NewShape("value"))
		id := f.add(record.Entry{Type: RootType, Values: values}, at)
		slots[0] = f.member(v, owner{id: id, class: RootType, key: itemType}, at)
	}
}

func (f *flattener) add(e record.Entry, at *step) record.ID {
	if f.steps = append(f.steps, at); len(f.steps)%4096 == 0 {
		f.err = f.ctx.Err()
	}
	return f.builder.Add(e)
}

// object adds the record of v and those of all that v encloses.
func (f *flattener) object(v value.Value, class string, parent record.ID, at *step) record.ID {
	entry := record.Entry{Type: class, Name: f.name(class, v), Parent: parent, Values: v}
	if !slices.ContainsFunc(v.Slots(), holdsObject) || f.err != nil {
		return f.add(entry, at)
	}
	var slots []value.Value
	entry.Values, slots = f.builder.Arena.Object(v.Shape())
	id := f.add(entry, at)
	for slot, member := range v.Slots() {
		if slots[slot] = member; isContainer(member) {
			key := v.Shape().Keys()[slot]
			slots[slot] = f.field(member, owner{id, class, v, key}, &step{from: at, slot: slot, name: key})
		}
	}
	return id
}

// field returns what stays of v in its owner's values.
func (f *flattener) field(v value.Value, in owner, at *step) value.Value {
	switch {
	case !f.Links && v.Is(value.Object):
		f.object(v, f.class(v, in), in.id, at)
	case !f.Links && onlyObjects(v):
		f.objects(v.Items(), in, at)
	default:
		return f.member(v, in, at)
	}
	return value.Value{}
}

// objects adds the records of a list that leaves no links behind.
func (f *flattener) objects(items []value.Value, in owner, at *step) {
	labels := f.labels(items, in)
	for i, item := range items {
		f.object(item, f.class(item, in), in.id, &step{from: at, slot: i, name: labels[i], isItem: true})
	}
}

// member returns v with each object in it replaced by a link to its record.
func (f *flattener) member(v value.Value, in owner, at *step) value.Value {
	switch v.Kind() {
	case value.Object:
		class := f.class(v, in)
		link, slots := f.builder.Arena.Object(record.LinkShape)
		slots[0], slots[1] = value.Int(int(f.object(v, class, in.id, at))), value.Str(class)
		return link
	case value.Array:
		return f.list(v, in, at)
	}
	return v
}

func (f *flattener) list(v value.Value, in owner, at *step) value.Value {
	items := v.Items()
	if !slices.ContainsFunc(items, isContainer) {
		return v
	}
	linked, labels := f.builder.Arena.Cells(len(items)), f.labels(items, in)
	for i, item := range items {
		if linked[i] = item; isContainer(item) {
			linked[i] = f.member(item, in, &step{from: at, slot: i, name: labels[i], isItem: true})
		}
	}
	return value.List(linked...)
}

// labels returns the labels that tell items apart, by index. To keep keys
// distinct, a repeated label is left out and one that could be an index is marked.
func (f *flattener) labels(items []value.Value, in owner) map[int]string {
	if f.Label == nil {
		return nil
	}
	labels, taken := map[int]string{}, map[string]bool{}
	for i, item := range items {
		if label := f.Label(f.class(item, in), item); label != "" && !taken[label] {
			if taken[label] = true; strings.Trim(label, "#0123456789") == "" {
				label = "#" + label
			}
			labels[i] = label
		}
	}
	return labels
}

func (f *flattener) class(v value.Value, in owner) string {
	if f.Class == nil {
		return in.key
	}
	return f.Class(in.key, v, in.object, in.class)
}

func (f *flattener) name(class string, v value.Value) value.Value {
	name := v.Get("name")
	if f.Name != nil {
		name = f.Name(class, v)
	}
	if isContainer(name) {
		return value.Nil()
	}
	return name
}

func isContainer(v value.Value) bool { return v.Is(value.Object) || v.Is(value.Array) }

func countObjects(v value.Value) (n int) {
	members := v.Items()
	if v.Is(value.Object) {
		n, members = 1, v.Slots()
	}
	for _, member := range members {
		if isContainer(member) {
			n += countObjects(member)
		}
	}
	return n
}

func holdsObject(v value.Value) bool {
	return v.Is(value.Object) || slices.ContainsFunc(v.Items(), holdsObject)
}

// onlyObjects reports whether v is a list that the records of its items stand for in full.
func onlyObjects(v value.Value) bool {
	return len(v.Items()) > 0 && !slices.ContainsFunc(v.Items(), func(item value.Value) bool { return !item.Is(value.Object) })
}
