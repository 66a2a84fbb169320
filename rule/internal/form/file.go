package form

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/rulesets"
)

// File is a file that a ruleset is made of. It lies under a root folder, which
// nothing that the ruleset names may leave: a ruleset can come from anyone.
type File struct {
	Root string // "" for the built-in rulesets
	Path string // under Root, with forward slashes
}

// Builtin returns the file of a built-in ruleset.
func Builtin(name string) (File, bool) {
	file := File{Path: name + ".yaml"}
	_, err := fs.Stat(rulesets.Files, file.Path)
	return file, err == nil
}

// BuiltinNames lists the built-in rulesets in order.
func BuiltinNames() []string {
	names, _ := fs.Glob(rulesets.Files, "*.yaml") // the pattern is valid
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".yaml")
	}
	return names
}

// Under returns the file at name, with the given root if that holds it, and else
// with its own folder as the root.
func Under(root, name string) File {
	absRoot, errRoot := filepath.Abs(root)
	absName, errName := filepath.Abs(name)
	if relative, err := filepath.Rel(absRoot, absName); root != "" && errors.Join(errRoot, errName, err) == nil && filepath.IsLocal(relative) {
		return File{root, filepath.ToSlash(relative)}
	}
	return File{filepath.Dir(name), filepath.Base(name)}
}

// Builtin reports whether f is embedded in the binary.
func (f File) Builtin() bool { return f.Root == "" }

// String returns the name that messages use.
func (f File) String() string {
	if f.Builtin() {
		return "built-in " + f.Path
	}
	return filepath.Join(f.Root, filepath.FromSlash(f.Path))
}

// Beside returns the file that f means by name.
func (f File) Beside(name string) (File, error) {
	slashed := strings.ReplaceAll(name, `\`, "/")
	target := path.Join(path.Dir(f.Path), slashed)
	if path.IsAbs(slashed) || strings.Contains(slashed, ":") || !fs.ValidPath(target) {
		return f, fmt.Errorf("%s is outside the ruleset's folder, which a ruleset may not leave; move it in, or allow a folder that holds both with --rules-root", name)
	}
	return File{f.Root, target}, nil
}

// Read returns the content of f. A link that leads out of the root is an error.
func (f File) Read(ctx context.Context, limits record.Limits) (data []byte, err error) {
	if f.Builtin() {
		return rulesets.Files.ReadFile(f.Path)
	}
	root, err := os.OpenRoot(f.Root)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, root.Close()) }()
	info, err := root.Stat(filepath.FromSlash(f.Path))
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return nil, fmt.Errorf("cannot read %s: %w", f, pathErr.Err)
	} else if err != nil || !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot read %s: it is not a file", f)
	}
	return record.ReadFile(ctx, f.String(), limits.OrDefault().FileSize)
}
