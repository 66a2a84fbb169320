package picture

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

var numberPictures cache[numberPicture]

// FormatNumber is $formatNumber. The options, which may be nil, replace the picture's
// symbols, and are named as the properties of an XPath decimal format.
func FormatNumber(x float64, picture string, options map[string]string) (string, error) {
	p, err := numberPictureFor(picture, options)
	if err != nil {
		return "", err
	}
	if x < 0 {
		return p.negative.format(-x), nil
	}
	return p.positive.format(math.Abs(x)), nil
}

func numberPictureFor(picture string, options map[string]string) (*numberPicture, error) {
	compile := func(picture string) (*numberPicture, error) { return compileNumber(picture, symbolsOf(options)) }
	if len(options) > 0 {
		return compile(picture)
	}
	return numberPictures.get(picture, compile)
}

// layout says how to write a number of one sign.
type layout struct {
	*symbols
	prefix, suffix           string
	factor                   float64 // 100 for percent, 1000 for per mille
	minWhole                 int
	minFraction, maxFraction int
	minPower                 int // 0 without an exponent
	scale                    int // whole digits of a mantissa
	hasPoint                 bool
	wholeGroups              []int  // digits to the right of each separator
	interval                 int    // of wholeGroups, if they are regular
	fractionGroups           []int  // digits to the left of each separator
	plain                    string // the picture for jxpath, or "" if it is of no use
}

// format writes x, which is not negative.
func (l *layout) format(x float64) string {
	x *= l.factor
	switch {
	case math.IsNaN(x):
		return "NaN"
	case math.IsInf(x, 0):
		return l.prefix + "Infinity" + l.suffix
	case l.minPower == 0:
		digits, ok := l.reused(x)
		if !ok {
			digits = l.digits(roundDecimal(x, l.maxFraction))
		}
		return l.prefix + digits + l.suffix
	}
	whole, fraction, power := l.scientific(x)
	sign := ""
	if power < 0 {
		sign, power = l.minus, -power
	}
	exponent := string(inFamily(padLeft(strconv.Itoa(power), l.minPower), l.zero))
	return l.prefix + l.digits(whole, fraction) + string(l.exponent) + sign + exponent + l.suffix
}

// scientific moves the point in the printed number, where that costs no precision.
func (l *layout) scientific(x float64) (whole, fraction string, power int) {
	if x == 0 {
		return "", "", 0
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	digits := strings.Replace(mantissa, ".", "", 1)
	digits += zeros(l.scale - len(digits))
	power = int(leadingInteger(exponent)) + 1 - l.scale
	whole, fraction = roundDigits(digits[:l.scale], digits[l.scale:], l.maxFraction)
	if len(whole) > l.scale { // rounding carried into a new digit
		whole, fraction = roundDigits(whole[:l.scale], whole[l.scale:], l.maxFraction)
		power++
	}
	return whole, fraction, power
}

func (l *layout) digits(whole, fraction string) string {
	out := l.grouped(inFamily(padLeft(whole, l.minWhole), l.zero))
	point := len(out)
	out = append(append(out, l.point), inFamily(fraction+zeros(l.minFraction-len(fraction)), l.zero)...)
	for _, position := range l.fractionGroups {
		out = slices.Insert(out, min(point+1+position, len(out)), l.group)
	}
	if !l.hasPoint || len(out) == point+1 {
		out = out[:len(out)-1]
	}
	return string(out)
}

func (l *layout) grouped(whole []rune) []rune {
	if l.interval > 0 {
		return groupEvery(whole, l.interval, l.group)
	}
	digits := len(whole)
	for _, position := range l.wholeGroups {
		if position < digits {
			whole = slices.Insert(whole, len(whole)-position, l.group)
		}
	}
	return whole
}
