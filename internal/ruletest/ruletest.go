// Package ruletest makes rules and datasets from text, for tests.
package ruletest

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/atomicfile"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/rule"
)

// Rules loads a ruleset from all that follows its version line.
func Rules(t testing.TB, text string) *rulemodel.Handle {
	t.Helper()
	rules, err := rule.Parse(t.Context(), "rules.yaml", []byte("version: 1\n"+text))
	if err != nil {
		t.Fatal(diag.Long(err))
	}
	return (*rulemodel.Handle)(rules)
}

// Records reads element JSON.
func Records(t testing.TB, text string) *record.Set {
	t.Helper()
	data, err := dataset.Read(t.Context(), "model.json", strings.NewReader(text), dataset.WithFormat("elements"))
	if err != nil {
		t.Fatal(diag.Long(err))
	}
	return (*record.Set)(data)
}

// Model opens a file of the project, by its path from the root.
func Model(t testing.TB, path string) *judge.Model {
	t.Helper()
	data, err := dataset.Open(t.Context(), filepath.Join(corpus.Root(t), path))
	if err != nil {
		t.Fatal(diag.Long(err))
	}
	return judge.NewModel((*record.Set)(data), judge.Options{})
}

// InFolder writes files into a new folder, and makes it the working one.
func InFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := atomicfile.WriteBytes(t.Context(), filepath.FromSlash(name), []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
}
