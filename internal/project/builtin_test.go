package project_test

import (
	"bytes"
	"path/filepath"
	"slices"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/cli"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/rule"
)

func mustRun(t *testing.T, args ...string) {
	t.Helper()
	var out bytes.Buffer
	if status := cli.Run(t.Context(), args, nil, &out, &out); status != 0 {
		t.Errorf("plumbline %v exits with %d:\n%s", args, status, &out)
	}
}

// TestBuiltinsAreProven holds each built-in ruleset to all that an author can ask.
func TestBuiltinsAreProven(t *testing.T) {
	t.Chdir(corpus.Root(t))
	for _, name := range rule.Builtins() {
		t.Run(name, func(t *testing.T) {
			mustRun(t, "lint", filepath.Join("rulesets", name+".yaml")) // as a user's file, against the schema too
			mustRun(t, "verify", "--strict", "--probe", "--mutate", "-r", name, filepath.Join("negative-tests", name+".yaml"))
			rules, err := rule.Load(t.Context(), name)
			if err != nil {
				t.Fatal(err)
			}
			for _, r := range (*rulemodel.Handle)(rules).Rules() {
				if r.Title == "" || r.Description == "" || r.Help == "" || r.Set.Title == "" {
					t.Errorf("%s lacks a title, a description or a help", r.ID)
				}
			}
		})
	}
}

func TestAllNegativeTests(t *testing.T) {
	t.Chdir(corpus.Root(t))
	mustRun(t, "verify", "negative-tests", "examples")
}

func TestDefaultRulesetsExist(t *testing.T) {
	for _, format := range dataset.Formats() {
		for _, name := range format.Rulesets {
			if !slices.Contains(rule.Builtins(), name) {
				t.Errorf("%s has the default ruleset %s, which does not exist", format.Name, name)
			}
		}
	}
}
