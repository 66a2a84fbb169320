package diag

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Position returns the line and column of a byte offset, both from 1. LF, CRLF
// and a lone CR each end a line.
func Position(text string, offset int) (line, column int) {
	before := text[:offset]
	line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return line, 1 + utf8.RuneCountInString(before[lineStart(before):])
}

// Offset is the inverse of Position. A place past the end of its line or of the
// text gives that end.
func Offset(text string, line, column int) int {
	offset := 0
	for ; line > 1 && offset < len(text); line-- {
		offset += lineLength(text[offset:])
		if strings.HasPrefix(text[offset:], "\r\n") {
			offset++
		}
		offset = min(offset+1, len(text))
	}
	rest := text[offset:]
	rest = rest[:lineLength(rest)]
	for i := range rest {
		if column--; column <= 0 {
			return offset + i
		}
	}
	return offset + len(rest)
}

func lineStart(before string) int { return strings.LastIndexAny(before, "\r\n") + 1 }

func lineLength(text string) int {
	if i := strings.IndexAny(text, "\r\n"); i >= 0 {
		return i
	}
	return len(text)
}

// excerpt shows the line round offset and a marker. Exports are often one long
// line, so it keeps a window of it.
func excerpt(text string, offset int) string {
	const window = 70
	before := text[max(0, offset-window):offset]
	if start := lineStart(before); start > 0 || offset <= window {
		before = before[start:]
	} else {
		before = "…" + strings.ToValidUTF8(before, "")
	}
	after := text[offset:min(len(text), offset+window)]
	if end := lineLength(after); end < len(after) || offset+window >= len(text) {
		after = after[:end]
	} else {
		after = strings.ToValidUTF8(after, "") + "…"
	}
	before, after = Printable(before), Printable(after)
	return "  " + before + after + "\n  " + strings.Repeat(" ", Width(before)) + "^"
}

// Printable makes users' text safe for one line of a terminal: each control
// character and line break becomes a space.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			return ' '
		}
		return r
	}, s)
}

// Width returns the number of terminal cells that s takes.
func Width(s string) int {
	cells := 0
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			cells += 2
		default:
			cells++
		}
	}
	return cells
}
