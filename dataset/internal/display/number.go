// Package display reads values as people and programs display them: numbers with
// local marks, quantities with units, feet and inches, and dates.
package display

import (
	"strconv"
	"strings"
)

// Number is a cell read as a number, with what its spelling says about it.
type Number struct {
	Value float64
	Unit  *Unit // nil for a bare number

	// Decimal is the decimal mark that the spelling implies, or 0 if it has none.
	Decimal byte
	// Either is set for 1,234 and 1.234. Value then takes the mark as decimal;
	// were it to group thousands, the number would be Thousands.
	Either bool

	Grouped  bool // 1,234,567
	Marklike bool // 1.10 or 1E5: as a mark, it is not the same as its number
	Plain    bool // Value prints as exactly this text
}

// Thousands returns the other reading of a number that is Either.
func (n Number) Thousands() float64 {
	if n.Value < 0 {
		return float64(int64(n.Value*1000 - 0.5))
	}
	return float64(int64(n.Value*1000 + 0.5))
}

// exactDigits is how many decimal digits always survive in a float64.
const exactDigits = 15

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// MayBeNumber is a quick test that is true for all that Parse accepts.
func MayBeNumber(text string) bool {
	if text == "" {
		return false
	}
	c := text[0]
	return isDigit(c) || c == '-' || c == '+' || c == '.' || c == '$' || c == "€"[0] || c == "£"[0]
}

// Parse reads trimmed text. Leading zeros, and whole numbers too long to hold
// exactly, are not numbers.
func Parse(text string) (n Number, ok bool) {
	if !MayBeNumber(text) {
		return n, false
	}
	rest, negative := cutSign(text)
	var currency *Unit
	if rest != "" && !isDigit(rest[0]) {
		currency, rest = cutCurrency(rest)
	}
	unsigned := rest
	rest, ok = n.readNumeral(rest)
	switch {
	case !ok || currency != nil && rest != "":
		return n, false
	case rest == "":
		n.Unit = currency
		n.Plain = n.Plain && (len(unsigned) == len(text) || text[0] == '-' && currency == nil && n.Value != 0)
	default:
		if imperial, ok := parseImperial(unsigned); ok {
			n = imperial
		} else if n.Plain, n.Unit = false, unitAfterNumber(rest); n.Unit == nil {
			return n, false
		}
	}
	if negative && n.Value != 0 {
		n.Value = -n.Value
	}
	return n, true
}

func cutSign(text string) (rest string, negative bool) {
	switch text[0] {
	case '-':
		return text[1:], true
	case '+':
		return text[1:], false
	}
	return strings.CutPrefix(text, "−")
}

func isDigit(c byte) bool { return c-'0' <= 9 }

// digits returns how many digits text starts with, and appends them to sum.
func digits(text string, sum uint64) (count int, total uint64) {
	for count < len(text) && isDigit(text[count]) {
		sum = sum*10 + uint64(text[count]-'0')
		count++
	}
	return count, sum
}

// readNumeral reads the unsigned number at the start of text.
func (n *Number) readNumeral(text string) (rest string, ok bool) {
	whole, mantissa := digits(text, 0)
	if whole > 1 && text[0] == '0' {
		return "", false
	}
	rest = text[whole:]
	groupable := whole >= 1 && whole <= 3 && text[0] != '0'
	if groupable && len(rest) >= 4 {
		if rest, whole, mantissa = n.readGroups(rest, whole, mantissa); n.Grouped && whole > exactDigits {
			return "", false
		}
	}
	places := 0
	if len(rest) > 1 && (rest[0] == '.' || rest[0] == ',') && isDigit(rest[1]) {
		if n.Decimal != 0 && n.Decimal != rest[0] {
			return "", false
		}
		places, mantissa = digits(rest[1:], mantissa)
		n.Decimal, n.Either = rest[0], groupable && !n.Grouped && places == 3
		n.Marklike = rest[0] == '.' && rest[places] == '0' && !n.Grouped
		rest = rest[1+places:]
	}
	exponent := exponentLength(rest)
	switch {
	case whole+places == 0 || whole > exactDigits:
		return "", false
	case exponent > 0 || whole+places > exactDigits:
		n.Either, n.Marklike = false, exponent > 0 && places == 0 && isDigit(rest[1]) || exponent == 0 && whole+places > 19
		return rest[exponent:], n.readLong(text[:len(text)-len(rest)+exponent])
	}
	n.Value = float64(mantissa) / powersOfTen[places]
	n.Plain = !n.Grouped && !n.Marklike && n.Decimal != ',' && whole > 0 && (n.Value >= 1e-6 || places == 0)
	return rest, true
}

// readGroups reads on through groups of thousands. It leaves a single group
// after a dot or comma alone, since that may be a fraction.
func (n *Number) readGroups(text string, whole int, mantissa uint64) (string, int, uint64) {
	mark := groupMark(text)
	if mark == "" {
		return text, whole, mantissa
	}
	rest, groups, sum := text, 0, mantissa
	for strings.HasPrefix(rest, mark) {
		count, next := digits(rest[len(mark):], sum)
		if count != 3 {
			break
		}
		rest, sum = rest[len(mark)+3:], next
		groups++
	}
	punctuation := mark == "." || mark == ","
	if fraction := len(rest) > 1 && (rest[0] == '.' || rest[0] == ','); groups == 0 || groups == 1 && punctuation && !fraction {
		return text, whole, mantissa
	}
	if n.Grouped = true; punctuation {
		n.Decimal = '.' + ',' - mark[0]
	}
	return rest, whole + 3*groups, sum
}

func groupMark(text string) string {
	switch text[0] {
	case '.', ',', ' ', '\'':
		return text[:1]
	}
	for _, mark := range [...]string{"\u00a0", "\u202f", "’"} {
		if strings.HasPrefix(text, mark) {
			return mark
		}
	}
	return ""
}

func exponentLength(text string) int {
	if len(text) < 2 || text[0]|0x20 != 'e' {
		return 0
	}
	start := 1
	if text[1] == '+' || text[1] == '-' {
		start++
	}
	if count, _ := digits(text[start:], 0); count > 0 {
		return start + count
	}
	return 0
}

// readLong reads a numeral that one exact division cannot give.
func (n *Number) readLong(numeral string) bool {
	var err error
	n.Value, err = strconv.ParseFloat(strings.Map(func(r rune) rune {
		switch {
		case r == rune(n.Decimal):
			return '.'
		case r > 0x7F || strings.ContainsRune("., '", r):
			return -1
		}
		return r
	}, numeral), 64)
	return err == nil
}
