package gwa

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
)

var gsa = texttest.Reader(Format)

// source spells a file briefly, with | for a tab.
func source(text string) *record.Source { return texttest.Text(strings.ReplaceAll(text, "|", "\t")) }

func TestFixtures(t *testing.T) {
	for _, c := range []struct {
		file, problems string
		values         map[string]string
	}{
		{"frame.gwa", "", map[string]string{
			"NODE:2": `{"num":2,"name":"","colour":"NO_RGB","x":0,"y":0,"z":3.5,"version":3}`,
			"NODE:3": `{"num":3,"name":"","colour":"NO_RGB","x":6,"y":0,"z":3.5,"version":3,"sid":"{app:grid/B.2}"}`,
			"NODE:4": `{"num":4,"name":"Base B, east","colour":"NO_RGB","x":6,"y":0,"z":0,"restraint":"pin","version":3}`,
			"EL:2": `{"num":2,"name":"","colour":"NO_RGB","type":"BEAM","prop":2,"prop_range":[0,1],"group":2,"nodes":[2,3],"orient_node":0,"orient_angle":0,` +
				`"releases":["FFFFKF","FFFFRR"],"off_x1":0.15,"off_x2":0,"off_y":0,"off_z":0,"dummy":"","member":1,"extra":[250],"units":{"LENGTH":1000,"FORCE":0.001},"version":4}`,
		}},
		{"commands.txt", "query@3", map[string]string{
			"NODE:1":      `{"num":1,"name":"Pier 1, top","colour":"NO_RGB","x":1.5,"y":0,"z":4,"version":3,"sid":"{app:a,b}{stream:x}","command":"SET"}`,
			"NODE:2":      `{"num":2,"name":"","colour":"NO_RGB","x":7.5,"y":0,"z":4,"version":null,"command":"SET"}`,
			"LOAD_NODE:3": `{"name":"Crane","list":"1 2","case":1,"axis":"GLOBAL","direction":"Z","value":-2500,"version":2,"command":"SET_AT","index":3}`,
		}},
		{"semicolons.csv", "", map[string]string{
			"NODE:1": `{"num":1,"name":"Pier; west","colour":"NO_RGB","x":1.505,"y":0,"z":0.0125,"version":3}`,
		}},
	} {
		src := gsa.Fixture(t, c.file)
		if Format.Sniff(src) != record.Certain {
			t.Errorf("%s is not recognised", c.file)
		}
		s := gsa.Must(t, src)
		texttest.Equal(t, c.file, texttest.Problems(s), c.problems)
		for key, want := range c.values {
			texttest.Equal(t, c.file+" "+key, texttest.ByKey(t, s, key).Get("values").String(), want)
		}
	}
}

func TestFields(t *testing.T) {
	const mm = "UNIT_DATA.1|LENGTH|mm|1000\nUNIT_DATA.1|FORCE|kN|0.001\nUNIT_DATA.1|STRESS|MPa|1e-6\n"
	const member = "MEMB.8|1||NO_RGB|"
	for _, c := range []struct{ text, field, want string }{
		{"NODE.3|1||NO_RGB|2\n" + mm, "x", "2"},
		{mm + "UNIT_DATA.1|LENGTH|m|1\nNODE.3|1||NO_RGB|2", "x", "2"},
		{"node.3|1||NO_RGB||1", "x", "0"},
		{"NODE.3|1||NO_RGB|NaN", "x", "null"},
		{"NODE.3|1||NO_RGB|1,5|1,250", "y", "1.25"},
		{"NODE.3|1|007", "name", `"007"`},
		{`NODE.3|1|"4"" ! pipe"`, "name", `"4\" ! pipe"`},
		{"NODE.3|1|\\\n! a note\n\n|Top|NO_RGB|5", "x", "5"},
		{"TOL.1|1\n|NODE.3|1||NO_RGB|5", "x", "5"},
		{"NODE.9|1|007|2.5|x||", "fields", `[1,"007",2.5,"x"]`},
		{"NODE.2|1| |NO_RGB|0|0|0|NO_GRID|0|REST|1|0|1|0|1|0|NO_STIFF", "restraint", `"xzyy"`},
		{"NODE.2|1| |NO_RGB|0|0|0|GRID|1|0|A|1|0|REST|1|1|1|0|0|0", "restraint", `"pin"`},
		{"EL.4|1||NO_RGB|TRI3|1|1|4|5|6|7", "nodes", "[4,5,6]"},
		{member + "SLAB|ALL|1|1|1 2 3 V(4 5 6)", "nodes", "[1,2,3,4,5,6]"},
		{member + "3D_GENERIC|7|1|1 2 3 4", "prop", "7"},
		{mm + member + "BEAM|ALL|1|1|1 2|0|0|0|YES|BEAM|0|0|0|0|0|0|ACTIVE|FFFFKK|1|2|FFFFFF|Free|Free|EFF_LEN|50%|2000|0|100", "load_height", "0.1"},
		{"SECTION.7|2|NO_RGB|R|BEAM|0|CENTROID|0|0|0|1|0|0|0|0|1\n|SECTION_COMP.4||1|STEEL|3|STD R 4 2", "profile", `"STD R 4 2"`},
		{"PROP_2D.7|1||NO_RGB|SHELL|GLOBAL|0|CONCRETE|1|0|200(mm)", "thickness", "0.2"},
		{mm + "MAT_STEEL.3|1|MAT.10|S|2e5|355|0.3|8e4|0|0|MAT_ANAL.1|x|Steel|355|470|0|0", "fu", "470000000"},
		{mm + "MAT_CONCRETE.16|1|MAT.8|C|YES|3e4|0.2|1e4|0|0|MAT_ANAL.1|0|CUBE|N|40|0", "fc", "40000000"},
		{mm + "LOAD_NODE.2||2|1|GLOBAL|Z|3", "value", "3000"},
		{mm + "LOAD_NODE.2||2|1|GLOBAL|ZZ|3", "value", "3"},
		{mm + "LOAD_BEAM_UDL.2||2|1|GLOBAL|NO|Z|2", "value", "2000000"},
		{mm + "LOAD_BEAM_UDL.2||2|1|GLOBAL|NO|XX|2", "value", "2000"},
		{mm + "LOAD_BEAM_PATCH.2||2|1|LOCAL|NO|Z|500|1|75%|1", "position_1", "0.5"},
		{`LOAD_NODE.2||"Roof" 4|1`, "list", `"\"Roof\" 4"`},
		{"UNIT_DATA.1|TEMP|°F|1.8\nLOAD_2D_THERMAL.2||all|1|DZ|18|36", "values", "[10,20]"},
	} {
		s := gsa.Must(t, source(c.text))
		got := ""
		for _, r := range s.Records() {
			if v := r.At("values", c.field); v.Exists() {
				got = v.String()
			}
		}
		texttest.Equal(t, c.text, got+texttest.Problems(s), c.want)
	}
}

func TestProblems(t *testing.T) {
	for text, want := range map[string]string{
		"Model of a frame\nNODE.3|1":        "bad-keyword@1",
		"Project: A1\nSaved on|Monday\nEND": "bad-keyword@1 bad-keyword@2",
		"NODE.3|1\n2|3|4":                   "bad-keyword@2!",
		"NODE.3|1\nSET":                     "bad-keyword@2!",
		"NODE.3|1|\"Top|NO_RGB":             "quoting@1!",
		"NODE.3|1||NO_RGB|1.O":              "not-a-number@1",
		"NODE.3|1||NO_RGB|1.5|1,250":        "not-a-number@1",
		"NODE.3|1|\\\n":                     "truncated@1!",
		"END\nNODE.3|1":                     "after-end@2",
		"UNIT_DATA.1|LENGTH|mm|0":           "bad-unit@1!",
		"EL.4|1||NO_RGB|WIRE|1|1|1|2":       "element-type@1",
		"EL.4|1||NO_RGB|QUAD4|1|1|1|2|3\n":  "node-count@1",
	} {
		texttest.Equal(t, text, texttest.Problems(gsa.Must(t, source(text))), want)
	}
	gsa.Refuses(t, source("! only a comment\n"), "no GSA record")
}

func TestSpreadsheetPadding(t *testing.T) {
	for padded, want := range map[string]string{
		"! Frame;;;;;;;;\nNODE.3;1;;NO_RGB;1;2;3;;\nEL.4;1;;NO_RGB;BEAM;1;1;1;2\nEND;;;;;;;;\n": "! Frame\nNODE.3|1||NO_RGB|1|2|3\nEL.4|1||NO_RGB|BEAM|1|1|1|2\nEND",
		"NODE.3|1||NO_RGB|1|2|3|\nNODE.3|2||NO_RGB|4|5|6|\n":                                    "NODE.3|1||NO_RGB|1|2|3\nNODE.3|2||NO_RGB|4|5|6",
		"NODE.3|1||NO_RGB|1|2|3\nNODE.3|2||NO_RGB|4||\n":                                        "NODE.3|1||NO_RGB|1|2|3\nNODE.3|2||NO_RGB|4|0|0",
	} {
		texttest.Equal(t, padded, texttest.Data(gsa.Must(t, source(padded))), texttest.Data(gsa.Must(t, source(want))))
	}
	s := gsa.Must(t, source("NODE.3,1,,NO_RGB,0,0,0,,,,,\nEL.4,1,,NO_RGB,QUAD4,1,1,1,2,3,,\n"))
	texttest.Equal(t, "padding is no node", texttest.Problems(s), "node-count@2")
}

func TestAmbiguousComma(t *testing.T) {
	src := source("NODE.3|1||NO_RGB|1,250")
	gsa.Refuses(t, src, "--decimal")
	src.Options.Decimal = ","
	texttest.Equal(t, "x", gsa.Must(t, src).Records()[0].At("values", "x").String(), "1.25")
}

func TestResavedCopies(t *testing.T) {
	gsa.SurvivesResaving(t, string(gsa.Fixture(t, "frame.gwa").Data))
	gsa.SurvivesResaving(t, string(gsa.Fixture(t, "semicolons.csv").Data))
	text := string(gsa.Fixture(t, "frame.gwa").Data)
	for _, separator := range []string{",", ", ", ";"} {
		saved := texttest.Text(strings.ReplaceAll(text, "\t", separator))
		texttest.Equal(t, separator, texttest.Data(gsa.Must(t, saved)), texttest.Data(gsa.Must(t, texttest.Text(text))))
	}
}

func TestSniff(t *testing.T) {
	for text, want := range map[string]record.Match{
		"NODE,1,,NO_RGB,0,0,0\nEL,1,,NO_RGB,BAR": record.Likely,
		"Frame export\nNODE.3,1\nNODE.3,2":       record.Certain,
		"NODE,X,Y\n1,0,0\n2,1,0":                 record.No,
		"type,id\nNODE,1\nNODE,2":                record.No,
		"Title,Author\nEmma,Austen":              record.No,
	} {
		if got := Format.Sniff(source(text)); got != want {
			t.Errorf("%q: %v, want %v", text, got, want)
		}
	}
}

func TestCancelled(t *testing.T) { gsa.StopsWhenCancelled(t, source("END")) }

func TestRealFiles(t *testing.T) { gsa.Counts(t, corpus.Path(t, "gwa", "expected.tsv")) }

func FuzzRead(f *testing.F) { gsa.Fuzz(f, "frame.gwa", "commands.txt", "semicolons.csv") }

func BenchmarkLargestSample(b *testing.B) {
	gsa.Benchmark(b, texttest.Load(b, corpus.Path(b, "gwa", "residuals-unversioned.gwa")).Data, '\t')
}

func BenchmarkModel(b *testing.B) {
	model := string(texttest.Load(b, corpus.Path(b, "gwa", "shear-wall-10.1.gwa")).Data)
	body := model[:strings.Index(model, "UNIT_DATA")]
	gsa.Benchmark(b, []byte(strings.Repeat(body, 45)+model), '\t')
}
