// Package tabletest holds what the tests of the table, Revit and SAF readers need
// beyond texttest.
package tabletest

import (
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Text returns a source with this name and content.
func Text(name, content string) *record.Source {
	return &record.Source{Name: name, Data: []byte(content)}
}

// Fixture returns a file of the fixtures folder.
func Fixture(t testing.TB, name string) *record.Source {
	t.Helper()
	return texttest.Load(t, filepath.Join(corpus.Root(t), "fixtures", name))
}

// Values returns the values of the records of one type.
func Values(set *record.Set, kind string) []value.Value {
	var found []value.Value
	for _, r := range set.Records() {
		if r.Get("type").Str() == kind {
			found = append(found, r.Get("values"))
		}
	}
	return found
}

// Column returns one field of the records of one type, as JSON separated by spaces.
func Column(set *record.Set, kind string, keys ...string) string {
	var cells []string
	for _, values := range Values(set, kind) {
		cells = append(cells, values.At(keys...).String())
	}
	return strings.Join(cells, " ")
}

// Problems lists each problem as code@line or code@row, with "!" if data was lost.
func Problems(set *record.Set) string {
	var list []string
	for _, p := range set.Problems() {
		item := p.Code + "@" + strconv.Itoa(p.Place.Line+p.Place.Row)
		if p.Lost {
			item += "!"
		}
		list = append(list, item)
	}
	return strings.Join(list, " ")
}

// Equal fails the test if got is not want.
func Equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// Counts returns the expected.tsv of a corpus folder, by file and item.
func Counts(t testing.TB, folder string) map[string]map[string]int {
	t.Helper()
	counts := map[string]map[string]int{}
	lines := strings.Split(strings.TrimSpace(string(texttest.Load(t, corpus.Path(t, folder, "expected.tsv")).Data)), "\n")
	for _, line := range lines[1:] {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		count, err := strconv.Atoi(cells[2])
		if err != nil {
			t.Fatal(err)
		}
		if counts[cells[0]] == nil {
			counts[cells[0]] = map[string]int{}
		}
		counts[cells[0]][cells[1]] = count
	}
	return counts
}

// Bench measures format on data.
func Bench(b *testing.B, format record.Format, data []byte) {
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := format.Read(b.Context(), &record.Source{Name: "bench", Data: data}); err != nil {
			b.Fatal(err)
		}
	}
}

// Fuzz checks that format neither panics nor makes a record that cannot be written.
func Fuzz(f *testing.F, formats []record.Format, fixtures ...string) {
	for _, name := range fixtures {
		src := Fixture(f, name)
		if text, err := src.Text(); err == nil && !src.IsZip() {
			f.Add([]byte(text.Content))
		}
		f.Add(src.Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, format := range formats {
			src := &record.Source{Name: "fuzz.txt", Data: data}
			format.Sniff(src)
			parts, err := format.Read(t.Context(), src)
			if err != nil {
				continue
			}
			for i, r := range parts.Records {
				if _, err := r.MarshalJSON(); err != nil || r.Get("type").Str() == "" {
					t.Fatalf("%s: record %d with key %q is %v: %v", format.Name, i, parts.Key(i), r, err)
				}
			}
		}
	})
}
