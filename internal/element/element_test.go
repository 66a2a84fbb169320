package element_test

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func model(t *testing.T, exporter, data string) *record.Set {
	t.Helper()
	text := "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('a','',(''),(''),'','" + exporter + "','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n" +
		data + "\nENDSEC;\nEND-ISO-10303-21;\n"
	set, err := dataset.Read(t.Context(), "a.ifc", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return (*record.Set)(set)
}

func TestOnlyRevitsTagIsARevitID(t *testing.T) {
	const data = "#1=IFCDOOR('0door',$,'D',$,$,$,$,'146596',$,$,$,$,$);\n#2=IFCSPACE('0space',$,'101',$,$,$,$,'Hall',$,$,$);"
	for exporter, revitID := range map[string]string{"Autodesk Revit 2024": "146596", "Another tool": ""} {
		set := model(t, exporter, data)
		finder := element.NewFinder(set)
		if got := finder.Names(set.FindText("1")); got != (element.Names{GlobalID: "0door", RevitID: revitID}) {
			t.Errorf("%s: the door is %+v", exporter, got)
		}
		if got := finder.Names(set.FindText("2")); got != (element.Names{GlobalID: "0space", LongName: "Hall"}) {
			t.Errorf("%s: the space is %+v", exporter, got)
		}
	}
}

func TestAnchorsSurviveOtherNumbersAndTellRecordsApart(t *testing.T) {
	before := model(t, "a", "#1=IFCMATERIAL('Brick',$,$);\n#2=IFCMATERIALLAYER(#1,0.1,$,$,$,$,$);\n#3=IFCMATERIALLAYER(#1,0.2,$,$,$,$,$);")
	after := model(t, "b", "\n#7=IFCMATERIALLAYER(#9,0.2,$,$,$,$,$);\n#8=IFCMATERIALLAYER(#9,0.1,$,$,$,$,$);\n#9=IFCMATERIAL('Brick','red',$);")
	anchor := func(set *record.Set, id string) string { return element.NewFinder(set).Anchor(set.FindText(id)) }
	for old, renumbered := range map[string]string{"1": "9", "2": "8", "3": "7"} {
		if anchor(before, old) != anchor(after, renumbered) {
			t.Errorf("#%s is %q, and then %q", old, anchor(before, old), anchor(after, renumbered))
		}
	}
	if anchor(before, "2") == anchor(before, "3") {
		t.Error("two layers have one anchor")
	}
}

func TestSubject(t *testing.T) {
	shape := value.NewShape("id", "name", "needs", "other")
	door := shape.Of(value.Int(1), value.Str("D1"), value.Value{}, value.Value{})
	for _, c := range []struct {
		needs   string
		actual  value.Value
		message string
		want    string
	}{
		{"Fire rating", value.Nil(), "D1 lacks Fire rating", "Fire rating"},
		{"Fire rating", value.Nil(), "D1 lacks something", ""},
		{"x", value.Str("x"), "it is x", ""},
		{"#40 on line 7", value.Nil(), "see #40 on line 7", "# on line "},
		{"", value.Strings([]string{"b", "a"}), "two are missing", "a, b"},
	} {
		row := shape.Of(value.Int(1), value.Str("D1"), value.Str(c.needs), value.Str("ack"))
		if got := element.Subject(row, door, c.actual, c.message); got != c.want {
			t.Errorf("%q has the subject %q, want %q", c.message, got, c.want)
		}
	}
}
