// Package idsfacet puts the facets of buildingSMART IDS 1.0 to IFC records.
//
// A facet is written as an object with the names that IDS uses:
//
//	{"facet": "property", "propertySet": "Pset_DoorCommon", "baseName": "FireRating",
//	 "dataType": "IFCLABEL", "value": {"enumeration": ["30", "60"]}, "cardinality": "optional"}
package idsfacet

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// The kinds of facet.
const (
	Entity         = "entity"
	Attribute      = "attribute"
	Property       = "property"
	Classification = "classification"
	Material       = "material"
	PartOf         = "partOf"
)

// The cardinalities.
const (
	Required   = "required"
	Optional   = "optional"
	Prohibited = "prohibited"
)

// Facet is one condition on a record. It remembers what it has worked out, so it
// is for one goroutine and one Model.
type Facet struct {
	Kind, Cardinality  string
	DataType, Relation string

	// Parameters that are not given are nil. Name is of a class, an attribute or a
	// property; for PartOf, it and PredefinedType describe the whole.
	Name, PredefinedType, PropertySet, System, Value *Restriction

	kind       kind
	attributes map[string][]attribute // those that Name matches, by class
	classes    map[string]classMatch
	types      map[string]dataType
}

// kind is what one kind of facet does.
type kind struct {
	needs, allows []string

	matches func(f *Facet, m *Model, record value.Value) bool
	// present tells whether the record has the thing that the facet is about.
	present func(f *Facet, m *Model, record value.Value) bool
	// found returns that thing, and report puts it in words.
	found  func(f *Facet, m *Model, record value.Value) value.Value
	report func(f *Facet, m *Model, record value.Value) string
}

func kindOf(name string) (k kind, ok bool) {
	switch name {
	case Entity:
		k = kind{[]string{"name"}, []string{"predefinedType"}, (*Facet).isEntity, nil, (*Facet).foundEntity, (*Facet).reportEntity}
	case Attribute:
		k = kind{[]string{"name"}, []string{"value"}, (*Facet).hasAttribute, (*Facet).attributePresent, (*Facet).foundAttribute, (*Facet).reportAttribute}
	case Property:
		k = kind{[]string{"propertySet", "baseName"}, []string{"value", "dataType"}, (*Facet).hasProperty, (*Facet).propertyPresent, (*Facet).foundProperty, (*Facet).reportProperty}
	case Classification:
		k = kind{[]string{"system"}, []string{"value"}, (*Facet).isClassified, (*Facet).classificationPresent, (*Facet).foundClassification, (*Facet).reportClassification}
	case Material:
		k = kind{nil, []string{"value"}, (*Facet).hasMaterial, (*Facet).materialPresent, (*Facet).foundMaterial, (*Facet).reportMaterial}
	case PartOf:
		k = kind{[]string{"name"}, []string{"predefinedType", "relation"}, (*Facet).isPart, nil, (*Facet).foundWhole, (*Facet).reportWholes}
	}
	return k, k.matches != nil
}

// Error is a fault in one key of a facet.
type Error struct{ Key, Message string }

func (e *Error) Error() string { return e.Message }

func fault(key, format string, args ...any) *Error { return &Error{key, fmt.Sprintf(format, args...)} }

// Compile reads the written form of a facet.
func Compile(form value.Value) (*Facet, *Error) {
	f := &Facet{
		Kind: form.Get("facet").Str(), Cardinality: Required,
		attributes: map[string][]attribute{}, classes: map[string]classMatch{}, types: map[string]dataType{},
	}
	var ok bool
	if f.kind, ok = kindOf(f.Kind); !ok {
		return nil, fault("facet", `a facet is an object whose "facet" is entity, attribute, property, classification, material or partOf`)
	}
	for _, key := range f.kind.needs {
		if !form.Get(key).Exists() {
			return nil, fault(key, "the %s facet needs a %s", f.Kind, key)
		}
	}
	keys := slices.Concat(f.kind.needs, f.kind.allows, []string{"facet", "cardinality"})
	for key, v := range form.Fields() {
		if !slices.Contains(keys, key) {
			return nil, fault(key, "the %s facet has no %s%s", f.Kind, key, diag.Suggest(key, keys))
		}
		if err := f.set(key, v); err != nil {
			return nil, fault(key, "%v", err)
		}
	}
	return f, nil
}

func (f *Facet) set(key string, v value.Value) (err error) {
	switch key {
	case "name", "baseName":
		f.Name, err = newRestriction(v)
	case "predefinedType":
		f.PredefinedType, err = newRestriction(v)
	case "propertySet":
		f.PropertySet, err = newRestriction(v)
	case "system":
		f.System, err = newRestriction(v)
	case "value":
		f.Value, err = newRestriction(v)
	case "dataType":
		f.DataType = v.Text()
	case "relation":
		f.Relation, err = v.Text(), among(key, v.Text(), slices.Sorted(maps.Keys(relations())))
	case "cardinality":
		allowed := []string{Required, Prohibited, Optional}
		if f.kind.present == nil {
			allowed = allowed[:2]
		}
		f.Cardinality, err = v.Text(), among(key, v.Text(), allowed)
	}
	return err
}

func among(key, word string, allowed []string) error {
	if slices.Contains(allowed, word) {
		return nil
	}
	return fmt.Errorf("the %s cannot be %q here; it is one of %s", key, word, strings.Join(allowed, ", "))
}

// Meets reports whether a record meets the facet, given its cardinality.
func (f *Facet) Meets(m *Model, record value.Value) bool {
	if f.Cardinality == Optional && !f.Present(m, record) {
		return true
	}
	return f.kind.matches(f, m, record) != (f.Cardinality == Prohibited)
}

// Present reports whether a record has what the facet is about, whatever its value.
func (f *Facet) Present(m *Model, record value.Value) bool {
	if f.kind.present == nil {
		return f.kind.matches(f, m, record)
	}
	return f.kind.present(f, m, record)
}

// Found returns the part of a record that the facet judges. It is never blank for
// a record that matches.
func (f *Facet) Found(m *Model, record value.Value) value.Value {
	found := f.kind.found(f, m, record)
	if s := found.Str(); s != "" && strings.TrimSpace(s) == "" { // to IDS, spaces are a value
		return value.List(found)
	}
	return found
}

// Breach says in words what a record has, as in `it is "EI30" (IFCLABEL)`. It is
// Missing for a record that meets the facet.
func (f *Facet) Breach(m *Model, record value.Value) value.Value {
	if f.Meets(m, record) {
		return value.Value{}
	}
	return value.Str(f.kind.report(f, m, record))
}

// hasValue tells a value from null, an empty text and an empty list.
func hasValue(v value.Value) bool {
	switch v.Kind() {
	case value.String:
		return v.Str() != ""
	case value.Array, value.Object:
		return v.Len() > 0
	default:
		return isSet(v)
	}
}

func isSet(v value.Value) bool { return v.Exists() && !v.Is(value.Null) }

// collector gathers what a facet finds under several names: nothing, the one
// thing, or a list of those that have a value.
type collector struct {
	first value.Value
	more  []value.Value
}

func (c *collector) add(v value.Value) {
	if !hasValue(c.first) && (isSet(v) || !c.first.Exists()) {
		c.first = v
	} else if hasValue(v) {
		c.more = append(c.more, v)
	}
}

func (c *collector) result() value.Value {
	if c.more == nil {
		return c.first
	}
	return value.List(slices.Insert(c.more, 0, c.first)...)
}
