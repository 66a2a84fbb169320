// Package jsonparse is a strict and fast JSON parser into the value model.
//
// The text must be UTF-8 without a byte order mark, as textenc gives it. Strings
// point into the text, the order of keys is kept, and a lone surrogate escape is
// kept in its three-byte form. Every error is a *diag.Error.
package jsonparse

import (
	"cmp"
	"context"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// DefaultNesting is the limit on levels of objects and arrays.
const DefaultNesting = 1000

// Options say how to read a text. The zero Options read one JSON value.
type Options struct {
	Nesting int  // 0 is DefaultNesting; value.MaxDepth is the most
	Lines   bool // the text is JSON Lines, and is read as one array
}

// Document is a parsed text. Offsets are in bytes from 0.
type Document struct {
	Value   value.Value
	Items   []int    // where each item starts, when Value is an array
	Repeats []Repeat // keys that hid an earlier value, in the order of the text
	Rounded []int    // where whole numbers stand that have too many digits to be held exactly
}

// Repeat is a key that its object has had before. The last value wins, in the
// position of the first, as in JavaScript.
type Repeat struct {
	Key    string
	Offset int
}

// Parse returns the value of text, which is the content of file.
func Parse(file, text string) (value.Value, error) {
	doc, err := Read(context.Background(), file, text, Options{})
	return doc.Value, err
}

// Read is Parse with options and with what else there is to know about the text.
// A long array at the top is parsed on all cores.
func Read(ctx context.Context, file, text string, options Options) (Document, error) {
	return read(ctx, file, text, options, pieceSize)
}

func read(ctx context.Context, file, text string, options Options, size int) (Document, error) {
	options.Nesting = min(cmp.Or(options.Nesting, DefaultNesting), value.MaxDepth)
	p := newParser(ctx, text, options)
	var doc Document
	end := skipSpace(text, 0)
	switch {
	case options.Lines:
		doc, end = p.sequence(end, size)
	case byteAt(text, end) == '[':
		doc, end = p.sequence(skipSpace(text, end+1), size)
	default:
		doc.Value, end = p.value(end, &p.root)
		doc.Repeats, doc.Rounded = p.repeats, p.rounded
	}
	if end != failed {
		if end = skipSpace(text, end); end == len(text) {
			return doc, nil
		}
		p.fail(end, wantEnd)
	}
	return Document{}, p.fault.explain(file, text, options)
}
