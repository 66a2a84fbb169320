package rulesets_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/rule"
)

// modelRules is a built-in ruleset, loaded for checking the models of the corpus.
type modelRules struct{ rules *rule.Ruleset }

func loadModelRules(t *testing.T, name string) modelRules {
	t.Helper()
	rules, err := rule.Load(t.Context(), name)
	if err != nil {
		t.Fatal(err)
	}
	return modelRules{rules}
}

// results returns the result of each rule by its id.
func (m modelRules) results(t *testing.T, path string) map[string]check.Result {
	t.Helper()
	data, err := dataset.Open(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	report, err := check.Run(t.Context(), data, m.rules)
	if err != nil {
		t.Fatal(err)
	}
	results := map[string]check.Result{}
	for _, result := range report.Results {
		results[result.Rule] = result
	}
	return results
}

// modelFiles lists the files of the corpus that match a pattern.
func modelFiles(t *testing.T, folder, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(corpus.Path(t, folder), pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no %s in %s: %v", pattern, folder, err)
	}
	return paths
}

// expectModelAlarms holds every file to exactly the rules that neither pass on it nor are empty.
func expectModelAlarms(t *testing.T, ruleset string, paths []string, want map[string][]string) {
	t.Helper()
	rules := loadModelRules(t, ruleset)
	for _, path := range paths {
		var got []string
		for id, result := range rules.results(t, path) {
			if result.Status != check.Pass && result.Status != check.Empty {
				got = append(got, id+" "+string(result.Status))
			}
		}
		if slices.Sort(got); !slices.Equal(got, want[filepath.Base(path)]) {
			t.Errorf("%s: got %q, want %q", path, got, want[filepath.Base(path)])
		}
	}
}
