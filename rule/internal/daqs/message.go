package daqs

import (
	"cmp"
	"strings"

	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

// template reads a DAQS message: Markdown with placeholders, and Scriban in
// [[...]]. It is translated once, so no text of a model is ever read as a template.
type template struct {
	*importer
	source   place
	expected string

	at        int
	trim      byte     // how the last tag trims the text after it: '~', '-' or 0
	variables []string // of the loops that are open
	depth     int
	failed    bool
}

// part is text, or JSONata that gives text.
type part struct{ text, code string }

// tag is what stands between [[ and ]]. The zero tag is the end of the message.
type tag struct {
	at         int
	word, rest string
}

// message returns our form of the template at p.
func (m *importer) message(p place, expected string) string {
	t := &template{importer: m, source: p, expected: expected}
	parts, end := t.block()
	if end.word != "" {
		t.fail(end.at, "this %s belongs to no for or if", end.word)
	}
	var out strings.Builder
	for _, part := range parts {
		if part.code == "" {
			out.WriteString(foreign.Verbatim(part.text))
		} else {
			out.WriteString("{{" + m.useAll(part.code) + "}}")
		}
	}
	return out.String()
}

func (t *template) fail(at int, format string, args ...any) {
	if !t.failed {
		t.faultIn(t.source, at, format, args...)
	}
	t.failed, t.at = true, len(t.source.Str())
}

func (t *template) rest() string { return t.source.Str()[t.at:] }

// block reads up to an else, an end, or the end of the message.
func (t *template) block() (parts []part, end tag) {
	const maxDepth = 20
	if t.depth++; t.depth > maxDepth {
		t.fail(t.at, "for and if nest more than %d deep", maxDepth)
	}
	defer func() { t.depth-- }()
	for {
		if text := t.text(); text != "" {
			parts = append(parts, part{text: text})
		}
		switch rest := t.rest(); {
		case rest == "":
			return parts, tag{}
		case strings.HasPrefix(rest, "{ExpectedValue}") && t.expected != "":
			parts, t.at = append(parts, part{text: t.expected}), t.at+len("{ExpectedValue}")
		case rest[0] == '{':
			code, length := t.placeholder(rest, t.at)
			parts, t.at = append(parts, part{code: "$daqsShow(" + code + ")"}), min(t.at+length, len(t.source.Str()))
		default:
			next := t.tag()
			if next.word == "end" || next.word == "else" {
				return parts, next
			}
			parts = append(parts, part{code: t.statement(next)})
		}
	}
}

// text reads up to the next placeholder or tag, and trims as the tags on both sides say.
func (t *template) text() string {
	text := t.rest()
	length := 0
	for length < len(text) && !startsPlaceholder(text[length:]) && !strings.HasPrefix(text[length:], "[[") {
		length++
	}
	text, t.at = text[:length], t.at+length
	switch t.trim {
	case '~':
		text = strings.TrimPrefix(strings.TrimPrefix(strings.TrimLeft(text, " \t"), "\r"), "\n")
	case '-':
		text = strings.TrimLeft(text, " \t\r\n")
	}
	if t.trim = 0; strings.HasPrefix(t.rest(), "[[~") {
		return strings.TrimRight(text, " \t")
	} else if strings.HasPrefix(t.rest(), "[[-") {
		return strings.TrimRight(text, " \t\r\n")
	}
	return text
}

func startsPlaceholder(text string) bool {
	return strings.HasPrefix(text, "{{") && !strings.HasPrefix(text, "{{{") || strings.HasPrefix(text, "{ActualValue}") || strings.HasPrefix(text, "{ExpectedValue}")
}

// placeholder returns the JSONata for the placeholder that text starts with, and its length.
func (t *template) placeholder(text string, at int) (code string, length int) {
	supplied := map[string]string{"ActualValue": "$actual", "ExpectedValue": foreign.Quoted(t.expected)}
	if !strings.HasPrefix(text, "{{") {
		name, _, _ := strings.Cut(text[1:], "}")
		return supplied[name], len(name) + len("{}")
	}
	inside, _, closed := strings.Cut(text[len("{{"):], "}}")
	name := strings.TrimSpace(inside)
	code = rowField(name)
	switch {
	case !closed:
		t.fail(at, "this {{ has no closing }}")
	case code == "":
		t.fail(at, placeholderForm)
	case supplied[name] != "":
		code = "$exists(" + name + ") ? " + name + " : " + supplied[name]
	}
	return code, len(inside) + len("{{}}")
}

const placeholderForm = "a placeholder names a field of the row, as in {{name}} or {{level.name}}"

// rowField returns the JSONata for the name in a placeholder, or "" if it is no path.
func rowField(name string) string {
	if strings.ContainsAny(name, "$|[{\n") {
		return ""
	}
	return foreign.FieldPath(strings.Split(name, ".")...)
}

func (t *template) tag() tag {
	start := t.at
	inside, _, closed := strings.Cut(t.rest()[len("[["):], "]]")
	if t.at += len(inside) + len("[[]]"); !closed {
		t.fail(start, "this [[ has no closing ]]")
		return tag{}
	}
	if inside != "" && strings.Contains("~-", inside[:1]) {
		inside = inside[1:]
	}
	if last := len(inside) - 1; last >= 0 && strings.Contains("~-", inside[last:]) {
		inside, t.trim = inside[:last], inside[last]
	}
	word, rest := firstWord(inside)
	return tag{start, word, rest}
}

func firstWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if i := strings.IndexAny(text, " \t\r\n"); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

func (t *template) statement(s tag) string {
	switch s.word {
	case "for":
		return t.loop(s)
	case "if":
		return t.choice(s)
	}
	return "$daqsShow(" + t.scriban(s.word+" "+s.rest, s.at) + ")"
}

func (t *template) loop(s tag) string {
	variable, rest := firstWord(s.rest)
	in, source := firstWord(rest)
	if name := strings.TrimPrefix(variable, "$"); in != "in" || name == "" || foreign.FieldPath(name) != name {
		t.fail(s.at, "a loop is written [[ for $x in {{list}} ]]")
	}
	items := t.scriban(source, s.at)
	t.variables = append(t.variables, variable)
	body, end := t.block()
	if t.variables = t.variables[:len(t.variables)-1]; end.word != "end" {
		t.fail(s.at, "this for has no [[ end ]]")
	}
	return "$join([$map($daqsItems(" + items + "), function(" + loopVariable(variable) + ") { " + joined(body) + " })])"
}

// loopVariable keeps a loop from hiding a name that its body needs.
func loopVariable(name string) string { return "$each_" + strings.TrimPrefix(name, "$") }

func (t *template) choice(s tag) string {
	var code strings.Builder
	for test := s.rest; ; {
		code.WriteString("$daqsTrue(" + t.scriban(test, s.at) + ") ? ")
		body, end := t.block()
		code.WriteString(joined(body) + " : ")
		word, rest := firstWord(end.rest)
		if end.word == "else" && word == "if" {
			test = rest
			continue
		}
		if body = nil; end.word == "else" && word == "" {
			body, end = t.block()
		}
		if end.word != "end" {
			t.fail(s.at, "this if has no [[ end ]]")
		}
		return "(" + code.String() + joined(body) + ")"
	}
}

// joined returns the JSONata for the text of some parts.
func joined(parts []part) string {
	codes := make([]string, len(parts))
	for i, part := range parts {
		codes[i] = cmp.Or(part.code, foreign.Quoted(part.text))
	}
	return cmp.Or(strings.Join(codes, " & "), `""`)
}
