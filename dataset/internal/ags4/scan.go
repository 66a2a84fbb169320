package ags4

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/textenc"
)

// faults are what the scanner got past in one row.
type faults uint8

const (
	unquoted   faults = 1 << iota // a field is not enclosed in quotes
	strayQuote                    // a quote inside a field is not doubled
	unclosed                      // the line ends inside a field, and a new row follows
	lineBreak                     // a field runs over several lines
	cutShort                      // the file ends inside a field
)

// scanner splits text into rows of fields. It is not encoding/csv because that
// hides what the format rules are about: quoting and line endings.
type scanner struct {
	text      string
	separator byte
	pos       int
	nextLine  int

	// The row that next has just read.
	fields []string // never empty; reused for the next row
	start  int
	line   int
	faults faults
	ending string
}

func newScanner(text string) *scanner {
	return &scanner{text: text, separator: findSeparator(text), nextLine: 1}
}

// findSeparator returns what follows the first GROUP descriptor.
func findSeparator(text string) byte {
	const word = "GROUP"
	for number, line := range textenc.Lines(text) {
		line = strings.TrimLeft(line, `" `)
		if len(line) > len(word) && strings.EqualFold(line[:len(word)], word) {
			if rest := strings.TrimLeft(line[len(word):], `" `); rest != "" && strings.Contains(",;\t|", rest[:1]) {
				return rest[0]
			}
		}
		if number > preamble {
			break
		}
	}
	return ','
}

// next reads a row, and reports whether there was one.
func (s *scanner) next() bool {
	text, pos, fields := s.text, s.pos, s.fields[:0]
	if pos >= len(text) {
		return false
	}
	s.start, s.line, s.faults = pos, s.nextLine, 0
	for {
		end := plainFieldEnd(text, pos)
		if end > 0 && s.endsField(end) {
			fields, pos = append(fields, text[pos+1:end-1]), end
		} else {
			s.pos = pos
			fields = append(fields, s.irregularField())
			pos = s.pos
		}
		if pos == len(text) || text[pos] != s.separator {
			break
		}
		pos++
	}
	s.ending = lineEnding(text[pos:])
	s.fields, s.pos = fields, pos+len(s.ending)
	s.nextLine++
	return true
}

// plainFieldEnd returns the offset past the closing quote of a quoted field that
// holds no quote and no line break, or 0.
func plainFieldEnd(text string, pos int) int {
	if pos >= len(text) || text[pos] != '"' {
		return 0
	}
	for i := pos + 1; i < len(text); i++ {
		if c := text[i]; c == '"' {
			return i + 1
		} else if c <= '\r' {
			break
		}
	}
	return 0
}

func (s *scanner) endsField(pos int) bool {
	return pos == len(s.text) || s.text[pos] == s.separator || s.text[pos] == '\r' || s.text[pos] == '\n'
}

func (s *scanner) skipSpaces(pos int) int {
	for pos < len(s.text) && s.text[pos] == ' ' {
		pos++
	}
	return pos
}

func (s *scanner) irregularField() string {
	start := s.pos
	if open := s.skipSpaces(start); open < len(s.text) && s.text[open] == '"' {
		if open > start {
			s.faults |= unquoted
		}
		s.pos = open + 1
		return s.quotedField()
	}
	s.faults |= unquoted
	for !s.endsField(s.pos) {
		s.pos++
	}
	return s.text[start:s.pos]
}

// quotedField reads from just past the opening quote. Line breaks in the field
// become LF, so that its value does not depend on the file's line endings.
func (s *scanner) quotedField() string {
	var field strings.Builder
	for {
		n := strings.IndexAny(s.text[s.pos:], "\"\r\n")
		if n < 0 {
			s.faults |= cutShort
			field.WriteString(s.text[s.pos:])
			s.pos = len(s.text)
			return field.String()
		}
		field.WriteString(s.text[s.pos : s.pos+n])
		s.pos += n
		switch after := s.skipSpaces(s.pos + 1); {
		case s.text[s.pos] != '"':
			if !s.continueField(&field) {
				return field.String()
			}
		case strings.HasPrefix(s.text[s.pos:], `""`):
			field.WriteByte('"')
			s.pos += 2
		case s.endsField(after):
			if after > s.pos+1 {
				s.faults |= unquoted
			}
			s.pos = after
			return field.String()
		default:
			s.faults |= strayQuote
			field.WriteByte('"')
			s.pos++
		}
	}
}

// continueField steps over line breaks inside a field. It refuses when a new row
// follows them, or else one forgotten quote would swallow that row.
func (s *scanner) continueField(field *strings.Builder) bool {
	rest := strings.TrimLeft(s.text[s.pos:], "\r\n")
	if rest == "" || s.startsRow(rest) {
		s.faults |= unclosed
		return false
	}
	s.faults |= lineBreak
	for end := len(s.text) - len(rest); s.pos < end; s.nextLine++ {
		s.pos += len(lineEnding(s.text[s.pos:]))
		field.WriteByte('\n')
	}
	return true
}

func (s *scanner) startsRow(text string) bool {
	text, quoted := strings.CutPrefix(text, `"`)
	after := s.separator
	if quoted {
		after = '"'
	}
	for _, name := range descriptorNames {
		if len(text) > len(name) && text[:len(name)] == name && text[len(name)] == after {
			return true
		}
	}
	return false
}

// lineEnding returns the line ending that text starts with.
func lineEnding(text string) string {
	if strings.HasPrefix(text, "\r\n") {
		return "\r\n"
	}
	return text[:min(len(text), 1)]
}

// raw returns the row as written, without its line ending.
func (s *scanner) raw() string { return s.text[s.start : s.pos-len(s.ending)] }

// blank reports whether the row holds nothing but spaces and empty fields.
func (s *scanner) blank() bool { return len(trimEmpty(s.fields)) == 0 }

// trimEmpty drops the blank fields that a spreadsheet pads a row with.
func trimEmpty(fields []string) []string {
	for len(fields) > 0 && strings.TrimSpace(fields[len(fields)-1]) == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// descriptor is what the first field says a row is. The values are in the order
// that a group must keep.
type descriptor int

const (
	groupRow descriptor = iota
	headingRow
	unitRow
	typeRow
	dataRow
	unknownRow
)

var descriptorNames = [...]string{"GROUP", "HEADING", "UNIT", "TYPE", "DATA"}

func descriptorOf(field string) descriptor {
	if field == "DATA" {
		return dataRow
	}
	for d, name := range descriptorNames {
		if strings.EqualFold(strings.TrimSpace(field), name) {
			return descriptor(d)
		}
	}
	return unknownRow
}
