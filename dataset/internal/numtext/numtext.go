// Package numtext reads the plain decimal numbers of engineering text files.
package numtext

import (
	"strconv"
	"strings"
)

// exactDigits is how many digits a float64 always holds exactly.
const exactDigits = 15

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Parse reads a sign, digits with at most one decimal mark, and an exponent.
// Unlike strconv it takes no NaN, infinity, hexadecimal or underscore.
func Parse(s string, mark byte) (float64, bool) {
	start := 0
	if s != "" && (s[0] == '-' || s[0] == '+') {
		start = 1
	}
	var mantissa int64
	digits, point := 0, -1
	for i := start; i < len(s); i++ {
		switch c := s[i]; {
		case c-'0' <= 9:
			mantissa = mantissa*10 + int64(c-'0')
			digits++
		case c == mark && point < 0:
			point = digits
		case c|0x20 == 'e' && digits > 0 && isInteger(s[i+1:]):
			return parseLong(s, mark)
		default:
			return 0, false
		}
	}
	if digits > exactDigits {
		return parseLong(s, mark)
	}
	if s != "" && s[0] == '-' {
		mantissa = -mantissa
	}
	if point < 0 {
		return float64(mantissa), digits > 0
	}
	// Both operands are exact, so the quotient is rounded correctly.
	return float64(mantissa) / powersOfTen[digits-point], digits > 0
}

func parseLong(s string, mark byte) (float64, bool) {
	if mark != '.' {
		s = strings.Replace(s, string(mark), ".", 1)
	}
	f, err := strconv.ParseFloat(s, 64)
	return f, err == nil
}

func isInteger(s string) bool {
	s = unsigned(s)
	for i := range len(s) {
		if s[i]-'0' > 9 {
			return false
		}
	}
	return s != ""
}

func unsigned(s string) string {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:]
	}
	return s
}

// Grouped reports whether the mark in s could part thousands, as in 1,234.
func Grouped(s string, mark byte) bool {
	s = unsigned(s)
	at := len(s) - 4
	return at >= 1 && at <= 3 && s[at] == mark && s[0] != '0' && isInteger(s[:at]) && isInteger(s[at+1:])
}

// Padded reports whether s has a leading zero, as the mark 007 has and a number
// would lose.
func Padded(s string) bool { return len(s) > 1 && s[0] == '0' && s[1]-'0' <= 9 }
