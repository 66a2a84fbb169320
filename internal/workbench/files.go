package workbench

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/textenc"
)

// checkName refuses a name that is not plainly one of the project's own files.
// Links are for os.Root to judge.
func checkName(name string) error {
	if !fs.ValidPath(name) || !filepath.IsLocal(name) || strings.ContainsAny(name, "\\:\x00") || strings.Contains("/"+name, "/.") {
		return refuse(http.StatusForbidden, "%q is not a path inside the project folder; write it like rulesets/doors.yaml", name)
	}
	return nil
}

// onDisk returns the path under which other packages find a file of the project.
func (s *Server) onDisk(name string) string { return filepath.Join(s.Dir, filepath.FromSlash(name)) }

func (s *Server) stat(name string) (fs.FileInfo, error) {
	if err := checkName(name); err != nil {
		return nil, err
	}
	info, err := s.root.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, refuse(http.StatusNotFound, "the project has no file %s", name)
	case err != nil:
		return nil, refuse(http.StatusForbidden, "cannot use %s: %v", name, cause(err))
	case !info.Mode().IsRegular():
		return nil, refuse(http.StatusForbidden, "%s is not a file", name)
	}
	return info, nil
}

func isAbsent(err error) bool {
	refused := (*refusal)(nil)
	return errors.As(err, &refused) && refused.status == http.StatusNotFound
}

func (s *Server) read(name string, limit int64) ([]byte, error) {
	info, err := s.stat(name)
	if err != nil {
		return nil, err
	}
	if info.Size() > limit {
		return nil, refuse(http.StatusRequestEntityTooLarge, "%s is larger than the limit of %d bytes", name, limit)
	}
	return s.root.ReadFile(name)
}

// textFile is a YAML file as the editor holds it: in Unicode, with LF line ends.
type textFile struct {
	Path string `json:"path"`
	Text string `json:"text"`
	// Version stands for the bytes on disk that Text started from, and is "" for a
	// file that is not there yet.
	Version string `json:"version"`

	crlf, bom bool
}

func isYAML(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return extension == ".yaml" || extension == ".yml"
}

func versionOf(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func (s *Server) open(name string) (textFile, error) {
	if !isYAML(name) {
		return textFile{}, refuse(http.StatusForbidden, "the workbench edits only YAML files, and %q does not end in .yaml", name)
	}
	data, err := s.read(name, maxText)
	if err != nil {
		return textFile{}, err
	}
	text, err := textenc.Decode(data, s.Reading.Encoding)
	if err != nil {
		return textFile{}, fmt.Errorf("%s: %w", name, err)
	}
	return textFile{
		Path: name, Text: strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text.Content), Version: versionOf(data),
		crlf: strings.Contains(text.Content, "\r\n"), bom: text.BOM,
	}, nil
}

func (s *Server) readText(r *http.Request) (any, error) { return s.open(r.URL.Query().Get("path")) }

func (s *Server) saveText(_ context.Context, file textFile) (any, error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	return s.save(file)
}

// save writes the text as it is, with the line ends that the file had, unless the
// file is no longer the version that was edited. The caller holds s.writing.
func (s *Server) save(file textFile) (textFile, error) {
	current, err := s.open(file.Path)
	switch {
	case err != nil && !isAbsent(err):
		return file, err
	case file.Version == "" && current.Version != "":
		return file, refuse(http.StatusConflict, "%s exists already, so nothing was saved", file.Path)
	case file.Version != current.Version:
		return file, refuse(http.StatusConflict, "%s has changed on disk since it was opened, so nothing was saved", file.Path)
	}
	text := file.Text
	if current.crlf {
		text = strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace(text)
	}
	if current.bom {
		text = "\uFEFF" + text
	}
	file.Version = versionOf([]byte(text))
	return file, s.write(file.Path, text)
}

// write does what atomicfile does, without leaving the root.
func (s *Server) write(name, text string) error {
	target, mode := name, fs.FileMode(0o666)
	if info, err := s.root.Stat(name); err == nil {
		target, mode = s.followLinks(name), info.Mode().Perm()
	}
	if mode&0o200 == 0 {
		return refuse(http.StatusForbidden, "%s is read-only, so nothing was saved", name)
	}
	dir, _ := path.Split(target)
	temporary := dir + ".plumbline-" + rand.Text() + ".tmp"
	err := s.root.MkdirAll(path.Dir(name), 0o777)
	if err == nil {
		err = s.create(temporary, mode, text)
	}
	if err == nil {
		err = s.root.Rename(temporary, target)
	}
	if err != nil {
		_ = s.root.Remove(temporary) // it may never have been made
		return fmt.Errorf("cannot write %s: %w", name, cause(err))
	}
	return nil
}

// followLinks returns the file that name stands for, so that a link stays a link.
func (s *Server) followLinks(name string) string {
	for range 8 { // as many as os.Root follows
		target, err := s.root.Readlink(name)
		if err != nil {
			break
		}
		dir, _ := path.Split(name)
		name = dir + filepath.ToSlash(target)
	}
	return name
}

func (s *Server) create(name string, mode fs.FileMode, text string) error {
	f, err := s.root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = io.WriteString(f, text)
	return errors.Join(err, f.Sync(), f.Close())
}
