package picture

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"
)

// ParseTime is $toMillis. A nil picture is ISO 8601. Components above the largest one in
// the picture are taken from now. It is not ok when the text does not fit the picture, or
// names no time.
func ParseTime(text string, picture *string, now time.Time) (millis float64, ok bool, err error) {
	if picture == nil {
		return parseISO(text)
	}
	p, err := timePictures.get(*picture, compileTime)
	if err != nil {
		return 0, false, err
	}
	r, err := p.reader()
	if err != nil {
		return 0, false, err
	}
	parts := r.shape.FindStringSubmatch(text)
	if len(parts) < 2 {
		return 0, false, nil
	}
	if r.fault != nil {
		return 0, false, r.fault
	}
	var f fields
	for i, read := range r.readers {
		letter := p.markers[i].component
		f.value[letter], f.given[letter] = read(parts[i+1])
	}
	return f.millis(now.UTC())
}

// timeReader has a group in its shape, and a reader, for each marker.
type timeReader struct {
	shape   *regexp.Regexp
	readers []reader
	fault   error // of a marker that cannot be read, reported only for text that fits the rest
}

// A reader gives a component's value. A name that it does not know counts as left out.
type reader func(text string) (value float64, given bool)

func (p *timePicture) newReader() (*timeReader, error) {
	r, shape := &timeReader{}, "(?i)^"
	for i := range p.markers {
		m := &p.markers[i]
		abuts := i+1 < len(p.markers) && p.markers[i+1].before == "" && p.markers[i+1].isDigits()
		pattern, read, err := m.reader(abuts)
		if err != nil {
			pattern, r.fault = ".+", cmp.Or(r.fault, err)
		}
		shape += quote(m.before) + "(" + pattern + ")"
		r.readers = append(r.readers, read)
	}
	var err error
	if r.shape, err = regexp.Compile(shape + quote(p.tail) + "$"); err != nil {
		return nil, fail("D3130", "the picture is too complex to read a time by")
	}
	return r, nil
}

func quote(text string) string { return regexp.QuoteMeta(strings.ToValidUTF8(text, "\uFFFD")) }

func (m *marker) isDigits() bool { return m.number != nil && m.number.style == decimal && !m.isZone() }

// reader returns the pattern of a marker's text, and how to read it. A number that abuts
// another has a fixed width, since nothing else says where it ends.
func (m *marker) reader(abuts bool) (string, reader, error) {
	switch {
	case m.isZone():
		return m.zonePattern(), m.readZone, nil
	case m.component == 'f':
		return `\d+`, func(text string) (float64, bool) { return fractionMillis(text), true }, nil
	case m.number == nil:
		names := m.names()
		if names == nil {
			return "", nil, m.hasNoName()
		}
		return `[a-z]+`, func(text string) (float64, bool) { n, ok := names[text]; return n, ok }, nil
	case m.number.style == unsupported:
		return "", nil, m.number.unsupported()
	}
	return m.number.pattern(abuts), func(text string) (float64, bool) { return m.number.parse(text), true }, nil
}

func (p *integerPicture) pattern(fixed bool) string {
	switch p.style {
	case letters:
		return `[a-z]+`
	case roman:
		return `[mdclxvi]+`
	case words:
		return `(?:` + strings.Join(slices.Sorted(maps.Keys(wordValues())), "|") + `|and|[-, ])+`
	}
	pattern := `\d+`
	if fixed {
		pattern = fmt.Sprintf(`\d{%d}`, p.required)
	}
	if p.ordinal {
		pattern += `(?:st|nd|rd|th)`
	}
	return pattern
}

// names returns nil for a component that has none.
func (m *marker) names() map[string]float64 {
	title := marker{casing: titleCase, maxWidth: m.maxWidth}
	names := map[string]float64{}
	switch m.component {
	case 'M', 'x':
		for month := time.January; month <= time.December; month++ {
			names[title.name(month.String())] = float64(month)
		}
	case 'F':
		for day := 1; day <= 7; day++ {
			names[title.name(time.Weekday(day%7).String())] = float64(day)
		}
	case 'P':
		return map[string]float64{"am": 0, "AM": 0, "pm": 1, "PM": 1}
	default:
		return nil
	}
	return names
}

func (m *marker) zonePattern() string {
	pattern := `[-+]\d+(?::\d\d)?`
	if m.number.interval > 0 {
		pattern = `[-+]\d+` + quote(string(m.number.separators[0])) + `\d+`
	}
	if m.component == 'z' {
		return "GMT" + pattern
	}
	return pattern
}

// readZone returns minutes east of Greenwich.
func (m *marker) readZone(text string) (float64, bool) {
	separator := ":"
	if m.number.interval > 0 {
		separator = string(m.number.separators[0])
	}
	sign := strings.IndexAny(text, "+-")
	hours, minutes, found := strings.Cut(text[sign+1:], separator)
	if !found && len(hours) > 2 {
		hours, minutes = hours[:len(hours)-2], hours[len(hours)-2:]
	}
	offset := leadingInteger(hours)*60 + leadingInteger("0"+minutes)
	if text[sign] == '-' {
		offset = -offset
	}
	return offset, true
}
