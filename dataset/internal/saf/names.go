package saf

import (
	"strings"
	"sync"
)

const (
	structuralSheets = `Material CrossSection PointConnection CurveMember CurveMemberVarying CurveMemberRib CurveEdge
		SurfaceMember SurfaceMemberOpening SurfaceMemberRegion Storey ProxyElement ProxyElementVertices ProxyElementFaces
		PointSupport CurveConnection EdgeConnection SurfaceConnection LoadGroup LoadCase LoadCombination
		PointAction PointMoment CurveAction CurveMoment SurfaceAction CurveActionThermal SurfaceActionThermal
		PointActionFree CurveActionFree SurfaceActionFree SurfaceActionDistribution PointSupportDeformation`
	otherSheets = `Project Model CompositeShapeDef RelConnectsStructuralMember RelConnectsSurfaceEdge RelConnectsRigidLink
		RelConnectsRigidMember RelConnectsRigidCross ResultInternalForce1D ResultInternalForce2DEdge`
)

var sheetTypes = sync.OnceValue(func() map[string]string {
	types := map[string]string{}
	for name := range strings.FieldsSeq(structuralSheets) {
		types[fold("Structural"+name)] = "Structural" + name
	}
	for name := range strings.FieldsSeq(otherSheets) {
		types[fold(name)] = name
	}
	// Excel allows a sheet 31 characters, and writers cut these two at various points.
	for short, name := range map[string]string{
		"StructuralSurfaceActionDis": "StructuralSurfaceActionDistribution",
		"StructuralPointSupportDef":  "StructuralPointSupportDeformation",
	} {
		for end := len(short); end < len(name); end++ {
			types[fold(name[:end])] = name
		}
	}
	return types
})

// sheetType returns the type of a sheet's records.
func sheetType(name string) (kind string, known bool) {
	if kind, known = sheetTypes()[fold(name)]; known {
		return kind, true
	}
	switch name {
	case "Sheet", "Column", "Title", "Units", "SourceProblem":
		return name + " (sheet)", false
	}
	return name, false
}

func isTransposed(kind string) bool { return kind == "Project" || kind == "Model" }

// A kind says how the cells of a column are read.
type kind string

const (
	anyKind    kind = "any" // an unknown column, which keeps the type of each cell
	text       kind = "text"
	number     kind = "number"
	date       kind = "date"
	list       kind = "list"    // N1; N2
	pair       kind = "pair"    // CS1,CS2
	numberList kind = "numbers" // 250;200 and (0;0;-1)
	indexes    kind = "indexes" // (0,1,2,3)
	contour    kind = "contour" // y;z|y;z
	varying    kind = "varying" // a number, or N1:200; N2:250
)

// heading is a column that the format defines. In a name, # stands for a counter.
type heading struct {
	name  string
	kind  kind
	units string // metric|imperial
}

const (
	metres      = "m|ft"
	millimetres = "mm|in"
)

var headingGroups = [...]heading{
	{`Name,Id,Parent ID,Description,Type,Subtype,Quality,Specification,Material,Cross-section type,Shape,Profile,Material name #,
		Cross section,Arbitrary definition,Begin node,End node,Geometrical shape,LCS,LCS Type,System line,Layer,Color,
		Behaviour in analysis,Alignment,Alignment #,2D Member,2D Member Region,2D Member Opening,2D Member Distribution,
		Type of connection,Shape of the rib,Effective width,Thickness type,System plane at,Structural proxy element,
		Boundary condition,Node,Member,Member Rib,Internal edge,Subsoil,C1z Spring,Position,Hinge position,
		ux,uy,uz,fix,fiy,fiz,u1,u2,u,fi1,fi2,fi,Load group type,Relation,Load type,Action type,Load group,Duration,
		Category,National standard,Load case name #,Direction,Force action,Reference node,Reference member,Load case,
		Coordinate system,Coordinate definition,Origin,Distribution,Location,Extent,Variation,Distribution to,Point support,
		Result on,Result for,Load combination,Combination key,
		Project nr,Project type,Project kind,Building type,Status,SAF Version,System of units,National code,
		Global coordinate system,LCS of cross-section,Discipline,Level of detail,Owner,Revision number,Source type,
		Source application,Source company,Module version`, text, ""},
	{"Created,Last update", date, ""},
	{"Nodes,Internal nodes,Segments,Edges,2D Members,1D Members,Load applied to,Design properties,Ignored objects,Ignored groups", list, ""},
	{"Cross sections #", pair, ""},
	{"Parameters", numberList, millimetres},
	{"Vector,Vector #", numberList, ""},
	{"Definition", indexes, ""},
	{"Polygon contour #", contour, millimetres},
	{"Thickness", varying, millimetres},
	{"q", varying, "kN/m2|kip/ft2"},
	{`Poisson coefficient,Form code,Description ID of the profile,Span #,Index,Edge,Load factor #,Multiplier #,Repeat (n),
		Value,Value #,Stiffness X,Stiffness Y,Stiffness Z,Stiffness Fix,Stiffness Fiy,Stiffness Fiz,
		Resistance X,Resistance Y,Resistance Z,Resistance Fix,Resistance Fiy,Resistance Fiz`, number, ""},
	{"Coordinate X,Coordinate Y,Coordinate Z,X,Y,Z,Length,Height level,Start point,End point,Position x,Delta x,Section at", number, metres},
	{`Eccentricity ey,Eccentricity ez,Structural Z Eccentricity,Analysis Z Eccentricity,Translation value,
		Structural Y Eccentricity of Beg Node,Structural Y Eccentricity of End Node,
		Structural Z Eccentricity of Beg Node,Structural Z Eccentricity of End Node,
		Analysis Y Eccentricity of Beg Node,Analysis Y Eccentricity of End Node,
		Analysis Z Eccentricity of Beg Node,Analysis Z Eccentricity of End Node,
		Width left for check,Width right for check,Width left for internal forces,Width right for internal forces`, number, millimetres},
	{"Area,A", number, "m2|ft2"},
	{"Wply,Wplz", number, "m3|ft3"},
	{"Iy,Iz,It", number, "m4|ft4"},
	{"Iw", number, "m6|ft6"},
	{"E modulus,G modulus", number, "MPa|ksi"},
	{"Unit mass", number, "kg/m3|lb/ft3"},
	{"Thermal expansion", number, "1/K|1/°F"},
	{"C1x,C1y,C1z", number, "MN/m3|kip/ft3"},
	{"C2x,C2y", number, "MN/m|kip/ft"},
	{"deltaT,TempL,TempR,TempT,TempB", number, "°C|°F"},
	{"LCS Rotation", number, "deg|deg"},
	{"Rotation value", number, "mrad|deg"},
	{"N,Vy,Vz", number, "kN|kip"},
	{"Mx,My,Mz", number, "kNm|kipft"},
}

// edgeResults are told from the results of a 1D member by their sheet, as mx and Mx are.
var edgeResults = [...]heading{{"mx,my,mxy", number, "kNm/m|kipft/ft"}, {"vx,vy,nx,ny,nxy", number, "kN/m|kip/ft"}}

var headings = sync.OnceValue(func() map[string]heading {
	all := map[string]heading{}
	add := func(prefix string, groups []heading) {
		for _, group := range groups {
			for name := range strings.SplitSeq(group.name, ",") {
				name = strings.TrimSpace(name)
				all[prefix+fold(strings.ReplaceAll(name, "#", "0"))] = heading{name, group.kind, group.units}
			}
		}
	}
	add("", headingGroups[:])
	add("ResultInternalForce2DEdge", edgeResults[:])
	return all
})

// otherSpellings are the folded words that real files use for the format's own.
var otherSpellings = [...][2]string{
	{"behavior", "behaviour"}, {"loadmultiplier", "multiplier"}, {"resitance", "resistance"}, {"colour", "color"}, {"xyz", ""},
}

// headingOf returns the column that a header names on a sheet, and the unit
// written in the header.
func headingOf(sheetType, header string) (h heading, writtenUnit string) {
	header = strings.Join(strings.Fields(header), " ")
	if open := strings.LastIndexByte(header, '['); open > 0 && strings.HasSuffix(header, "]") {
		header, writtenUnit = strings.TrimSpace(header[:open]), strings.TrimSpace(header[open+1:len(header)-1])
	}
	key := fold(header)
	for _, spelling := range otherSpellings {
		key = strings.Replace(key, spelling[0], spelling[1], 1)
	}
	if key == "repeat" {
		key = "repeatn"
	}
	stem := strings.TrimRight(key, "0123456789")
	for _, candidate := range [...]string{sheetType + key, key, stem + "0"} {
		if h, ok := headings()[candidate]; ok && strings.HasSuffix(h.name, "#") == (candidate == stem+"0" && stem != key) {
			h.name = strings.Replace(h.name, "#", key[len(stem):], 1)
			return h.on(sheetType), writtenUnit
		}
	}
	return heading{name: header, kind: anyKind}, writtenUnit
}

// on adjusts a column whose meaning depends on its sheet.
func (h heading) on(sheetType string) heading {
	has := func(part string) bool { return strings.Contains(sheetType, part) }
	is := func(prefix string) bool { return strings.HasPrefix(h.name, prefix) }
	alongLine := has("CurveConnection") || has("Edge") || has("RigidMember")
	switch {
	case is("Coordinate") && h.kind == number && has("Free") && !has("Point"):
		h.kind = numberList
	case h.name == "Edges" && has("RigidMember"):
		h.kind = numberList
	case is("Value") || is("Vector"):
		h.units = loadUnits(has("Point"), has("Curve"), has("Moment"))
	case is("Stiffness Fi") && alongLine:
		h.units = "MNm/rad/m|kipft/deg/ft"
	case is("Stiffness Fi"):
		h.units = "MNm/rad|kipft/deg"
	case is("Stiffness") && alongLine:
		h.units = "MN/m2|kip/ft2"
	case is("Stiffness"):
		h.units = "MN/m|kip/ft"
	case is("Resistance Fi") && !alongLine:
		h.units = "MNm|kipft"
	case is("Resistance") && !alongLine:
		h.units = "MN|kip"
	}
	return h
}

func loadUnits(point, curve, moment bool) string {
	switch {
	case point && moment:
		return "kNm|kipft"
	case point:
		return "kN|kip"
	case curve && moment:
		return "kNm/m|kipft/ft"
	case curve:
		return "kN/m|kip/ft"
	}
	return "kN/m2|kip/ft2"
}
