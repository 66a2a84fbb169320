package saf

import (
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/plumbline-bim/plumbline/dataset/internal/tabletest"
	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
)

func TestCorpus(t *testing.T) {
	for name, counts := range tabletest.Counts(t, "saf") {
		src := texttest.Load(t, corpus.Path(t, "saf", name))
		tabletest.Equal(t, name, Format.Sniff(src), record.Likely)
		set := texttest.Reader(Format).Must(t, src)
		tabletest.Equal(t, name, tabletest.Problems(set), "")
		tabletest.Equal(t, name+" sheets", len(tabletest.Values(set, "Sheet")), len(counts))
		for sheet, want := range counts {
			rows := tabletest.Values(set, sheet)
			got := len(rows)
			if isTransposed(sheet) {
				got = rows[0].Len()
			}
			tabletest.Equal(t, name+" "+sheet, got, want)
		}
	}
}

func TestMetric(t *testing.T) {
	set := texttest.Reader(Format).Must(t, tabletest.Fixture(t, "saf/canopy.xlsx"))
	tabletest.Equal(t, "project", tabletest.Column(set, "Project"), `{"Name":"Canopy","Created":"2025-03-04","Location":null}`)
	tabletest.Equal(t, "parameters", tabletest.Column(set, "StructuralCrossSection", "Parameters"), "[200,100]")
	tabletest.Equal(t, "nodes", tabletest.Column(set, "StructuralCurveMember", "Nodes"), `["N1","N2"] ["N2","N3"]`)
	tabletest.Equal(t, "units", tabletest.Column(set, "Units"), `{"system":"metric","declared":true,"length":"m"}`)
	tabletest.Equal(t, "key", set.Key(4), "N1")
	tabletest.Equal(t, "place", set.Place(4), record.Place{Sheet: "StructuralPointConnection", Row: 2})
	tabletest.Equal(t, "another workbook", Format.Sniff(tabletest.Fixture(t, "table/doors.xlsx")), record.No)
}

func TestImperialWithQuirks(t *testing.T) {
	set := texttest.Reader(Format).Must(t, tabletest.Fixture(t, "saf/imperial-quirks.xlsx"))
	for kind, want := range map[string]string{
		"StructuralSurfaceActionDistribution": `{"Name":"P1","Nodes":["1","2","007"],"Edges":["Line","Line","Line"]}`,
		"StructuralPointSupportDeformation":   `{"Name":"D1","Point support":"Sn1","Translation value":0.25}`,
		"StructuralCurveMember":               `{"Name":"1","Nodes":["1","2"],"Behaviour in analysis":"Standard","Fabricator":42}`,
		"Notes":                               `{"Topic":"Wind","Remark":"To follow"}`,
		"Units":                               `{"system":"imperial","declared":true,"length":"ft"}`,
		"StructuralPointConnection": `{"Coordinate X":0,"Coordinate Y":0,"Coordinate Z":0,"Name":"1"} ` +
			`{"Coordinate X":12.5,"Coordinate Y":0,"Coordinate Z":"1,5","Name":"2","_text":{"Coordinate X":"12.5","Coordinate Z":"1,5"}} ` +
			`{"Coordinate X":0,"Coordinate Y":null,"Coordinate Z":10,"Name":"007"}`,
	} {
		tabletest.Equal(t, kind, tabletest.Column(set, kind), want)
	}
	tabletest.Equal(t, "keys", set.Key(0)+" "+set.Key(3)+" "+set.Key(4), "ResultInternalForce1D/1/LC1/1 StructuralPointConnection/1 2")
	tabletest.Equal(t, "problems", tabletest.Problems(set), "unit-mismatch@1")
}

func sheetOf(t *testing.T, name string, rows ...[]any) *record.Set {
	t.Helper()
	book := excelize.NewFile()
	err := book.SetSheetName("Sheet1", name)
	for i := 0; err == nil && i < len(rows); i++ {
		err = book.SetSheetRow(name, "A"+string(rune('1'+i)), &rows[i])
	}
	if err != nil {
		t.Fatal(err)
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return texttest.Reader(Format).Must(t, &record.Source{Name: "t.xlsx", Data: data.Bytes()})
}

func TestColumns(t *testing.T) {
	for _, c := range []struct{ sheet, header, cell, want string }{
		{"StructuralCurveAction", "Vector 1(X;Y;Z) [kN/m]", "(10;0;-2.5)", `{"Vector 1":[10,0,-2.5]}`},
		{"StructuralLoadCombination", "Load Multiplier 12", "1.5", `{"Multiplier 12":1.5,"_text":{"Multiplier 12":"1.5"}}`},
		{"CompositeShapeDef", "Polygon contour 1", "0;0| 5;0|5;5", `{"Polygon contour 1":[[0,0],[5,0],[5,5]]}`},
		{"StructuralCurveMemberVarying", "Cross sections 2", "CS1,CS9", `{"Cross sections 2":["CS1","CS9"]}`},
		{"StructuralSurfaceMember", "Thickness [mm]", "200", `{"Thickness":200}`},
		{"StructuralSurfaceMember", "Thickness [mm]", "N1:200; N2:250", `{"Thickness":["N1:200","N2:250"]}`},
		{"StructuralSurfaceMember", "Nodes", "N1;;N2;", `{"Nodes":["N1","","N2"]}`},
		{"StructuralCurveActionFree", "Coordinate X [m]", "0;5", `{"Coordinate X":[0,5]}`},
		{"RelConnectsRigidMember", "Edges", "2", `{"Edges":[2]}`},
		{"RelConnectsRigidCross", "U1", "Rigid", `{"u1":"Rigid"}`},
		{"StructuralProxyElementFaces", "Definition", "(0,1,2)", `{"Definition":[0,1,2]}`},
		{"ResultInternalForce2DEdge", "Mx [kNm/m]", "NaN", `{"mx":"NaN","_text":{"mx":"NaN"}}`},
	} {
		tabletest.Equal(t, c.header, tabletest.Column(sheetOf(t, c.sheet, []any{c.header}, []any{c.cell}), c.sheet), c.want)
	}
}

func TestNothingIsLost(t *testing.T) {
	set := sheetOf(t, "structural storey", []any{"Storeys"}, []any{"Name", "Height level", "name"}, []any{"S1", 3, "x", "y"})
	tabletest.Equal(t, "row", tabletest.Column(set, "StructuralStorey"), `{"Name":"S1","Height level":3,"Name (2)":"x","Column 4":"y"}`)
	tabletest.Equal(t, "title", tabletest.Column(set, "Title", "text"), `"Storeys"`)
	tabletest.Equal(t, "problems", tabletest.Problems(set), "repeated-header@2 blank-header@3 title-row@1")
}

func FuzzHeading(f *testing.F) {
	f.Add("Vector 1(X;Y;Z) [kN/m]")
	f.Fuzz(func(t *testing.T, header string) {
		if h, _ := headingOf("StructuralCurveAction", header); h.kind == "" {
			t.Fatalf("%q has no kind", header)
		}
	})
}

func BenchmarkHouse(b *testing.B) {
	tabletest.Bench(b, Format, texttest.Load(b, corpus.Path(b, "saf", "house-2.0.0.xlsx")).Data)
}

func TestFaceWithAHole(t *testing.T) {
	set := sheetOf(t, "StructuralProxyElementFaces", []any{"Index", "Definition"}, []any{0, "(0,1,2)"}, []any{1, "(0,1,2)|(3,4,5)"})
	tabletest.Equal(t, "loops", tabletest.Column(set, "StructuralProxyElementFaces", "Definition"), "[0,1,2] [[0,1,2],[3,4,5]]")
}
