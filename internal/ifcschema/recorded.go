package ifcschema

import "slices"

// Geometry lists the classes whose instances, with those of their subtypes, are
// shape and appearance.
var Geometry = []string{
	"IfcRepresentationItem", "IfcRepresentation", "IfcProductRepresentation", "IfcRepresentationMap",
	"IfcObjectPlacement", "IfcVirtualGridIntersection", "IfcConnectionGeometry", "IfcProfileDef",
	"IfcPresentationStyleAssignment", "IfcColourRgbList", "IfcIndexedColourMap", "IfcTextureCoordinate",
	"IfcTextureCoordinateIndices", "IfcTextureVertex", "IfcTextureVertexList", "IfcVertexBasedTextureMap",
}

// Recorded reports whether the reader makes a record of every instance of c. It
// leaves geometry out, and folds properties into their sets and objects.
func (c *Class) Recorded() bool {
	folded := c.IsA("IfcProperty") || c.IsA("IfcPhysicalQuantity") || c.Name == "IfcRelDefinesByProperties"
	return !folded && !c.IsGeometry()
}

// IsGeometry reports whether c is among Geometry.
func (c *Class) IsGeometry() bool { return slices.ContainsFunc(Geometry, c.IsA) }
