package ifc

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	return readFile(t, filepath.Join(corpus.Root(t), "fixtures", "ifc", name))
}

func source(text string) *record.Source { return &record.Source{Name: "model.ifc", Data: []byte(text)} }

func load(t testing.TB, text string) *record.Set {
	t.Helper()
	parts, err := Format.Read(t.Context(), source(text))
	if err != nil {
		t.Fatal(err)
	}
	return record.New(parts)
}

// wrap makes a file whose data begins on line 2. An @ stands for a fresh GlobalId
// and no owner history.
func wrap(schema, data string) string {
	for n := 0; strings.Contains(data, "@"); n++ {
		data = strings.Replace(data, "@", fmt.Sprintf("'%022d',$", n), 1)
	}
	return "ISO-10303-21;HEADER;FILE_SCHEMA(('" + schema + "'));ENDSEC;DATA;\n" + data + "\nENDSEC;END-ISO-10303-21;"
}

// at follows a path such as "40/values/psets" from the id of a record.
func at(s *record.Set, path string) value.Value {
	keys := strings.Split(path, "/")
	if i := s.FindText(keys[0]); i >= 0 {
		return s.Records()[i].At(keys[1:]...)
	}
	return value.Value{}
}

// expect compares paths with JSON, in which "" is a missing value.
func expect(t *testing.T, s *record.Set, want map[string]string) {
	t.Helper()
	for path, text := range want {
		got := ""
		if v := at(s, path); v.Exists() {
			got = v.String()
		}
		if got != text {
			t.Errorf("%s\n got %s\nwant %s", path, got, text)
		}
	}
}

// problems lists each problem as code@line, with ! where data was lost.
func problems(s *record.Set) string {
	var list []string
	for _, p := range s.Problems() {
		list = append(list, fmt.Sprintf("%s@%d%s", p.Code, p.Place.Line, map[bool]string{true: "!"}[p.Lost]))
	}
	return strings.Join(list, " ")
}
