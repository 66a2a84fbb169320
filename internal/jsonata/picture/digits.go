package picture

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// inFamily rewrites ASCII digits in the family that starts at zero.
func inFamily(digits string, zero rune) []rune {
	out := make([]rune, len(digits), 2*len(digits))
	for i, c := range digits {
		out[i] = c - '0' + zero
	}
	return out
}

// zeroOf returns the zero of a digit's family, or 0 for any other character.
func zeroOf(c rune) rune {
	for _, r := range unicode.Nd.R16 {
		if lo := rune(r.Lo); lo <= c && c <= rune(r.Hi) {
			return c - (c-lo)%10
		}
	}
	return 0
}

func zeros(n int) string { return strings.Repeat("0", max(n, 0)) }

func padLeft(digits string, width int) string { return zeros(width-len(digits)) + digits }

// groupEvery puts a separator before every size digits, counted from the right.
func groupEvery(digits []rune, size int, separator rune) []rune {
	out := make([]rune, 0, len(digits)+len(digits)/size)
	for i, c := range digits {
		if i > 0 && (len(digits)-i)%size == 0 {
			out = append(out, separator)
		}
		out = append(out, c)
	}
	return out
}

// interval returns n if the positions are n, 2n, 3n and so on in any order, or else 0.
func interval(positions []int) int {
	if len(positions) == 0 {
		return 0
	}
	sorted := slices.Sorted(slices.Values(positions))
	for i, position := range sorted {
		if position != (i+1)*sorted[0] {
			return 0
		}
	}
	return sorted[0]
}

// roundDecimal returns the digits of x, which is not negative, without outer zeros. It
// rounds the number as it is printed, so 2.675 is a tie, and ties go to the even digit.
func roundDecimal(x float64, places int) (whole, fraction string) {
	whole, fraction, _ = strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	return roundDigits(whole, fraction, places)
}

func roundDigits(whole, fraction string, places int) (string, string) {
	if len(fraction) > places {
		kept, dropped := []byte("0"+whole+fraction[:places]), fraction[places:]
		if i := len(kept) - 1; dropped > "5" || dropped == "5" && kept[i]%2 == 1 {
			for ; kept[i] == '9'; i-- {
				kept[i] = '0'
			}
			kept[i]++
		}
		whole, fraction = string(kept[:len(kept)-places]), string(kept[len(kept)-places:])
	}
	return strings.TrimLeft(whole, "0"), strings.TrimRight(fraction, "0")
}

// isSpace is JavaScript's idea of white space.
func isSpace(c rune) bool { return c == '\uFEFF' || c != '\u0085' && unicode.IsSpace(c) }

// leadingInteger reads the integer that s starts with, like JavaScript's parseInt. It
// returns NaN if there is none.
func leadingInteger(s string) float64 {
	s, sign := strings.TrimLeftFunc(s, isSpace), ""
	if strings.HasPrefix(s, "-") || strings.HasPrefix(s, "+") {
		sign, s = s[:1], s[1:]
	}
	prefix, digits, suffix := "", "0123456789", ""
	if strings.HasPrefix(s, "0x") || strings.HasPrefix(s, "0X") {
		prefix, digits, suffix, s = "0x", digits+"abcdefABCDEF", "p0", s[2:]
	}
	s = s[:len(s)-len(strings.TrimLeft(s, digits))]
	n, err := strconv.ParseFloat(sign+prefix+s+suffix, 64)
	if err != nil {
		return math.NaN()
	}
	return n
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
