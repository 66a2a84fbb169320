package ifc

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// headerType is the type, and the key, of the record about the file.
const headerType = "Header"

// headerValue returns attribute n of a header entity. Headers are full of paths
// whose backslashes are not doubled, so those pass without a problem.
func (w *worker) headerValue(entity string, n int) value.Value {
	return plainValue(w.header.Entities[entity].At(n))
}

func plainValue(a *step.Arg) value.Value {
	switch a.Kind {
	case step.String:
		s, _ := step.Decode(a.Text)
		return value.Str(s)
	case step.List:
		items := make([]value.Value, len(a.Items))
		for n := range items {
			items[n] = plainValue(&a.Items[n])
		}
		return value.List(items...)
	}
	return value.Nil()
}

func (w *worker) fileSchema() string {
	for _, name := range w.headerValue("FILE_SCHEMA", 0).Many() {
		if name := strings.TrimSpace(name.Str()); name != "" {
			return strings.ToUpper(name)
		}
	}
	return ""
}

// chooseSchema takes a release that has no table for its nearest neighbour.
func (w *worker) chooseSchema() (*ifcschema.Schema, error) {
	name := w.fileSchema()
	if schema := ifcschema.Get(name); schema != nil {
		return schema, nil
	}
	at := max(0, strings.Index(w.content[:w.header.End], "FILE_SCHEMA"))
	for _, near := range [][2]string{{"IFC2X4", ifcschema.IFC4}, {"IFC2X", ifcschema.IFC2X3}, {"IFC4X", ifcschema.IFC4X3}, {"IFC4", ifcschema.IFC4}} {
		if strings.HasPrefix(name, near[0]) {
			w.faults = append(w.faults, step.Fault{Offset: at, Code: "schema", Message: fmt.Sprintf("the schema %q is read as %s", name, near[1])})
			return ifcschema.Get(near[1]), nil
		}
	}
	if name == "" {
		return nil, &step.Error{Offset: at, Message: "the header has no FILE_SCHEMA to tell which release of IFC this is"}
	}
	return nil, &step.Error{Offset: at, Message: fmt.Sprintf("this STEP file has the schema %q; only IFC2X3, IFC4 and IFC4X3 are read", name)}
}

// reportForeignClasses reports each class that the file's schema lacks, once.
func (w *worker) reportForeignClasses() {
	own := w.classes.schema
	for name, tally := range w.index.Tallies {
		f := step.Fault{Offset: tally.First, Code: "unknown-class"}
		switch c := w.classes.named(name); {
		case c.role == roleUnknown:
			f.Message, f.Lost = fmt.Sprintf("%s (%d in the file) is no class of IFC; its attributes are kept without names, and links to it are ignored", name, tally.Count), true
		case c.schema != own:
			f.Message = fmt.Sprintf("%s (%d in the file) is no class of %s; it is read as in %s", name, tally.Count, own.Name, c.schema.Name)
		default:
			continue
		}
		w.faults = append(w.faults, f)
	}
}

func (w *worker) headerRecord() value.Value {
	var b value.Builder
	b.Set("schema", value.Str(w.classes.schema.Name))
	b.Set("fileSchema", value.Str(w.fileSchema()))
	b.Set("description", w.headerValue("FILE_DESCRIPTION", 0))
	for n, key := range []string{"fileName", "timeStamp", "author", "organization", "preprocessor", "exporter", "authorization"} {
		b.Set(key, w.headerValue("FILE_NAME", n))
	}
	entities, omitted := w.census()
	b.Set("entities", value.Int(entities))
	b.Set("omitted", omitted)
	return record.Shape.Of(value.Num(float64(w.index.LastID+1)), value.Str(headerType), value.Str(w.classes.schema.Name), value.Nil(), b.Object())
}

// census counts all instances, and by class those that have no record.
func (m *model) census() (entities int, omitted value.Value) {
	recorded := make([]int, len(m.classes.byTag))
	for i, r := range m.records {
		if r.Exists() {
			recorded[m.index.Tag(i)]++
		}
	}
	var b value.Builder
	for _, name := range slices.Sorted(maps.Keys(m.index.Tallies)) {
		count := m.index.Tallies[name].Count
		if tag, known := m.classes.tags[name]; known && count > recorded[tag] {
			b.Set(name, value.Int(count-recorded[tag]))
		}
		entities += count
	}
	return entities, b.Object()
}
