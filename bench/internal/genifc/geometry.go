package genifc

import "fmt"

func (m *model) point(size float64) ref {
	return m.add("IFCCARTESIANPOINT((%s,%s,%s))", m.number(0, size), m.number(0, size), m.number(0, size/10))
}

func (m *model) placement(within ref, size float64) ref {
	return m.add("IFCLOCALPLACEMENT(%v,%v)", within, m.add("IFCAXIS2PLACEMENT3D(%v,$,$)", m.point(size)))
}

func (m *model) body(kind string, item ref) ref {
	return m.add("IFCSHAPEREPRESENTATION(%v,'Body','%s',(%v))", m.context, kind, item)
}

func (m *model) shape(body ref) ref { return m.add("IFCPRODUCTDEFINITIONSHAPE($,$,(%v))", body) }

func (m *model) extrusion() ref {
	centre := m.add("IFCAXIS2PLACEMENT2D(%v,$)", m.add("IFCCARTESIANPOINT((%s,0.))", m.number(0, 3000)))
	profile := m.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,%v,%s,%s)", centre, m.number(500, 6000), m.number(100, 400))
	solid := m.add("IFCEXTRUDEDAREASOLID(%v,%v,%v,%s)", profile, m.origin, m.up, m.number(2000, 3000))
	m.add("IFCSTYLEDITEM(%v,(%v),$)", solid, m.style)
	return m.body("SweptSolid", solid)
}

// brep returns a closed band of triangles between two rings of points.
func (m *model) brep(sides int) ref {
	rings := [2]refs{}
	for range sides {
		rings[0], rings[1] = append(rings[0], m.point(900)), append(rings[1], m.point(900))
	}
	var faces refs
	face := func(corners ...ref) {
		faces = append(faces, m.add("IFCFACE((%v))", m.add("IFCFACEOUTERBOUND(%v,.T.)", m.add("IFCPOLYLOOP(%v)", refs(corners)))))
	}
	for i := range sides {
		next := (i + 1) % sides
		face(rings[0][i], rings[0][next], rings[1][i])
		face(rings[0][next], rings[1][next], rings[1][i])
	}
	face(rings[0]...)
	face(rings[1]...)
	return m.body("Brep", m.add("IFCFACETEDBREP(%v)", m.add("IFCCLOSEDSHELL(%v)", faces)))
}

func (m *model) mesh(points int) ref {
	var coordinates, triangles []byte
	for i := range points {
		coordinates = fmt.Appendf(coordinates, ",(%s,%s,%s)", m.number(0, 900), m.number(0, 900), m.number(0, 900))
		triangles = fmt.Appendf(triangles, ",(%d,%d,%d)", i+1, (i+1)%points+1, (i+2)%points+1)
	}
	list := m.add("IFCCARTESIANPOINTLIST3D((%s))", coordinates[1:])
	return m.body("Tessellation", m.add("IFCTRIANGULATEDFACESET(%v,$,.F.,(%s),$)", list, triangles[1:]))
}

func (m *model) mapped(source ref) ref {
	operator := m.add("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,%v,1.,$)", m.point(100))
	return m.body("MappedRepresentation", m.add("IFCMAPPEDITEM(%v,%v)", source, operator))
}

func (m *model) boundary() ref {
	line := m.add("IFCPOLYLINE((%v,%v,%v,%v))", m.point(6000), m.point(6000), m.point(6000), m.point(6000))
	plane := m.add("IFCCURVEBOUNDEDPLANE(%v,%v,())", m.add("IFCPLANE(%v)", m.origin), line)
	return m.add("IFCCONNECTIONSURFACEGEOMETRY(%v,$)", plane)
}
