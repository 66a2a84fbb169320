package gwa

import "strings"

// lexer splits text into records of fields. It drops comments and empty lines,
// and joins continued lines. Each record has the separator that follows its
// first field, since API streams mix them.
type lexer struct {
	text     string
	lines    int  // how many have been taken from text
	dangling bool // the text ended where a continuation was due
	padded   bool // empty fields at the end of a line are a spreadsheet's, and are dropped

	// The record that next has just read.
	fields    []string // never empty; reused for the next record
	line      int
	separator byte
	unclosed  bool
}

func newLexer(text string) *lexer {
	returns := strings.Count(text, "\r")
	if returns > 0 && returns != strings.Count(text, "\r\n") {
		text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	}
	return &lexer{text: text, padded: isPadded(text)}
}

// isPadded reports whether a spreadsheet has made the first lines equally wide.
// Records of one keyword may be so by themselves, and then one fills its last field.
func isPadded(text string) bool {
	const sample = 200
	var first []string
	var differ, filled bool
	l := lexer{text: text}
	for l.text != "" && l.lines < sample {
		line := l.takeLine()
		if isVoid(line) {
			continue
		}
		l.fields, l.separator = nil, findSeparator(line)
		if l.splitLine(line) || strings.Contains(line, string(l.separator)+"!") { // the rest is a comment, of unknown width
			continue
		}
		if first == nil {
			first = l.fields
		}
		if len(l.fields) != len(first) {
			return false
		}
		differ = differ || keywordOf(l.fields) != keywordOf(first)
		filled = filled || l.fields[len(first)-1] != ""
	}
	return l.lines > 1 && (differ || !filled)
}

func keywordOf(fields []string) string {
	keyword, _, _ := strings.Cut(splitHead(fields).keyword, ":")
	return keyword
}

func (l *lexer) takeLine() (line string) {
	if end := strings.IndexByte(l.text, '\n'); end >= 0 {
		line, l.text = l.text[:end], l.text[end+1:]
	} else {
		line, l.text = l.text, ""
	}
	l.lines++
	return strings.TrimSuffix(line, "\r")
}

// next reads a record, and reports whether there was one.
func (l *lexer) next() bool {
	l.fields, l.unclosed = l.fields[:0], false
	for len(l.fields) == 0 {
		if l.text == "" {
			return false
		}
		line := l.takeLine()
		if line != "" && isSpacing(line[0]) && !isTail(line) {
			line = trimSpacing(line)
		}
		if isVoid(line) {
			continue
		}
		l.line, l.separator = l.lines, findSeparator(line)
		l.split(line)
	}
	for l.text != "" && l.text[0] == l.separator {
		line, _, _ := strings.Cut(l.text, "\n")
		if !isTail(strings.TrimSuffix(line, "\r")) {
			break
		}
		if l.padded || l.separator != '\t' { // only GSA itself writes a tail, and it uses tabs
			l.dropPadding()
		}
		l.split(l.takeLine()[1:])
	}
	if l.padded {
		l.dropPadding()
	}
	return true
}

func (l *lexer) dropPadding() { l.fields = l.fields[:max(1, len(trimEmpty(l.fields)))] }

func isSeparator(c byte) bool { return c == '\t' || c == ',' || c == ';' }

func isSpacing(c byte) bool { return c == ' ' || isSeparator(c) }

func trimSpacing(line string) string { return strings.TrimLeft(line, " \t,;") }

// isVoid reports whether a line is a comment or holds only empty fields.
func isVoid(line string) bool {
	if line != "" && line[0] >= 'A' {
		return false
	}
	line = strings.TrimLeft(line, " \t,;\"")
	return line == "" || line[0] == '!'
}

// isTail reports whether a line has an empty keyword, and so is more of the
// record above it and not an indented record. MAT_ANAL is also a field.
func isTail(line string) bool {
	if !isSeparator(line[0]) || isVoid(line) {
		return false
	}
	first := trimSpacing(line)
	if end := strings.IndexAny(first, "\t,;"); end >= 0 {
		first = first[:end]
	}
	k, _ := parseKeyword(strings.Trim(first, `" `))
	return k.name == "MAT_ANAL" || k.name != "SET" && k.name != "SET_AT" && k.name != "END" && !isKnown(k.name)
}

// findSeparator returns the first separator outside the braces of an sID.
func findSeparator(line string) byte {
	for i := 0; i < len(line); i++ {
		if c := line[i]; isSeparator(c) {
			return c
		} else if c == '{' {
			i += sidLength(line[i:])
		}
	}
	return '\t'
}

// sidLength returns the offset of the brace that closes the one that s starts
// with. An sID that is not closed runs to the next tab.
func sidLength(s string) int {
	end := strings.IndexAny(s, "}\t")
	if end < 0 {
		return len(s) - 1
	} else if s[end] == '\t' {
		return end - 1
	}
	return end
}

// split adds the fields of a line, and of the lines that continue it.
func (l *lexer) split(line string) {
	for l.splitLine(line) {
		for line = ""; isVoid(line); line = l.takeLine() {
			if l.text == "" {
				l.dangling = true
				return
			}
		}
		line = strings.TrimPrefix(line, string(l.separator))
	}
}

// splitLine reports whether the record continues on the next line.
func (l *lexer) splitLine(line string) (continued bool) {
	fields, separator := l.fields, l.separator
	for pos := 0; pos <= len(line); pos++ {
		for pos < len(line) && line[pos] == ' ' {
			pos++
		}
		start := pos
		if pos < len(line) {
			if c := line[pos]; c == '"' {
				field, length := l.quoted(line[pos:])
				fields, pos = append(fields, field), pos+length
				continue
			} else if c == '!' || c == '\\' && (pos+1 == len(line) || isSpacing(line[pos+1]) || line[pos+1] == '!') {
				continued = c == '\\'
				break
			}
		}
		for pos < len(line) && line[pos] != separator {
			if line[pos] == '{' && separator != '\t' && len(fields) < 3 && pos > start && (line[pos-1] == ':' || line[pos-1] == '}') {
				pos += sidLength(line[pos:])
			}
			pos++
		}
		end := pos
		for end > start && line[end-1] == ' ' {
			end--
		}
		fields = append(fields, line[start:end])
	}
	l.fields = fields
	return continued
}

// quoted returns the field that s starts with, and the offset of the separator
// after it. A list such as `"Roof" 4 5` only starts with a quote, and is kept whole.
func (l *lexer) quoted(s string) (field string, length int) {
	end := 1
	for {
		n := strings.IndexByte(s[end:], '"')
		if n < 0 {
			l.unclosed = true
			return s[1:], len(s)
		}
		if end += n + 1; end == len(s) || s[end] != '"' {
			break
		}
		end++
	}
	after, _, _ := strings.Cut(s[end:], string(l.separator))
	if length = end + len(after); strings.TrimSpace(after) != "" {
		return strings.TrimSpace(s[:length]), length
	}
	return strings.ReplaceAll(s[1:end-1], `""`, `"`), length
}
