package rule

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/atomicfile"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
	"github.com/plumbline-bim/plumbline/rule/internal/form"
)

// loadFolder loads the rule files under dir, apart from those that are a part of
// another: its includes, tables and schemas.
func (c *config) loadFolder(ctx context.Context, dir string) ([]*rulemodel.Ruleset, error) {
	paths, err := ruleFiles(dir)
	if err != nil {
		return nil, err
	}
	var parts []string
	loaded, failed := map[string]*rulemodel.Ruleset{}, map[string]error{}
	for _, path := range paths {
		sets, err := c.loadFile(ctx, path, cmp.Or(c.root, dir))
		failed[path] = err
		if len(sets) > 0 && sets[0] != nil {
			loaded[path], parts = sets[0], append(parts, sets[0].Files[1:]...)
		}
	}
	var sets []*rulemodel.Ruleset
	for _, path := range paths {
		isPart := slices.ContainsFunc(parts, func(part string) bool { return atomicfile.Same(part, path) })
		switch {
		case errors.Is(failed[path], form.ErrCycle):
			return nil, failed[path]
		case isPart, errors.Is(failed[path], form.ErrNoRules):
		case failed[path] != nil:
			return nil, failed[path]
		default:
			sets = append(sets, loaded[path])
		}
	}
	if sets == nil {
		return nil, fmt.Errorf("there are no rules under %s", dir)
	}
	return sets, nil
}

func ruleFiles(dir string) (paths []string, err error) {
	extensions := []string{".yaml", ".yml"}
	for _, language := range languages {
		extensions = append(extensions, language.Extensions...)
	}
	err = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != dir && strings.HasPrefix(entry.Name(), "."):
			return filepath.SkipDir
		case !entry.IsDir() && slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) && !isOther(path):
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

// isOther tells the files that lie among rules and are plainly none: negative
// tests, settings and editors' schemas.
func isOther(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	if name == "plumbline.yaml" || strings.HasSuffix(name, ".schema.json") {
		return true
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return false
	}
	file, err := yamlform.Parse(path, data, record.Options{})
	return err == nil && file.Value.Get("cases").Exists() && !file.Value.Get("rules").Exists()
}
