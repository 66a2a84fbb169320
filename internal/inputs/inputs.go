// Package inputs turns the files, folders and patterns on a command line into a
// list of files. It expands patterns itself because Windows shells do not.
package inputs

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Stdin is the argument that stands for standard input.
const Stdin = "-"

// Expand returns the files that args name, in order and each once. In a folder,
// and below it, it takes the files with one of the extensions. A folder or pattern
// that gives none is an error; a file that does not exist is left to its reader.
func Expand(args, extensions []string) ([]string, error) {
	return Wanted{Extensions: extensions}.Expand(args)
}

// ExpandEach is Expand for a caller that must know when a file is named twice.
func ExpandEach(args, extensions []string) ([]string, error) {
	return Wanted{Extensions: extensions}.each(args)
}

// Wanted says which files to take from a folder.
type Wanted struct {
	Extensions []string               // lower case, with the dot
	Also       func(path string) bool // judges the other files; may be nil
}

func (w Wanted) takes(path string) bool {
	return slices.Contains(w.Extensions, strings.ToLower(filepath.Ext(path))) || w.Also != nil && w.Also(path)
}

// Expand is the function of that name, for a caller that needs Also.
func (w Wanted) Expand(args []string) ([]string, error) {
	files, err := w.each(args)
	dir, _ := os.Getwd() // without it, only two spellings of one file are taken for two
	seen := map[string]bool{}
	return slices.DeleteFunc(files, func(file string) bool {
		if file = filepath.Clean(file); !filepath.IsAbs(file) {
			file = filepath.Join(dir, file)
		}
		repeated := seen[file]
		seen[file] = true
		return repeated
	}), err
}

func (w Wanted) each(args []string) (files []string, err error) {
	for _, arg := range args {
		found := []string{arg}
		if info, statErr := os.Stat(arg); statErr == nil && info.IsDir() {
			found, err = w.inFolder(arg)
		} else if statErr != nil && strings.ContainsAny(arg, "*?[") {
			found, err = w.matching(arg)
		}
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	return files, nil
}

// passedOver tells hidden files and folders, and the lock files of Office.
func passedOver(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
}

func (w Wanted) inFolder(dir string) ([]string, error) {
	files, err := w.walk(dir)
	if err == nil && files == nil {
		err = fmt.Errorf("the folder %s holds no file ending in %s", dir, strings.Join(w.Extensions, ", "))
	}
	return files, err
}

func (w Wanted) walk(dir string) (files []string, err error) {
	// The separator makes the walk follow a link to a folder.
	root := filepath.Clean(dir) + string(filepath.Separator)
	err = filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name == root:
		case passedOver(entry.Name()) && entry.IsDir():
			return filepath.SkipDir
		case !passedOver(entry.Name()) && !entry.IsDir() && w.takes(name):
			files = append(files, name)
		}
		return nil
	})
	return files, err
}

// matching expands a pattern, in which ** stands for any number of folders. Case
// does not count, as on Windows.
func (w Wanted) matching(pattern string) ([]string, error) {
	parts := strings.Split(filepath.ToSlash(pattern), "/")
	fixed := slices.IndexFunc(parts, func(part string) bool { return strings.ContainsAny(part, "*?[") })
	start := "."
	if fixed > 0 {
		start = filepath.FromSlash(strings.Join(parts[:fixed], "/") + "/")
	}
	matches, err := descend(start, parts[fixed:])
	if err != nil {
		return nil, fmt.Errorf("cannot expand %s: %w", pattern, err)
	}
	// Jobs on Windows and on Unix must list the files in the same order.
	slices.SortFunc(matches, func(a, b string) int { return strings.Compare(filepath.ToSlash(a), filepath.ToSlash(b)) })
	matches = slices.Compact(matches)
	var files []string
	for _, match := range matches {
		if info, err := os.Stat(match); err == nil && info.IsDir() {
			inside, err := w.walk(match) // a matching folder may well hold no model
			if err != nil {
				return nil, err
			}
			files = append(files, inside...)
		} else {
			files = append(files, match)
		}
	}
	if files == nil {
		return nil, fmt.Errorf("no file matches %s", pattern)
	}
	return files, nil
}

func descend(dir string, parts []string) (matches []string, err error) {
	if len(parts) == 0 {
		return []string{dir}, nil
	}
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, nil //nolint:nilerr // what is no folder has nothing below it
	}
	if parts[0] == "" || parts[0] == "." || parts[0] == ".." {
		return descend(filepath.Join(dir, parts[0]), parts[1:])
	}
	if parts[0] == "**" {
		matches, err = descend(dir, parts[1:])
	}
	entries, readErr := os.ReadDir(dir)
	for i := 0; i < len(entries) && err == nil; i++ {
		name, rest := entries[i].Name(), parts[1:]
		var matched bool
		if parts[0] == "**" {
			matched, rest = entries[i].IsDir(), parts
		} else {
			matched, err = path.Match(strings.ToLower(parts[0]), strings.ToLower(name))
		}
		if matched && (!passedOver(name) || passedOver(parts[0])) {
			var below []string
			below, err = descend(filepath.Join(dir, name), rest)
			matches = append(matches, below...)
		}
	}
	return matches, errors.Join(err, readErr)
}
