package picture

import (
	"math"
	"strings"

	"github.com/blues/jsonata-go/jlib/jxpath"
)

// plainDigits returns the digits of a picture that jxpath lays out as the reference does,
// or "": standard symbols, a required whole digit, regular groups and no exponent.
func (p *subPicture) plainDigits(l *layout) string {
	const maxPlaces = 12
	digits := string(p.active)
	plain := *p.symbols == symbolsOf(nil) && !p.hasPower && strings.Trim(digits, "#,0.") == "" &&
		l.scale > 0 && l.maxFraction <= maxPlaces &&
		(l.interval > 0 || len(l.wholeGroups) == 0) && len(l.fractionGroups) == 0
	if !plain {
		return ""
	}
	return digits
}

// reused has jxpath write the digits of x, which is finite and not negative. It declines
// where rounding in binary could differ from rounding in decimal: near a tie, and with
// nearly as many digits as a float holds.
func (l *layout) reused(x float64) (digits string, ok bool) {
	scaled := x * math.Pow10(l.maxFraction)
	if l.plain == "" || scaled >= 1e12 || math.Abs(scaled-math.Floor(scaled)-0.5) < 1e-3 {
		return "", false
	}
	digits, err := jxpath.FormatNumber(x, l.plain, jxpath.NewDecimalFormat())
	return digits, err == nil
}
