package dataset

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
)

// formatByPattern gives the format of each fixture and corpus file, by the first
// pattern that fits its top folder and its name. "" stands for no model.
var formatByPattern = [][2]string{
	{"*/*.md", ""}, {"*/*.ids", ""}, {"*/*.xsd", ""}, {"*/*.bcf", ""}, {"*/*.pdf", ""}, {"*/*.exp", ""},
	{"*/*.edn", ""}, {"*/*.jsonata", ""}, {"*/.*", ""}, {"ags4/*.txt", ""}, {"ags4/EmptyFile.ags", ""},
	{"*/*.ifc", "ifc"}, {"*/*.ags", "ags4"}, {"*/*.sxf", "sxf"}, {"*/*.tsv", "csv"}, {"*/*.jsonl", "jsonl"},
	{"*/*.schema.json", "json-schema"}, {"*/*Schema_v*.json", "json-schema"}, {"sarif/*", "json-schema"}, {"*/*.yaml", "yaml"},
	{"gwa/*", "gwa"}, {"saf/*", "saf"}, {"*/*.xlsx", "xlsx"}, {"elements/*", "elements"}, {"daqs/model*", "elements"},
	{"agsi/*", "agsi"},
	{"revit/*.html", "revit-warnings"}, {"revit/shared-param*.txt", "revit-shared-parameters"},
	{"revit/ifc-*mapping*", "revit-ifc-mapping"}, {"revit/*-standard.csv", "csv"},
	{"revit/*schedule*", "revit-schedule"}, {"revit/door*", "revit-schedule"}, {"revit/wall*", "revit-schedule"},
	{"*/*.csv", "csv"}, {"*/*json", "json"},
}

type sample struct {
	name, format string
	data         []byte
}

// samples returns the models under root.
func samples(t *testing.T, root string) (found []sample) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		folder, _, _ := strings.Cut(name, "/")
		if err != nil || entry.IsDir() || folder == "jsonata" { // those are cases for the query engine
			return err
		}
		if format := formatOf(t, folder+"/"+entry.Name()); format != "" {
			data, err := os.ReadFile(filepath.Join(root, name))
			found = append(found, sample{name, format, data})
			return err
		}
		return nil
	})
	if err != nil || len(found) == 0 {
		t.Fatalf("%d samples under %s: %v", len(found), root, err)
	}
	return found
}

func formatOf(t *testing.T, name string) string {
	for _, entry := range formatByPattern {
		if matched, _ := path.Match(entry[0], name); matched {
			return entry[1]
		}
	}
	t.Errorf("formatByPattern has nothing for %s", name)
	return ""
}

func fixtures(t *testing.T) []sample { return samples(t, filepath.Join(corpus.Root(t), "fixtures")) }

func TestEverySampleIsRecognisedAndReadsBack(t *testing.T) {
	t.Run("fixtures", func(t *testing.T) { recogniseAndReadBack(t, fixtures(t)) })
	t.Run("corpus", func(t *testing.T) { recogniseAndReadBack(t, samples(t, corpus.Path(t))) })
}

func recogniseAndReadBack(t *testing.T, list []sample) {
	t.Parallel()
	for _, s := range list {
		d, err := Read(t.Context(), s.name, bytes.NewReader(s.data))
		if err != nil {
			t.Error(err)
			continue
		}
		if d.Format() != s.format {
			t.Errorf("%s is read as %s, want %s", s.name, d.Format(), s.format)
		}
		flat, err := d.set().Array().MarshalJSON()
		if err != nil {
			t.Fatalf("%s: %v", s.name, err)
		}
		again, err := Read(t.Context(), "-", bytes.NewReader(flat))
		if err != nil {
			t.Errorf("%s, flattened: %v", s.name, err)
		} else if again.Format() != "elements" || again.set().Array().String() != string(flat) {
			t.Errorf("%s does not read back as the same array", s.name)
		}
	}
}

func TestContentComesBeforeTheExtension(t *testing.T) {
	for _, s := range fixtures(t) {
		names := []string{"-", "model.txt", "model.dat", "model.csv", "model.json", "model.ifc", "model.xlsx"}
		switch {
		case s.format == "json-schema", s.format == "sxf", strings.HasSuffix(s.name, "no-rows.csv"): // the name is all there is to go by
			continue
		case s.format == "csv", s.format == "yaml":
			names = names[:2]
		}
		for _, name := range names {
			if d, err := Read(t.Context(), name, bytes.NewReader(s.data)); err != nil {
				t.Errorf("%s: %v", s.name, err)
			} else if d.Format() != s.format {
				t.Errorf("%s named %s is read as %s", s.name, name, d.Format())
			}
		}
	}
}
