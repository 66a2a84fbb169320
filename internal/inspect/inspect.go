// Package inspect describes what a model holds: its types, their fields and the
// links between them. It also cuts elements out of a model as a fixture.
package inspect

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/parallel"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Model is the shape of one dataset.
type Model struct {
	Version          int         `json:"version"`
	Source           string      `json:"source"`
	Format           string      `json:"format"`
	Records          int         `json:"records"`
	Types            []*Type     `json:"types"` // the commonest first, auxiliary ones last
	SharedParameters []Parameter `json:"sharedParameters,omitempty"`
}

// Type is the records of one type. Fields and Links are set once it is described.
type Type struct {
	Name  string `json:"name"`
	Count int    `json:"count"`
	// Auxiliary marks the IFC classes that only serve others: relationships,
	// property sets, units and so on.
	Auxiliary bool    `json:"auxiliary,omitempty"`
	Fields    []Field `json:"fields,omitempty"`
	Links     []Link  `json:"links,omitempty"`

	Records []value.Value `json:"-"`
}

// Field is one field of a type. The counts are of records.
type Field struct {
	Path      string   `json:"path"`                // JSONata that reads it from a record
	Parameter string   `json:"parameter,omitempty"` // the name of the shared parameter that it is
	Filled    int      `json:"filled"`              // neither missing, null nor blank
	Null      int      `json:"null,omitempty"`
	Empty     int      `json:"empty,omitempty"`
	Missing   int      `json:"missing,omitempty"`
	FillRate  float64  `json:"fillRate"`        // from 0 to 1
	Kinds     []string `json:"kinds,omitempty"` // of the filled values, the commonest first
	List      bool     `json:"list,omitempty"`  // a record may have several values
	Distinct  int      `json:"distinct,omitempty"`
	Commonest []Tally  `json:"commonest,omitempty"`
	Min       *float64 `json:"min,omitempty"`
	Max       *float64 `json:"max,omitempty"`
	// Auxiliary marks a field that few rules read, such as the data type of an IFC
	// property, or that Links shows better.
	Auxiliary bool `json:"auxiliary,omitempty"`

	Keys fieldpath.Path `json:"-"`
}

// Tally is a value and how often it occurs.
type Tally struct {
	Value value.Value `json:"value"`
	Count int         `json:"count"`
}

// Link says how often a field holds the id of a record of a type. To is "" for
// the ids that no record has.
type Link struct {
	Path  string `json:"path"`
	To    string `json:"to,omitempty"`
	Count int    `json:"count"`

	Keys fieldpath.Path `json:"-"`
}

// Parameter is the definition of a Revit shared parameter.
type Parameter struct {
	Name string `json:"name"`
	GUID string `json:"guid"`
}

// Inspector describes the types of one dataset as they are asked for. It is safe
// for concurrent use.
type Inspector struct {
	Set   *record.Set
	Types []*Type // not described, in the order of Model.Types

	parameters []Parameter
	slots      map[string]Parameter // by the key that holds the value
	described  sync.Map
	names      func() map[string][]int
}

// New groups the records of set by type.
func New(set *record.Set) *Inspector {
	in := &Inspector{Set: set, slots: map[string]Parameter{}}
	in.names = sync.OnceValue(in.indexNames)
	byName, kind := map[string]*Type{}, value.Field{Key: "type"}
	for _, r := range set.Records() {
		name := kind.Of(r).Str()
		t := byName[name]
		if t == nil {
			class := in.class(name)
			t = &Type{Name: name, Auxiliary: class != nil && !class.IsA("IfcObjectDefinition")}
			byName[name], in.Types = t, append(in.Types, t)
		}
		t.Records, t.Count = append(t.Records, r), t.Count+1
		if guid := parameterGUID(name, r); guid != "" {
			p := Parameter{Name: cmp.Or(r.Get("name").Str(), r.At("values", "name").Str(), guid), GUID: guid}
			in.parameters, in.slots["p_"+guid] = append(in.parameters, p), p
		}
	}
	slices.SortStableFunc(in.Types, func(a, b *Type) int {
		if a.Auxiliary == b.Auxiliary {
			return b.Count - a.Count
		} else if a.Auxiliary {
			return 1
		}
		return -1
	})
	return in
}

func parameterGUID(kind string, r value.Value) string {
	if kind != "Parameter" {
		return ""
	}
	return r.At("values", "guid").Str()
}

// Parameters returns the shared parameters that the model defines.
func (in *Inspector) Parameters() []Parameter { return in.parameters }

func (in *Inspector) schema() string {
	detail, _ := in.Set.Parts().Detail.(ifcschema.Detail)
	return detail.Schema
}

func (in *Inspector) class(name string) *ifcschema.Class {
	if len(name) < 4 || name[:3] != "Ifc" {
		return nil
	}
	return ifcschema.Lookup(in.schema(), name)
}

// IsA reports whether the type kind is ancestor or, in IFC, a subclass of it.
func (in *Inspector) IsA(kind, ancestor string) bool {
	return kind == ancestor || in.class(kind).IsA(ancestor)
}

// Describe returns a copy of t with its fields and links.
func (in *Inspector) Describe(t *Type) *Type {
	once, _ := in.described.LoadOrStore(t, sync.OnceValue(func() *Type { return in.describe(t) }))
	return once.(func() *Type)()
}

// Model lists all types, and describes those for which detail is true.
func (in *Inspector) Model(ctx context.Context, detail func(*Type) bool) (*Model, error) {
	m := &Model{
		Version: 1, Source: in.Set.Name(), Format: in.Set.Format(), Records: len(in.Set.Records()),
		Types: append([]*Type{}, in.Types...), SharedParameters: in.parameters,
	}
	parallel.Each(ctx, len(m.Types), func(i int) {
		if detail(m.Types[i]) {
			m.Types[i] = in.Describe(m.Types[i])
		}
	})
	return m, ctx.Err()
}

// Narrow keeps the described types, and of their fields and links those whose path
// has text, in any case. A type that is left with none goes.
func (m *Model) Narrow(text string) {
	lacks := func(path string) bool { return !strings.Contains(strings.ToLower(path), strings.ToLower(text)) }
	var kept []*Type
	for _, t := range m.Types {
		narrow := *t
		narrow.Fields = slices.DeleteFunc(slices.Clone(t.Fields), func(f Field) bool { return lacks(f.Path) })
		narrow.Links = slices.DeleteFunc(slices.Clone(t.Links), func(l Link) bool { return lacks(l.Path) })
		if len(narrow.Fields) == 0 {
			continue
		}
		kept = append(kept, &narrow)
		if !slices.ContainsFunc(narrow.Fields, func(f Field) bool { return !f.Auxiliary }) {
			for i := range narrow.Fields {
				narrow.Fields[i].Auxiliary = false // they are what was asked for
			}
		}
	}
	m.Types, m.SharedParameters = kept, nil
}
