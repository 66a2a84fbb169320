package sxf

import (
	"fmt"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
	"github.com/plumbline-bim/plumbline/internal/record"
)

var sxf = texttest.Reader(Format)

func TestRecords(t *testing.T) {
	s := sxf.Must(t, sxf.Fixture(t, "grillage.sxf"))
	texttest.Equal(t, "problems", texttest.Problems(s), "")
	for line, want := range map[int]string{
		2:  `{"id":1,"type":"SxfHeading","name":"JOINTS","parent":null,"values":{"heading":"JOINTS","text":"Joints","level":1,"units":["mm"],"rows":4}}`,
		7:  `{"id":5,"type":"JOINTS","name":null,"parent":{"id":1,"type":"SxfHeading"},"values":{"fields":[4,0,2500.5,0],"units":["mm"]}}`,
		10: `{"id":7,"type":"MEMBERS","name":null,"parent":{"id":6,"type":"SxfHeading"},"values":{"fields":[1,1,2],"units":null}}`,
		17: `{"id":12,"type":"SxfHeading","name":"GROUP","parent":{"id":9,"type":"SxfHeading"},"values":{"heading":"GROUP","text":"Group","level":2,"name":"007","units":null,"rows":1}}`,
		19: `{"id":13,"type":"GROUP","name":"007","parent":{"id":12,"type":"SxfHeading"},"values":{"fields":[2],"units":null}}`,
	} {
		got := ""
		for i, r := range s.Records() {
			if s.Place(i).Line == line {
				got = r.String()
			}
		}
		texttest.Equal(t, fmt.Sprint("line ", line), got, want)
	}
}

func TestDataLines(t *testing.T) {
	for line, want := range map[string]string{
		"1.5   20.0\t300.0":    "[1.5,20,300]",
		"1.5,20.0,300.0":       "[1.5,20,300]",
		"1.5 , 20.0 , 300.0":   "[1.5,20,300]",
		"1.5 , 20.0   300.0":   "[1.5,20,300]mixed-separators@2",
		"1,5; 20,0 ;300;;":     "[1.5,20,300]",
		"1,5;20,0 300":         "[1.5,20,300]mixed-separators@2",
		"1;1.250":              `[1,"1.250"]ambiguous-number@2`,
		"1,,3 // a note, here": "[1,null,3]",
		`007 "Pier 1" -2e3`:    `["007","Pier 1",-2000]`,
		"J1 0 0":               `["J1",0,0]`,
		"Pier 4 fixed":         `["Pier",4,"fixed"]`,
		"1.O":                  `["1.O"]`,
	} {
		s := sxf.Must(t, texttest.Text("JOINTS\n"+line))
		texttest.Equal(t, line, s.Records()[1].At("values", "fields").String()+texttest.Problems(s), want)
	}
	src := texttest.Text("JOINTS\n1,5 2,25")
	src.Options.Decimal = ","
	s := sxf.Must(t, src)
	texttest.Equal(t, "with --decimal", s.Records()[1].At("values", "fields").String()+texttest.Problems(s), "[1.5,2.25]")
}

func TestSubHeadingsWithoutIndents(t *testing.T) {
	s := sxf.Must(t, texttest.Text("units m\nGROUPS\nGroup\n1\ngroup\n2\nLoad Case 1\n1 0 0 0"))
	for key, want := range map[string]string{"GROUPS:1": "1", "GROUP:1": "2", "GROUP:2": "2", "LOAD CASE 1:1": "1"} {
		values := texttest.ByKey(t, s, key).Get("values")
		texttest.Equal(t, key, values.Get("level").String()+values.Get("units").String(), want+`["m"]`)
	}
}

func TestProblems(t *testing.T) {
	texttest.Equal(t, "damaged.sxf", texttest.Problems(sxf.Must(t, sxf.Fixture(t, "damaged.sxf"))), "unit-case@2 mixed-separators@4")
	for text, want := range map[string]string{
		"LOADS\nUNITS = kN, kN/m2": "", "LOADS\nunits KN": "unit-case@2", "LOADS\nunits kN/M2": "unit-case@2",
		"LOADS\nunits cubit": "unknown-unit@2", "LOADS\nunits": "unknown-unit@2", "1 2\n3 4": "no-heading@1",
	} {
		texttest.Equal(t, text, texttest.Problems(sxf.Must(t, texttest.Text(text))), want)
	}
	sxf.Refuses(t, texttest.Text("ISO-10303-21;\nHEADER;"), "Japanese CAD")
	sxf.Refuses(t, texttest.Text("SXF\x00\x90\x01\x02\x03\x04\x05\x06\x07"), "Panorama")
	sxf.Refuses(t, texttest.Text("// only a comment"), "no SXF heading")
}

func TestResavedCopies(t *testing.T) {
	sxf.SurvivesResaving(t, string(sxf.Fixture(t, "grillage.sxf").Data)+"Süd\r\n1 2\r\n")
}

func TestSniff(t *testing.T) {
	for _, text := range []string{"Name,Units\nDoor,2\n1,2", "Stock\nUnits,Price\n1,2", "JOINTS\n1 0 0 0"} {
		if Format.Sniff(texttest.Text(text)) != record.No {
			t.Errorf("%q is taken for SXF", text)
		}
	}
}

func TestCancelled(t *testing.T) { sxf.StopsWhenCancelled(t, texttest.Text("JOINTS")) }

func FuzzRead(f *testing.F) { sxf.Fuzz(f, "grillage.sxf", "damaged.sxf") }

func BenchmarkJoints(b *testing.B) {
	data := []byte("JOINTS\r\nunits m\r\n")
	for n := range 30_000 {
		data = fmt.Appendf(data, "%d, %.4f, %.4f, 0.0\r\n", n+1, float64(n/10)*1.5, float64(n%10)*1.2333)
	}
	sxf.Benchmark(b, data, ',')
}
