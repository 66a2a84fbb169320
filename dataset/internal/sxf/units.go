package sxf

import (
	"slices"
	"strings"
	"unicode"
)

// symbols are in their standard case. The program's own list is not published.
var symbols = []string{
	"mm", "cm", "m", "km", "in", "ft", "yd",
	"N", "kN", "MN", "lb", "lbf", "kip", "kips", "Nm", "kNm", "MNm", "Nmm",
	"Pa", "kPa", "MPa", "GPa", "psi", "ksi", "psf", "ksf",
	"g", "kg", "t", "s", "deg", "rad",
}

// standardUnit returns a unit such as KN/M2 in its standard case, or "" if some
// symbol in it is not known.
func standardUnit(unit string) string {
	var standard strings.Builder
	known := false
	for unit != "" {
		end := strings.IndexFunc(unit, func(r rune) bool { return !unicode.IsLetter(r) })
		if end < 0 {
			end = len(unit)
		} else if end == 0 {
			standard.WriteByte(unit[0])
			unit = unit[1:]
			continue
		}
		i := slices.IndexFunc(symbols, func(symbol string) bool { return strings.EqualFold(symbol, unit[:end]) })
		if known = i >= 0; !known {
			break
		}
		standard.WriteString(symbols[i])
		unit = unit[end:]
	}
	if !known {
		return ""
	}
	return standard.String()
}
