package ifcschema

import (
	"slices"
	"strings"
)

// Class is an EXPRESS entity. Its methods take a nil Class as one with nothing.
type Class struct {
	Name       string // in schema spelling
	Index      int    // its position in Schema.Classes
	Supertype  *Class // nil at the top
	Abstract   bool
	Attributes []Attribute // the explicit ones in file order, inherited ones first
}

// Attribute is an explicit attribute of a Class.
type Attribute struct {
	Name     string
	TypeName string // of the value, or of the innermost members of a list
	Type     *Type  // nil where TypeName is a class
	Lists    int    // how many lists, sets or arrays wrap the type
	Optional bool
	Derived  bool // this class computes it, so files write *
}

// Kind is what sort of value a Type has.
type Kind uint8

// The kinds. EXPRESS's NUMBER is Real.
const (
	Real Kind = iota + 1
	Integer
	String
	Boolean
	Logical
	Binary
	Enumeration
	Select
	Reference // a defined type that wraps instances of a class
)

// Type is a defined type, an enumeration, a select, or a simple type of EXPRESS
// such as REAL.
type Type struct {
	Name  string
	Kind  Kind     // at the end of the chain of Base
	Base  *Type    // what a defined type is made of, unless that is a class
	Lists int      // how many lists wrap the values of Kind
	Items []string // the items of an enumeration, or the names that a select allows
}

// IsA reports whether c is the named class or one of its subtypes.
func (c *Class) IsA(ancestor string) bool {
	for ; c != nil; c = c.Supertype {
		if len(c.Name) == len(ancestor) && strings.EqualFold(c.Name, ancestor) {
			return true
		}
	}
	return false
}

// AttributeIndex returns the position of the attribute of exactly this name, or -1.
func (c *Class) AttributeIndex(name string) int {
	if c == nil {
		return -1
	}
	return slices.IndexFunc(c.Attributes, func(a Attribute) bool { return a.Name == name })
}

// PredefinedTypes returns what the PredefinedType attribute allows, or nil when
// the class has none.
func (c *Class) PredefinedTypes() []string {
	if i := c.AttributeIndex("PredefinedType"); i >= 0 && c.Attributes[i].Type != nil {
		return c.Attributes[i].Type.Items
	}
	return nil
}
