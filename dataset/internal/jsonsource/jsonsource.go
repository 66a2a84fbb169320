// Package jsonsource holds what the readers of JSON formats share: parsing a
// source, the faults that parsing gets past, and places.
package jsonsource

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// File is a parsed source. It is safe for concurrent use.
type File struct {
	jsonparse.Document
	Name string
	Text string

	places places
}

// Read parses src as one JSON value, or as JSON Lines.
func Read(ctx context.Context, src *record.Source, lines bool) (*File, error) {
	text, err := src.Text()
	if err != nil {
		return nil, err
	}
	doc, err := jsonparse.Read(ctx, src.Name, text.Content, jsonparse.Options{Nesting: src.Limits().Nesting, Lines: lines})
	if fault := (*diag.Error)(nil); text.Guessed && errors.As(err, &fault) && fault.Cause == nil {
		fault.Message += " (the file is not UTF-8; name its code page with --encoding)"
	}
	if err != nil {
		return nil, err
	}
	return &File{Document: doc, Name: src.Name, Text: text.Content}, nil
}

// Start returns the head of src after any space and // comments. Those are not
// JSON, but the reader that can say so must get the file.
func Start(src *record.Source) string {
	start := strings.TrimSpace(src.Head())
	for strings.HasPrefix(start, "//") {
		_, start, _ = strings.Cut(start, "\n")
		start = strings.TrimSpace(start)
	}
	return start
}

// NamedLines reports whether src has an extension of JSON Lines.
func NamedLines(src *record.Source) bool {
	return src.Extension() == ".jsonl" || src.Extension() == ".ndjson"
}

// Place returns the line and column of a byte offset.
func (f *File) Place(offset int) record.Place { return f.places.at(f.Text, offset) }

// Problems returns a problem for each of the first repeated keys.
func (f *File) Problems() []record.Problem {
	const most = 100
	var problems []record.Problem
	for _, repeat := range f.Repeats[:min(len(f.Repeats), most)] {
		problems = append(problems, record.Problem{
			Code: "repeated-key", Place: f.Place(repeat.Offset), Lost: true,
			Message: fmt.Sprintf("the key %q is given twice in one object; only its last value was kept", repeat.Key),
		})
	}
	if more := len(f.Repeats) - most; more > 0 {
		problems[most-1].Message += fmt.Sprintf(" (and %d more like it)", more)
	}
	return problems
}

// Notes tells of whole numbers that were rounded.
func (f *File) Notes() []string {
	if len(f.Rounded) == 0 {
		return nil
	}
	line, column := diag.Position(f.Text, f.Rounded[0])
	return []string{fmt.Sprintf("whole numbers with too many digits were rounded (%d of them, the first at line %d, column %d); write them in double quotes to keep every digit",
		len(f.Rounded), line, column)}
}
