package mapping_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/mapping"
	"github.com/plumbline-bim/plumbline/internal/record"
)

func apply(t *testing.T, entries string, data *dataset.Dataset) (*record.Set, error) {
	t.Helper()
	m, err := mapping.Parse("m.yaml", []byte("version: 1\ntypes: ["+entries+"]"), record.Options{})
	if err != nil {
		return nil, err
	}
	return m.Apply(t.Context(), (*record.Set)(data), judge.Options{})
}

func TestEntries(t *testing.T) {
	const door = `{"id":2,"type":"Door","name":"d","parent":{"id":1,"type":"Wall"},"values":{"a":1,"b":null}}`
	data, err := dataset.Read(t.Context(), "e.json", strings.NewReader(`[{"id":1,"type":"Wall","values":{"h":3}},`+door+`]`))
	if err != nil {
		t.Fatal(err)
	}
	for entries, want := range map[string]string{
		`{from: Wall, to: Host}`:                                                 `"parent":{"id":1,"type":"Host"}`,
		`{from: Door, to: A}, {from: A, to: B}`:                                  `"type":"A"`,
		`{from: "*", to: A}, {from: Door, to: B}`:                                `"type":"B"`,
		`{from: Door, fields: {values.a: values.b, values.b: values.a}}`:         `{"a":null,"b":1}`,
		`{from: Door, fields: {values.a: values.c}}`:                             `{"b":null}} m.yaml:2: values.a is missing from every mapped record`,
		`{from: Door, fields: {values.x: values.a * 9, values.y: values.b * 9}}`: `"x":9,"y":null`,
		"{from: Door, fields: {'values.p.`q r`': $byId(parent).values.h}}":       `"p":{"q r":3}`,
		`{from: Door, fields: {parent: 2, name: values.c}}`:                      `"name":null,"parent":{"id":2,"type":"Door"}`,
		`{from: Dor, to: A}`:                                                     door + ` m.yaml:2: no record is of type Dor; did you mean "Door"?`,
		`{from: Door, where: values.a = 2, to: A}`:                               door + ` m.yaml:2: the where condition holds for no Door`,
		`{from: Door, where: name, to: A}`:                                       `cannot map element 2 of e.json: where must give true or false`,
		`{from: Door, fields: {values.x: name * 2}}`:                             `m.yaml:2:46: cannot map element 2 of e.json: T2001`,
		`{from: Door, fields: {values.x: $trim}}`:                                `the result is a function`,
		`{from: Door, fields: {values.x: $trimm(name)}}`:                         `did you mean "$trim"`,
		`{from: Door, fields: {values.x: 1 +}}`:                                  `S0207`,
		`{from: Door, fields: {id: 1}}`:                                          `id cannot be mapped`,
		`{from: Door, fields: {mark: name}}`:                                     `such as values.mark`,
		`{from: Door, fields: {values.Fire Rating: name}}`:                       `is not the path of a field`,
		`{from: Door, fields: {values.p.q: name, values.p: name}}`:               `would replace values.p.q`,
		`{from: Door, too: A}`:                                                   `did you mean "to"`,
		`{from: Door}`:                                                           `changes nothing`,
		`{from: SourceProblem, to: A}`:                                           `cannot be mapped`,
		``:                                                                       `at least one entry`,
	} {
		var got string
		if set, err := apply(t, entries, data); err != nil {
			got = err.Error()
		} else {
			got = set.Records()[1].String() + " " + strings.Join(set.Parts().Notes, "; ")
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s:\n got %s\nwant %s", entries, got, want)
		}
	}
	if got := (*record.Set)(data).Records()[1].String(); got != door {
		t.Errorf("the source became %s", got)
	}
}

func TestPlacesKeysAndProblemsSurvive(t *testing.T) {
	data, err := dataset.Open(t.Context(), filepath.Join(corpus.Root(t), "fixtures/ifc/damaged.ifc"))
	if err != nil {
		t.Fatal(err)
	}
	source := (*record.Set)(data)
	mapped, err := apply(t, `{from: "*", to: Thing, fields: {values.lost: false}, sharedParameters: {P: name}}`, data)
	if err != nil {
		t.Fatal(err)
	}
	if source.Problems() == nil || !slices.Equal(source.Problems(), mapped.Problems()) {
		t.Errorf("problems: %v became %v", source.Problems(), mapped.Problems())
	}
	for i, r := range source.Records() {
		if mapped.Find(r.Get("id")) != i || mapped.Place(i) != source.Place(i) || mapped.Key(i) != source.Key(i) {
			t.Errorf("record %s has moved", r.Get("id"))
		}
	}
	if added := len(source.Records()); mapped.Records()[added].Get("name").Str() != "P" || mapped.Key(added) != "" || mapped.Place(added).Line != 0 {
		t.Errorf("the definition is %s", mapped.Records()[added])
	}
}

func FuzzParse(f *testing.F) {
	f.Add("version: 1\ntypes:\n- {from: [A], where: x, to: B, fields: {values.a: b}, sharedParameters: {P: c}}")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := mapping.Parse("m.yaml", []byte(text), record.Options{})
		if (m == nil) == (err == nil) {
			t.Fatalf("got %v, %v", m, err)
		}
		if _, err := m.Apply(t.Context(), record.New(record.Parts{}), judge.Options{}); err != nil {
			t.Fatal(err)
		}
	})
}
