package proof

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Confine returns an error if path leads out of root, by its name or through a
// link, or is a folder that holds such a link. A nil root allows any path, and a
// file that is absent is left for its reader to report.
func Confine(root *os.Root, path string) error {
	if root == nil {
		return nil
	}
	dir, errDir := filepath.Abs(root.Name())
	target, errTarget := filepath.Abs(path)
	name, err := filepath.Rel(dir, target)
	if errors.Join(errDir, errTarget, err) != nil || !filepath.IsLocal(name) {
		return fmt.Errorf("%s is outside the project folder", path)
	}
	info, err := reach(root, name)
	if info == nil || !info.IsDir() {
		return err
	}
	return fs.WalkDir(root.FS(), filepath.ToSlash(name), func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !entry.Type().IsRegular() {
			_, err = reach(root, name)
		}
		return err
	})
}

func reach(root *os.Root, name string) (fs.FileInfo, error) {
	info, err := root.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, fmt.Errorf("%s is outside the project folder, or cannot be read", name)
	case !info.IsDir() && !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not a file", name)
	}
	return info, nil
}
