package jsonparse

import (
	"math"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// word returns the first eight bytes of s. It compiles to one load.
func word(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// special sets the top bit of the first byte of w that is a quote, a backslash
// or a control character, and of no byte before it.
func special(w uint64) uint64 {
	const ones = 0x0101010101010101
	// Flipping bit 1 puts the quote right above the control characters.
	return ((w ^ 2*ones - 0x21*ones) | (w ^ '\\'*ones - ones)) &^ w & (0x80 * ones)
}

// plainEnd returns the offset of the next special byte, or of the end.
func plainEnd(text string, i int) int {
	for ; i+8 <= len(text); i += 8 {
		if found := special(word(text[i : i+8])); found != 0 {
			return i + bits.TrailingZeros64(found)/8
		}
	}
	for i < len(text) && text[i] >= ' ' && text[i] != '"' && text[i] != '\\' {
		i++
	}
	return i
}

func (p *parser) string(quote int) (string, int) {
	end := plainEnd(p.text, quote+1)
	if byteAt(p.text, end) == '"' {
		return p.text[quote+1 : end], end + 1
	}
	return p.escapedString(quote+1, end)
}

// escapedString reads a string that is plain from start to i.
func (p *parser) escapedString(start, i int) (string, int) {
	text := p.text
	out := make([]byte, 0, 128)
	for ; ; start, i = i, plainEnd(text, i) {
		out = append(out, text[start:i]...)
		switch c := byteAt(text, i); {
		case c == '"':
			return string(out), i + 1
		case c != '\\':
			return "", p.fail(i, wantQuote)
		}
		if short := strings.IndexByte(`"\/bfnrt`, byteAt(text, i+1)); short >= 0 {
			out, i = append(out, "\"\\/\b\f\n\r\t"[short]), i+2
			continue
		}
		r, ok := unicodeEscape(text[i:])
		if !ok {
			return "", p.fail(i, badEscape)
		}
		i += escapeLength
		if !utf16.IsSurrogate(r) {
			out = utf8.AppendRune(out, r)
		} else if low, _ := unicodeEscape(text[i:]); utf16.DecodeRune(r, low) != utf8.RuneError {
			out, i = utf8.AppendRune(out, utf16.DecodeRune(r, low)), i+escapeLength
		} else {
			out = append(out, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
		}
	}
}

const escapeLength = len(`\u0000`)

func unicodeEscape(s string) (rune, bool) {
	if len(s) < escapeLength || s[:2] != `\u` {
		return 0, false
	}
	code, err := strconv.ParseUint(s[2:escapeLength], 16, 16)
	return rune(code), err == nil
}

// exactDigits is how many decimal digits a float64 always holds.
const exactDigits = 15

var powersOfTen = [exactDigits]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14}

// digits reads a run of digits into n, which may overflow.
func digits(text string, i int, n int64) (int64, int) {
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		n = n*10 + int64(text[i]-'0')
	}
	return n, i
}

func (p *parser) number(start int) (value.Value, int) {
	text, first := p.text, start
	if text[start] == '-' {
		first++
	}
	n, i := digits(text, first, 0)
	whole, decimals := i-first, 0
	if whole == 0 {
		return value.Value{}, p.fail(i, wantDigit)
	} else if whole > 1 && text[first] == '0' {
		return value.Value{}, p.fail(start, leadingZero)
	}
	if point := i; byteAt(text, point) == '.' {
		n, i = digits(text, point+1, n)
		if decimals = i - point - 1; decimals == 0 {
			return value.Value{}, p.fail(i, wantDigit)
		}
	}
	if whole+decimals > exactDigits || byteAt(text, i)|0x20 == 'e' {
		return p.longNumber(start, i)
	}
	f := float64(n)
	if decimals > 0 {
		f /= powersOfTen[decimals] // both are exact, so the quotient is rounded correctly
	}
	if first > start {
		f = -f
	}
	return value.Num(f), i
}

// longNumber reads a number whose digits, up to any exponent, end at i.
func (p *parser) longNumber(start, i int) (value.Value, int) {
	text := p.text
	if byteAt(text, i)|0x20 == 'e' {
		first := i + 1
		if sign := byteAt(text, first); sign == '+' || sign == '-' {
			first++
		}
		if _, i = digits(text, first, 0); i == first {
			return value.Value{}, p.fail(i, wantDigit)
		}
	}
	written := text[start:i]
	f, err := strconv.ParseFloat(written, 64)
	if err != nil {
		return value.Value{}, p.fail(start, tooLarge)
	}
	if math.Abs(f) >= 1<<53 && !strings.ContainsAny(written, ".eE") && strconv.FormatFloat(f, 'f', -1, 64) != written {
		p.rounded = append(p.rounded, start)
	}
	return value.Num(f), i
}
