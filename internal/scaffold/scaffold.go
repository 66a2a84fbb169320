// Package scaffold makes the files of a new project.
package scaffold

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/plumbline-bim/plumbline/internal/atomicfile"
	"github.com/plumbline-bim/plumbline/schemas"
)

//go:embed starter
var starter embed.FS

// File is one file of a project.
type File struct {
	Path    string // from the project's folder, with slashes
	Content []byte
	// Shared marks a file that is the same in every project, so that one already
	// there will do.
	Shared bool
}

// Project is the files of a project, and the name of its one ruleset.
type Project struct {
	Name  string
	Files []File
}

// Starter returns a project about doors.
func Starter() (*Project, error) {
	rules, errRules := starter.ReadFile("starter/rulesets/doors.yaml")
	fixture, errFixture := starter.ReadFile("starter/fixtures/doors.json")
	tests, errTests := starter.ReadFile("starter/negative-tests/doors.yaml")
	if err := errors.Join(errRules, errFixture, errTests); err != nil {
		return nil, err
	}
	return assemble("doors", rules, fixture, tests)
}

func assemble(name string, rules, fixture, tests []byte) (*Project, error) {
	config, err := starter.ReadFile("starter/plumbline.yaml")
	p := &Project{Name: name, Files: []File{
		{Path: "plumbline.yaml", Content: linked(".", "config", config), Shared: true},
		{Path: "rulesets/" + name + ".yaml", Content: linked("..", "ruleset", rules)},
		{Path: "fixtures/" + name + ".json", Content: fixture},
		{Path: "negative-tests/" + name + ".yaml", Content: linked("..", "tests", tests)},
	}}
	for _, kind := range []string{"config", "ruleset", "tests", "mapping"} {
		content, readErr := schemas.Files.ReadFile(kind + ".schema.json")
		p.Files, err = append(p.Files, File{Path: schemaPath(kind), Content: content, Shared: true}), errors.Join(err, readErr)
	}
	return p, err
}

func schemaPath(kind string) string { return "schemas/" + kind + ".schema.json" }

// linked puts the line by which editors find a schema above a YAML file.
func linked(root, kind string, content []byte) []byte {
	return append([]byte("# yaml-language-server: $schema="+path.Join(root, schemaPath(kind))+"\n"), content...)
}

// Write writes the project into dir, and returns the files that it wrote and the
// shared ones that it left as they were. If any other is in the way, it writes none.
func (p *Project) Write(ctx context.Context, dir string) (written, kept []string, err error) {
	var due []File
	for _, f := range p.Files {
		f.Path = filepath.Join(dir, filepath.FromSlash(f.Path))
		_, err := os.Lstat(f.Path)
		if f.Shared && errors.Is(err, fs.ErrNotExist) && filepath.Ext(f.Path) == ".yaml" {
			// A new plumbline.yaml would hide the settings in a plumbline.yml.
			if other := filepath.Join(dir, "plumbline.yml"); exists(other) {
				f.Path, err = other, nil
			}
		}
		switch {
		case err == nil && f.Shared:
			kept = append(kept, f.Path)
		case err == nil:
			return nil, nil, fmt.Errorf("%s exists already, and init writes over nothing; name another folder", f.Path)
		case !errors.Is(err, fs.ErrNotExist):
			return nil, nil, fmt.Errorf("cannot write a project into %s: %w", dir, errors.Unwrap(err))
		default:
			due = append(due, f)
		}
	}
	for _, f := range due {
		if err := atomicfile.WriteBytes(ctx, f.Path, f.Content); err != nil {
			return written, kept, err
		}
		written = append(written, f.Path)
	}
	return written, kept, nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
