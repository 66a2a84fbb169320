package workbench

import (
	"context"
	"encoding/json"
	"io/fs"
	"maps"
	"net/http"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/jsonata/stdlib"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/schemas"
)

// maxEntries bounds the search of a folder that turns out to be a whole drive.
const maxEntries = 20_000

// listing is what there is to choose from.
type listing struct {
	Name      string   `json:"name"`
	Models    []string `json:"models"`
	Rulesets  []string `json:"rulesets"`
	Tests     []string `json:"tests"`
	Truncated bool     `json:"truncated,omitempty"`
	MaxUpload int64    `json:"maxUpload"`
	Variables []string `json:"variables"` // that expressions may use, functions included
	Keys      []string `json:"keys"`      // of a rule file
}

func (s *Server) project(r *http.Request) (any, error) {
	dir, err := filepath.Abs(s.Dir)
	if err != nil {
		return nil, err
	}
	list := s.list(r.Context(), ".")
	list.Name, list.MaxUpload = filepath.Base(dir), s.MaxUpload
	list.Models, list.Variables = append(list.Models, s.uploads.names()...), append(judge.Variables(), stdlib.Names()...)
	list.Keys, err = rulesetKeys()
	return list, err
}

// list sorts the files under dir by what they are, leaving out hidden ones.
func (s *Server) list(ctx context.Context, dir string) listing {
	list := listing{Models: []string{}, Rulesets: []string{}, Tests: []string{}}
	var extensions []string
	for _, f := range dataset.Formats() {
		extensions = append(extensions, f.Extensions...)
	}
	entries := 0
	// The walk can only be cut short: a folder that cannot be read has nothing to offer.
	_ = fs.WalkDir(s.root.FS(), dir, func(name string, entry fs.DirEntry, _ error) error {
		base := strings.ToLower(path.Base(name))
		hidden := name != "." && strings.HasPrefix(base, ".") || base == "node_modules"
		switch entries++; {
		case entry == nil:
		case entries > maxEntries || ctx.Err() != nil:
			list.Truncated = true
			return fs.SkipAll
		case entry.IsDir() && hidden:
			return fs.SkipDir
		case entry.IsDir() || hidden || base == "plumbline.yaml" || strings.HasSuffix(base, ".schema.json"):
		case isYAML(name) || slices.Contains(extensions, path.Ext(base)):
			s.classify(name, &list)
		}
		return nil
	})
	return list
}

// classify goes by the look of a file, so that one with a mistake can be opened and mended.
func (s *Server) classify(name string, list *listing) {
	if _, err := s.stat(name); err != nil {
		return
	}
	file, _ := s.open(name) // without text, it is a model
	has := func(key string) bool { return strings.Contains("\n"+file.Text, "\n"+key+":") }
	switch {
	case has("cases"):
		list.Tests = append(list.Tests, name)
	case has("rules") || has("include") || isYAML(name) && strings.HasPrefix(name, "rulesets/"):
		list.Rulesets = append(list.Rulesets, name)
	default:
		list.Models = append(list.Models, name)
	}
}

// rulesetKeys returns the keys that the schema of rule files knows.
func rulesetKeys() ([]string, error) {
	data, err := schemas.Files.ReadFile("ruleset.schema.json")
	var schema any
	if err == nil {
		err = json.Unmarshal(data, &schema)
	}
	keys := map[string]any{}
	collectKeys(schema, keys)
	return slices.Sorted(maps.Keys(keys)), err
}

func collectKeys(schema any, keys map[string]any) {
	switch schema := schema.(type) {
	case map[string]any:
		properties, _ := schema["properties"].(map[string]any)
		maps.Copy(keys, properties)
		collectKeys(slices.Collect(maps.Values(schema)), keys)
	case []any:
		for _, part := range schema {
			collectKeys(part, keys)
		}
	}
}
