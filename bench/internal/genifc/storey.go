package genifc

import "fmt"

const roomsPerStorey = 60

type storey struct {
	id, placement        ref
	level, phase, status ref // properties that its elements share
	elements, spaces     refs
}

func (m *model) storey(level int, size int64) {
	name, elevation := fmt.Sprintf("Level %d", level), 3200*level
	axes := m.add("IFCAXIS2PLACEMENT3D(%v,$,$)", m.add("IFCCARTESIANPOINT((0.,0.,%d.))", elevation))
	s := &storey{
		placement: m.add("IFCLOCALPLACEMENT(%v,%v)", m.buildingPlacement, axes),
		level:     m.label("Level", name),
		phase:     m.label("Phase Created", "New Construction"),
		status:    m.add("IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')),$)"),
	}
	s.id = m.rooted("IFCBUILDINGSTOREY", "'%s',$,$,%v,$,$,.ELEMENT.,%d.", name, s.placement, elevation)
	m.storeys = append(m.storeys, s.id)
	for n := 0; n == 0 || n < roomsPerStorey && m.written < size; n++ {
		m.room(s, fmt.Sprintf("'%d.%02d'", level, n))
	}
	m.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", s.elements, s.id)
	m.relate("IFCRELAGGREGATES", s.id, s.spaces)
	m.relate("IFCRELASSIGNSTOGROUP", s.spaces, text("$,"+m.rooted("IFCZONE", "'Compartment %d',$,$,$", level).String()))
	for _, types := range m.families {
		for _, t := range types {
			m.relate("IFCRELDEFINESBYTYPE", t.occurrences, t.id)
			t.occurrences = nil
		}
	}
}

// text is attributes as they are written.
type text string

func (t text) String() string { return string(t) }

func (m *model) room(s *storey, name string) {
	if m.flawed() {
		name = "$"
	}
	space := m.rooted("IFCSPACE", "%s,$,$,%v,%v,'Office',.ELEMENT.,.SPACE.,$", name, m.placement(s.placement, 60000), m.shape(m.extrusion()))
	s.spaces = append(s.spaces, space)
	m.define(space, m.propertySet("Pset_SpaceCommon", m.checked("IsExternal", "IFCBOOLEAN(.F.)"), s.level))
	m.quantities(space, "Qto_SpaceBaseQuantities", "NetFloorArea")
	var walls [3]ref
	for n := range walls {
		walls[n] = m.element(s, wall)
		m.rooted("IFCRELSPACEBOUNDARY", "'1stLevel',$,%v,%v,%v,.PHYSICAL.,.INTERNAL.", space, walls[n], m.boundary())
		if n > 0 {
			m.rooted("IFCRELCONNECTSPATHELEMENTS", "$,$,$,%v,%v,(),(),.ATSTART.,.ATEND.", walls[n-1], walls[n])
		}
	}
	for n, f := range [...]int{door, window} {
		opening := m.rooted("IFCOPENINGELEMENT", "'Opening',$,$,%v,%v,$,.OPENING.", m.placement(s.placement, 60000), m.shape(m.extrusion()))
		m.relate("IFCRELVOIDSELEMENT", walls[n], opening)
		m.relate("IFCRELFILLSELEMENT", opening, m.element(s, f))
	}
	for _, f := range [...]int{slab, column, furniture, furniture} {
		m.element(s, f)
	}
	if m.random.IntN(5) == 0 {
		m.element(s, proxy)
	}
}

func (m *model) element(s *storey, f int) ref {
	t := m.families[f][m.random.IntN(len(m.families[f]))]
	tail := families[f].tail
	if f == door && m.flawed() {
		tail = "2100.,$,$,$,$"
	}
	id := m.rooted(families[f].class, "'%s:%d',$,'%s',%v,%v,'%d',%s",
		t.name, int(m.last), t.name, m.placement(s.placement, 60000), m.shape(m.bodyOf(f, t)), int(m.last), tail)
	if !m.flawed() {
		s.elements = append(s.elements, id)
	}
	if !m.flawed() {
		t.occurrences = append(t.occurrences, id)
	}
	if f == wall {
		m.relate("IFCRELASSOCIATESMATERIAL", refs{id}, m.add("IFCMATERIALLAYERSETUSAGE(%v,.AXIS2.,.POSITIVE.,-100.,$)", t.material))
	}
	m.describe(id, f, s)
	return id
}

func (m *model) bodyOf(f int, t *elementType) ref {
	switch {
	case families[f].mapped:
		return m.mapped(t.geometry)
	case f == furniture:
		return m.brep(12 + m.random.IntN(16))
	case f == proxy:
		return m.mesh(100)
	}
	return m.extrusion()
}
