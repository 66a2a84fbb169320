package rulefunc_test

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// onDoors evaluates code on a table of two doors, the first of them cut short.
func onDoors(t *testing.T, code string) (string, error) {
	t.Helper()
	const table = "door_mark,Area (Net),Width [mm],FIRE RATING,Note\n007,2\nD2,3,900,60 MIN,\n"
	data, err := dataset.Read(t.Context(), "doors.csv", strings.NewReader(table))
	if err != nil {
		t.Fatal(err)
	}
	program, err := eval.Compile(code)
	if err != nil {
		t.Fatal(err)
	}
	model := judge.NewModel((*record.Set)(data), judge.Options{})
	session := eval.Start(t.Context(), model.Env(t.Context(), nil))
	defer session.Close()
	v, err := session.Bind(program)(model.Array(), nil)
	return v.String(), err
}

func TestFunctionsOnNames(t *testing.T) {
	for code, want := range map[string]string{
		`$ifcClass("IFCWALL").[name, abstract, supertypes[-1], schemas]`:                  `["IfcWall",false,"IfcBuildingElement","IFC2X3","IFC4","IFC4X3"]`,
		`$ifcClass("IfcWall", "IFC4").supertypes`:                                         `["IfcBuildingElement","IfcElement","IfcProduct","IfcObject","IfcObjectDefinition","IfcRoot"]`,
		`$ifcClass("IfcElement").abstract`:                                                `true`,
		`["IFC2X3", "IFC4", ""].("GATE" in $ifcClass("IfcDoor", $).predefinedTypes)`:      `[false,true,true]`,
		`[$ifcClass("IfcWal"), $ifcClass("IfcRoad", "IFC4"), $ifcClass(7), $ifcClass(x)]`: `[]`,
		`["IfcRoad" in $ifcClasses(), "IfcRoad" in $ifcClasses("IFC4")]`:                  `[true,false]`,
		`[$nearest("IfcDor", $ifcClasses()), $nearest("Zebra", $ifcClasses())]`:           `["IfcDoor"]`,
		`[["Wall"], ["Well"]] ~> $map(function($list) {$nearest("Wxll", $list)})`:         `["Wall","Well"]`,
		`[2000, 2001].($nearest("Rooom 1", [1..$].("Room " & $)) ?? "none")`:              `["Room 1","none"]`,

		`$[type = "Row"].$cell($, "Door Mark")`:                         `["007","D2"]`,
		`[$[type = "Row"].$cell($, "FireRating")]`:                      `[60]`,
		`[$[type = "Row"].$cellText($, "FireRating")]`:                  `["60 MIN"]`,
		`$[id = 2].[$cellText($, "width"), $cellText($, "Note")]`:       `["900",""]`,
		`$[id = 2].$cell($, ["Height", "Width (mm)", "Note"])`:          `900`,
		`$[id = 2].[$cell($, "Area"), $cell($, "text"), $cell(1, "a")]`: `[]`,
		`$cell({"Is Required": "TRUE"}, "IsRequired")`:                  `"TRUE"`,
		`["Clear_Width [mm]", "U (W/m²K)", "Name (2)"].$columnKey($)`:   `["clearwidth","u","name(2)"]`,
	} {
		if got, err := onDoors(t, code); got != want || err != nil {
			t.Errorf("%s = %s, %v; want %s", code, got, err, want)
		}
	}
}

func TestUnknownSchemaIsAnError(t *testing.T) {
	if _, err := onDoors(t, `$ifcClass("IfcWall", "STEP")`); err == nil || !strings.Contains(err.Error(), "use IFC2X3, IFC4 or IFC4X3") {
		t.Errorf("got %v", err)
	}
}
