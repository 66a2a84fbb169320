package ifc

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func glob(t *testing.T, folder, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(corpus.Path(t, folder), filepath.FromSlash(pattern)))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no %s in %s (%v)", pattern, folder, err)
	}
	return paths
}

func tsv(t *testing.T, path ...string) (rows [][]string) {
	t.Helper()
	for line := range strings.Lines(readFile(t, corpus.Path(t, path...))) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	return rows
}

// count returns the instances of some classes and their subtypes, with a record or not.
func count(s *record.Set, omitted bool, ancestors ...string) (n int) {
	header := s.Records()[0].Get("values")
	matches := func(class string) bool {
		return slices.ContainsFunc(ancestors, func(a string) bool { return ifcschema.IsA(header.Get("schema").Str(), class, a) })
	}
	for class, instances := range header.Get("omitted").Fields() {
		if omitted && matches(class) {
			n += int(instances.Num())
		}
	}
	for _, r := range s.Records() {
		if !omitted && matches(r.Get("type").Str()) {
			n++
		}
	}
	return n
}

func TestCorpusCounts(t *testing.T) {
	rows := tsv(t, "ifc", "expected.tsv")
	for _, want := range rows[1:] {
		text := readFile(t, corpus.Path(t, "ifc", want[0]))
		s := load(t, text)
		header := s.Records()[0].Get("values")
		got := []any{want[0], len(text), header.Get("fileSchema").Str(), header.Get("entities")}
		for _, class := range rows[0][4:10] {
			got = append(got, count(s, false, class))
		}
		project := s.Records()[slices.IndexFunc(s.Records(), func(r value.Value) bool { return r.Get("type").Str() == "IfcProject" })]
		got = append(got, count(s, true, "IfcExtrudedAreaSolid"), count(s, true, "IfcTriangulatedFaceSet", "IfcPolygonalFaceSet"),
			count(s, true, "IfcFacetedBrep"), project.At("values", "units", "LENGTHUNIT", "name").Str())
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("\n got %v\nwant %v", got, want)
		}
		total := len(s.Records()) - 1 - len(s.Problems())
		for _, n := range header.Get("omitted").Fields() {
			total += int(n.Num())
		}
		if total != int(header.Get("entities").Num()) {
			t.Errorf("%s: records and omitted instances add up to %d", want[0], total)
		}
	}
}

func TestCorpusLosesNothing(t *testing.T) {
	for _, path := range slices.Concat(glob(t, "ifc", "*.ifc"), glob(t, "ifc-georef", "*/*.ifc"), glob(t, "ids", "*/*.ifc"), glob(t, "ids", "*/*/*.ifc")) {
		text := readFile(t, path)
		if Format.Sniff(source(text)) != record.Certain {
			t.Errorf("%s is not recognised", path)
		}
		for _, p := range load(t, text).Problems() {
			if p.Lost || p.Code != "duplicate-property" && p.Code != "attribute-count" {
				t.Errorf("%s: %v", path, p)
			}
		}
	}
}

// peerModel is what oracle/ifc-properties.js prints.
type peerModel struct {
	Sets map[string]struct {
		Name       string
		Properties []peerProperty
	}
	Objects map[string]struct {
		Sets []json.Number
		Type json.Number
	}
	Units     map[string]*peerUnit
	unitTypes map[string]string // by data type, from the table of IDS
}

type peerProperty struct {
	Name, Type string
	Value      json.RawMessage
	Unit       *peerUnit
}

type peerUnit struct{ Factor, Offset float64 }

func TestPropertiesAgreeWithWebIFC(t *testing.T) {
	paths := glob(t, "ifc", "*.ifc")
	out, err := corpus.Node(t, "ifc-properties.js", paths...).Output()
	if err != nil {
		t.Fatal(err)
	}
	unitTypes := map[string]string{}
	for _, row := range tsv(t, "ids", "units.tsv") {
		_, unitTypes[row[0]], _ = strings.Cut(row[3], ".")
	}
	lines, compared := json.NewDecoder(bytes.NewReader(out)), 0
	for _, path := range paths {
		peer := peerModel{unitTypes: unitTypes}
		if err := lines.Decode(&peer); err != nil {
			t.Fatal(err)
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			s := load(t, readFile(t, path))
			for id := range peer.Objects {
				for name, want := range peer.psets(id) {
					compared += peer.compare(t, "#"+id+" "+name, at(s, id).At("values", "psets", name), want)
				}
			}
		})
	}
	if t.Logf("%d values compared", compared); compared < 50_000 {
		t.Error("too few values were compared")
	}
}

// lastOfEach indexes properties by name, in addition to those already there.
func lastOfEach(byName map[string]peerProperty, properties []peerProperty) map[string]peerProperty {
	if byName == nil {
		byName = map[string]peerProperty{}
	}
	for _, p := range properties {
		byName[p.Name] = p
	}
	return byName
}

func (m *peerModel) psets(id string) map[string]map[string]peerProperty {
	psets := map[string]map[string]peerProperty{}
	for _, setID := range m.Objects[id].Sets {
		if set, ok := m.Sets[setID.String()]; ok {
			psets[set.Name] = lastOfEach(psets[set.Name], set.Properties)
		}
	}
	if typeID := m.Objects[id].Type; typeID != "" {
		for name, inherited := range m.psets(typeID.String()) {
			maps.Copy(inherited, psets[name])
			psets[name] = inherited
		}
	}
	return psets
}

func (m *peerModel) compare(t *testing.T, where string, got value.Value, want map[string]peerProperty) (compared int) {
	t.Helper()
	for name := range got.Fields() {
		if _, ok := want[name]; !ok && !strings.HasSuffix(name, ")") {
			t.Fatalf("%s: web-ifc has no %q", where, name)
		}
	}
	for name, p := range want {
		var members []peerProperty
		if p.Type == "complex" && json.Unmarshal(p.Value, &members) == nil {
			compared += m.compare(t, where+"."+name, got.Get(name), lastOfEach(nil, members))
			continue
		}
		var written any
		if err := json.Unmarshal(p.Value, &written); err != nil || !m.agrees(got.Get(name), written, p) {
			t.Fatalf("%s.%s is %s; web-ifc has %s(%s)", where, name, got.Get(name), p.Type, p.Value)
		}
		compared++
	}
	return compared
}

func (m *peerModel) agrees(got value.Value, written any, p peerProperty) bool {
	switch written := written.(type) {
	case []any:
		return slices.EqualFunc(got.Items(), written, func(v value.Value, w any) bool { return m.agrees(v, w, p) })
	case float64:
		if u := cmp.Or(p.Unit, m.Units[m.unitTypes[p.Type]]); u != nil {
			written = written*u.Factor + u.Offset
		}
		return got.Is(value.Number) && math.Abs(got.Num()-written) <= 1e-12*math.Abs(written)
	}
	native, err := got.Native()
	return err == nil && got.Exists() && native == written
}

func BenchmarkRead(b *testing.B) {
	src := source(readFile(b, corpus.Path(b, "ifc", "revit2011-office-a.ifc")))
	b.SetBytes(int64(len(src.Data)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Format.Read(b.Context(), src); err != nil {
			b.Fatal(err)
		}
	}
}
