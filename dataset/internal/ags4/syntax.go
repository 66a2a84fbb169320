package ags4

import (
	"encoding/binary"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/textenc"
)

// syntaxCheck reports the faults of characters, quotes and line endings, which
// leave no trace in the values.
type syntaxCheck struct {
	*file
	nextNonASCII int // an offset in the text
	bareEndings  int
	firstBare    int // a line
}

func newSyntaxCheck(f *file, text textenc.Text) *syntaxCheck {
	switch {
	case strings.HasPrefix(text.Encoding, "utf-16"), strings.HasPrefix(text.Encoding, "utf-32"):
		f.report("encoding", 1, false, "the file is saved as %s, not as ASCII", strings.ToUpper(text.Encoding))
	case text.BOM:
		f.report("encoding", 1, false, "the file starts with a byte order mark, which is not ASCII")
	}
	return &syntaxCheck{file: f, nextNonASCII: asciiLength(text.Content)}
}

// asciiLength returns how many bytes of ASCII s starts with.
func asciiLength(s string) int {
	n := 0
	for ; n+8 <= len(s); n += 8 {
		if binary.LittleEndian.Uint64([]byte(s[n:n+8]))&0x8080808080808080 != 0 {
			break
		}
	}
	for n < len(s) && s[n] <= unicode.MaxASCII {
		n++
	}
	return n
}

func (c *syntaxCheck) row(s *scanner) {
	if s.ending != "\r\n" && s.ending != "" {
		if c.bareEndings++; c.firstBare == 0 {
			c.firstBare = s.nextLine - 1
		}
	}
	if c.nextNonASCII < s.pos {
		c.characters(s)
		c.nextNonASCII = s.pos + asciiLength(s.text[s.pos:])
	}
	if s.faults&cutShort != 0 {
		c.report("truncated", s.line, true, "the file ends inside a quoted field; it is cut short")
	}
	if s.fields[0] != "DATA" && s.blank() {
		if s.raw() != "" {
			c.report("blank-line", s.line, false, "the line holds only spaces or empty fields; a line between groups must be empty")
		}
		return
	}
	if s.faults&lineBreak != 0 {
		c.report("line-break", s.line, false, "a quoted field holds a line break; lines %d to %d were read as one row", s.line, s.nextLine-1)
	}
	switch {
	case s.faults&unclosed != 0:
		c.report("quoting", s.line, false, "the last field has no closing quote")
	case s.faults&strayQuote != 0:
		c.report("quoting", s.line, false, "a quote inside a field is not doubled")
	case s.faults&unquoted != 0:
		c.report("quoting", s.line, false, "not every field is enclosed in double quotes")
	}
}

// characters reports the highest character of each line that is not all ASCII.
func (c *syntaxCheck) characters(s *scanner) {
	for number, line := range textenc.Lines(s.raw()) {
		var highest rune
		for _, r := range line {
			highest = max(highest, r)
		}
		if highest > unicode.MaxLatin1 {
			c.report("non-ascii", s.line+number-1, false, "the line holds %#U, which is not ASCII", highest)
		} else if highest > unicode.MaxASCII {
			c.report("extended-ascii", s.line+number-1, false, "the line holds %#U, which is extended ASCII", highest)
		}
	}
}

func (c *syntaxCheck) end(s *scanner) {
	if c.separator != ',' {
		c.report("separator", c.tables[0].lines[groupRow], false, "fields are separated by %q, not by commas", c.separator)
	}
	if c.bareEndings > 0 {
		c.report("line-ending", c.firstBare, false, "the line does not end in CR LF (lines like it in the file: %d)", c.bareEndings)
	}
	if s.ending == "" {
		c.report("line-ending", s.nextLine-1, false, "the last line does not end in CR LF; the file may be cut short")
	}
}
