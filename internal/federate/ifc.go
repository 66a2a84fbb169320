package federate

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// ifcLinks rewrites the links in IFC records, which are bare numbers. They are
// told from measures by the schema, and by the keys that the reader adds.
type ifcLinks struct {
	*member
	schema  string
	classes map[string]*ifcschema.Class
}

func newIFCLinks(m *member) ifcLinks {
	links := ifcLinks{m, detailOf(m.Set).Schema, map[string]*ifcschema.Class{}}
	if records := m.Records(); element.HasOwnIDs(m.Set) && len(records) > 0 && records[0].Get("type").Str() == "Header" {
		links.schema = records[0].At("values", "schema").Str() // it is the output of flatten
	}
	return links
}

// class returns the class of a record that came out of an IFC file, or nil.
func (l ifcLinks) class(kind string, values value.Value) *ifcschema.Class {
	if !strings.HasPrefix(kind, "Ifc") || l.schema == "" && !values.Get("GlobalId").Exists() {
		return nil
	}
	if _, known := l.classes[kind]; !known {
		l.classes[kind] = ifcschema.Lookup(l.schema, kind)
		if l.classes[kind] == nil {
			l.classes[kind] = ifcschema.Lookup("", kind)
		}
	}
	return l.classes[kind]
}

// values rewrites the values of a record. Its class is nil if a mapping has renamed it.
func (l ifcLinks) values(class *ifcschema.Class, values value.Value) value.Value {
	return mapFields(values, func(key string, v value.Value) value.Value {
		switch key {
		case "typeId", "containedIn", "aggregatedIn", "nestedIn", "groups", "openings", "voids", "fills", "filledBy":
			return l.link(v)
		case "materials", "classifications", "units", "mapUnit":
			return l.idFields(v)
		case "psets":
			types := values.Get("psetTypes")
			return mapFields(v, func(name string, set value.Value) value.Value { return l.properties(set, types.Get(name)) })
		case "properties", "HasProperties", "Quantities", "Properties", "ExtendedProperties":
			if v.Is(value.Object) {
				return l.properties(v, values.Get("propertyTypes"))
			}
		}
		if !v.Is(value.Number) && !v.Is(value.Array) {
			return v
		}
		if i := class.AttributeIndex(key); i >= 0 && l.refers(class.Attributes[i].Type) && !values.At("attributeTypes", key).Exists() {
			return l.link(v)
		} else if i < 0 && isLinkName(key) { // a mapping has added it
			return l.link(v)
		}
		return v
	})
}

// refers reports whether an attribute of this type can hold an instance.
func (l ifcLinks) refers(t *ifcschema.Type) bool {
	if t == nil || t.Kind == ifcschema.Reference {
		return true
	}
	return t.Kind == ifcschema.Select && slices.ContainsFunc(t.Items, func(name string) bool {
		return l.refers(ifcschema.Get(l.schema).Type(name))
	})
}

func (l ifcLinks) properties(set, types value.Value) value.Value {
	return mapFields(set, func(name string, v value.Value) value.Value {
		if !v.Is(value.Number) && !v.Is(value.Object) && !v.Is(value.Array) {
			return v
		}
		switch t := types.Get(name); t.Get("kind").Str() {
		case "reference":
			return l.link(v)
		case "complex":
			return l.properties(v, t.Get("properties"))
		}
		return v
	})
}
