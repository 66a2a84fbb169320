// Package archive writes zip files of XML whose bytes depend on their content alone.
package archive

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"io"
	"time"
)

// Writer writes a zip file, and keeps the first error for Close.
type Writer struct {
	zip *zip.Writer
	err error
}

// New returns a Writer on w.
func New(w io.Writer) *Writer { return &Writer{zip: zip.NewWriter(w)} }

// Add adds a file, which holds the XML declaration and then what write writes.
func (a *Writer) Add(name string, write func(*bufio.Writer)) {
	if a.err != nil {
		return
	}
	earliest := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)
	var file io.Writer
	if file, a.err = a.zip.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: earliest}); a.err != nil {
		return
	}
	buffer := bufio.NewWriter(file)
	buffer.WriteString(xml.Header)
	write(buffer)
	a.err = buffer.Flush()
}

// AddText adds a file that is at hand as text.
func (a *Writer) AddText(name, text string) {
	a.Add(name, func(w *bufio.Writer) { w.WriteString(text) })
}

// Close ends the zip file.
func (a *Writer) Close() error {
	if a.err != nil {
		return a.err
	}
	return a.zip.Close()
}
