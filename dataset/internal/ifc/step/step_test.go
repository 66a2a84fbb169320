package step

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

func scanAll(t *testing.T, text string, segments int) (instances []Instance, faults []Fault) {
	t.Helper()
	classify := func(name string) Class { return Class{Name: name, Attributes: 2, Keep: name != "G"} }
	x, err := Scan(t.Context(), text, 0, Options{Classify: classify, Nesting: len(text) + 1, Segments: segments})
	if err != nil {
		t.Fatal(err)
	}
	var p Parser
	for i := range x.Len() {
		in := p.Parse(x, i)
		if x.Find(in.ID) != i {
			t.Fatalf("#%d is not found at %d", in.ID, i)
		}
		instances = append(instances, in)
	}
	return instances, x.Faults
}

func TestStrings(t *testing.T) {
	for written, want := range map[string]string{
		`P\S\D\S\DPISTE`:             "PÄÄPISTE",
		`abc\S\'def`:                 "abc§def",
		`abc\S\''def`:                "abc§def",
		`abc\S\'`:                    "abc§",
		`abc\S\''`:                   "abc§",
		`\S\\\S\'`:                   "Ü§",
		`C:\\S\\`:                    `C:\S\`,
		`it''s`:                      "it's",
		`''`:                         "'",
		`\X2\00e400DF\X0\!`:          "äß!",
		`\X2\D83DDE00\X0\`:           "😀",
		`\X4\0001F600\X0\`:           "😀",
		`\X\e9\X\0D\X\0A`:            "é\r\n",
		`\PE\\S\P\PA\\S\P`:           "аÐ",
		"Tür 門":                      "Tür 門",
		"T\xFCr":                     "Tür",
		"wrap\r\nped":                "wrapped",
		"a;b) /* #1=X( */ \"c\", $*": "a;b) /* #1=X( */ \"c\", $*",
	} {
		instances, faults := scanAll(t, "#1=A('"+written+"',2);END-ISO-10303-21;", 1)
		if len(faults) > 0 {
			t.Fatalf("%s: %v", written, faults)
		}
		if got, quality := Decode(instances[0].Args[0].Text); got != want || quality&BadEscape != 0 {
			t.Errorf("%s gives %q (%d), want %q", written, got, quality, want)
		}
	}
	for _, written := range []string{`C:\temp`, `\X2\00E9`, `\X2\D83D\X0\`, `\X2\00G9\X0\`, `\X4\00110000\X0\`, `\X\G1`, `\`} {
		if got, quality := Decode(written); got != written || quality != BadEscape {
			t.Errorf("%s gives %q (%d)", written, got, quality)
		}
	}
}

func TestValues(t *testing.T) {
	instances, _ := scanAll(t, `#1=A((-1.5E-3,+2,.5,.T.,"0F",#1,$,*,(),0x1p2,1E999),B( C((1)) ));`, 1)
	var kinds []Kind
	for _, a := range instances[0].Args[0].Items {
		kinds = append(kinds, a.Kind)
	}
	if want := []Kind{Number, Number, Number, Enum, Binary, Reference, Unset, Derived, List, Invalid, Invalid}; !reflect.DeepEqual(kinds, want) {
		t.Errorf("got %v", kinds)
	}
	if args := instances[0].Args; args[0].Items[0].Num != -0.0015 || args[1].Text != "B" || args[1].Plain().Items[0].Num != 1 {
		t.Errorf("got %v", args)
	}
}

func sameInSegments(t *testing.T, text string) {
	t.Helper()
	want, wantFaults := scanAll(t, text, 1)
	for _, segments := range []int{2, 5} {
		if got, faults := scanAll(t, text, segments); !reflect.DeepEqual(got, want) || !reflect.DeepEqual(faults, wantFaults) {
			t.Fatalf("%d segments read %q differently:\n%v\n%v", segments, text, faults, wantFaults)
		}
	}
}

func TestSegmentsChangeNothing(t *testing.T) {
	pieces := []string{
		"#%d=A('x',#3);\n", "#%d=G(1.,(2.,3.));\n", "#%d=A('a;\n#7=A(1,2);',$);", "/*\n#%d=A(1,2);\n*/", "#%d=A('it's',1);\n",
		"#%d=A('open,1);\n", "#%d=A((1,2);\n", "junk %d\n", "#%d000000000=A(1,2);", "/* %d */ END-ISO-10303-21;",
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		var text strings.Builder
		for range random.IntN(12) {
			fmt.Fprintf(&text, pieces[random.IntN(len(pieces))], random.IntN(60))
		}
		sameInSegments(t, text.String())
	}
}

func FuzzScan(f *testing.F) {
	f.Add("#1=A('a\\S\\'b',(1.,.T.,B(#2)));\n/* c */#2=A('it's',$);\n#3=G(\"0\",*);ENDSEC;END-ISO-10303-21;")
	f.Add(`ISO-10303-21;HEADER;FILE_NAME('\X2\00E9\X0\\PB\\S\a',(''));ENDSEC;DATA;`)
	f.Fuzz(func(t *testing.T, text string) {
		sameInSegments(t, text)
		if h, err := ReadHeader(text, 100); err == nil && h.End >= len(text) {
			t.Errorf("the data begins at %d of %d", h.End, len(text))
		}
		if s, _ := Decode(text); !utf8.ValidString(s) {
			t.Errorf("%q is not UTF-8", s)
		}
	})
}
