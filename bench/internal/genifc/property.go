package genifc

import (
	"fmt"
	"slices"
	"strconv"
)

func (m *model) property(name, value string) ref {
	return m.add("IFCPROPERTYSINGLEVALUE('%s',$,%s,$)", name, value)
}

func (m *model) label(name, text string) ref { return m.property(name, "IFCLABEL('"+text+"')") }

// checked returns a property that rules look at. It may be null, or 0 for none.
func (m *model) checked(name, value string) ref {
	if !m.flawed() {
		return m.property(name, value)
	}
	if m.random.IntN(2) == 0 {
		return m.property(name, "$")
	}
	return 0
}

func (m *model) boolean() string {
	return [...]string{"IFCBOOLEAN(.T.)", "IFCBOOLEAN(.F.)"}[m.random.IntN(2)]
}

func (m *model) propertySet(name string, properties ...ref) ref {
	return m.rooted("IFCPROPERTYSET", "'%s',$,%v", name, refs(slices.DeleteFunc(properties, func(r ref) bool { return r == 0 })))
}

func (m *model) define(object, set ref) { m.relate("IFCRELDEFINESBYPROPERTIES", refs{object}, set) }

// describe gives an element its property sets and quantities.
func (m *model) describe(element ref, f int, s *storey) {
	name := families[f].name
	common := refs{s.status, m.checked("IsExternal", m.boolean())}
	if f <= column {
		common = append(common, m.checked("LoadBearing", m.boolean()))
	}
	if f <= window {
		common = append(common, m.checked("FireRating", fmt.Sprintf("IFCLABEL('%d')", 30+30*m.random.IntN(3))),
			m.property("ThermalTransmittance", "IFCTHERMALTRANSMITTANCEMEASURE("+m.number(0.1, 2)+")"))
	}
	m.define(element, m.propertySet("Pset_"+name+"Common", common...))
	m.define(element, m.propertySet("Constraints", s.level, m.property("Base Offset", "IFCLENGTHMEASURE("+m.number(0, 300)+")"), s.phase))
	m.define(element, m.propertySet("Identity Data", m.label("Mark", name[:1]+strconv.Itoa(int(element))), s.phase))
	m.quantities(element, "Qto_"+name+"BaseQuantities", "NetSideArea")
}

func (m *model) quantities(object ref, set, area string) {
	quantities := refs{
		m.add("IFCQUANTITYLENGTH('Height',$,$,%s,$)", m.number(2000, 3000)),
		m.add("IFCQUANTITYVOLUME('NetVolume',$,$,%s,$)", m.number(1, 90)),
	}
	if !m.flawed() {
		quantities = append(quantities, m.add("IFCQUANTITYAREA('%s',$,$,%s,$)", area, m.number(2, 40)))
	}
	m.define(object, m.rooted("IFCELEMENTQUANTITY", "'%s',$,$,%v", set, quantities))
}
