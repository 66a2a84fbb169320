package gwa

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// dimension is what a number measures.
type dimension uint8

const (
	plain dimension = iota
	length
	area
	inertia
	force
	moment
	lineLoad
	pressure
	stress
	density
	areaMass
	lineMass
	temperature
	expansion
	dimensions
)

// units are the file's units at one point in it.
type units struct {
	factors [dimensions]float64 // file units per SI unit
	changed value.Value         // an object: the factor of each quantity that is not in SI
}

func siUnits() units {
	var u units
	u.derive()
	return u
}

func (u *units) derive() {
	of := func(quantity string) float64 {
		if factor := u.changed.Get(quantity); factor.Exists() {
			return factor.Num()
		}
		return 1
	}
	l, f, m, s, t := of("LENGTH"), of("FORCE"), of("MASS"), of("SECTION"), of("TEMP")
	u.factors = [dimensions]float64{
		plain: 1, length: l, area: s * s, inertia: s * s * s * s,
		force: f, moment: f * l, lineLoad: f / l, pressure: f / (l * l), stress: of("STRESS"),
		density: m / (l * l * l), areaMass: m / (l * l), lineMass: m / l, temperature: t, expansion: 1 / t,
	}
}

// changeUnit applies a UNIT_DATA record to the records after it.
func (r *reader) changeUnit(fields []string, line int) {
	const (
		widest     = 1e30 // keeps every derived factor finite
		quantities = 64
	)
	var factor float64
	if len(fields) >= 3 {
		factor, _ = r.number(fields[2])
	}
	if factor < 1/widest || factor > widest || r.units.changed.Len() >= quantities {
		r.report("bad-unit", line, true, "UNIT_DATA needs a quantity, a unit and a positive factor; later values may not be in SI")
		return
	}
	var setting value.Value
	if factor != 1 {
		setting = value.Num(factor)
	}
	if r.units.changed = r.units.changed.With(strings.ToUpper(fields[0]), setting); r.units.changed.Len() == 0 {
		r.units.changed = value.Value{}
	}
	r.units.derive()
}

// ownUnit reads a length that names its unit, such as 200(mm), in metres.
func (r *reader) ownUnit(field string) (float64, bool) {
	digits, unit, _ := strings.Cut(field, "(")
	f, ok := r.number(strings.TrimSpace(digits))
	switch unit {
	case "m)":
		return f, ok
	case "cm)":
		return f / 100, ok
	case "mm)":
		return f / 1000, ok
	case "in)":
		return f * 0.0254, ok
	case "ft)":
		return f * 0.3048, ok
	}
	return 0, false
}
