// Package ifcschema knows the classes and types of IFC2X3, IFC4 and IFC4X3.
//
// Its tables are generated from the EXPRESS schemas of buildingSMART
// International Ltd and are parsed on first use. Names are looked up in any
// case. Everything is safe for concurrent use, and the caller must not change
// what it is given.
package ifcschema

//go:generate go run ./internal/generate ../../../shared/corpus/ifc-schema tables

import (
	_ "embed"
	"strings"
	"sync"
)

// The names of the schemas.
const (
	IFC2X3 = "IFC2X3"
	IFC4   = "IFC4"
	IFC4X3 = "IFC4X3"
)

var (
	//go:embed tables/IFC2X3.txt
	ifc2x3Table string
	//go:embed tables/IFC4.txt
	ifc4Table string
	//go:embed tables/IFC4X3.txt
	ifc4x3Table string

	ifc2x3 = sync.OnceValue(func() *Schema { return load(IFC2X3, ifc2x3Table) })
	ifc4   = sync.OnceValue(func() *Schema { return load(IFC4, ifc4Table) })
	ifc4x3 = sync.OnceValue(func() *Schema { return load(IFC4X3, ifc4x3Table) })
)

// Schema is one release of IFC.
type Schema struct {
	Name    string   // IFC2X3, IFC4 or IFC4X3
	Classes []*Class // in the order of the EXPRESS file
	Types   []*Type  // likewise

	classes map[string]*Class // by upper-case name
	types   map[string]*Type
}

// Get returns the schema that a FILE_SCHEMA name such as IFC4X3_ADD2 stands for,
// or nil.
func Get(name string) *Schema {
	release, _, _ := strings.Cut(name, "_")
	switch {
	case strings.EqualFold(release, IFC2X3):
		return ifc2x3()
	case strings.EqualFold(release, IFC4):
		return ifc4()
	case strings.EqualFold(release, IFC4X3):
		return ifc4x3()
	}
	return nil
}

// All returns the three schemas, oldest first.
func All() [3]*Schema { return [3]*Schema{ifc2x3(), ifc4(), ifc4x3()} }

// Class returns the class of this name, or nil. A nil Schema has no classes.
func (s *Schema) Class(name string) *Class {
	if s == nil {
		return nil
	}
	return lookup(s.classes, name)
}

// Type returns the defined type, enumeration or select of this name, or nil. A
// nil Schema has no types.
func (s *Schema) Type(name string) *Type {
	if s == nil {
		return nil
	}
	return lookup(s.types, name)
}

func lookup[T any](byUpperName map[string]*T, name string) *T {
	var buffer [80]byte
	if len(name) > len(buffer) {
		return nil
	}
	upper := buffer[:len(name)]
	for i := range upper {
		if upper[i] = name[i]; 'a' <= upper[i] && upper[i] <= 'z' {
			upper[i] -= 'a' - 'A'
		}
	}
	return byUpperName[string(upper)]
}

// IsA reports whether class is ancestor or one of its subtypes in the named
// schema, or in any of the three when schema is "".
func IsA(schema, class, ancestor string) bool {
	if schema != "" {
		return Get(schema).Class(class).IsA(ancestor)
	}
	return ifc4().Class(class).IsA(ancestor) || ifc2x3().Class(class).IsA(ancestor) || ifc4x3().Class(class).IsA(ancestor)
}

// Lookup returns a class of the named schema, or nil. When schema is "" it is
// the class of the newest schema that has one of this name.
func Lookup(schema, class string) *Class {
	if schema != "" {
		return Get(schema).Class(class)
	}
	if c := ifc4x3().Class(class); c != nil {
		return c
	}
	if c := ifc4().Class(class); c != nil {
		return c
	}
	return ifc2x3().Class(class)
}

// IsClass reports whether any of the three schemas has a class of this name.
func IsClass(name string) bool { return ifc4().Class(name) != nil || Lookup("", name) != nil }
