package genifc

import "fmt"

// The families of elements.
const (
	wall = iota
	slab
	column
	door
	window
	furniture
	proxy
	familyCount
)

// family has the attributes that follow Tag in an occurrence, and ElementType in a type.
type family struct {
	name, class, tail, typeTail string
	mapped                      bool // its types carry the geometry
}

var families = [familyCount]family{
	wall:      {"Wall", "IFCWALL", "$", ".SOLIDWALL.", false},
	slab:      {"Slab", "IFCSLAB", ".FLOOR.", ".FLOOR.", false},
	column:    {"Column", "IFCCOLUMN", "$", ".COLUMN.", false},
	door:      {"Door", "IFCDOOR", "2100.,900.,$,$,$", ".DOOR.,.SINGLE_SWING_LEFT.,.F.,$", true},
	window:    {"Window", "IFCWINDOW", "1200.,1500.,$,$,$", ".WINDOW.,.SINGLE_PANEL.,.F.,$", true},
	furniture: {"Furniture", "IFCFURNITURE", "$", ".FACTORY.,.DESK.", false},
	proxy:     {"BuildingElementProxy", "IFCBUILDINGELEMENTPROXY", "$", ".NOTDEFINED.", false},
}

type elementType struct {
	id, material, geometry ref
	name                   string
	occurrences            refs // on the storey in work
}

func (m *model) project() {
	organization := m.add("IFCORGANIZATION($,'Plumbline',$,$,$)")
	user := m.add("IFCPERSONANDORGANIZATION(%v,%v,$)", m.add("IFCPERSON($,'Modeller',$,$,$,$,$,$)"), organization)
	m.owner = m.add("IFCOWNERHISTORY(%v,%v,$,.NOCHANGE.,$,$,$,1767225600)", user, m.add("IFCAPPLICATION(%v,'1','genifc','genifc')", organization))
	m.up = m.add("IFCDIRECTION((0.,0.,1.))")
	m.origin = m.add("IFCAXIS2PLACEMENT3D(%v,$,$)", m.add("IFCCARTESIANPOINT((0.,0.,0.))"))
	m.context = m.add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,0.01,%v,$)", m.origin)
	m.style = m.add("IFCSURFACESTYLE('Grey',.BOTH.,(%v))", m.add("IFCSURFACESTYLESHADING(%v,0.)", m.add("IFCCOLOURRGB($,0.5,0.5,0.5)")))
	var units refs
	for _, unit := range []string{"LENGTHUNIT.,.MILLI.,.METRE", "AREAUNIT.,$,.SQUARE_METRE", "VOLUMEUNIT.,$,.CUBIC_METRE", "PLANEANGLEUNIT.,$,.RADIAN"} {
		units = append(units, m.add("IFCSIUNIT(*,.%s.)", unit))
	}
	project := m.rooted("IFCPROJECT", "'Tower',$,$,$,$,(%v),%v", m.context, m.add("IFCUNITASSIGNMENT(%v)", units))
	ground := m.add("IFCLOCALPLACEMENT($,%v)", m.origin)
	site := m.rooted("IFCSITE", "'Site',$,$,%v,$,$,.ELEMENT.,(52,22,0),(4,54,0),0.,$,$", ground)
	m.buildingPlacement = m.add("IFCLOCALPLACEMENT(%v,%v)", ground, m.origin)
	m.building = m.rooted("IFCBUILDING", "'Tower',$,$,%v,$,$,.ELEMENT.,$,$,$", m.buildingPlacement)
	m.relate("IFCRELAGGREGATES", project, refs{site})
	m.relate("IFCRELAGGREGATES", site, refs{m.building})
	system := m.add("IFCCLASSIFICATION('Plumbline','1',$,'Tower codes',$,$,$)")
	for f := range families {
		for n := range 6 {
			m.families[f] = append(m.families[f], m.elementType(f, n, system))
		}
	}
}

func (m *model) elementType(f, n int, system ref) *elementType {
	family := families[f]
	t := &elementType{name: fmt.Sprintf("%s %c", family.name, 'A'+n)}
	t.material = m.add("IFCMATERIAL('%s',$,$)", [...]string{"Concrete", "Brick", "Oak", `B\X2\00E9\X0\ton`, "Steel", "Gypsum"}[n])
	if f == wall || f == slab {
		layers := refs{m.add("IFCMATERIALLAYER(%v,200.,$,'Core',$,$,$)", t.material), m.add("IFCMATERIALLAYER(%v,15.,$,'Finish',$,$,$)", t.material)}
		t.material = m.add("IFCMATERIALLAYERSET(%v,'%s',$)", layers, t.name)
	}
	maps := "$"
	if family.mapped {
		t.geometry = m.add("IFCREPRESENTATIONMAP(%v,%v)", m.origin, m.brep(12))
		maps = refs{t.geometry}.String()
	}
	sets := refs{
		m.propertySet("Pset_"+family.name+"Common", m.label("Reference", t.name)),
		m.propertySet("Identity Data", m.label("Assembly Code", fmt.Sprintf("2%d.1%d", f, n)), m.label("Manufacturer", "Acme"), m.label("Type Mark", t.name)),
	}
	t.id = m.rooted(family.class+"TYPE", "'%s',$,$,%v,%s,$,$,%s", t.name, sets, maps, family.typeTail)
	m.relate("IFCRELASSOCIATESMATERIAL", refs{t.id}, t.material)
	m.relate("IFCRELASSOCIATESCLASSIFICATION", refs{t.id}, m.add("IFCCLASSIFICATIONREFERENCE($,'2%d.1%d','%s',%v,$,$)", f, n, t.name, system))
	return t
}
