package main

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
)

func TestTablesAreUpToDate(t *testing.T) {
	fresh := t.TempDir()
	if err := run(t.Context(), []string{corpus.Path(t, "ags4", "dict"), fresh}); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(contents(t, fresh), contents(t, filepath.Join("..", "tables"))) {
		t.Error("the tables are stale; set PLUMBLINE_CORPUS and run go generate ./dataset/internal/ags4")
	}
}

func contents(t *testing.T, dir string) map[string]string {
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		files[entry.Name()] = string(data)
	}
	return files
}
