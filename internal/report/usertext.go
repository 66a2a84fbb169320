package report

import (
	"bytes"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/printer"
)

// legible keeps the tabs and line breaks of users' text, and turns what a page or
// an XML file cannot carry into a visible sign.
func legible(text string) string {
	const controlPictures = 0x2400
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t':
			return r
		case r == '\r':
			return '\n'
		case r < ' ':
			return controlPictures + r
		case unicode.IsControl(r), r == 0xFFFE, r == 0xFFFF, r >= 0x202A && r <= 0x202E, r >= 0x2066 && r <= 0x2069:
			return unicode.ReplacementChar
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}

// oneLine returns users' text on one line of at most limit characters.
func oneLine(text string, limit int) string {
	return clipped(strings.TrimSpace(printer.Safe(text)), limit)
}

func clipped(text string, limit int) string {
	if len(text) <= limit || utf8.RuneCountInString(text) <= limit {
		return text
	}
	return string([]rune(text)[:limit-1]) + "…"
}

// inertJSON respells ##[, which a CI runner takes for a command wherever it stands in the log.
func inertJSON(data []byte) []byte {
	command := []byte("##[")
	if !bytes.Contains(data, command) {
		return data // ReplaceAll would copy it
	}
	return bytes.ReplaceAll(data, command, []byte(`#\u0023[`))
}

// fileName returns the last part of a source's name, whichever system wrote it.
func fileName(source string) string { return path.Base(strings.ReplaceAll(source, `\`, "/")) }
