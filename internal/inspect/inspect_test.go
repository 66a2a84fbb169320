package inspect_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/genmodel"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func read(t testing.TB, text string) *record.Set {
	t.Helper()
	data, err := dataset.Read(t.Context(), "m.json", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return (*record.Set)(data)
}

func generated(t testing.TB, instances int) *record.Set {
	t.Helper()
	var text bytes.Buffer
	if err := genmodel.Write(&text, instances); err != nil {
		t.Fatal(err)
	}
	return read(t, text.String())
}

const doors = `[
{"id": 1, "type": "Level", "values": {}},
{"id": 2, "type": "Door", "parent": {"id": 1}, "values": {"w": 1, "hostId": 6, "tags": ["a", null, "a"]}},
{"id": 3, "type": "Door", "values": {"w": "1", "hostId": 99, "tags": []}},
{"id": 4, "type": "Door", "values": {"w": null}},
{"id": 5, "type": "Door", "values": {"w": 3}},
{"id": 6, "type": "Wall", "values": {"height": 5}}]`

func TestFieldsAndLinks(t *testing.T) {
	in := inspect.New(read(t, doors))
	door := in.Describe(in.Types[0])
	var got []string
	for _, f := range door.Fields {
		if !f.Auxiliary {
			got = append(got, fmt.Sprint(f.Path, " ", f.Filled, f.Null, f.Empty, f.Missing, f.Kinds, f.Commonest[0]))
		}
	}
	for _, l := range door.Links {
		got = append(got, l.Path+">"+l.To)
	}
	want := []string{
		"values.w 3 1 0 0 [number string] {1 1}", "values.hostId 2 0 0 2 [number] {6 1}", `values.tags 1 0 1 2 [string] {"a" 2}`,
		"parent.id>Level", "values.hostId>Wall", "values.hostId>",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestExtractFollowsLinksAndNotOtherNumbers(t *testing.T) {
	in := inspect.New(read(t, doors))
	for _, c := range []struct {
		at       int
		children bool
		want     string
	}{{1, false, "126"}, {4, false, "5"}, {0, false, "1"}, {0, true, "126"}} {
		got := ""
		for _, r := range in.Extract([]int{c.at}, c.children) {
			got += r.Get("id").Text()
		}
		if got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestStructuralModelsLinkByNameAndNumber(t *testing.T) {
	for file, want := range map[string][2]string{
		"saf/canopy.xlsx": {"StructuralCurveMember", "StructuralPointConnection"},
		"gwa/frame.gwa":   {"EL", "NODE"},
	} {
		data, err := dataset.Open(t.Context(), filepath.Join(corpus.Root(t), "fixtures", file))
		if err != nil {
			t.Fatal(err)
		}
		in := inspect.New((*record.Set)(data))
		kind := in.Describe(in.Types[slices.IndexFunc(in.Types, func(kind *inspect.Type) bool { return kind.Name == want[0] })])
		ends := slices.DeleteFunc(in.Extract([]int{in.Set.Find(kind.Records[0].Get("id"))}, false), func(r value.Value) bool { return r.Get("type").Str() != want[1] })
		if len(ends) != 2 || !slices.ContainsFunc(kind.Links, func(l inspect.Link) bool { return l.To == want[1] }) {
			t.Errorf("%s: links %v, ends %v", file, kind.Links, ends)
		}
	}
}

// The evaluator is the oracle: each path, pasted into JSONata, finds a value in as
// many records as inspect says.
func TestPathsAgreeWithJSONata(t *testing.T) {
	sets := []*record.Set{generated(t, 100)}
	for _, name := range []string{"ifc/house.ifc", "ags4/site.ags", "revit/door-schedule.txt", "saf/canopy.xlsx", "gwa/frame.gwa"} {
		data, err := dataset.Open(t.Context(), filepath.Join(corpus.Root(t), "fixtures", name))
		if err != nil {
			t.Fatal(err)
		}
		sets = append(sets, (*record.Set)(data))
	}
	for _, set := range sets {
		in, env := inspect.New(set), judge.NewModel(set, judge.Options{}).Env(t.Context(), nil)
		for _, kind := range in.Types {
			for _, f := range in.Describe(kind).Fields {
				program, err := eval.Compile(f.Path)
				if err != nil {
					t.Fatalf("%s: %v", f.Path, err)
				}
				filled := 0
				for _, r := range kind.Records {
					if v, err := program.Eval(t.Context(), r, env); err != nil {
						t.Fatalf("%s: %v", f.Path, err)
					} else if hasScalar(v) {
						filled++
					}
				}
				if filled != f.Filled {
					t.Errorf("%s, %s, %s: JSONata finds %d, inspect %d", set.Name(), kind.Name, f.Path, filled, f.Filled)
				}
			}
		}
	}
}

func hasScalar(v value.Value) bool {
	if v.Is(value.Array) {
		return slices.ContainsFunc(v.Items(), hasScalar)
	}
	return !v.Is(value.Object) && validator.Blank(v) == ""
}

func BenchmarkModel(b *testing.B) {
	set := generated(b, 100_000)
	for b.Loop() {
		if _, err := inspect.New(set).Model(b.Context(), func(*inspect.Type) bool { return true }); err != nil {
			b.Fatal(err)
		}
	}
}
