package jsregex

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// The engines work on code points and JavaScript on UTF-16 code units. Surrogates are
// not valid code points, so in patterns and texts alike they move up to U+10000, which
// is free once every character above U+FFFF is split.
const (
	firstSurrogate = 0xD800
	lastSurrogate  = 0xDFFF
	lastUnit       = 0xFFFF
	surrogateShift = lastUnit + 1 - firstSurrogate
)

func hasAstral(s string) bool {
	for i := range len(s) {
		if s[i] >= 0xF0 {
			return true
		}
	}
	return false
}

// toUnits returns the code units of s and where each came from.
func toUnits(s string) ([]rune, offsets) {
	units, o := make([]rune, 0, len(s)), make(offsets, 0, len(s)+1)
	for i, c := range s {
		if c > lastUnit {
			high, low := utf16.EncodeRune(c)
			units, o = append(units, high+surrogateShift, low+surrogateShift), append(o, i, i)
		} else {
			units, o = append(units, c), append(o, i)
		}
	}
	return units, append(o, len(s))
}

// splitAstral writes each character above U+FFFF as its two code units.
func splitAstral(s string) string {
	if !hasAstral(s) {
		return s
	}
	var b strings.Builder
	for _, c := range s {
		if c > lastUnit {
			high, low := utf16.EncodeRune(c)
			b.WriteRune(high + surrogateShift)
			c = low + surrogateShift
		}
		b.WriteRune(c)
	}
	return b.String()
}

// splitOffsets returns where each byte of splitAstral(s) came from.
func splitOffsets(s string) offsets {
	o := make(offsets, 0, len(s)+utf8.UTFMax+1)
	for i, c := range s {
		size := utf8.RuneLen(c)
		if c > lastUnit {
			size *= 2
		}
		for range size {
			o = append(o, i)
		}
	}
	return append(o, len(s))
}

// offsets holds, for each position of a recoded text and for its end, the byte offset
// of the original character.
type offsets []int

// position returns the first position at or after an original offset.
func (o offsets) position(offset int) int {
	i, _ := slices.BinarySearch(o, offset)
	return i
}

// restore turns pairs of positions into original offsets of whole characters.
func (o offsets) restore(loc []int) []int {
	for i := 0; i < len(loc); i += 2 {
		start, end := loc[i], loc[i+1]
		if start < 0 {
			continue
		}
		empty := start == end
		for end > 0 && o[end] == o[end-1] {
			end++
		}
		if empty {
			start = end
		}
		loc[i], loc[i+1] = o[start], o[end]
	}
	return loc
}
