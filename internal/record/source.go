package record

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/textenc"
)

// Format is one source format.
type Format struct {
	Name       string   // what --input-format takes
	Title      string   // what people call it
	Extensions []string // lower case, with the dot
	Rulesets   []string // the built-in rulesets that check runs by default

	// Sniff judges by content alone, and quickly: it looks at Source.Head, or at
	// the names in an archive.
	Sniff func(src *Source) Match

	// Read returns an error only when it can make nothing of the source; a fault
	// that it gets past is a Problem. It leaves Name and Format to its caller.
	Read func(ctx context.Context, src *Source) (Parts, error)
}

// Match says how sure a Format is that a source is its own.
type Match int

// Among equal matches the extension decides, then the order of the formats.
const (
	No      Match = iota
	Maybe         // a general format, such as any table or any JSON
	Likely        // the content has this format's outline
	Certain       // the content carries this format's signature
)

// Options are the user's choices for reading.
type Options struct {
	Encoding   string // the code page of a text without a byte order mark
	Decimal    string // "." or ",", for numbers that could be read both ways
	Dictionary string // the path of an AGS4 dictionary
	Limits     Limits
}

// Limits bound what one source may cost. A zero field takes its default.
type Limits struct {
	FileSize     int64 // bytes
	UnpackedSize int64 // bytes out of one archive or workbook
	Nesting      int   // levels of JSON, YAML or STEP lists
	Aliases      int   // values that YAML aliases may expand to
}

// OrDefault fills the zero fields of l.
func (l Limits) OrDefault() Limits {
	if l.FileSize == 0 {
		l.FileSize = 4 << 30
	}
	if l.UnpackedSize == 0 {
		l.UnpackedSize = 2 << 30
	}
	if l.Nesting == 0 {
		l.Nesting = 1000
	}
	if l.Aliases == 0 {
		l.Aliases = 1_000_000
	}
	return l
}

// Source is one file in memory, for one goroutine.
type Source struct {
	Name    string // the file as the user named it
	Data    []byte // never changed: records point into it
	Options Options

	head     *string
	text     *textenc.Text
	unpacked int64
}

// Limits returns the limits in force.
func (s *Source) Limits() Limits { return s.Options.Limits.OrDefault() }

// Extension returns the extension of the name in lower case, with the dot.
func (s *Source) Extension() string { return strings.ToLower(filepath.Ext(s.Name)) }

// Head returns about the first 64 KiB as text, and "" for an archive.
func (s *Source) Head() string {
	if s.head == nil {
		s.head = new(string)
		if !s.IsZip() {
			*s.head = decodeHead(s.Data)
		}
	}
	return *s.head
}

func decodeHead(data []byte) string {
	const size = 64 << 10
	end := min(len(data), size)
	// A cut inside a character would make UTF-8 look like a code page. Wider
	// encodings, which have zero bytes, must be cut at an even place.
	if bytes.IndexByte(data[:end], 0) < 0 {
		for end < len(data) && end > size-utf8.UTFMax && !utf8.RuneStart(data[end]) {
			end--
		}
	}
	text, err := textenc.Decode(data[:end], "")
	if err != nil {
		return strings.TrimPrefix(string(data[:end]), "\xEF\xBB\xBF")
	}
	return text.Content
}

// Text returns the whole source decoded.
func (s *Source) Text() (textenc.Text, error) {
	if s.text == nil {
		text, err := textenc.Decode(s.Data, s.Options.Encoding)
		if err != nil {
			return text, s.Errorf(0, "%w", err)
		}
		s.text = &text
	}
	return *s.text, nil
}

// GuessedEncoding reports whether Text has had to guess the code page.
func (s *Source) GuessedEncoding() bool { return s.text != nil && s.text.Guessed }

// Errorf returns an error about a line of the source, or about all of it when
// line is 0.
func (s *Source) Errorf(line int, format string, args ...any) error {
	cause := fmt.Errorf(format, args...)
	return &diag.Error{File: s.Name, Line: line, Message: cause.Error(), Cause: cause}
}
