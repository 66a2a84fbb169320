package ifc

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// role is how the reader treats the instances of a class.
type role uint8

const (
	rolePlain      role = iota
	roleUnknown         // no schema has the class
	roleGeometry        // counted and left out
	roleProperty        // folded into its set
	roleDefinition      // folded into the psets of its objects
	roleSet
	roleUnit
	roleOccurrence
	roleProject
	roleSite
	roleCRS
	roleOperation
)

// roles gives a class the role of its first ancestor here.
var roles = []struct {
	role      role
	ancestors []string
}{
	{roleGeometry, ifcschema.Geometry},
	{roleProperty, []string{"IfcProperty", "IfcPhysicalQuantity"}},
	{rolePlain, []string{"IfcRelOverridesProperties"}},
	{roleDefinition, []string{"IfcRelDefinesByProperties"}},
	{roleSet, []string{"IfcPropertySetDefinition", "IfcExtendedProperties", "IfcMaterialProperties"}},
	{roleUnit, []string{"IfcNamedUnit", "IfcDerivedUnit"}},
	{roleProject, []string{"IfcProject", "IfcProjectLibrary"}},
	{roleSite, []string{"IfcSite"}},
	{roleOccurrence, []string{"IfcObject"}},
	{roleCRS, []string{"IfcCoordinateReferenceSystem"}},
	{roleOperation, []string{"IfcCoordinateOperation"}},
}

// additions are the keys that follow the attributes in the values of a class.
// They begin in lower case, as no attribute does.
var additions = []struct{ ancestors, keys []string }{
	{[]string{"IfcObject", "IfcTypeObject"}, []string{"predefinedType", "userDefinedType"}},
	{[]string{"IfcObject"}, []string{"typeId"}},
	{[]string{"IfcObjectDefinition", "IfcMaterialDefinition", "IfcMaterial"}, []string{"psets", "psetTypes"}},
	{[]string{"IfcObjectDefinition"}, []string{"materials"}},
	{[]string{"IfcObjectDefinition", "IfcMaterialDefinition", "IfcMaterial"}, []string{"classifications"}},
	{[]string{"IfcProduct"}, []string{"containedIn"}},
	{[]string{"IfcObjectDefinition"}, []string{"aggregatedIn", "nestedIn", "groups"}},
	{[]string{"IfcElement"}, []string{"fills", "openings"}},
	{[]string{"IfcFeatureElementSubtraction"}, []string{"voids", "filledBy"}},
	{[]string{"IfcProject", "IfcProjectLibrary"}, []string{"units"}},
	{[]string{"IfcSite"}, []string{"latitude", "longitude"}},
	{[]string{"IfcNamedUnit", "IfcDerivedUnit"}, []string{"factor", "offset"}},
	{[]string{"IfcCoordinateReferenceSystem"}, []string{"mapUnit"}},
}

// propertyLists are the attributes that list properties or quantities.
var propertyLists = []string{"HasProperties", "Quantities", "HasQuantities", "Properties", "ExtendedProperties", "OverridingProperties"}

// class is the plan for reading the instances of one class. A position is -1
// where the class has no such attribute.
type class struct {
	*ifcschema.Class // nil for an unknown class
	schema           *ifcschema.Schema
	role             role
	shape            *value.Shape // of values
	name             int
	propertyList     int
	unit             int // overrides the project's units
	rooted           bool
	relations        []boundRelation
	accepts, holds   uint32 // a bit for each linkKind that may lead to it, and from it
	form             string // of a property
}

func (c *class) isAny(ancestors []string) bool { return slices.ContainsFunc(ancestors, c.IsA) }

// first returns the position of the first of these attributes that c has.
func (c *class) first(names ...string) int {
	for _, name := range names {
		if i := c.AttributeIndex(name); i >= 0 {
			return i
		}
	}
	return -1
}

func (c *class) isOccurrence() bool { return c.role == roleOccurrence || c.role == roleSite }

func newClass(schema *ifcschema.Schema, name string) *class {
	c := &class{Class: schema.Class(name), schema: schema}
	for _, r := range roles {
		if c.isAny(r.ancestors) {
			c.role = r.role
			break
		}
	}
	return c
}

// plan completes the classes, once the scan has met them all.
func (t *classTable) plan() {
	unused := t.unusedKeys()
	for _, c := range t.byTag {
		if c.role == roleGeometry || c.role == roleUnknown {
			continue
		}
		c.name, c.propertyList, c.unit = c.first("Name", "LayerSetName"), c.first(propertyLists...), c.first("Unit")
		c.rooted, c.form = c.IsA("IfcRoot"), propertyForm(c.Name)
		c.shape = value.NewShape(slices.DeleteFunc(c.keys(), func(key string) bool { return slices.Contains(unused, key) })...)
		c.bindRelations()
	}
}

func (c *class) keys() []string {
	var keys []string
	for _, a := range c.Attributes {
		keys = append(keys, a.Name)
	}
	for _, a := range additions {
		if c.isAny(a.ancestors) {
			keys = append(keys, a.keys...)
		}
	}
	if resources := c.schema.Type("IfcResourceObjectSelect"); resources != nil && c.isAny(resources.Items) && !slices.Contains(keys, "classifications") {
		keys = append(keys, "classifications")
	}
	if c.role == roleSet && c.propertyList < 0 {
		keys = append(keys, "properties")
	}
	if c.role == roleSet || c.propertyList >= 0 {
		keys = append(keys, "propertyTypes")
	}
	if c.role != roleDefinition && slices.ContainsFunc(c.Attributes, func(a ifcschema.Attribute) bool { return c.selectsValue(a.Type) }) {
		keys = append(keys, "attributeTypes")
	}
	return keys
}

// selectsValue reports whether t is a select that allows more than references.
func (c *class) selectsValue(t *ifcschema.Type) bool {
	return t != nil && t.Kind == ifcschema.Select && slices.ContainsFunc(t.Items, func(name string) bool {
		member := c.schema.Type(name)
		return member != nil && (member.Kind != ifcschema.Select || c.selectsValue(member))
	})
}

// classTable numbers the classes of one file. Tag 0 is every unknown class.
type classTable struct {
	schema *ifcschema.Schema
	byTag  []*class
	tags   map[string]uint16 // by schema spelling
}

func newClassTable(schema *ifcschema.Schema) classTable {
	unknown := &class{schema: schema, role: roleUnknown, shape: value.NewShape("arguments"), name: -1, propertyList: -1, unit: -1}
	return classTable{schema, []*class{unknown}, map[string]uint16{}}
}

// home returns the file's schema, or the nearest other if only that has the class.
func (t *classTable) home(name string) *ifcschema.Schema {
	for _, schema := range []string{t.schema.Name, ifcschema.IFC4, ifcschema.IFC4X3, ifcschema.IFC2X3} {
		if s := ifcschema.Get(schema); s.Class(name) != nil {
			return s
		}
	}
	return nil
}

func (t *classTable) classify(name string) step.Class {
	schema := t.home(name)
	if schema == nil {
		return step.Class{Name: strings.ToUpper(name), Attributes: -1, Keep: true}
	}
	name = schema.Class(name).Name
	tag, ok := t.tags[name]
	if !ok {
		tag = uint16(len(t.byTag))
		t.byTag, t.tags[name] = append(t.byTag, newClass(schema, name)), tag
	}
	c := t.byTag[tag]
	return step.Class{Name: name, Tag: tag, Attributes: len(c.Attributes), Keep: c.role != roleGeometry}
}

func (t *classTable) named(name string) *class { return t.byTag[t.tags[name]] }
