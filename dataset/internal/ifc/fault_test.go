package ifc

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func TestFaultsHarmNothingAfterThem(t *testing.T) {
	const (
		wall = `#1=IFCWALL(@,'W',$,$,$,$,$,$);`
		set  = `#2=IFCPROPERTYSET(@,'P',$,(#3));`
	)
	for _, c := range []struct{ name, data, problems, path, want string }{
		{"apostrophe", `#1=IFCWALL(@,'Bob's',$,$,$,$,$,$);`, "bad-string@2", "1/name", `"Bob's"`},
		{"foot mark", `#1=IFCWALL(@,'3'',$,$,$,$,'x',$);`, "bad-string@2", "1/name", `"3'"`},
		{"path", `#1=IFCWALL(@,'C:\S\',$,$,$,$,$,$);`, "bad-string@2 bad-string@2", "1/name", `"C:\\S\\"`},
		{"escape", `#1=IFCWALL(@,'a\X2\00E\X0\',$,$,$,$,$,$);`, "bad-string@2", "1/name", `"a\\X2\\00E\\X0\\"`},
		{"open string", `#1=IFCWALL(@,'W,$,$,$,$,$,$);`, "syntax@2!", "1", ``},
		{"open bracket", `#1=IFCWALL(@,'W',($,$,$,$,$,$);`, "syntax@2!", "1", ``},
		{"no semicolon", `#1=IFCWALL(@,'W',$,$,$,$,$,$)`, "syntax@2!", "1", ``},
		{"open comment", `/* note`, "syntax@2!", "1", ``},
		{"junk", `<<<<<<< HEAD`, "syntax@2!", "1", ``},
		{"complex instance", `#1=(IFCWALL()IFCSLAB());`, "syntax@2!", "1", ``},
		{"reference to the broken", "#1=IFCWALL(;\n#2=IFCRELAGGREGATES(@,$,$,#1,(#90));", "syntax@2!", "90/parent", `null`},
		{"bad number", `#1=IFCBUILDINGSTOREY(@,'S',$,$,$,$,$,$,-1.#IND);`, "bad-value@2!", "1/name", `"S"`},
		{"bad reference", `#1=IFCWALL(@,'W',$,$,#-1,$,$,$);`, "syntax@2!", "1", ``},
		{"bad value", `#1=IFCWALL(@,'W',1.2.3,,NaN,$,'T',$);`, "bad-value@2! bad-value@2! bad-value@2!", "1/values/Tag", `"T"`},
		{"few attributes", `#1=IFCWALL(@,'W');`, "attribute-count@2", "1/values/Tag", ``},
		{"spare attributes", `#1=IFCWALL(@,'W',$,$,$,$,$,$,$ , $);`, "attribute-count@2", "1/name", `"W"`},
		{"lost attributes", `#1=IFCWALL(@,'W',$,$,$,$,$,$,'x',$);`, "attribute-count@2!", "1/name", `"W"`},
		{"duplicate", wall + "\n#1=IFCSLAB(@,'S',$,$,$,$,$,$);", "duplicate-id@3!", "1/type", `"IfcWall"`},
		{"dangling", set, "dangling-reference@2!", "2/values/HasProperties", `{}`},
		{"dangling geometry", `#1=IFCPOLYLINE((#91,#92));`, "dangling-reference@2", "91", ``},
		{"unknown class", `#1=IfcWal('a',(1,#90));`, "unknown-class@2!", "1/values", `{"arguments":["a",[1,90]]}`},
		{"class of another schema", `#1=IFCBRIDGE(@,'B',$,$,$,$,$,$,$);`, "unknown-class@2", "1/type", `"IfcBridge"`},
		{"wrong target", wall + `#2=IFCRELDEFINESBYTYPE(@,$,$,(#1),#90);`, "wrong-reference@2!", "1/values/typeId", `null`},
		{"part of itself", wall + `#2=IFCRELAGGREGATES(@,$,$,#1,(#1));`, "cycle@2", "1/parent", `null`},
		{"two wholes", wall + `#2=IFCRELNESTS(@,$,$,#90,(#1));#3=IFCRELNESTS(@,$,$,#4,(#1));#4=IFCSLAB(@,'S',$,$,$,$,$,$);`,
			"conflicting-relation@2", "1/values/nestedIn", `90`},
		{"complex cycle", set + `#3=IFCCOMPLEXPROPERTY('C',$,'u',(#3));`, "cycle@2!", "2/values/HasProperties", `{"C":{"C":null}}`},
		{"classification cycle", wall + `#2=IFCCLASSIFICATIONREFERENCE($,'1',$,#2,$,$);#3=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#2);`,
			"cycle@2!", "1/name", `"W"`},
		{"unit cycle", set + `#3=IFCQUANTITYLENGTH('L',$,#4,2.,$);#4=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'ell',#5);#5=IFCMEASUREWITHUNIT(IFCREAL(2.),#4);`,
			"unit@2!", "2/values/HasProperties", `{"L":null}`},
		{"repeated property", `#2=IFCPROPERTYSET(@,'P',$,(#3,#3,#4));#3=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(1),$);#4=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(2),$);`,
			"duplicate-property@2", "2/values/HasProperties", `{"A":2,"A (2)":1}`},
		{"repeated set", wall + set + `#3=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(1),$);#4=IFCPROPERTYSET(@,'P',$,(#5));#5=IFCPROPERTYSINGLEVALUE('A',$,$,$);` +
			`#6=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#2);#7=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#4);`,
			"duplicate-property@2", "1/values/psets", `{"P":{"A":null,"A (2)":1}}`},
		{"instance in a string", "#1=IFCWALL(@,'a);\n#2=B(/*',$,$,$,$,$,$);", "", "1/name", `"a);#2=B(/*"`},
		{"comments and case", "#1 /* ' */ = ifcWall ( @ , /* ); */ 'W',$,$,$,$,$,.shear. ) ;", "", "1/values/PredefinedType", `"SHEAR"`},
		{"second section", "ENDSEC;DATA('more',('IFC4'));" + wall, "", "1/name", `"W"`},
		{"large number", `#123456789012345=IFCMATERIAL('M',$,$);`, "", "123456789012345/name", `"M"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := load(t, wrap("IFC4", c.data+"\n#90=IFCWALL(@,'After',$,$,$,$,$,$);"))
			if got := problems(s); got != c.problems {
				t.Errorf("problems %q, want %q: %v", got, c.problems, s.Problems())
			}
			expect(t, s, map[string]string{c.path: c.want, "90/name": `"After"`})
		})
	}
}

func TestDamagedFixture(t *testing.T) {
	const want = "bad-string@9 syntax@10! dangling-reference@11! duplicate-id@12! unknown-class@13! truncated@14!"
	if got := problems(load(t, fixture(t, "damaged.ifc"))); got != want {
		t.Errorf("got %s", got)
	}
}

func zipped(t *testing.T, text string, names ...string) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range names {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestOtherSavingsGiveTheSameRecords(t *testing.T) {
	plain := fixture(t, "house.ifc")
	raw := strings.Replace(plain, `\X2\00E9\X0\`, "é", 1)
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(raw)
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"UTF-8":        raw,
		"BOM":          "\xEF\xBB\xBF" + raw,
		"UTF-16":       wide,
		"Windows-1252": strings.Replace(raw, "é", "\xE9", 1),
		"one line":     strings.ReplaceAll(plain, "\n", ""),
		"wrapped":      strings.NewReplacer(",#", ",\r\n  #", `00E9`, "00\r\nE9").Replace(plain),
		"zipped":       zipped(t, plain, "model/House.IFC", "__MACOSX/model/._House.IFC", "brick.png"),
	} {
		s := load(t, text)
		if Format.Sniff(source(text)) == record.No || !value.Equal(s.Array(), load(t, plain).Array()) {
			t.Errorf("%s is not recognised, or gives other records", name)
		}
		if noted := len(s.Parts().Notes) > 0; noted != (name == "Windows-1252") {
			t.Errorf("%s has the notes %q", name, s.Parts().Notes)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"id,type":                        "does not begin with ISO-10303-21",
		"<ifcXML/>":                      "ifcXML is not read",
		"ISO-10303-21;HEADER;FILE_NAME(": "cut short",
		wrap("AUTOMOTIVE_DESIGN", ""):    `schema "AUTOMOTIVE_DESIGN"`,
		wrap("", ""):                     "no FILE_SCHEMA",
		zipped(t, "", "a.ifc", "b.ifc"):  "holds 2 models",
		zipped(t, "", "a.txt"):           "no .ifc file",
		zipped(t, "", "a.ifc")[:40]:      "damaged or cut short",
		wrap("IFC4", "#1=IFCWALL"+strings.Repeat("(", 2000)): "model.ifc:2:1: the lists of #1 nest deeper",
	} {
		if _, err := Format.Read(t.Context(), source(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestHeaderFaults(t *testing.T) {
	text := strings.Replace(wrap("IFC4X1", ""), "FILE_SCHEMA", `FILE_DESCRIPTION(('open;FILE_NAME('C:\Bob's\a.ifc','',(),(),'','','');FILE_SCHEMA`, 1)
	s := load(t, text)
	if got := problems(s); got != "syntax@1 schema@1" {
		t.Errorf("got %s", got)
	}
	expect(t, s, map[string]string{"1/values/schema": `"IFC4X3"`, "1/values/fileSchema": `"IFC4X1"`, "1/values/fileName": `"C:\\Bob's\\a.ifc"`})
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Format.Read(ctx, source(fixture(t, "house.ifc"))); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range []string{"house.ifc", "imperial-2x3.ifc", "bridge-4x3.ifc", "damaged.ifc"} {
		f.Add(fixture(f, name))
	}
	f.Fuzz(readsSafely)
}

// TestShuffledModels makes the damage that fuzzing seldom finds: sound syntax with
// the wrong classes, references and values.
func TestShuffledModels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	texts := []string{fixture(t, "house.ifc"), fixture(t, "imperial-2x3.ifc"), fixture(t, "bridge-4x3.ifc")}
	tokens := regexp.MustCompile(`(?s)#\d+=|#\d+|IFC\w+\(|\.\w+\.|'[^']*'|\d+\.\d*|.`)
	values := []string{"$", "*", "()", "(#40,#1)", "((#2))", "40", "-1.E308", "0.", "'x'", ".T.", "IFCLABEL(#3)", "IFCLENGTHMEASURE(1.E308)"}
	for _, text := range texts {
		original := tokens.FindAllString(text, -1)
		for range 300 {
			parts := slices.Clone(original)
			for n, part := range parts {
				switch classes := ifcschema.All()[random.IntN(3)].Classes; {
				case random.IntN(15) > 0 || n < slices.Index(original, "#1=") || strings.HasSuffix(part, "="):
				case strings.HasPrefix(part, "IFC"):
					parts[n] = classes[random.IntN(len(classes))].Name + "("
				case part[0] == '#' && random.IntN(3) > 0:
					parts[n] = "#" + strconv.Itoa(random.IntN(105))
				case len(part) > 1 || part == "$":
					parts[n] = values[random.IntN(len(values))]
				}
			}
			readsSafely(t, strings.Join(parts, ""))
		}
	}
}

func readsSafely(t *testing.T, text string) {
	parts, err := Format.Read(t.Context(), source(text))
	if err != nil {
		return
	}
	s := record.New(parts)
	if _, err := s.Array().MarshalJSON(); err != nil {
		t.Fatal(err)
	}
	for i, r := range s.Records() {
		if s.Find(r.Get("id")) != i || s.Place(i).Line < 1 {
			t.Fatalf("record %d has a repeated id or no line: %s", i, r)
		}
	}
	parts.Detail.(ifcschema.Detail).Position(40)
}
