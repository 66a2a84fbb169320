package sxf

import (
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/dataset/internal/numtext"
	"github.com/plumbline-bim/plumbline/internal/value"
)

type lineKind int

const (
	voidLine lineKind = iota // empty, or a comment
	headingLine
	nameLine
	unitsLine
	dataLine
)

// line is one line of the file, classified. It is reused from line to line.
type line struct {
	number int
	kind   lineKind
	indent int
	text   string   // of a heading or a name
	words  []string // of a units line

	// Of a data line.
	fields    []value.Value
	numbers   int
	separator byte
	mark      byte
	mixed     bool
	doubtful  string // a number that could be read in two ways
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func (l *line) parse(text, decimal string) {
	for l.indent = 0; l.indent < len(text) && isBlank(text[l.indent]); {
		l.indent++
	}
	text = withoutComment(text[l.indent:])
	if text != "" && text[0]-'0' > 9 && l.parseKeyword(text) {
		return
	}
	l.split(text, decimal)
	switch {
	case len(l.fields) == 0:
		l.kind = voidLine
	case l.fields[0].Is(value.Number) || l.numbers > 1 || l.numbers == 1 && !l.fields[len(l.fields)-1].Is(value.Number) || !hasWord(text):
		l.kind = dataLine
	default:
		l.kind, l.text = headingLine, strings.Trim(text, "\" \t,;")
	}
}

// withoutComment drops a // that starts the line or follows a blank or a
// separator, and all after it.
func withoutComment(text string) string {
	for from := 0; ; {
		at := strings.Index(text[from:], "//")
		if at < 0 {
			return text
		}
		if at += from; at == 0 || at == 1 && text[0] == '"' {
			return ""
		} else if strings.IndexByte(" \t,;", text[at-1]) >= 0 {
			return text[:at]
		}
		from = at + 1
	}
}

// hasWord reports whether two letters stand together, as they do in a heading
// and do not in a mistyped number.
func hasWord(text string) bool {
	run := 0
	for _, r := range text {
		if run++; !unicode.IsLetter(r) {
			run = 0
		} else if run == 2 {
			return true
		}
	}
	return false
}

func (l *line) parseKeyword(text string) bool {
	const parting = "\" \t,;=:"
	text = strings.TrimPrefix(text, `"`)
	word, rest := text, ""
	if end := strings.IndexAny(text, parting); end >= 0 {
		word, rest = text[:end], text[end:]
	}
	switch {
	case strings.EqualFold(word, "name"):
		l.kind, l.text = nameLine, strings.Trim(rest, parting)
	case strings.EqualFold(word, "units"):
		l.kind, l.words = unitsLine, strings.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune(parting, r) })
	default:
		return false
	}
	return true
}

// split reads the fields. A semicolon anywhere makes it the list separator, and
// a comma then marks decimals.
func (l *line) split(text, decimal string) {
	l.fields, l.numbers, l.doubtful = l.fields[:0], 0, ""
	l.separator, l.mark = ',', '.'
	if decimal == "," || strings.IndexByte(text, ';') >= 0 {
		if l.separator = ';'; decimal != "." {
			l.mark = ','
		}
	}
	var bySeparator, byBlanks bool
	pending := 0 // separators since the last field
	for pos := 0; pos < len(text); {
		if c := text[pos]; c == l.separator {
			pending++
			pos++
			continue
		} else if isBlank(c) {
			pos++
			continue
		}
		if len(l.fields) == 0 {
			pending++
		} else {
			bySeparator, byBlanks = bySeparator || pending > 0, byBlanks || pending == 0
		}
		for ; pending > 1; pending-- {
			l.fields = append(l.fields, value.Nil())
		}
		pending = 0
		pos += l.addField(text[pos:])
	}
	l.mixed = bySeparator && byBlanks
}

// addField reads the field that text starts with, and returns its length.
func (l *line) addField(text string) int {
	end := 0
	for end < len(text) && text[end] != l.separator && !isBlank(text[end]) {
		end++
	}
	field := text[:end]
	if text[0] == '"' {
		if inside, _, closed := strings.Cut(text[1:], `"`); closed {
			field, end = inside, len(inside)+2
		}
	}
	number, ok := numtext.Parse(field, l.mark)
	if !ok && l.mark == ',' {
		if number, ok = numtext.Parse(field, '.'); ok && numtext.Grouped(field, '.') {
			l.doubtful, ok = field, false
		}
	}
	if ok {
		l.numbers++
	}
	if ok && !numtext.Padded(field) {
		l.fields = append(l.fields, value.Num(number))
	} else {
		l.fields = append(l.fields, value.Str(field))
	}
	return end
}
