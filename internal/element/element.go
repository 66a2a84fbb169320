// Package element says what a record is known by outside its file: in design
// tools, and in the next export.
package element

import (
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Finder answers for the records of one dataset, by position. It is safe for
// concurrent use.
type Finder struct {
	set       *record.Set
	ownIDs    bool
	fromRevit func() bool
	related   func() map[string]bool
	namesakes sync.Map // by type, a func() map[string]int that counts each name
}

// NewFinder returns the Finder of set.
func NewFinder(set *record.Set) *Finder {
	f := &Finder{set: set, ownIDs: HasOwnIDs(set)}
	f.fromRevit, f.related = sync.OnceValue(f.exportedByRevit), sync.OnceValue(f.allRelated)
	return f
}

// HasOwnIDs reports whether the ids of set were given by whoever wrote the file,
// and so mean something outside it.
func HasOwnIDs(set *record.Set) bool { return set.Format() == "elements" || set.Format() == "jsonl" }

// Names are what design tools know an element by. Any may be "".
type Names struct{ GlobalID, RevitID, LongName string }

// Names returns the names of record i.
func (f *Finder) Names(i int) (names Names) {
	r := f.set.Records()[i]
	values := r.Get("values")
	if f.isIFC(r) {
		names.GlobalID, names.LongName = values.Get("GlobalId").Str(), values.Get("LongName").Str()
		if tag := values.Get("Tag").Str(); isRevitID(tag) && f.fromRevit() {
			names.RevitID = tag
		}
		return names
	}
	for _, key := range [...]string{"ifcGuid", "GlobalId", "IfcGUID"} {
		if names.GlobalID == "" {
			names.GlobalID = values.Get(key).Str()
		}
	}
	if id := r.Get("id"); f.ownIDs && isWhole(id) && f.RelatedRevitIDs(i) == nil {
		names.RevitID = id.Text()
	}
	return names
}

// Position returns where record i stands in the world, in metres, or nil.
func (f *Finder) Position(i int) []float64 {
	detail, _ := f.set.Parts().Detail.(ifcschema.Detail)
	r := f.set.Records()[i]
	if detail.Position == nil || !r.At("values", "ObjectPlacement").Is(value.Number) {
		return nil
	}
	if xyz, ok := detail.Position(int(r.Get("id").Num())); ok {
		return xyz[:]
	}
	return nil
}

// exportedByRevit reports whether Revit wrote an IFC file. Other tools put other
// numbers in Tag.
func (f *Finder) exportedByRevit() bool {
	kind := value.Field{Key: "type"}
	for _, r := range f.set.Records() {
		if t := kind.Of(r).Str(); t != "Header" && t != "IfcApplication" {
			continue
		}
		for _, key := range [...]string{"preprocessor", "exporter", "ApplicationFullName"} {
			if strings.Contains(strings.ToLower(r.At("values", key).Str()), "revit") {
				return true
			}
		}
	}
	return false
}

// isIFC also holds for a record that a mapping has renamed, or that was flattened.
func (f *Finder) isIFC(r value.Value) bool {
	return f.set.Format() == "ifc" || strings.HasPrefix(r.Get("type").Str(), "Ifc")
}

func isWhole(id value.Value) bool {
	return id.Is(value.Number) && id.Num() > 0 && id.Num() == float64(int64(id.Num()))
}

func isNumber(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
