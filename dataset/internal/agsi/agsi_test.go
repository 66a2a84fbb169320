package agsi

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
)

const quay = "../../../fixtures/agsi/quay.json"

func content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func source(text string) *record.Source { return &record.Source{Name: "f", Data: []byte(text)} }

func load(t *testing.T, text string) *record.Set {
	t.Helper()
	src := source(text)
	parts, err := read(t.Context(), src)
	if err != nil || sniff(src) != record.Certain {
		t.Fatalf("sniffed %d, read %v", sniff(src), err)
	}
	return record.New(parts)
}

func types(set *record.Set) []string {
	var types []string
	for _, r := range set.Records() {
		types = append(types, r.Get("type").Str())
	}
	return types
}

func TestRecords(t *testing.T) {
	set := load(t, content(t, quay))
	var got strings.Builder
	for i, r := range set.Records()[8:] {
		fmt.Fprintln(&got, set.Place(i+8).Line, r.Get("type").Str(), r.Get("name"), r.At("parent", "id"), set.Key(i+8))
	}
	const want = `17 agsiModel "Design ground model" 1 /agsiModel/M1
22 agsiModelElement "Made ground" 9 /agsiModel/M1/agsiModelElement/FILL
26 agsiGeometryLayer null 10 /agsiModel/M1/agsiModelElement/FILL/agsiGeometry
27 agsiDataParameterValue "UnitWeight" 10 /agsiModel/M1/agsiModelElement/FILL/agsiDataParameterValue/UnitWeight
29 agsiModelElement "Soft clay" 9 /agsiModel/M1/agsiModelElement/CLAY
33 agsiGeometryVolFromSurfaces null 13 /agsiModel/M1/agsiModelElement/CLAY/agsiGeometry
33 agsiGeometryPlane null 14 /agsiModel/M1/agsiModelElement/CLAY/agsiGeometry/agsiGeometryTop
33 agsiGeometryFromFile null 14 /agsiModel/M1/agsiModelElement/CLAY/agsiGeometry/agsiGeometryBottom
34 agsiDataParameterValue "UnitWeight" 13 /agsiModel/M1/agsiModelElement/CLAY/agsiDataParameterValue/UnitWeight
38 agsiObservationSet "HOLES" 9 /agsiModel/M1/agsiObservationSet/HOLES
42 agsiObservationExpHole "BH1" 18 /agsiModel/M1/agsiObservationSet/HOLES/agsiObservationExpHole/BH1
46 agsiObservationColumn "Gravelly fill" 19 /agsiModel/M1/agsiObservationSet/HOLES/agsiObservationExpHole/BH1/agsiObservationColumn/0
`
	if got.String() != want || len(set.Parts().Notes) != 0 {
		t.Errorf("got\n%s%q", &got, set.Parts().Notes)
	}
	const links = `"agsiGeometry":{"id":11,"type":"agsiGeometryLayer"},"agsiDataParameterValue":[{"id":12,"type":"agsiDataParameterValue"}]}`
	if values := set.Records()[9].Get("values").String(); !strings.HasSuffix(values, links) {
		t.Errorf("got %s", values)
	}
}

func TestKeysStayDistinct(t *testing.T) {
	set := load(t, `{"agsiModel": [{"modelID": "1"}, {"modelID": "1"}, {"modelID": "#1"}, {"modelID": "a/b", "caseID": "c"}]}`)
	for i, want := range []string{"/", "/agsiModel/#1", "/agsiModel/1", "/agsiModel/##1", "/agsiModel/a~1b+c"} {
		if got := set.Key(i); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestGeometryClass(t *testing.T) {
	for element, want := range map[string]string{
		`"agsiGeometry": {"fileURI": "a"}`:                                                       fromFile,
		`"agsiGeometry": {"elevation": 1}, "geometryObject": "agsiGeometryLayer"`:                plane,
		`"agsiGeometry": {}, "geometryObject": "agsiGeometryLayer"`:                              layer,
		`"agsiGeometry": {"agsiGeometryTop": {}}`:                                                volume,
		`"agsiGeometry": {"agsiGeometryTop": {}}, "geometryObject": "AGSIGEOMETRYAREAFROMLINES"`: area,
		`"agsiGeometryAreaLimit": {}`:                                                            fromFile,
		`"vendorExtension": {}`:                                                                  "vendorExtension",
	} {
		if got := types(load(t, `{"agsiModel": [{"agsiModelElement": [{`+element+`}]}]}`))[3]; got != want {
			t.Errorf("%s: got %s, want %s", element, got, want)
		}
	}
}

func TestDraft(t *testing.T) {
	set := load(t, content(t, "../../../fixtures/agsi/quay-draft.json"))
	want := []string{"Root", "agsSchema", "agsFile", "agsiModel", "agsiModelElement", "agsiGeometry", layer}
	if notes := set.Parts().Notes; !slices.Equal(types(set), want) || len(notes) != 1 || !strings.Contains(notes[0], "0.x draft") {
		t.Errorf("got %q, %q", types(set), notes)
	}
}

// zipped takes names and contents in turn.
func zipped(t *testing.T, files ...string) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for file := range slices.Chunk(files, 2) {
		w, err := archive.Create(file[0])
		if err == nil {
			_, err = w.Write([]byte(file[1]))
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

func index(path string) string { return fmt.Sprintf(`{"agsiIndex": {"filePath": %q}}`, path) }

func TestArchives(t *testing.T) {
	model, other := content(t, quay), `{"agsiModel": []}`
	want := load(t, model).Array().String()
	for _, files := range [][]string{
		{"old.json", other, "quay.json", model, "index.json", index("./quay.json")},
		{"top/Index.json", index(`Data\Quay.json`), "top/data/quay.json", model, "top/old.json", other},
		{"surface.json", `{"points": []}`, "quay.json", model, "__MACOSX/._quay.json", other},
	} {
		if got := load(t, zipped(t, files...)).Array().String(); got != want {
			t.Errorf("%s: got %s", files[0], got)
		}
	}
}

func TestRefusals(t *testing.T) {
	model := content(t, quay)
	whole := zipped(t, "a.json", model)
	for _, c := range [][2]string{
		{zipped(t, "a.json", model, "b.json", model), "holds 2 AGSi files"},
		{zipped(t, "a.txt", ""), "holds 0 AGSi files"},
		{zipped(t, "index.json", index("b.json"), "a.json", model), `f/index.json: agsiIndex.filePath names "b.json"`},
		{zipped(t, "index.json", "{}", "a.json", model), "must name the main file"},
		{zipped(t, "a.json", model[:100]), "f/a.json:3:"},
		{zipped(t, "a.json", model+strings.Repeat(" ", 5000)), "past the limit of 5000"},
		{whole[:len(whole)/2], "cut short"},
		{model[:len(model)/2], "cut short"},
		{"[]", "holds one JSON object"},
	} {
		src := source(c[0])
		src.Options.Limits.UnpackedSize = 5000
		if _, err := read(t.Context(), src); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("got %v, want %s", err, c[1])
		}
	}
}

func TestOtherFilesAreLeftAlone(t *testing.T) {
	for _, text := range []string{`{"properties": {"agsSchema": {}}}`, `{"note": "agsFile"}`, `[{"agsFile": {}}]`, zipped(t, "index.json", "{}")} {
		if sniff(source(text)) != record.No {
			t.Errorf("claimed %q", text)
		}
	}
}

func TestCorpus(t *testing.T) {
	for name, want := range map[string]map[string]int{
		"silvertown_mini.json":     {"agsiModel": 2, "agsiModelElement": 2},
		"silvertown_mini_v06.json": {"agsiModel": 1, "agsiModelElement": 2, area: 2, fromFile: 3},
		"minimal_model.json":       {"agsiModel": 1, "agsProjectCoordinateSystem": 2},
	} {
		counts := map[string]int{}
		for _, class := range types(load(t, content(t, corpus.Path(t, "agsi", name)))) {
			counts[class]++
		}
		for class, n := range want {
			if counts[class] != n {
				t.Errorf("%s: %d of %s, want %d", name, counts[class], class, n)
			}
		}
	}
	classes := types(load(t, content(t, corpus.Path(t, "agsi", "schema_examples.json"))))[1:]
	slices.Sort(classes)
	if classes = slices.Compact(classes); len(classes) != 27 {
		t.Errorf("got %d classes: %q", len(classes), classes)
	}
}
