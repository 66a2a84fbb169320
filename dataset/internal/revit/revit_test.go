package revit

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/tabletest"
	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

var formats = []record.Format{Schedule, Warnings, SharedParameters, IfcMapping}

// claims returns the formats that recognise src.
func claims(src *record.Source) (found []record.Format) {
	for _, f := range formats {
		if f.Sniff(src) >= record.Likely {
			found = append(found, f)
		}
	}
	return found
}

func readAny(t *testing.T, src *record.Source) *record.Set {
	t.Helper()
	found := claims(src)
	if len(found) != 1 {
		t.Fatalf("%d formats claim %s", len(found), src.Name)
	}
	return texttest.Reader(found[0]).Must(t, src)
}

func TestCorpus(t *testing.T) {
	for name, want := range tabletest.Counts(t, "revit") {
		set := readAny(t, texttest.Load(t, corpus.Path(t, "revit", name)))
		tabletest.Equal(t, name, tabletest.Problems(set), "")
		got := count(set)
		for item := range want {
			tabletest.Equal(t, name+" "+item, got[item], want[item])
		}
	}
}

// count gives the items of the corpus's expected.tsv.
func count(set *record.Set) map[string]int {
	got := map[string]int{}
	for item, kind := range map[string]string{"columns": "Column", "data_rows": "Row", "total_rows": "Total", "warnings": "Warning",
		"META": "Meta", "GROUP": "ParameterGroup", "PARAM": "Parameter", "rows": "IfcMapping"} {
		got[item] = len(tabletest.Values(set, kind))
	}
	for item, field := range map[string][2]string{"distinct_messages": {"Warning", "Error message"}, "distinct_element_ids": {"Warning", "elementIds"},
		"distinct_guids": {"Parameter", "GUID"}, "distinct_names": {"Parameter", "NAME"}} {
		var distinct value.Table
		for _, values := range tabletest.Values(set, field[0]) {
			for _, v := range values.Get(field[1]).Many() {
				distinct.Add(v)
			}
		}
		got[item] = len(distinct.Values())
	}
	for _, r := range set.Records() {
		got["header_rows"] += int(r.At("values", "headerRows").Num())
		got["element_refs"] += r.At("values", "elementIds").Len()
	}
	for _, values := range tabletest.Values(set, "IfcMapping") {
		if values.Get("subcategory").Str() == "" {
			got["category_rows"]++
		} else {
			got["subcategory_rows"]++
		}
		if !values.Get("exported").Bool() {
			got["not_exported"]++
		}
	}
	return got
}

func TestOtherFormatsAreLeftAlone(t *testing.T) {
	for name, text := range map[string]string{
		"layers.txt":   "# Revit Export Layers\nDoors\t\tA-DOOR\t1\t\t\n",
		"classes.csv":  "Mark,Name,IfcClass,Type\nD1,,IfcDoor,\nD2,,IfcDoor,\n",
		"titled.csv":   "Doors,\n,\nMark,Width\nD1,900\n",
		"spaced.csv":   "Mark,Width\n,\nD1,900\n",
		"welcome.html": "<html><h1>Welcome</h1><table><tr><td>a</td><td>b</td></tr></table>",
	} {
		tabletest.Equal(t, name, len(claims(tabletest.Text(name, text))), 0)
	}
	for _, pattern := range []string{"gwa/*", "ags4/*/*", "agsi/*.*", "ifc/*"} {
		paths, _ := filepath.Glob(filepath.Join(corpus.Path(t), pattern))
		for _, path := range paths {
			if filepath.Ext(path) != "" {
				src := texttest.Load(t, path)
				src.Name += ".txt"
				tabletest.Equal(t, path, len(claims(src)), 0)
			}
		}
	}
}

func TestQuotedGroupedSchedule(t *testing.T) {
	set := readAny(t, tabletest.Fixture(t, "revit/door-schedule.txt"))
	tabletest.Equal(t, "columns", tabletest.Column(set, "Table", "columns"), `["Mark","Width","Height","Door / Material","Frame / Material","Fire Rating"]`)
	tabletest.Equal(t, "path", tabletest.Values(set, "Column")[2].Get("path").String(), `["Door","Size","Height"]`)
	tabletest.Equal(t, "widths", tabletest.Column(set, "Row", "Width"), `3 "" 5.875 2.5`)
	tabletest.Equal(t, "as written", tabletest.Values(set, "Row")[0].At("_text", "Width").Str(), `3' - 0"`)
	tabletest.Equal(t, "groups", tabletest.Column(set, "GroupHeader", "rowIds"), "[2,3,4] [7]")
	tabletest.Equal(t, "footers", tabletest.Column(set, "GroupFooter", "count"), "3 1")
	tabletest.Equal(t, "total", tabletest.Column(set, "Total", "count"), "4")
	tabletest.Equal(t, "key of the bare door", set.Key(2), "L01-SD-002")
	tabletest.Equal(t, "problems", tabletest.Problems(set), "")
}

func TestDataIsNotTakenForGroups(t *testing.T) {
	for _, c := range []struct{ name, body, want string }{
		{"bare marks", "D1,,|D2,L1,9|D3,,", "Row Row Row"},
		{"a repeated bare mark", "D1,,|D2,L1,9|D1,,", "Row Row Row"},
		{"a mark that is a room too", "101,,|102,101,9", "Row Row"},
		{"a name with a colon", "Wall: 200,,9|Wall: 300,,8", "Row Row"},
		{"one block without a header", "D1,L1,9|,,|D2,,|D3,L1,9|,,|D4,,|D5,L2,9", "Row Row Row Row Row"},
		{"headers that the rows repeat", "L1,,|D1,L1,9|L2,,|D2,L2,9", "GroupHeader Row GroupHeader Row"},
		{"headers after gaps", "East,,|D1,L1,9|D2,,|,,|West,,|D3,L1,9", "GroupHeader Row Row GroupHeader Row"},
		{"footers alone", "D1,L1,9|D2,L1,9|L1: 2,,18|,,|D3,L2,9|L2: 1,,9", "Row Row GroupFooter Row GroupFooter"},
		{"footers without counts", "East,,|D1,L1,9|East,,9|,,|West,,|D2,L1,9|West,,9", "GroupHeader Row GroupFooter GroupHeader Row GroupFooter"},
		{"a total in another language", "D1,L1,9|Gesamt: 1,,", "Row Total"},
	} {
		set := readAny(t, tabletest.Text("t.csv", "Doors,,\nMark,Level,Area\n,,\n"+strings.ReplaceAll(c.body, "|", "\n")+"\n"))
		var kinds []string
		for _, r := range set.Records() {
			kinds = append(kinds, r.Get("type").Str())
		}
		got, _, _ := strings.Cut(strings.Join(kinds, " "), " Column")
		tabletest.Equal(t, c.name, got, c.want)
	}
}

func TestWarnings(t *testing.T) {
	set := readAny(t, tabletest.Fixture(t, "revit/warnings.html"))
	tabletest.Equal(t, "ids", tabletest.Column(set, "Warning", "elementIds"), "[41877,41802] [50311] [60020]")
	tabletest.Equal(t, "unescaped", tabletest.Values(set, "Warning")[1].Get("Elements").Items()[0].Str(), "Shell&core : <Sketch> : Model Lines : id 50311")
	tabletest.Equal(t, "key", set.Key(0), `41802 41877 Elements have duplicate "Mark" values.`)
	tabletest.Equal(t, "place", set.Place(1), record.Place{Line: 6})
	tabletest.Equal(t, "model", tabletest.Column(set, "WarningsReport", "model"), `"Library"`)

	set = readAny(t, tabletest.Text("t.htm", "<HTML><TABLE><TR><TD><B>W</B>ände<BR>überlappen<TD>&lt;Skizze&gt; : <Center> : ID 7<BR>Raum 3</TABLE>"))
	tabletest.Equal(t, "re-saved", tabletest.Column(set, "Warning"), `{"Error message":"Wände überlappen","Elements":["<Skizze> : <Center> : ID 7","Raum 3"],"elementIds":[7]}`)
	tabletest.Equal(t, "problems", tabletest.Problems(set), "no-element-id@1")

	texttest.Reader(Warnings).Refuses(t, tabletest.Text("t.html", "<h1>Interference Report</h1><table></table>"), "interference report")
	texttest.Reader(Warnings).Refuses(t, tabletest.Text("t.html", "<table><tr><td>a</td><td>b</td></tr></table>"), "not a Revit warnings report")
}

func TestSharedParameters(t *testing.T) {
	set := readAny(t, tabletest.Fixture(t, "revit/shared-parameters.txt"))
	tabletest.Equal(t, "names", tabletest.Column(set, "Parameter", "NAME"), `"ClearWidth" "007" "IsAccessible"`)
	tabletest.Equal(t, "groups", tabletest.Column(set, "Parameter", "groupName"), `"Doors" "Façade" "Doors"`)
	tabletest.Equal(t, "flags", tabletest.Column(set, "Parameter", "HIDEWHENNOVALUE"), "0 0 1")
	tabletest.Equal(t, "quotes", tabletest.Values(set, "Parameter")[0].Get("DESCRIPTION").Str(), `"Net" width, 32" or more`)
	tabletest.Equal(t, "key", set.Key(3), "a3b8e4c1-57d2-4f09-b6e3-91c0a7d45f28")

	set = readAny(t, tabletest.Text("t.csv", "*meta;version;minversion\nPARAM;g;\"a;b\";TEXT;;1;1;;1;more\nstray words\n"))
	tabletest.Equal(t, "re-saved", tabletest.Column(set, "Parameter", "NAME")+tabletest.Column(set, "Parameter", "extra"), `"a;b"["more"]`)
	tabletest.Equal(t, "problems", tabletest.Problems(set), "missing-header@2 long-row@2 unreadable-line@3!")
}

func TestMapping(t *testing.T) {
	set := readAny(t, tabletest.Fixture(t, "revit/ifc-mapping.txt"))
	tabletest.Equal(t, "exported", tabletest.Column(set, "IfcMapping", "exported"), "true true true false true")
	tabletest.Equal(t, "inherited", tabletest.Values(set, "IfcMapping")[2].Get("categoryClass").Str(), "IfcDoor")
	tabletest.Equal(t, "key", set.Key(2), "Doors/Panel")

	set = readAny(t, tabletest.Fixture(t, "revit/ifc-category-mapping.txt"))
	tabletest.Equal(t, "ids", tabletest.Column(set, "IfcMapping", "categoryId"), "-2000023 -2000220")
	tabletest.Equal(t, "user types", tabletest.Column(set, "IfcMapping", "userDefinedType"), `"Hatch" ""`)

	set = readAny(t, tabletest.Text("t.csv", "\"Doors\";\"\";\"IfcDoor\";\"GATE\";;\r\n"))
	tabletest.Equal(t, "re-saved", tabletest.Column(set, "IfcMapping", "predefinedType"), `"GATE"`)
}

func FuzzExports(f *testing.F) {
	tabletest.Fuzz(f, formats, "revit/door-schedule.txt", "revit/room-schedule.csv", "revit/warnings.html",
		"revit/shared-parameters.txt", "revit/ifc-mapping.txt", "revit/ifc-category-mapping.txt")
}

func TestResaved(t *testing.T) {
	for name, format := range map[string]record.Format{
		"door-schedule.txt": Schedule, "room-schedule.csv": Schedule, "warnings.html": Warnings,
		"shared-parameters.txt": SharedParameters, "ifc-mapping.txt": IfcMapping,
	} {
		src := tabletest.Fixture(t, "revit/"+name)
		text, err := src.Text()
		if err != nil {
			t.Fatal(err)
		}
		texttest.Reader(format).SurvivesResaving(t, text.Content)
		texttest.Reader(format).StopsWhenCancelled(t, src)
	}
}
