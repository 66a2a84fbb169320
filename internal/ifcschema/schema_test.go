package ifcschema

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/ifcschema/internal/express"
)

func TestTablesAreUpToDate(t *testing.T) {
	tables, err := express.Tables(corpus.Path(t, "ifc-schema"))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range tables {
		if got, err := os.ReadFile(filepath.Join("tables", name)); err != nil || string(got) != want {
			t.Errorf("%s is stale (%v); run go generate ./internal/ifcschema", name, err)
		}
	}
}

func TestEveryNameResolves(t *testing.T) {
	for name, classes := range map[string]int{"IFC2X3": 653, "ifc4": 776, "IFC4X3_ADD2": 876} {
		s := Get(name)
		if len(s.Classes) != classes {
			t.Errorf("%s has %d classes, want %d", name, len(s.Classes), classes)
		}
		for _, c := range s.Classes {
			for _, a := range c.Attributes {
				if (a.Type == nil) == (s.Class(a.TypeName) == nil) {
					t.Errorf("%s: %s.%s has the unknown type %q", name, c.Name, a.Name, a.TypeName)
				}
			}
		}
	}
}

func TestIsA(t *testing.T) {
	for _, c := range []struct {
		schema, class, ancestor string
		want                    bool
	}{
		{"IFC2X3", "IfcWallStandardCase", "IfcWall", true},
		{"IFC4", "IFCWALL", "ifcroot", true},
		{"IFC4", "IfcWall", "IfcWall", true},
		{"IFC4", "IfcWall", "IfcWallStandardCase", false},
		{"IFC4", "IfcWall", "IfcBuiltElement", false},
		{"", "IfcWall", "IfcBuiltElement", true},
		{"", "IfcWall", "IfcBuildingElement", true},
		{"", "Room", "Room", false},
		{"IFC9", "IfcWall", "IfcWall", false},
	} {
		if got := IsA(c.schema, c.class, c.ancestor); got != c.want {
			t.Errorf("IsA(%q, %q, %q) = %v", c.schema, c.class, c.ancestor, got)
		}
	}
	if !IsClass("ifcbridge") || !IsClass("IfcElectricalElement") || IsClass("IfcLabel") {
		t.Error("IsClass must know the classes of every schema, and no types")
	}
}

func TestClassesAndTypes(t *testing.T) {
	s := Get(IFC4)
	door := s.Class("IFCDOOR")
	width := door.Attributes[9]
	if width.Name != "OverallWidth" || !width.Optional || width.Type.Kind != Real || width.Type.Base.Name != "IfcLengthMeasure" {
		t.Errorf("attribute 9 of a door is %+v", width)
	}
	if door.Abstract || !door.Supertype.Abstract || !slices.Contains(door.PredefinedTypes(), "GATE") {
		t.Errorf("IfcDoor is %+v", door)
	}
	if !s.Class("IfcSIUnit").Attributes[0].Derived || s.Class("IfcConversionBasedUnit").Attributes[0].Derived {
		t.Error("Dimensions is derived in IfcSIUnit alone")
	}
	if points := s.Class("IfcCartesianPointList3D").Attributes[0]; points.Lists != 2 {
		t.Errorf("CoordList is %+v", points)
	}
	if angle := s.Type("IfcCompoundPlaneAngleMeasure"); angle.Kind != Integer || angle.Lists != 1 {
		t.Errorf("a compound angle is %+v", angle)
	}
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		load(IFC4, ifc4Table)
	}
}

func BenchmarkIsA(b *testing.B) {
	for b.Loop() {
		IsA(IFC4, "IfcWallStandardCase", "IfcElement")
	}
}
