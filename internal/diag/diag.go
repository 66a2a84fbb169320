// Package diag is the one form of an error that has a place in a file.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Error is a fault at a place in a file. Line and Column count from 1, columns
// in characters; 0 means not known.
type Error struct {
	File    string
	Line    int
	Column  int
	Message string
	Excerpt string // the source line with a marker under it, or ""
	Cause   error  // the error behind Message, or nil
}

// At returns an Error at a byte offset in text, which is the content of file.
func At(file, text string, offset int, format string, args ...any) *Error {
	offset = min(max(offset, 0), len(text))
	line, column := Position(text, offset)
	return &Error{
		File: file, Line: line, Column: column,
		Message: fmt.Sprintf(format, args...), Excerpt: excerpt(text, offset),
	}
}

// Error returns one line that starts with file:line:column.
func (e *Error) Error() string {
	place := e.File
	if e.Line > 0 {
		place += fmt.Sprintf(":%d", e.Line)
		if e.Column > 0 {
			place += fmt.Sprintf(":%d", e.Column)
		}
	}
	if place == "" {
		return e.Message
	}
	return strings.TrimPrefix(place, ":") + ": " + e.Message
}

// Unwrap returns the Cause.
func (e *Error) Unwrap() error { return e.Cause }

// List is several faults found in one pass.
type List []*Error

// shown is how many errors of a List are spelled out.
const shown = 20

// Err returns the list sorted by position, or nil when it is empty.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	slices.SortStableFunc(l, func(a, b *Error) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	return l
}

// Error returns a line for each of the first errors.
func (l List) Error() string { return l.join((*Error).Error) }

// Unwrap returns the errors in the list.
func (l List) Unwrap() []error {
	errs := make([]error, len(l))
	for i, e := range l {
		errs[i] = e
	}
	return errs
}

func (l List) join(form func(*Error) string) string {
	var lines []string
	for _, e := range l[:min(len(l), shown)] {
		lines = append(lines, form(e))
	}
	if len(l) > shown {
		lines = append(lines, fmt.Sprintf("and %d more errors", len(l)-shown))
	}
	return strings.Join(lines, "\n")
}

// Long returns the text of err with the excerpt under each positioned error.
func Long(err error) string {
	var list List
	if one := (*Error)(nil); !errors.As(err, &list) && errors.As(err, &one) {
		list = List{one}
	}
	long := list.join(func(e *Error) string { return strings.TrimSuffix(e.Error()+"\n"+e.Excerpt, "\n") })
	return strings.Replace(err.Error(), list.Error(), long, 1)
}
