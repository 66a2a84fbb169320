package display

import "strings"

// parseImperial reads 71' - 10 1/32" and 3'6" as feet, and 1 3/4" as inches.
func parseImperial(text string) (Number, bool) {
	text, inInches := cutInchMark(text)
	if !inInches {
		return Number{}, false
	}
	n := Number{Unit: Inch}
	count, feet := digits(text, 0)
	if rest, ok := cutFootMark(text[count:]); ok && count > 0 && count <= exactDigits {
		for text = rest; text != "" && (text[0] == ' ' || text[0] == '-'); {
			text = text[1:]
		}
		if text != "" && !isDigit(text[0]) { // a word processor's dash
			text = strings.TrimLeft(text, " –—\u00a0")
		}
		n.Unit = Foot
	}
	inches, ok := parseInches(text)
	if n.Value = inches; n.Unit == Foot {
		n.Value = (float64(feet)*12 + inches) / 12
	}
	return n, ok
}

func cutInchMark(text string) (string, bool) {
	if rest, ok := strings.CutSuffix(text, `"`); ok {
		return rest, true
	}
	for _, mark := range [...]string{"''", "″", "”"} {
		if rest, ok := strings.CutSuffix(text, mark); ok {
			return rest, true
		}
	}
	return text, false
}

func cutFootMark(text string) (string, bool) {
	if rest, ok := strings.CutPrefix(text, "'"); ok {
		return rest, true
	}
	if rest, ok := strings.CutPrefix(text, "′"); ok {
		return rest, true
	}
	return strings.CutPrefix(text, "’")
}

// parseInches reads 10, 10.5, 1/32, 10 1/32 and 10-1/32.
func parseInches(text string) (float64, bool) {
	count, whole := digits(text, 0)
	switch {
	case count == 0 || len(text) > exactDigits:
		return 0, false
	case count == len(text):
		return float64(whole), true
	case text[count] == '/':
		return parseFraction(text)
	case text[count] == ' ' || text[count] == '-':
		fraction, ok := parseFraction(text[count+1:])
		return float64(whole) + fraction, ok
	}
	places, mantissa := digits(text[count+1:], whole)
	return float64(mantissa) / powersOfTen[places], text[count] == '.' && count+1+places == len(text)
}

func parseFraction(text string) (float64, bool) {
	count, numerator := digits(text, 0)
	if count == 0 || count == len(text) || text[count] != '/' {
		return 0, false
	}
	below, denominator := digits(text[count+1:], 0)
	return float64(numerator) / float64(max(denominator, 1)), denominator > 0 && count+1+below == len(text)
}
