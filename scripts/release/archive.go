package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// member is one file of an archive.
type member struct {
	path string
	mode fs.FileMode
	data []byte
}

// stamp is the time of every member, so that the same source gives the same archive.
var stamp = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

// manual returns the files that go with the binary on every system.
func manual() (members []member, err error) {
	for _, start := range []string{"README.md", "LICENSE", "docs", "examples", "fixtures", "schemas"} {
		err = errors.Join(err, filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || filepath.Ext(path) == ".go" {
				return err
			}
			data, err := os.ReadFile(path)
			members = append(members, member{filepath.ToSlash(path), 0o644, data})
			return err
		}))
	}
	return members, err
}

func packTar(w io.Writer, folder string, members []member) error {
	zipped := gzip.NewWriter(w)
	archive := tar.NewWriter(zipped)
	for _, m := range members {
		err := archive.WriteHeader(&tar.Header{Name: folder + "/" + m.path, Mode: int64(m.mode), Size: int64(len(m.data)), ModTime: stamp})
		if err == nil {
			_, err = archive.Write(m.data)
		}
		if err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), zipped.Close())
}

func packZip(w io.Writer, folder string, members []member) error {
	archive := zip.NewWriter(w)
	for _, m := range members {
		header := &zip.FileHeader{Name: folder + "/" + m.path, Method: zip.Deflate, Modified: stamp}
		header.SetMode(m.mode)
		file, err := archive.CreateHeader(header)
		if err == nil {
			_, err = file.Write(m.data)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
