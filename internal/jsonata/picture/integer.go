package picture

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

var integerPictures cache[integerPicture]

// FormatInteger is $formatInteger. It rounds x down.
func FormatInteger(x float64, picture string) (string, error) {
	p, err := integerPictures.get(picture, compileInteger)
	if err != nil {
		return "", err
	}
	return p.format(math.Floor(x))
}

// ParseInteger is $parseInteger. It is not ok when the text is no number.
func ParseInteger(text, picture string) (n float64, ok bool, err error) {
	p, err := integerPictures.get(picture, compileInteger)
	if err != nil {
		return 0, false, err
	}
	if p.style == unsupported {
		return 0, false, p.unsupported()
	}
	if n = p.parse(text); !isFinite(n) {
		return 0, false, nil
	}
	return n, true, nil
}

type style uint8

const (
	unsupported style = iota
	decimal
	letters
	roman
	words
)

type letterCase uint8

const (
	lowerCase letterCase = iota
	upperCase
	titleCase
)

// apply takes text in title case.
func (c letterCase) apply(title string) string {
	switch c {
	case lowerCase:
		return strings.ToLower(title)
	case upperCase:
		return strings.ToUpper(title)
	}
	return title
}

type integerPicture struct {
	token   string
	style   style
	casing  letterCase
	ordinal bool

	// The rest is for the decimal style.
	zero               rune
	required, optional int
	separators         []rune
	positions          []int // digits to the right of each separator
	places             int   // digits in the token, required or not
	interval           int   // of the separators, if they are regular
}

func compileInteger(picture string) (*integerPicture, error) {
	if err := checkLength(picture); err != nil {
		return nil, err
	}
	p := &integerPicture{token: picture}
	if i := strings.LastIndexByte(picture, ';'); i >= 0 {
		p.token, p.ordinal = picture[:i], strings.HasPrefix(picture[i+1:], "o")
	}
	switch p.token {
	case "a", "A":
		p.style = letters
	case "i", "I":
		p.style = roman
	case "w", "W":
		p.style = words
	case "Ww":
		p.style, p.casing = words, titleCase
		return p, nil
	default:
		return p, p.readDigits()
	}
	if p.token == strings.ToUpper(p.token) {
		p.casing = upperCase
	}
	return p, nil
}

func (p *integerPicture) readDigits() error {
	for _, c := range p.token {
		switch zero := zeroOf(c); {
		case c == '#':
			p.optional++
		case zero == 0:
			p.separators, p.positions = append(p.separators, c), append(p.positions, p.required+p.optional)
		case p.zero != 0 && p.zero != zero:
			return fail("D3131", "the picture %q mixes digits of different scripts", p.token)
		default:
			p.style, p.zero = decimal, zero
			p.required++
		}
	}
	p.places = p.required + p.optional
	for i, before := range p.positions {
		p.positions[i] = p.places - before
	}
	if len(p.separators) > 0 && slices.Min(p.separators) == slices.Max(p.separators) {
		p.interval = interval(p.positions)
	}
	return nil
}

func (p *integerPicture) unsupported() error {
	return fail("D3130", "%q is no way to write an integer; use digits such as 0 or #,##0, or one of a, A, i, I, w, W and Ww", p.token)
}

// format writes a whole number.
func (p *integerPicture) format(n float64) (string, error) {
	if p.style == unsupported {
		return "", p.unsupported()
	}
	sign, size := "", math.Abs(n)
	if n < 0 {
		sign = "-"
	}
	switch {
	case !isFinite(n) || p.style == roman && size > maxRoman:
		return "", fail("D3130", "the picture %q cannot write the number %v", p.token, n)
	case p.style == letters:
		return sign + p.casing.apply(toLetters(size)), nil
	case p.style == roman:
		return sign + p.casing.apply(toRoman(int(size))), nil
	case p.style == words:
		return sign + p.casing.apply(toWords(size, p.ordinal)), nil
	}
	return sign + p.decimal(strconv.FormatFloat(size, 'f', -1, 64)), nil
}

func (p *integerPicture) decimal(digits string) string {
	digits = padLeft(digits, p.required)
	if p.zero != '0' || len(p.separators) > 0 {
		digits = string(p.grouped(inFamily(digits, p.zero)))
	}
	if p.ordinal {
		return digits + ordinalSuffix(digits)
	}
	return digits
}

func (p *integerPicture) grouped(digits []rune) []rune {
	if p.interval > 0 {
		return groupEvery(digits, p.interval, p.separators[0])
	}
	for i, position := range p.positions {
		at := len(digits) - position
		if at < 0 { // the reference still writes the separator, and keeps only -at characters
			digits, at = digits[max(len(digits)+at, 0):], 0
		}
		digits = slices.Insert(digits, at, p.separators[i])
	}
	return digits
}

func ordinalSuffix(digits string) string {
	last := len(digits) - 1
	if i := strings.IndexByte("123", digits[last]); i >= 0 && (last == 0 || digits[last-1] != '1') {
		return [...]string{"st", "nd", "rd"}[i]
	}
	return "th"
}

// parse returns NaN for text that is no number.
func (p *integerPicture) parse(text string) float64 {
	switch p.style {
	case letters:
		return fromLetters(text, rune(p.token[0]))
	case roman:
		if p.casing == lowerCase {
			text = strings.ToUpper(text)
		}
		return fromRoman(text)
	case words:
		return fromWords(strings.ToLower(text))
	}
	if p.ordinal {
		chars := []rune(text)
		text = string(chars[:max(len(chars)-len("th"), 0)])
	}
	return leadingInteger(strings.Map(func(c rune) rune {
		switch {
		case slices.Contains(p.separators, c):
			return -1
		case p.zero <= c && c <= p.zero+9:
			return c - p.zero + '0'
		}
		return c
	}, text))
}
