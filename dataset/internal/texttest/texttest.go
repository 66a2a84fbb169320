// Package texttest holds the checks that the tests of the line-based readers share.
package texttest

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Reader is a format under test.
type Reader record.Format

// Load returns a file as a source.
func Load(t testing.TB, path string) *record.Source {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return &record.Source{Name: path, Data: data}
}

// Text returns text as a source.
func Text(text string) *record.Source { return &record.Source{Name: "input", Data: []byte(text)} }

// Fixture returns one of the format's fixtures as a source.
func (r Reader) Fixture(t testing.TB, name string) *record.Source {
	return Load(t, filepath.Join(corpus.Root(t), "fixtures", r.Name, name))
}

// Must reads a source that must be readable.
func (r Reader) Must(t testing.TB, src *record.Source) *record.Set {
	t.Helper()
	parts, err := r.Read(t.Context(), src)
	if err != nil {
		t.Fatal(err)
	}
	return record.New(parts)
}

// Refuses checks that a source gives an error that mentions want.
func (r Reader) Refuses(t testing.TB, src *record.Source, want string) {
	t.Helper()
	if _, err := r.Read(t.Context(), src); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("error %v, want one with %q", err, want)
	}
}

// Problems lists the problems of a set as code@line, with ! where data was lost.
func Problems(s *record.Set) string {
	var words []string
	for _, p := range s.Problems() {
		word := fmt.Sprintf("%s@%d", p.Code, p.Place.Line)
		if p.Lost {
			word += "!"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// Data returns the records of a set, less its problems, as lines of JSON.
func Data(s *record.Set) string {
	var lines strings.Builder
	for _, r := range s.Records() {
		if r.Get("type").Str() != record.ProblemType {
			lines.WriteString(r.String() + "\n")
		}
	}
	return lines.String()
}

// ByKey returns the first record with a key.
func ByKey(t testing.TB, s *record.Set, key string) value.Value {
	t.Helper()
	for i, r := range s.Records() {
		if s.Key(i) == key {
			return r
		}
	}
	t.Fatalf("no record has the key %q", key)
	return value.Value{}
}

// Equal checks a result.
func Equal(t testing.TB, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %s\nwant %s", what, got, want)
	}
}

// Counts checks the files of a corpus folder against a table of file, record type
// and count, and that the format recognises each without its name.
func (r Reader) Counts(t *testing.T, table string) {
	counts := map[string]map[string]int{}
	for _, line := range strings.Split(strings.TrimSpace(string(Load(t, table).Data)), "\n")[1:] {
		fields := strings.Fields(line)
		name := fields[0]
		if counts[name] == nil {
			src := Load(t, filepath.Join(filepath.Dir(table), name))
			if r.Sniff(Text(string(src.Data))) != record.Certain {
				t.Errorf("%s is not recognised", name)
			}
			counts[name] = map[string]int{}
			for _, found := range r.Must(t, src).Records() {
				counts[name][found.Get("type").Str()]++
				counts[name]["*total"]++
			}
		}
		Equal(t, name+" "+fields[1], fmt.Sprint(counts[name][fields[1]]), fields[2])
	}
}

// SurvivesResaving checks that a text with CR LF endings gives the same data in
// other encodings and with other endings.
func (r Reader) SurvivesResaving(t *testing.T, text string) {
	copies := map[string]string{
		"LF": strings.ReplaceAll(text, "\r\n", "\n"), "CR": strings.ReplaceAll(text, "\r\n", "\r"),
		"empty lines": strings.ReplaceAll(text, "\r\n\r\n", "\r\n\r\n\r\n") + "\r\n",
	}
	for name, enc := range map[string]encoding.Encoding{
		"BOM": unicode.UTF8BOM, "UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Windows-1252": charmap.Windows1252,
	} {
		var err error
		if copies[name], err = enc.NewEncoder().String(text); err != nil {
			t.Fatal(err)
		}
	}
	want := Data(r.Must(t, Text(text)))
	for name, saved := range copies {
		if r.Sniff(Text(saved)) == record.No {
			t.Errorf("%s: not recognised", name)
		}
		Equal(t, name, Data(r.Must(t, Text(saved))), want)
	}
}

// StopsWhenCancelled checks that the reader heeds its context.
func (r Reader) StopsWhenCancelled(t *testing.T, src *record.Source) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := r.Read(ctx, src); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v, want the context's", err)
	}
}

// Fuzz checks that any input gives an error, or records that are placed, linked
// and fit to print.
func (r Reader) Fuzz(f *testing.F, fixtures ...string) {
	for _, name := range fixtures {
		f.Add(r.Fixture(f, name).Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		src := &record.Source{Name: "input", Data: data}
		r.Sniff(src)
		parts, err := r.Read(t.Context(), src)
		if err != nil {
			return
		}
		s := record.New(parts)
		for i, found := range s.Records() {
			parent := found.At("parent", "id")
			if _, err := found.MarshalJSON(); err != nil || s.Place(i).Line < 1 || parent.Exists() && s.Find(parent) < 0 {
				t.Fatalf("record %v with key %q at %v: %v", found, s.Key(i), s.Place(i), err)
			}
		}
	})
}

// Benchmark times the reader, and a bare encoding/csv pass over the same bytes.
func (r Reader) Benchmark(b *testing.B, data []byte, separator rune) {
	b.Run("reader", func(b *testing.B) {
		b.SetBytes(int64(len(data)))
		b.ReportAllocs()
		for b.Loop() {
			r.Must(b, &record.Source{Name: "input", Data: data})
		}
	})
	b.Run("csv", func(b *testing.B) {
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			rows := csv.NewReader(bytes.NewReader(data))
			rows.Comma, rows.FieldsPerRecord, rows.LazyQuotes = separator, -1, true
			var err error
			for err == nil {
				_, err = rows.Read()
			}
			if !errors.Is(err, io.EOF) {
				b.Fatal(err)
			}
		}
	})
}
