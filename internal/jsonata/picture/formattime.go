package picture

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	isoPicture = "[Y0001]-[M01]-[D01]T[H01]:[m01]:[s01].[f001][Z01:01t]"
	maxMillis  = 8.64e15 // the range of a JavaScript date, either side of 1970
)

// FormatTime is $fromMillis. A nil picture is ISO 8601, and a nil timezone UTC; any other
// is written ±HHMM.
func FormatTime(millis float64, picture, timezone *string) (string, error) {
	text, offset := isoPicture, 0.0
	if picture != nil {
		text = *picture
	}
	p, err := timePictures.get(text, compileTime)
	if err != nil {
		return "", err
	}
	if timezone != nil {
		if offset = leadingInteger(*timezone); !(math.Abs(offset) <= math.MaxInt32) {
			return "", fail("D3134", "%q is no time zone; write one such as \"+0100\" or \"-0530\"", *timezone)
		}
	}
	local := millis + (math.Trunc(offset/100)*60+math.Mod(offset, 100))*60_000
	if !(math.Abs(local) <= maxMillis) {
		return "", fail("D3110", "%v milliseconds is outside the range of dates", millis)
	}
	t := time.UnixMilli(int64(local)).UTC()
	out := make([]byte, 0, 64)
	for i := range p.markers {
		m := &p.markers[i]
		part, err := m.format(t, int(offset))
		if err != nil {
			return "", err
		}
		out = append(append(out, m.before...), part...)
	}
	return string(append(out, p.tail...)), nil
}

// format takes the offset as the decimal number HHMM.
func (m *marker) format(t time.Time, offset int) (string, error) {
	switch m.component {
	case 'Z', 'z':
		return m.formatZone(offset)
	case 'C', 'E':
		return "ISO", nil
	case 'P':
		half := [...]string{"am", "pm"}[t.Hour()/12]
		return m.casing.apply(half), nil
	}
	n, known := component(t, m.component)
	switch {
	case !known:
		return "", unknownComponent(string(m.component))
	case m.named && (m.component == 'M' || m.component == 'x'):
		return m.name(time.Month(n).String()), nil
	case m.named && m.component == 'F':
		return m.name(t.Weekday().String()), nil
	case m.named:
		return "", m.hasNoName()
	case m.component == 'f' && m.number.style == decimal:
		return m.formatFraction(n), nil
	case m.yearDigits > 0:
		n %= int(math.Pow10(min(m.yearDigits, 9)))
	}
	return m.number.format(float64(n))
}

// component returns a part of t. A week belongs to the month and year of its Thursday.
func component(t time.Time, letter rune) (n int, known bool) {
	switch letter {
	case 'Y':
		return t.Year(), true
	case 'M':
		return int(t.Month()), true
	case 'D':
		return t.Day(), true
	case 'd':
		return t.YearDay(), true
	case 'F':
		return weekday(t), true
	case 'X':
		return thursday(t).Year(), true
	case 'x':
		return int(thursday(t).Month()), true
	case 'W':
		return (thursday(t).YearDay() + 6) / 7, true
	case 'w':
		return (thursday(t).Day() + 6) / 7, true
	case 'H':
		return t.Hour(), true
	case 'h':
		return (t.Hour()+11)%12 + 1, true
	case 'm':
		return t.Minute(), true
	case 's':
		return t.Second(), true
	case 'f':
		return t.Nanosecond() / 1e6, true
	}
	return 0, false
}

// weekday counts from 1 for Monday.
func weekday(t time.Time) int { return (int(t.Weekday())+6)%7 + 1 }

func thursday(t time.Time) time.Time { return t.AddDate(0, 0, 4-weekday(t)) }

// formatFraction cuts the fraction of a second short rather than round it, and counts
// digits from the left. A single digit with no width stands for as many as it takes.
func (m *marker) formatFraction(millis int) string {
	n, digits := m.number, strings.TrimRight(padLeft(strconv.Itoa(millis), 3), "0")
	if n.places > 1 || m.hasWidths {
		digits = digits[:min(len(digits), max(n.places, n.required, m.maxWidth))]
	}
	out := inFamily(digits+zeros(n.required-len(digits)), n.zero)
	size := len(out)
	for i, position := range slices.Backward(n.positions) {
		if at := n.places - position; 0 < at && at < size {
			out = slices.Insert(out, at, n.separators[i])
		}
	}
	return string(out)
}

func (m *marker) formatZone(offset int) (string, error) {
	sign, size := "+", offset
	if offset < 0 {
		sign, size = "-", -offset
	}
	var digits string
	switch n := m.number; {
	case n.style != decimal || n.interval == 0 && n.required > 4:
		return "", fail("D3134", "a time zone is written with one to four digits, such as [Z0], [Z0000] or [Z00:00]")
	case offset == 0 && m.traditional:
		return "Z", nil
	case n.interval > 0 || n.required > 2:
		digits = n.decimal(strconv.Itoa(size))
	case size%100 == 0:
		digits = n.decimal(strconv.Itoa(size / 100))
	default:
		digits = n.decimal(strconv.Itoa(size/100)) + ":" + padLeft(strconv.Itoa(size%100), 2)
	}
	if m.component == 'z' {
		sign = "GMT" + sign
	}
	return sign + digits, nil
}
