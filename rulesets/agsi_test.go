package rulesets_test

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/rule"
)

const agsiSchema = "AGSi_JSONSchema_v1-0-1_2020-12.json"

func TestAGSiOnPublicModels(t *testing.T) {
	rules := groundRules(t, "agsi", rule.WithTable("schema", corpus.Path(t, "agsi", agsiSchema)))
	for file, want := range map[string][]string{
		"silvertown_mini.json":     nil,
		"silvertown_mini_v06.json": {"required", "schema"},
		"minimal_model.json":       {"known-attributes", "schema", "uris"},
		"schema_examples.json":     {"unique-identifiers", "unique-labels"},
	} {
		if got := slices.Sorted(maps.Keys(groundFindings(t, rules, corpus.Path(t, "agsi", file)))); !slices.Equal(got, want) {
			t.Errorf("%s fails %v, want %v", file, got, want)
		}
	}
}

func TestAGSiClassesAreThoseOfTheSchema(t *testing.T) {
	var schema struct {
		Defs map[string]struct{ Properties map[string]any } `json:"$defs"`
	}
	var ruleset struct {
		Tables map[string]struct {
			Rows map[string]map[string][]string
		}
	}
	read := func(path string, decode func([]byte, any) error, into any) {
		data, err := os.ReadFile(path)
		if err == nil {
			err = decode(data, into)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	read(corpus.Path(t, "agsi", agsiSchema), json.Unmarshal, &schema)
	read("agsi.yaml", yaml.Unmarshal, &ruleset)
	for class, definition := range schema.Defs {
		got := slices.Concat(slices.Collect(maps.Values(ruleset.Tables["classes"].Rows[class]))...)
		slices.Sort(got)
		if want := slices.Sorted(maps.Keys(definition.Properties)); !slices.Equal(slices.Compact(got), want) {
			t.Errorf("%s has %v, want %v", class, got, want)
		}
	}
}
