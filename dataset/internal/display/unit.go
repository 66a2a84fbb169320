package display

import (
	"math"
	"strconv"
	"strings"
	"sync"
)

// Unit is a unit of measure. There is one Unit for all spellings of it.
type Unit struct {
	Symbol   string
	Quantity string  // units of one quantity convert into each other; "" for those that do not
	ToSI     float64 // one of this unit in SI; 0 where Quantity is ""
}

// The units of a length in feet and inches.
var (
	Foot = &Unit{"ft", "length", 0.3048}
	Inch = &Unit{"in", "length", 0.0254}
)

// Convert returns x of unit u in another unit, if both measure one quantity.
func (u *Unit) Convert(x float64, to *Unit) (float64, bool) {
	switch {
	case u == Inch && to == Foot:
		return x / 12, true
	case u.Quantity == "" || u.Quantity != to.Quantity:
		return x, u == to
	}
	// Rounding makes 0.07 m 70 mm, and not 70.00000000000001.
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x*u.ToSI/to.ToSI, 'g', exactDigits, 64), 64)
	return rounded, err == nil && !math.IsInf(rounded, 0)
}

// UnitOf returns the unit with this spelling, or nil.
func UnitOf(spelling string) *Unit { return units()[spelling] }

var units = sync.OnceValue(func() map[string]*Unit {
	all := map[string]*Unit{}
	spell := func(u *Unit, spellings string) {
		for spelling := range strings.SplitSeq(spellings, "|") {
			all[spelling] = u
			all[strings.NewReplacer("²", "2", "³", "3").Replace(spelling)] = u
		}
	}
	add := func(quantity string, toSI float64, spellings string) {
		symbol, _, _ := strings.Cut(spellings, "|")
		spell(&Unit{symbol, quantity, toSI}, spellings)
	}
	spell(Foot, "ft|'|′|’|FT|LF|feet")
	spell(Inch, `in|"|″|”|IN|inch|inches`)
	add("length", 0.001, "mm|MM|мм")
	add("length", 0.01, "cm|CM")
	add("length", 0.1, "dm")
	add("length", 1, "m|м")
	add("length", 1000, "km")
	add("area", 1e-6, "mm²")
	add("area", 1e-4, "cm²")
	add("area", 1, "m²|M²|sqm|sq m|SM|м²|㎡")
	add("area", 1e4, "ha|hectare|hectares")
	add("area", 0.00064516, "in²")
	add("area", 0.09290304, "ft²|SF|sf|sq ft|sqft")
	add("area", 4046.8564224, "acres|acre")
	add("volume", 1e-9, "mm³")
	add("volume", 1e-6, "cm³")
	add("volume", 0.001, "L|l")
	add("volume", 1, "m³|M³|м³")
	add("volume", 0.000016387064, "in³")
	add("volume", 0.028316846592, "ft³|CF|cf|cu ft")
	add("volume", 0.764554857984, "yd³|CY")
	add("mass", 1, "kg|KG")
	add("mass", 1000, "t")
	add("mass", 0.45359237, "lb|lbs|lbm")
	add("time", 1, "s")
	add("time", 60, "min|MIN|Min|mins|minutes")
	add("time", 3600, "h|hr|HR|Hr|hrs|hour|hours")
	add("force", 1, "N")
	add("force", 1000, "kN")
	add("force", 4448.2216152605, "kip|kips")
	add("pressure", 1, "Pa")
	add("pressure", 1000, "kPa|kN/m²")
	add("pressure", 1e6, "MPa|N/mm²")
	add("power", 1, "W")
	add("power", 1000, "kW")
	add("flow", 0.001, "L/s|l/s|LPS")
	add("flow", 1.0/3600, "m³/h|CMH")
	add("flow", 1, "m³/s")
	add("flow", 0.0004719474432, "CFM|cfm")
	for symbol := range strings.FieldsSeq(`% ° °C °F K A V VA kVA Hz lx lm fc dB gal GPM FPM m/s psi psf ksi bar Btu/h
		kNm kN-m kN/m kg/m kg/m² kg/m³ lb/ft lb/ft³ W/m² W/(m²·K) W/m²K (m²·K)/W in-wg $ € £`) {
		add("", 0, symbol)
	}
	return all
})

// unitAfterNumber returns the unit that text names. A single letter other than
// m needs a space before it, or door 101A would be a current.
func unitAfterNumber(text string) *Unit {
	spelling := strings.TrimSpace(text)
	if len(text) == 1 && text[0] >= 'A' && text != "m" {
		return nil
	}
	return UnitOf(spelling)
}

func cutCurrency(text string) (*Unit, string) {
	for _, symbol := range [...]string{"$", "€", "£"} {
		if rest, ok := strings.CutPrefix(text, symbol); ok {
			return UnitOf(symbol), strings.TrimSpace(rest)
		}
	}
	return nil, text
}
