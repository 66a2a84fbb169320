package ifc

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// unit turns a number x into SI as x*factor + offset. The zero unit is none at
// all, and leaves numbers as they are.
type unit struct {
	declared bool
	id       int64
	name     string
	unitType string
	factor   float64 // 0 when the file does not tell
	offset   float64
}

const (
	zeroCelsius    = 273.15
	zeroFahrenheit = 459.67 / 1.8
)

// prefixPower returns the power of ten of an SI prefix.
func prefixPower(prefix string) (power int, ok bool) {
	prefixes := [...]string{"ATTO", "FEMTO", "PICO", "NANO", "MICRO", "MILLI", "CENTI", "DECI", "", "DECA", "HECTO", "KILO", "MEGA", "GIGA", "TERA", "PETA", "EXA"}
	powers := [...]int{-18, -15, -12, -9, -6, -3, -2, -1, 0, 1, 2, 3, 6, 9, 12, 15, 18}
	if n := slices.Index(prefixes[:], prefix); n >= 0 {
		return powers[n], true
	}
	return 0, false
}

// unitTypeOf returns the item of IfcUnitEnum or IfcDerivedUnitEnum that gives the
// unit of a measure, or "".
func unitTypeOf(schema *ifcschema.Schema, t *ifcschema.Type) string {
	for ; t != nil; t = t.Base {
		quantity, isMeasure := strings.CutSuffix(strings.TrimPrefix(t.Name, "Ifc"), "Measure")
		switch quantity {
		case "CompoundPlaneAngle", "SoundPowerLevel", "SoundPressureLevel", "PH": // no factor applies to these scales
			return ""
		case "ThermalConductivity":
			quantity = "ThermalConductance"
		case "SectionalAreaIntegral":
			quantity = "SectionAreaIntegral"
		}
		item := strings.ToUpper(quantity) + "UNIT"
		if isMeasure && (slices.Contains(schema.Type("IfcUnitEnum").Items, item) || slices.Contains(schema.Type("IfcDerivedUnitEnum").Items, item)) {
			return item
		}
	}
	return ""
}

// measure returns x in SI.
func (w *worker) measure(in *instance, x float64, d *dataType, own *unit) value.Value {
	u := &d.unit
	if own != nil {
		u = own
	}
	if d.unitType == "" || !u.declared || u.factor == 1 && u.offset == 0 {
		return value.Num(x)
	}
	si := u.toSI(x)
	if u.factor == 0 || math.IsInf(si, 0) {
		w.fault(in.i, "unit", true, "has the measure %v in unit #%d, which cannot be turned into SI; it is left out", x, u.id)
		return value.Value{}
	}
	return value.Num(si)
}

func (u *unit) toSI(x float64) float64 {
	return tidy(float64(x*u.factor) + u.offset) // the conversion forbids a fused multiply-add, which only some CPUs have
}

// tidy rounds to 14 significant digits. Exporters write 15, and the last of them
// does not survive a change of unit: 3.28083989501312 ft is to be 1 m.
func tidy(x float64) float64 {
	const digits, exactPowers = 14, 22
	if x == 0 || math.IsInf(x, 0) {
		return x
	}
	if places := digits - 1 - int(math.Floor(math.Log10(math.Abs(x)))); places >= 0 && places <= exactPowers {
		scale := math.Pow10(places)
		return math.Round(x*scale) / scale
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64) // out of range gives Inf, which callers test for
	return rounded
}

// unit works out the unit that a refers to.
func (w *worker) unit(a *step.Arg) unit {
	id := a.ID()
	if u, ok := w.knownUnits[id]; ok || id < 0 {
		return u
	}
	u := unit{declared: true, id: id}
	w.knownUnits[id] = u // a unit that is defined by itself has no factor
	i := w.index.Find(id)
	if i < 0 {
		return u
	}
	in := w.parse(i)
	u.unitType, u.name = strings.ToUpper(in.arg("UnitType").Text), w.text(&in, in.arg("Name"))
	switch c := in.class; {
	case c.IsA("IfcSIUnit"):
		w.readSIUnit(&in, &u)
	case c.IsA("IfcConversionBasedUnit"):
		w.readConversion(&in, &u)
	case c.IsA("IfcDerivedUnit"):
		w.readDerivedUnit(&in, &u)
	case c.IsA("IfcMonetaryUnit"):
		u.unitType, u.name = "MONETARYUNIT", w.convert(&in, in.arg("Currency"), "", nil).Str()
	}
	if !(u.factor > 0) || math.IsInf(u.factor, 0) || math.IsInf(u.offset, 0) || math.IsNaN(u.offset) {
		u.factor, u.offset = 0, 0
	}
	w.knownUnits[id] = u
	return u
}

func (w *worker) readSIUnit(in *instance, u *unit) {
	prefix, name := strings.ToUpper(in.arg("Prefix").Text), strings.ToUpper(in.arg("Name").Text)
	power, ok := prefixPower(prefix)
	if !ok || !slices.Contains(in.class.schema.Type("IfcSIUnitName").Items, name) {
		return
	}
	u.name = prefix + name
	switch name {
	case "SQUARE_METRE":
		u.name, power = "SQUARE_"+prefix+"METRE", 2*power
	case "CUBIC_METRE":
		u.name, power = "CUBIC_"+prefix+"METRE", 3*power
	case "GRAM":
		power -= 3
	case "DEGREE_CELSIUS":
		u.offset = zeroCelsius
	}
	u.factor = math.Pow10(power)
}

func (w *worker) readConversion(in *instance, u *unit) {
	// Exporters disagree on how factor and offset state this one; its name is sure.
	if u.unitType == "THERMODYNAMICTEMPERATUREUNIT" && strings.Contains(strings.ToUpper(u.name), "FAHRENHEIT") {
		u.factor, u.offset = 1/1.8, zeroFahrenheit
		return
	}
	conversion, ok := w.follow(in.arg("ConversionFactor"), "IfcMeasureWithUnit")
	if size := conversion.Args.At(0).Plain(); ok && size.Kind == step.Number {
		base := w.unit(conversion.arg("UnitComponent"))
		if u.factor = size.Num * base.factor; base.factor != 1 {
			u.factor = tidy(u.factor)
		}
		u.offset = float64(in.arg("ConversionOffset").Plain().Num*base.factor) + base.offset
	}
}

// readDerivedUnit ignores offsets: a temperature in a compound is a difference.
func (w *worker) readDerivedUnit(in *instance, u *unit) {
	var terms []string
	factor := 1.0
	for n := range in.arg("Elements").Items {
		element, ok := w.follow(&in.arg("Elements").Items[n], "IfcDerivedUnitElement")
		if !ok {
			return
		}
		base, exponent := w.unit(element.arg("Unit")), element.arg("Exponent").Plain()
		if base.factor == 0 || exponent.Kind != step.Number {
			return
		}
		factor *= math.Pow(base.factor, exponent.Num)
		terms = append(terms, strings.TrimSuffix(base.name+"^"+value.Num(exponent.Num).Text(), "^1"))
	}
	if u.name == "" {
		u.name = w.text(in, in.arg("UserDefinedType"))
	}
	if name := strings.Join(terms, " "); u.name == "" && len(name) < 1000 {
		u.name = name
	}
	u.factor = tidy(factor)
}
