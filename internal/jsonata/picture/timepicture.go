package picture

import (
	"strings"
	"sync"
	"unicode/utf8"
)

// maxWidth is the reference's bound on the width that a marker can ask for.
const maxWidth = 100

var timePictures cache[timePicture]

// timePicture is a run of markers, each with the text before it, and then a tail.
type timePicture struct {
	markers []marker
	tail    string
	reader  func() (*timeReader, error)
}

// A marker is a part of a picture in square brackets.
type marker struct {
	before      string
	component   rune
	named       bool
	casing      letterCase
	traditional bool            // the modifier t, which writes UTC as Z
	maxWidth    int             // 0 for none
	number      *integerPicture // nil for a component that is not written as a number
	hasWidths   bool
	yearDigits  int // the last digits of a year that are shown, or 0 for all
}

func compileTime(picture string) (*timePicture, error) {
	if err := checkLength(picture); err != nil {
		return nil, err
	}
	p := &timePicture{}
	p.reader = sync.OnceValues(p.newReader)
	for rest := picture; ; {
		text, after, found := strings.Cut(rest, "[")
		p.tail += strings.ReplaceAll(text, "]]", "]")
		if !found {
			return p, nil
		}
		if rest, found = strings.CutPrefix(after, "["); found {
			p.tail += "["
			continue
		}
		if text, rest, found = strings.Cut(after, "]"); !found {
			return nil, fail("D3135", "a [ in the picture %q has no closing ]", picture)
		}
		m, err := compileMarker(strings.Join(strings.FieldsFunc(text, isSpace), ""))
		if err != nil {
			return nil, err
		}
		m.before, p.tail = p.tail, ""
		p.markers = append(p.markers, m)
	}
}

func compileMarker(text string) (marker, error) {
	component, size := utf8.DecodeRuneInString(text)
	m := marker{component: component}
	presentation, widths := text[size:], ""
	if i := strings.LastIndexByte(presentation, ','); i >= 0 {
		presentation, widths, m.hasWidths = presentation[:i], presentation[i+1:], true
	}
	least, most, _ := strings.Cut(widths, "-")
	if m.maxWidth = width(strings.Split(most, "-")[0]); max(width(least), m.maxWidth) > maxWidth {
		return m, fail("D3142", "[%s] asks for a width over %d", text, maxWidth)
	}
	modifier := ""
	if last := len(presentation) - 1; last > 0 && strings.Contains("atco", presentation[last:]) {
		presentation, modifier = presentation[:last], presentation[last:]
	}
	if presentation == "" {
		if presentation = defaultPresentation(component); presentation == "" {
			return m, unknownComponent(text)
		}
	}
	m.traditional = modifier == "t"
	switch {
	case strings.HasPrefix(presentation, "Nn"):
		m.named, m.casing = true, titleCase
	case presentation[0] == 'N':
		m.named, m.casing = true, upperCase
	case presentation[0] == 'n':
		m.named = true
	case strings.ContainsRune("YMDdFWwXxHhmsf", component):
		if modifier != "" {
			presentation += ";" + modifier
		}
		return m, m.setNumber(presentation, width(least))
	}
	if m.isZone() {
		return m, m.setNumber(presentation, 0)
	}
	return m, nil
}

func (m *marker) isZone() bool { return m.component == 'Z' || m.component == 'z' }

func unknownComponent(text string) error {
	return fail("D3132", "[%s] is no part of a date or time; a marker starts with one of YMDdFWwXxHhPmsfZzCE", text)
}

func defaultPresentation(component rune) string {
	switch component {
	case 'Y', 'M', 'D', 'd', 'W', 'w', 'X', 'x', 'H', 'h', 'f':
		return "1"
	case 'm', 's':
		return "01"
	case 'F', 'P', 'C', 'E':
		return "n"
	case 'Z', 'z':
		return "01:01"
	}
	return ""
}

// width returns 0 for "*" and for anything else that is no number.
func width(text string) int {
	if n := leadingInteger(text); n > 0 {
		return int(min(n, maxWidth+1))
	}
	return 0
}

func (m *marker) setNumber(presentation string, minWidth int) (err error) {
	if m.number, err = compileInteger(presentation); err != nil {
		return err
	}
	n := m.number
	if n.style == decimal {
		n.required = max(n.required, minWidth)
	}
	if m.component == 'Y' {
		if m.maxWidth > 0 {
			m.yearDigits, n.required = m.maxWidth, m.maxWidth
		} else if digits := n.required + n.optional; n.style == decimal && digits >= 2 {
			m.yearDigits = digits
		}
	}
	return nil
}

// name writes a month or a weekday.
func (m *marker) name(title string) string {
	if m.maxWidth > 0 {
		title = title[:min(len(title), m.maxWidth)]
	}
	return m.casing.apply(title)
}

func (m *marker) hasNoName() error {
	return fail("D3133", "the component %c has no names; write it as a number", m.component)
}
