package project_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
)

const module = "github.com/plumbline-bim/plumbline/"

// layers lists the packages from the bottom up. An entry takes in the packages
// below it, and a package may import those of its own layer and of earlier ones.
var layers = [][]string{
	{"internal/value", "internal/diag", "internal/textenc", "internal/jsonparse", "internal/atomicfile", "internal/parallel",
		"internal/printer", "internal/junit", "internal/inputs", "internal/gcpace", "internal/corpus", "internal/browser", "internal/genmodel",
		"internal/geometry", "internal/xsdregex",
		"schemas", "rulesets"},
	{"query", "internal/jsonata"},
	{"dataset", "internal/record", "internal/ifcschema", "internal/yamlvalue", "internal/yamlform", "internal/element", "internal/sqlview"},
	{"rule", "internal/rulemodel", "internal/validator", "internal/rulefunc", "internal/lookup", "internal/judge", "internal/ruletest",
		"internal/idsfacet", "internal/fieldpath"},
	{"check", "internal/terms", "internal/mapping", "internal/inspect", "internal/readiness", "internal/explain", "internal/lint"},
	{"verify", "internal/proof", "internal/probe"},
	{"cmd", "bench", "scripts", "internal"},
}

const queryLayer, datasetLayer = 1, 2

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(layer []string) bool {
		return slices.ContainsFunc(layer, func(entry string) bool { return path == entry || strings.HasPrefix(path, entry+"/") })
	})
}

func TestImportsRunOneWay(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-f", "{{.ImportPath}} {{join .Imports \" \"}}", "./...")
	list.Dir = corpus.Root(t)
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		from := strings.TrimPrefix(paths[0], module)
		if layerOf(from) < 0 {
			t.Errorf("%s is in no layer", from)
		}
		for _, path := range paths[1:] {
			to, own := strings.CutPrefix(path, module)
			if own && (layerOf(to) > layerOf(from) || layerOf(from) == datasetLayer && layerOf(to) == queryLayer) {
				t.Errorf("%s imports %s", from, to)
			}
		}
	}
}
