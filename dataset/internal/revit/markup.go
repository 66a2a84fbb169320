package revit

import (
	"html"
	"strings"
)

// markup walks the HTML of a report. Revit escapes nothing, so an HTML parser
// would take <Sketch> for a tag and lose it; here only known tags are tags.
type markup struct {
	rest string

	line   int    // of the start of rest
	ending string // what ends a line
}

func newMarkup(text string) *markup {
	if !strings.Contains(text, "\n") {
		return &markup{text, 1, "\r"}
	}
	return &markup{text, 1, "\n"}
}

// next returns the text up to the next tag, and that tag's name in lower case,
// with "/" before it if it closes. At the end the name is "".
func (m *markup) next() (text, tag string) {
	end := len(m.rest)
	text = m.rest
	for at := 0; ; at++ {
		open := strings.IndexByte(m.rest[at:], '<')
		if open < 0 {
			break
		}
		at += open
		if name, length := knownTag(m.rest[at:]); name != "" {
			text, tag, end = m.rest[:at], name, at+length
			break
		}
	}
	m.line += strings.Count(m.rest[:end], m.ending)
	m.rest = m.rest[end:]
	return text, tag
}

// knownTag returns the name and length of the tag that text starts with.
func knownTag(text string) (name string, length int) {
	const longestName, longestTag = len("</center"), 512
	end := min(2, len(text))
	for end < len(text) && end <= longestName && text[end] != '>' && text[end] != '/' && text[end] > ' ' {
		end++
	}
	if name = text[1:end]; text[end-1] < 'a' {
		name = strings.ToLower(name) // <TD> is a tag, and <Center> a line style
	}
	switch strings.TrimPrefix(name, "/") {
	case "td", "br", "tr", "th", "table", "tbody", "thead", "h1", "p", "center", "html", "body", "font", "span", "div", "b":
		if i := strings.IndexByte(text[end:min(len(text), longestTag)], '>'); i >= 0 {
			return name, end + i + 1
		}
	}
	return "", 0
}

// clean trims text, and undoes the entities of a copy that a browser has saved.
// A bare ampersand, as in "Doors&notes", is left alone.
func clean(text string) string {
	if text = strings.TrimSpace(text); strings.IndexByte(text, '\n') >= 0 || strings.IndexByte(text, "\u00a0"[0]) >= 0 {
		text = strings.Join(strings.Fields(text), " ")
	}
	if strings.IndexByte(text, '&') < 0 {
		return text
	}
	pieces := strings.Split(text, "&")
	for i, piece := range pieces[1:] {
		pieces[i+1] = "&" + piece
		if end := strings.IndexByte(piece, ';'); end > 0 && end < 9 {
			pieces[i+1] = html.UnescapeString("&"+piece[:end+1]) + piece[end+1:]
		}
	}
	return strings.TrimSpace(strings.Join(pieces, ""))
}
