package federate

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func read(t *testing.T, name string, content []byte) *record.Set {
	t.Helper()
	data, err := dataset.Read(t.Context(), name, bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	return (*record.Set)(data)
}

func load(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func join(t *testing.T, sets ...*record.Set) *Federation {
	t.Helper()
	f, err := Join(t.Context(), sets)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// leaves visits the scalars of two values of one outline side by side.
func leaves(a, b value.Value, path string, visit func(path string, a, b value.Value)) {
	for key, field := range a.Fields() {
		leaves(field, b.Get(key), path+"."+key, visit)
	}
	for i, item := range a.Items() {
		leaves(item, b.Items()[i], path, visit)
	}
	if !a.Is(value.Object) && !a.Is(value.Array) {
		visit(path, a, b)
	}
}

// In an IFC file with other STEP numbers, exactly the links differ. That tells,
// without the schema, which numbers must be replaced.
func wantExactlyTheLinksReplaced(t *testing.T, path string) {
	content := load(t, path)
	shifted := regexp.MustCompile(`'(?:[^']|'')*'|#\d+`).ReplaceAllFunc(content, func(token []byte) []byte {
		if n, err := strconv.Atoi(string(token[1:])); err == nil {
			return []byte("#" + strconv.Itoa(n+50_000_000))
		}
		return token
	})
	set, other := read(t, "a.ifc", content), read(t, "b.ifc", shifted)
	f, links := join(t, other, set), 0
	whole := f.Records()[len(other.Records()):]
	for i, r := range set.Records() {
		want := map[string][]value.Value{}
		leaves(r, other.Records()[i], "", func(path string, a, b value.Value) {
			if target := set.Find(a); a.Is(value.Number) && a.Num() != b.Num() && target >= 0 {
				a, links = whole[target].Get("id"), links+1
			}
			want[path] = append(want[path], a)
		})
		leaves(whole[i], whole[i], "", func(path string, got, _ value.Value) {
			if !value.Equal(got, want[path][0]) {
				t.Fatalf("%s %s: %s is %s, want %s", r.Get("type"), r.Get("id"), path, got, want[path][0])
			}
			want[path] = want[path][1:]
		})
	}
	if links <= len(whole) {
		t.Errorf("only %d links in %d records", links, len(whole))
	}
}

func TestIFCLinks(t *testing.T) {
	for _, name := range []string{"house", "bridge-4x3", "imperial-2x3"} {
		t.Run(name, func(t *testing.T) { wantExactlyTheLinksReplaced(t, "../../fixtures/ifc/"+name+".ifc") })
	}
}

func TestIFCLinksInRealModels(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(corpus.Path(t, "ifc"), "*.ifc")) // the pattern is well formed
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { wantExactlyTheLinksReplaced(t, path) })
	}
}

func TestEveryFormatKeepsItsParentsAndGetsItsIDsBack(t *testing.T) {
	for _, name := range []string{
		"ifc/house.ifc", "ags4/site.ags", "agsi/quay.json", "elements/walls.jsonl", "gwa/frame.gwa", "json/building.json",
		"revit/door-schedule.txt", "saf/canopy.xlsx", "sxf/grillage.sxf", "table/doors.csv",
	} {
		content := load(t, "../../fixtures/"+name)
		a, b := read(t, "a/"+name, content), read(t, "b/"+name, content)
		f, n := join(t, a, b), len(a.Records())
		for i, r := range f.Records() {
			original := a.Records()[i%n]
			if got := f.aliases.restore(r.String()); got != original.String() || f.Find(r.Get("id")) != i || f.Key(i) != a.Key(i%n) {
				t.Fatalf("%s: record %d is %s, want %s", name, i, got, original)
			}
			leaves(r, original, "", func(path string, id, was value.Value) {
				isLink := path == ".parent.id" || path == ".values.rowIds" || a.Format() == "agsi" && strings.HasSuffix(path, ".id")
				if isLink && f.Find(id) != a.Find(was)+i/n*n {
					t.Errorf("%s: %s of record %d leads to record %d", name, path, i, f.Find(id))
				}
			})
		}
	}
}

func TestLinksOfElementJSON(t *testing.T) {
	a := read(t, "a.json", []byte(`[{"id":1,"type":"Level"},{"id":2,"type":"Material"},{"id":3,"type":"Parameter"},{"id":7,"type":"Level"},{"id":"x","type":"Level"}]`))
	b := read(t, "b.json", []byte(`[{"id":1,"type":"Level"},{"id":2,"type":"Material"},{"id":3,"type":"Parameter","values":{"spec":"MaterialId"}},{"id":"x","type":"Level"},
		{"id":9,"type":"Door","parent":{"id":"x"},"values":{"levelId":1,"hostId":7,"roomIds":[2,-1],"width":1,"uniqueId":"x","p_a":{"id":3,"value":2},"p_b":{"id":1,"value":2}}}]`))
	f := join(t, a, b)
	door := f.Records()[9]
	for path, want := range map[string]int{"id": 9, "parent.id": 8, "values.levelId": 5, "values.p_a.id": 7, "values.p_a.value": 6, "values.hostId": -1} {
		if got := f.Find(door.At(strings.Split(path, ".")...)); got != want {
			t.Errorf("%s leads to record %d, want %d", path, got, want)
		}
	}
	for path, want := range map[string]string{"id": "9", "values.width": "1", "values.uniqueId": "x", "values.p_b.value": "2"} {
		if got := door.At(strings.Split(path, ".")...).Text(); got != want {
			t.Errorf("%s is %q, want it left as %q", path, got, want)
		}
	}
	if rooms := door.At("values", "roomIds").Items(); f.Find(rooms[0]) != 6 || rooms[1].Num() != -1 {
		t.Errorf("roomIds is %v", rooms)
	}
}

func TestPositionsAndSchemaOfMixedFiles(t *testing.T) {
	old, house := read(t, "old.ifc", load(t, "../../fixtures/ifc/imperial-2x3.ifc")), read(t, "house.ifc", load(t, "../../fixtures/ifc/house.ifc"))
	f, wall := join(t, old, house), house.Find(value.Int(40))
	want, placed := detailOf(house).Position(40)
	got, ok := f.position(int(f.Records()[len(old.Records())+wall].Get("id").Num()))
	if !placed || !ok || got != want || detailOf(f.Set).Schema != "" {
		t.Errorf("the wall is at %v, want %v; the schema is %q", got, want, detailOf(f.Set).Schema)
	}
}
