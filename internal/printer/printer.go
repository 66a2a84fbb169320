// Package printer writes text for people: colour, counts and plurals, with users'
// own text made safe for a terminal and for a CI log.
package printer

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

// Style is a look for a piece of text.
type Style string

// The styles.
const (
	Plain  Style = ""
	Bold   Style = "1"
	Faint  Style = "2"
	Red    Style = "1;31"
	Green  Style = "32"
	Yellow Style = "1;33"
)

// Printer writes lines, and keeps the first error for Err.
type Printer struct {
	w      io.Writer
	colour bool
	err    error
}

// New returns a Printer on w.
func New(w io.Writer, colour bool) *Printer { return &Printer{w: w, colour: colour} }

// Err returns the first error in writing.
func (p *Printer) Err() error { return p.err }

// Styled is text of our own, with its colour codes.
type Styled struct{ text string }

// In returns text in a style, as an argument for Linef.
func (p *Printer) In(style Style, text string) Styled {
	if text = Safe(text); p.colour && style != Plain {
		text = "\x1b[" + string(style) + "m" + text + "\x1b[0m"
	}
	return Styled{text}
}

// Linef writes one line. Each string among args is made Safe.
func (p *Printer) Linef(format string, args ...any) {
	for i, arg := range args {
		switch arg := arg.(type) {
		case string:
			args[i] = Safe(arg)
		case Styled:
			args[i] = arg.text
		}
	}
	line := strings.TrimRight(fmt.Sprintf(format, args...), " ")
	// A CI runner takes a line that starts with :: for a command.
	if rest := strings.TrimSpace(line); strings.HasPrefix(rest, "::") {
		line = strings.Replace(line, "::", ": :", 1)
	}
	if p.err == nil {
		_, p.err = io.WriteString(p.w, line+"\n")
	}
}

// Block writes each line of text after an indentation.
func (p *Printer) Block(indent, text string) {
	for line := range strings.Lines(strings.TrimRight(text, "\r\n")) {
		p.Linef("%s%s", indent, line)
	}
}

// Table writes rows with their columns lined up. The first row is the heading.
func (p *Printer) Table(indent string, rows [][]string) {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], diag.Width(cell))
		}
	}
	for n, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", widths[i]-diag.Width(cell)+2))
		}
		style := Plain
		if n == 0 {
			style = Bold
		}
		p.Linef("%s%s", indent, p.In(style, strings.TrimRight(line.String(), " ")))
	}
}

// Safe returns users' text on one line, with no control character and nothing
// that a CI runner would take for a command.
func Safe(text string) string { return strings.ReplaceAll(diag.Printable(text), "##[", "## [") }

// Number writes a count with thousands separated.
func Number(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count writes a count with its noun, which takes an s for all but one.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// JSON writes v as indented JSON.
func JSON(w io.Writer, v any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(v)
}
