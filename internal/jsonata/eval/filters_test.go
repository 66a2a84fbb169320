package eval_test

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/genmodel"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
)

func model(t testing.TB, write func(io.Writer, int) error, instances int) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text, instances); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func benchFiles(t testing.TB, folder string) []string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(corpus.Path(t, "..", "bench", folder), "*.jsonata"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no filters in %s: %v", folder, err)
	}
	return files
}

func TestBenchFilters(t *testing.T) {
	var b batch
	add := func(folder, dataset string) {
		var codes []string
		for _, file := range benchFiles(t, folder) {
			codes = append(codes, readText(t, file))
		}
		b.add(dataset, codes...)
	}
	add("filters", model(t, genmodel.Write, 700))
	add("idioms", model(t, genmodel.WriteIdioms, 700))
	add("idioms", readText(t, corpus.Path(t, "..", "bench", "idioms", "model.json")))
	if values := b.compare(t); values != len(b.Cases) {
		t.Errorf("only %d of %d filters gave rows", values, len(b.Cases))
	}
}

// BenchmarkFilters includes the building of indexes.
func BenchmarkFilters(b *testing.B) {
	root := parseJSON(b, model(b, genmodel.Write, 10_000))
	for _, file := range benchFiles(b, "filters") {
		program, err := eval.Compile(readText(b, file))
		if err != nil {
			b.Fatal(err)
		}
		b.Run(strings.TrimSuffix(filepath.Base(file), ".jsonata"), func(b *testing.B) {
			for b.Loop() {
				if _, err := program.Eval(b.Context(), root, eval.Env{Indexes: eval.NewIndexes(root)}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
