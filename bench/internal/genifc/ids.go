package genifc

import (
	"fmt"
	"strings"
)

// IDS returns 50 specifications for the model, such as a client hands over. They
// use all six facets and each kind of restriction, and most apply to thousands of
// elements. Those that look at what the model has flawed fail.
func IDS() []byte { //nolint:revive // the standard's name, not a plural of ID
	var all specifications
	for _, f := range families[:window+1] {
		all.element(f)
	}
	all.spatial()
	all.particular()
	return []byte(`<?xml version="1.0" encoding="UTF-8"?>
<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
<info><title>Tower handover</title></info>
<specifications>
` + all.String() + "</specifications>\n</ids>\n")
}

type specifications struct{ strings.Builder }

func (s *specifications) add(name, applicability string, requirements ...string) {
	occurs, required := `minOccurs="1" maxOccurs="unbounded"`, tag("requirements", requirements...)
	if requirements == nil {
		occurs, required = `minOccurs="0" maxOccurs="0"`, ""
	}
	fmt.Fprintf(&s.Builder, "<specification name=%q ifcVersion=\"IFC4\">\n  %s\n  %s\n</specification>\n", name, tag("applicability "+occurs, applicability), required)
}

// element adds the seven specifications that every kind of building element has.
func (s *specifications) element(f family) {
	all, common, quantities := entity(simple(f.class)), "Pset_"+f.name+"Common", "Qto_"+f.name+"BaseQuantities"
	s.add(f.name+"s are named", all, attribute("Name", restrict("pattern", f.name+` [A-F]:\d+`)), attribute("Tag", restrict("maxLength", "12")))
	s.add(f.name+"s are classified", all, tag("classification", tag("value", restrict("pattern", `2\d\.\d\d`)), tag("system", simple("Tower codes"))))
	s.add(f.name+"s have a material", all, tag("material", tag("value", restrict("enumeration", "Concrete", "Brick", "Oak", "Béton", "Steel", "Gypsum"))))
	s.add(f.name+"s are on a storey", all, partOf("IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCBUILDINGSTOREY"))
	s.add(f.name+"s have the common properties", all, property(common, "IsExternal", "IFCBOOLEAN", ""),
		property(common, "FireRating", "IFCLABEL", restrict("enumeration", "30", "60", "90")), property(common, "Status", "IFCLABEL", simple("NEW")))
	s.add("External "+f.name+"s are insulated", all+property(common, "IsExternal", "IFCBOOLEAN", simple("true")),
		property(common, "ThermalTransmittance", "IFCTHERMALTRANSMITTANCEMEASURE", restrict("maxInclusive", "1.98")))
	s.add(f.name+"s are measured", all, property(quantities, "NetSideArea", "IFCAREAMEASURE", restrict("minExclusive", "0")),
		property(quantities, "Height", "IFCLENGTHMEASURE", restrict("minInclusive", "2")))
}

func (s *specifications) spatial() {
	space := entity(simple("IFCSPACE"))
	s.add("The project is named", entity(simple("IFCPROJECT")), attribute("Name", ""))
	s.add("Storeys are named", entity(simple("IFCBUILDINGSTOREY")), attribute("Name", restrict("pattern", `Level \d+`)), attribute("Elevation", ""))
	s.add("Spaces are numbered", space, attribute("Name", restrict("pattern", `\d+\.\d{2}`)), attribute("LongName", ""))
	s.add("Spaces are in the building and a zone", space, partOf("IFCRELAGGREGATES", "IFCBUILDING"), partOf("IFCRELASSIGNSTOGROUP", "IFCZONE"))
	s.add("Spaces have an area", space, property("Qto_SpaceBaseQuantities", "NetFloorArea", "IFCAREAMEASURE", restrict("minInclusive", "2")))
}

func (s *specifications) particular() {
	fillings, furnishing := entity(restrict("enumeration", "IFCDOOR", "IFCWINDOW")), entity(simple("IFCFURNITURE"))
	with := func(cardinality, facet string) string {
		return strings.Replace(facet, ">", ` cardinality="`+cardinality+`">`, 1)
	}
	s.add("Doors and windows are in walls", fillings, partOf("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IFCWALL"))
	s.add("Doors and windows have a width", fillings, attribute("OverallWidth", restrict("enumeration", "0.9", "1.5")))
	s.add("Floors are floors", entity(simple("IFCSLAB")), tag("entity", tag("name", simple("IFCSLAB")), tag("predefinedType", simple("FLOOR"))))
	s.add("Types name their maker", entity(restrict("pattern", "IFC[^R].*TYPE")), property("Identity Data", "Manufacturer", "IFCLABEL", ""))
	s.add("Furniture is marked", furnishing, with("optional", property("Identity Data", "Mark", "IFCLABEL", restrict("pattern", `F\d+`))))
	s.add("Furniture has no price", furnishing, with("prohibited", property("Identity Data", "Cost", "", "")))
	s.add("Furniture is in the building", furnishing, tag("partOf", entity(simple("IFCBUILDING"))))
	s.add("Structure says whether it bears load", entity(restrict("pattern", "IFC(WALL|SLAB|COLUMN)")),
		tag(`property dataType="IFCBOOLEAN"`, tag("propertySet", restrict("pattern", "Pset_.*Common")), tag("baseName", simple("LoadBearing"))))
	s.add("Whatever is of steel has a phase", tag("material", tag("value", simple("Steel"))), property("Identity Data", "Phase Created", "IFCLABEL", ""))
	s.add("There are no proxies", entity(simple("IFCBUILDINGELEMENTPROXY")))
}

// tag returns an XML element; its head may have attributes.
func tag(head string, content ...string) string {
	name, _, _ := strings.Cut(head, " ")
	return "<" + head + ">" + strings.Join(content, "") + "</" + name + ">"
}

func simple(text string) string { return tag("simpleValue", text) }

func restrict(kind string, operands ...string) string {
	base := "xs:string"
	if strings.HasSuffix(kind, "clusive") {
		base = "xs:double"
	}
	return tag(`xs:restriction base="`+base+`"`, "<xs:"+kind+` value="`+strings.Join(operands, `"/><xs:`+kind+` value="`)+`"/>`)
}

func valueTag(value string) string {
	if value == "" {
		return ""
	}
	return tag("value", value)
}

func entity(name string) string { return tag("entity", tag("name", name)) }

func attribute(name, value string) string {
	return tag("attribute", tag("name", simple(name)), valueTag(value))
}

func partOf(relation, whole string) string {
	return tag(`partOf relation="`+relation+`"`, entity(simple(whole)))
}

func property(set, name, dataType, value string) string {
	head := "property"
	if dataType != "" {
		head += ` dataType="` + dataType + `"`
	}
	return tag(head, tag("propertySet", simple(set)), tag("baseName", simple(name)), valueTag(value))
}
