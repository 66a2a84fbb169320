// Package delimited splits separated text into rows and cells.
//
// Unlike encoding/csv it keeps empty rows, takes any line ending and either
// quote mark, gets past a stray quote without swallowing the rows below it, and
// returns cells that point into the text.
package delimited

import "strings"

// Scanner reads one row at a time. A quote inside a cell is an ordinary
// character, as in 3' - 0".
type Scanner struct {
	Cells []string // the current row; the next Scan reuses the slice
	Line  int      // where the row starts, from 1

	Unended    bool // no line ending follows the row
	Multiline  bool // a quoted cell holds a line break
	StrayQuote bool // a cell opens a quote that it does not close properly
	Unclosed   bool // and no later quote on the line could close it

	text     string
	at       int
	nextLine int
	dialect  Dialect
	ends     [256]bool // the bytes that end an unquoted cell
}

// NewScanner returns a Scanner that stands before the first row of text.
func NewScanner(text string, d Dialect) *Scanner {
	s := &Scanner{text: text, dialect: d, nextLine: 1}
	s.ends[d.Separator], s.ends['\n'], s.ends['\r'] = true, true, true
	if _, rest, ok := declaredSeparator(text); ok {
		s.text, s.nextLine = rest, 2
	}
	return s
}

// Scan moves to the next row and reports whether there is one.
func (s *Scanner) Scan() bool {
	text, at, cells := s.text, s.at, s.Cells[:0]
	if at >= len(text) {
		return false
	}
	s.Line, s.Multiline, s.StrayQuote, s.Unclosed = s.nextLine, false, false, false
	for ; ; at++ {
		cell, end, quoted := "", at, false
		if open := s.openingQuote(at); open >= 0 {
			cell, end, quoted = s.quoted(open + 1)
		}
		if !quoted {
			for end = at; end < len(text) && !s.ends[text[end]]; {
				end++
			}
			cell = text[at:end]
		}
		cells, at = append(cells, cell), end
		if at == len(text) || text[at] != s.dialect.Separator {
			break
		}
	}
	s.Unended = at == len(text)
	if strings.HasPrefix(text[at:], "\r\n") {
		at++
	}
	s.Cells, s.at = cells, at+1
	s.nextLine++
	return true
}

// openingQuote returns the position of the quote that opens the cell at i, or -1.
func (s *Scanner) openingQuote(i int) int {
	if i = s.skipSpaces(i); i < len(s.text) && s.text[i] == s.dialect.Quote && s.dialect.Quote != 0 {
		return i
	}
	return -1
}

func (s *Scanner) skipSpaces(i int) int {
	for i < len(s.text) && s.text[i] == ' ' {
		i++
	}
	return i
}

// closes reports whether the quote at i is the last thing in its cell, and where
// that cell ends.
func (s *Scanner) closes(i int) (end int, ok bool) {
	end = s.skipSpaces(i + 1)
	return end, end == len(s.text) || s.ends[s.text[end]]
}

// quoted reads the cell whose content begins at start.
func (s *Scanner) quoted(start int) (cell string, end int, ok bool) {
	text, quote := s.text, s.dialect.Quote
	doubled, breaks := false, 0
	for i := start; i < len(text); i++ {
		switch c := text[i]; {
		case c > '\'':
		case c == '\n' && text[i-1] != '\r', c == '\r':
			breaks++
		case c != quote:
		case i+1 < len(text) && text[i+1] == quote:
			doubled = true
			i++
		default:
			if end, ok = s.closes(i); !ok {
				return s.misquoted(start)
			}
			return s.unescape(text[start:i], doubled, breaks), end, true
		}
	}
	return s.misquoted(start)
}

func (s *Scanner) unescape(cell string, doubled bool, breaks int) string {
	if doubled {
		pair := `""`
		if s.dialect.Quote == '\'' {
			pair = "''"
		}
		if first := strings.Index(cell, pair); first == len(cell)-2 {
			cell = cell[:first+1] // an inch mark at the end needs no copy
		} else {
			cell = strings.ReplaceAll(cell, pair, pair[:1])
		}
	}
	if breaks > 0 {
		s.nextLine, s.Multiline = s.nextLine+breaks, true
		cell = strings.ReplaceAll(strings.ReplaceAll(cell, "\r\n", "\n"), "\r", "\n")
	}
	return cell
}

// misquoted reads a cell whose inner quotes are not doubled. It stays on the line.
func (s *Scanner) misquoted(start int) (cell string, end int, ok bool) {
	s.StrayQuote = true
	for i := start; !s.Unclosed && i < len(s.text) && s.text[i] != '\n' && s.text[i] != '\r'; i++ {
		if s.text[i] == s.dialect.Quote {
			if end, ok = s.closes(i); ok {
				return s.text[start:i], end, true
			}
		}
	}
	s.Unclosed = true
	return "", 0, false
}
