package ifc

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/ifcschema"
)

func TestFixtures(t *testing.T) {
	for name, want := range map[string]map[string]string{
		"house.ifc": {
			"106/type":                             `"Header"`,
			"106/values/exporter":                  `"Plumbline fixtures"`,
			"106/values/omitted/IfcLocalPlacement": `2`,
			"1/values/units/LENGTHUNIT":            `{"id":3,"name":"MILLIMETRE","factor":0.001}`,
			"1/values/units/MASSPERLENGTHUNIT":     `{"id":7,"name":"GRAM MILLIMETRE^-1","factor":1}`,
			"3/values":                             `{"UnitType":"LENGTHUNIT","Prefix":"MILLI","Name":"METRE","factor":0.001}`,
			"11":                                   ``,
			"14/values/mapUnit":                    `{"id":10,"name":"METRE","factor":1}`,
			"15/values/Eastings":                   `155000`,
			"15/values/Scale":                      `0.001`,
			"20/values/RefLatitude":                `[52,9,18]`,
			"20/values/latitude":                   `52.155`,
			"20/values/longitude":                  `-5.3876`,
			"22/values/Elevation":                  `3`,
			"22/parent":                            `{"id":21,"type":"IfcBuilding"}`,
			"40/type":                              `"IfcWall"`,
			"40/parent":                            `{"id":22,"type":"IfcBuildingStorey"}`,
			"40/values/Description":                `null`,
			"40/values/ObjectPlacement":            `41`,
			"40/values/typeId":                     `44`,
			"40/values/PredefinedType":             `null`,
			"40/values/predefinedType":             `"SOLIDWALL"`,
			"40/values/psets":                      `{"Pset_WallCommon":{"IsExternal":true,"LoadBearing":true}}`,
			"44/values/psets":                      `{"Pset_WallCommon":{"IsExternal":false,"LoadBearing":true}}`,
			"49/values/HasProperties":              `{"IsExternal":true}`,
			"40/values/openings":                   `[76]`,
			"40/values/aggregatedIn":               ``,
			"40/values/materials": `[{"id":52,"name":"Brick","category":"masonry","part":"Outer leaf","partCategory":"LoadBearing","thickness":0.1,"set":"Cavity wall","setType":"IfcMaterialLayerSet"},` +
				`{"id":null,"name":null,"category":null,"part":"Cavity","partCategory":null,"thickness":0.05,"set":"Cavity wall","setType":"IfcMaterialLayerSet"}]`,
			"40/values/classifications": `[{"id":62,"system":"Elements","identification":"21","name":"Outer walls","ancestors":["2"]},` +
				`{"id":64,"system":"Costs","identification":"C4","name":"Masonry","ancestors":[]}]`,
			"52/values/psets":                          `{"Pset_MaterialCommon":{"Porosity":0.2}}`,
			"52/values/classifications":                `[{"id":64,"system":"Costs","identification":"C4","name":"Masonry","ancestors":[]}]`,
			"70/values/OverallWidth":                   `0.9`,
			"70/values/predefinedType":                 `"USERDEFINED"`,
			"70/values/userDefinedType":                `"Stable door"`,
			"70/values/fills":                          `76`,
			"70/values/materials":                      `[]`,
			"70/values/psets/Panel/PanelDepth":         `0.054`,
			"70/values/psetTypes/Panel/PanelOperation": `{"kind":"single","dataType":"IfcDoorPanelOperationEnum"}`,
			"76/parent/id":                             `40`,
			"76/values/filledBy":                       `[70]`,
			"80/values/LongName":                       `"Séjour"`,
			"80/values/typeId":                         `null`,
			"80/values/groups":                         `[97]`,
			"80/values/aggregatedIn":                   `22`,
			"80/values/containedIn":                    ``,
			"80/values/psets/Qto_SpaceBaseQuantities":  `{"NetFloorArea":24.5,"Height":2.6}`,
			"80/values/psets/Brief": `{"Status":["NEW"],"Shelves":[0.3,0.7],"Temperature":{"lower":291.15,"upper":297.15,"setPoint":null},` +
				`"Loads":{"defining":["Rail"],"defined":[5]},"Finish":52,"Skirting":{"Weight":1.2},"Heated":null,"Tenant":null,"Note":"","Clearance":0.1234}`,
			"80/values/psetTypes/Brief/Status":                   `{"kind":"enumerated","dataType":"IfcLabel"}`,
			"80/values/psetTypes/Brief/Loads":                    `{"kind":"table","dataType":"IfcMassMeasure","definingType":"IfcLabel"}`,
			"80/values/psetTypes/Brief/Tenant":                   `{"kind":"single","dataType":null}`,
			"80/values/psetTypes/Brief/Skirting/kind":            `"complex"`,
			"80/values/psetTypes/Qto_SpaceBaseQuantities/Height": `{"kind":"single","dataType":"IfcLengthMeasure"}`,
			"100/values/nestedIn":                                `70`,
			"100/parent/id":                                      `70`,
			"100/values/materials":                               `[{"id":104,"name":"Brass","category":null}]`,
		},
		"imperial-2x3.ifc": {
			"1/values/units":            `{"LENGTHUNIT":{"id":6,"name":"FOOT","factor":0.3048},"AREAUNIT":{"id":11,"name":"SQUARE FOOT","factor":0.09290304}}`,
			"5/values":                  `{"ValueComponent":304.8,"UnitComponent":3,"attributeTypes":{"ValueComponent":"IfcRatioMeasure"}}`,
			"10/values/ValueComponent":  `929.0304`,
			"20/name":                   `"PÄÄTASO"`,
			"20/values/Elevation":       `1`,
			"30/name":                   `"Grille 12\" x 1'"`,
			"30/values/predefinedType":  `"GRILLE"`,
			"30/values/psets":           `{"Dimensions":{"Area":0.09290304,"Depth":0.1524}}`,
			"30/values/classifications": `[{"id":51,"system":"Services","identification":"57.1","name":"Air terminals","ancestors":[]}]`,
			"30/values/materials":       `[{"id":40,"name":"Steel","category":null,"set":null,"setType":"IfcMaterialList"},{"id":41,"name":"Paint","category":null,"set":null,"setType":"IfcMaterialList"}]`,
			"40/values/psets":           `{"Supply":{"Grade":"A36"},"IfcGeneralMaterialProperties":{"MolecularWeight":null,"Porosity":null,"MassDensity":7850}}`,
		},
		"bridge-4x3.ifc": {
			"13/values/mapUnit/factor":            `0.30480060960121924`,
			"14/values/CoordinateReferenceSystem": `13`,
			"15/values/FirstCoordinate":           `1200`,
			"15/values/attributeTypes":            `{"FirstCoordinate":"IfcLengthMeasure","SecondCoordinate":"IfcLengthMeasure"}`,
			"22/parent/type":                      `"IfcBridge"`,
			"22/values/materials":                 `[{"id":24,"name":"S355","category":"steel","part":"Web","partCategory":null,"set":"Plate girder","setType":"IfcMaterialProfileSet"}]`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := load(t, fixture(t, name))
			if got := problems(s); got != "" {
				t.Error(got)
			}
			expect(t, s, want)
		})
	}
}

func TestClassificationNotation(t *testing.T) {
	s := load(t, wrap("IFC2X3", `#1=IFCWALL(@,'W',$,$,$,$,$);
#2=IFCCLASSIFICATIONNOTATIONFACET('21');#3=IFCCLASSIFICATIONNOTATIONFACET('Ff2');
#4=IFCCLASSIFICATIONNOTATION((#2,#3));#5=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#4);`))
	expect(t, s, map[string]string{"1/values/classifications": `[{"id":4,"system":null,"identification":"21 Ff2","name":null,"ancestors":[]}]`})
}

func TestPlacesAndKeys(t *testing.T) {
	text := fixture(t, "house.ifc")
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		s := load(t, strings.ReplaceAll(text, "\n", ending))
		for i, r := range s.Records()[1:] {
			line := strings.Split(text, "\n")[s.Place(i+1).Line-1]
			if key := s.Key(i + 1); !strings.HasPrefix(line, "#"+r.Get("id").Text()+"=") || key != r.At("values", "GlobalId").Str() {
				t.Fatalf("%q: record %s has the key %q and the line %s", ending, r.Get("id"), key, line)
			}
		}
	}
}

func TestPosition(t *testing.T) {
	detail := load(t, fixture(t, "house.ifc")).Parts().Detail.(ifcschema.Detail)
	if got, ok := detail.Position(40); !ok || got != [3]float64{9.5, 2, 3} || detail.Schema != "IFC4" {
		t.Errorf("the wall stands at %v (%v) in %s", got, ok, detail.Schema)
	}
	looped := load(t, strings.Replace(fixture(t, "house.ifc"), "IFCLOCALPLACEMENT($", "IFCLOCALPLACEMENT(#41", 1))
	if got, ok := looped.Parts().Detail.(ifcschema.Detail).Position(40); ok {
		t.Errorf("a placement relative to itself gives %v", got)
	}
	for _, id := range []int{70, 44, 999, -1} {
		if got, ok := detail.Position(id); ok {
			t.Errorf("#%d has no placement, but stands at %v", id, got)
		}
	}
}

func TestOwnUnits(t *testing.T) {
	const base = `#1=IFCPROPERTYSET(@,'P',$,(#2));#4=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);#5=IFCSIUNIT(*,.LENGTHUNIT.,.DECI.,.METRE.);`
	for _, c := range []struct{ value, unit, want string }{
		{"IFCVOLUMEMEASURE(2.E9)", "IFCSIUNIT(*,.VOLUMEUNIT.,.MILLI.,.CUBIC_METRE.)", "2"},
		{"IFCMASSMEASURE(140)", "IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.)", "140"},
		{"IFCFORCEMEASURE(1.1)", "IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.)", "1100"},
		{"IFCREAL(5.)", "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)", "5"},
		{"IFCMOMENTOFINERTIAMEASURE(3.)", "IFCDERIVEDUNIT((#6),.MOMENTOFINERTIAUNIT.,$);#6=IFCDERIVEDUNITELEMENT(#5,4)", "0.0003"},
		{"IFCTHERMODYNAMICTEMPERATUREMEASURE(68.)",
			"IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'Fahrenheit',#6,-459.67);#6=IFCMEASUREWITHUNIT(IFCREAL(1.8),#4)", "293.15"},
	} {
		s := load(t, wrap("IFC4", base+"#2=IFCPROPERTYSINGLEVALUE('X',$,"+c.value+",#3);#3="+c.unit+";"))
		expect(t, s, map[string]string{"1/values/HasProperties/X": c.want})
	}
}

func TestBadGlobalIDsStayVisible(t *testing.T) {
	s := load(t, wrap("IFC4", `#1=IFCWALL('1AAAAAAAAAAAAAAAAAAAAA',$,$,$,$,$,$,$,$);#2=IFCPROPERTYSET(@,'P',$,());
#3=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#2);
#4=IFCRELDEFINESBYPROPERTIES('short',$,$,$,(#1),#2);
#5=IFCRELDEFINESBYPROPERTIES('1AAAAAAAAAAAAAAAAAAAAA',$,$,$,(#1),#2);`))
	expect(t, s, map[string]string{
		"3": ``, "4/values/GlobalId": `"short"`, "5/values/RelatedObjects": `[1]`, "6/values/omitted": `{"IfcRelDefinesByProperties":1}`,
	})
}
