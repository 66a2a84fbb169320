// Package tabletest holds what the tests of the table, Revit and SAF readers share.
package tabletest

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Text returns a source with this name and content.
func Text(name, content string) *record.Source {
	return &record.Source{Name: name, Data: []byte(content)}
}

// File returns the source at path.
func File(t testing.TB, path string) *record.Source {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return &record.Source{Name: filepath.Base(path), Data: data}
}

// Fixture returns a file of the fixtures folder.
func Fixture(t testing.TB, name string) *record.Source {
	t.Helper()
	return File(t, filepath.Join(corpus.Root(t), "fixtures", name))
}

// Read returns the dataset that format makes of src.
func Read(t testing.TB, format record.Format, src *record.Source) *record.Set {
	t.Helper()
	parts, err := format.Read(t.Context(), src)
	if err != nil {
		t.Fatal(err)
	}
	return record.New(parts)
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

// Refused fails the test unless format refuses src with an error that holds cause.
func Refused(t testing.TB, format record.Format, src *record.Source, cause string) {
	t.Helper()
	if _, err := format.Read(t.Context(), src); err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("got the error %v, want one with %q", err, cause)
	}
}

// Counts returns the expected.tsv of a corpus folder, by file and item.
func Counts(t testing.TB, folder string) map[string]map[string]int {
	t.Helper()
	counts := map[string]map[string]int{}
	lines := strings.Split(strings.TrimSpace(string(File(t, corpus.Path(t, folder, "expected.tsv")).Data)), "\n")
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

// BenchText is Bench, beside a bare encoding/csv pass over the same bytes.
func BenchText(b *testing.B, format record.Format, data []byte, separator rune) {
	b.Run("reader", func(b *testing.B) { Bench(b, format, data) })
	b.Run("bare", func(b *testing.B) {
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			r := csv.NewReader(bytes.NewReader(data))
			r.Comma, r.LazyQuotes, r.FieldsPerRecord = separator, true, -1
			for _, err := r.Read(); err == nil; {
				_, err = r.Read()
			}
		}
	})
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
