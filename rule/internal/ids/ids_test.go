package ids_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule"
	"github.com/plumbline-bim/plumbline/rule/internal/ids"
)

func glob(t *testing.T, least int, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(corpus.Path(t, "ids"), pattern))
	if len(paths) < least {
		t.Fatalf("%s matches %d files: %v", pattern, len(paths), err)
	}
	return paths
}

// Each case is run twice: as it is, and converted on the flattened model.
func TestOfficialCases(t *testing.T) {
	for _, path := range glob(t, 258, "testcases/*/*.ids") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			want, _, _ := strings.Cut(filepath.Base(path), "-")
			converted, err := rule.Convert(t.Context(), path)
			if err != nil {
				if want != "invalid" {
					t.Fatal(err)
				}
				return
			}
			original, _ := os.ReadFile(path) // Convert has read it
			data, err := dataset.Open(t.Context(), strings.TrimSuffix(path, ".ids")+".ifc")
			if err != nil {
				t.Fatal(err)
			}
			report := run(t, path, string(original), data)
			passed := report.Status == check.Pass || report.Status == check.Empty
			if passed != (want == "pass") || !passed && report.Status != check.Fail {
				t.Errorf("got %s", verdicts(report))
			}
			if again := run(t, "converted.yaml", string(converted), flattened(t, data)); verdicts(again) != verdicts(report) {
				t.Errorf("got %s, but %s once converted and flattened", verdicts(report), verdicts(again))
			}
		})
	}
}

func flattened(t *testing.T, data *dataset.Dataset) *dataset.Dataset {
	t.Helper()
	var text bytes.Buffer
	if err := value.WriteLines(t.Context(), &text, (*record.Set)(data).Records()); err != nil {
		t.Fatal(err)
	}
	flat, err := dataset.Read(t.Context(), "flat.json", &text)
	if err != nil {
		t.Fatal(err)
	}
	return flat
}

func TestExamplesLoad(t *testing.T) {
	for _, path := range glob(t, 11, "examples/*.ids") {
		if _, err := rule.Load(t.Context(), path); err != nil {
			t.Error(err)
		}
	}
}

func TestInvalidIsRefusedAtItsPlace(t *testing.T) {
	wall := entity("IFCWALL")
	requiring := func(facet string) string { return document("", wall, facet) }
	for text, want := range map[string]string{
		document("", entity("IFCWAL"), ""):                                        `t.ids:2:25: no release of IFC has a class "IFCWAL"; did you mean "IFCWALL"?`,
		document("", entity("IFCDIRECTION"), ""):                                  "no records of geometry",
		document("", "", ""):                                                      "has no facet",
		document("", wall+wall, ""):                                               "only one entity",
		document(`maxOccurs="2"`, wall, ""):                                       "minOccurs and maxOccurs are 1 and 2",
		document("", `<material cardinality="prohibited"/>`, ""):                  "cannot have the attribute cardinality",
		document(`minOccurs="0" maxOccurs="0"`, wall, "<material/>"):              "t.ids:3:1: a prohibited specification",
		requiring(entity("IFCSLAB")):                                              "nothing that the specification applies to",
		requiring("<materials/>"):                                                 `did you mean "material"?`,
		requiring(`<material cardinality="maybe"/>`):                              `cannot be "maybe"`,
		requiring(`<partOf cardinality="optional">` + wall + `</partOf>`):         `cannot be "optional"`,
		requiring(`<partOf relation="IFCRELVOIDSELEMENT">` + wall + `</partOf>`):  "the relation cannot be",
		requiring("<classification/>"):                                            "needs a system",
		requiring("<material><value>Steel</value></material>"):                    "must hold one <simpleValue>",
		requiring(`<material><value~></material>`):                                "restricts nothing",
		requiring(`<material><value~totalDigits="2"></material>`):                 "cannot hold <totalDigits>",
		requiring(`<material><value~pattern="a*?"></material>`):                   "at character 3",
		requiring(`<attribute cardinality="prohibited"><name=Nme></attribute>`):   `did you mean "Name"?`,
		requiring(`<attribute><name=HasAssociations></attribute>`):                "derived and inverse",
		requiring(`<attribute><name=OwnerHistory><value=1></attribute>`):          "a reference, a list or a select",
		requiring(property(`dataType="IfcLabel"`, "")):                            "upper case",
		requiring(property(`dataType="IFCLABEL"`, `<value~minInclusive="1">`)):    "cannot be compared with a number",
		requiring(property(`dataType="IFCREAL"`, `<value~maxInclusive="1,5">`)):   "not a number",
		requiring(property(`dataType="IFCREAL"`, `<value=NaN>`)):                  `which "NaN" is not`,
		strings.Replace(requiring(""), `name="S"`, `name="S" minOccurs="0"`, 1):   "before IDS 1.0",
		strings.Replace(requiring(""), "buildingsmart.org/IDS", "example.org", 1): "an IDS begins with",
		requiring("")[:200]:          "cut short",
		"":                           "one XML element",
		strings.Repeat("<a>", 1_000): "nest more than",
	} {
		if _, err := rule.Parse(t.Context(), "t.ids", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

// Whatever the importer accepts must load.
func FuzzImport(f *testing.F) {
	f.Add(document("", entity("IFCWALL"), property(`dataType="IFCLABEL"`, `<value~pattern="a" enumeration="b">`)))
	f.Add(document(`minOccurs="0"`, "<attribute><name=Name></attribute>", "<partOf>"+entity("IFCSITE")+"</partOf>"))
	f.Fuzz(func(t *testing.T, text string) {
		set, err := ids.Language.Import("t.ids", text)
		if err != nil {
			return
		}
		converted, err := set.YAML()
		if err == nil {
			_, err = rule.Parse(t.Context(), "t.yaml", converted)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}
