package ifc

import (
	"maps"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/value"
)

var unitShape = value.NewShape("id", "name", "factor", "offset")

// assignment returns the units of a project in the order of the file.
func (w *worker) assignment(project *instance) (units []unit) {
	if in, ok := w.follow(project.arg("UnitsInContext"), "IfcUnitAssignment"); ok {
		for n := range in.Args.At(0).Items {
			if u := w.unit(&in.Args[0].Items[n]); u.unitType != "" && u.unitType != "USERDEFINED" {
				units = append(units, u)
			}
		}
	}
	return units
}

// readProjectUnits takes the units of the first project that has some, or else
// those of a library.
func (w *worker) readProjectUnits() {
	for _, className := range []string{"IfcProject", "IfcProjectLibrary"} {
		tag, present := w.classes.tags[className]
		for i := 0; present && i < w.index.Len(); i++ {
			if w.index.Tag(i) == tag {
				w.adoptUnits(w.parse(i))
			}
		}
		if len(w.units) > 0 {
			break
		}
	}
	clear(w.dataTypes) // they hold the units, which were not known yet
}

func (w *worker) adoptUnits(project instance) {
	same := func(a, b unit) bool { return a.factor == b.factor && a.offset == b.offset }
	units := map[string]unit{}
	for _, u := range w.assignment(&project) {
		if first, ok := units[u.unitType]; !ok {
			units[u.unitType] = u
		} else if !same(first, u) {
			w.fault(project.i, "unit", false, "has two units of type %s, #%d and #%d; the first is used", u.unitType, first.id, u.id)
		}
	}
	if len(w.units) == 0 {
		w.units = units
	} else if len(units) > 0 && !maps.EqualFunc(w.units, units, same) {
		w.fault(project.i, "unit", true, "has other units than the first project, whose units are used for every measure")
	}
}

func (w *worker) describeAssignment(project *instance) value.Value {
	var b value.Builder
	for _, u := range w.assignment(project) {
		if !b.Get(u.unitType).Exists() {
			b.Set(u.unitType, u.summary())
		}
	}
	return b.Object()
}

// describeUnit completes the values of a unit's record, and returns its name.
func (w *worker) describeUnit(in *instance, values value.Value) value.Value {
	summary := w.unit(&step.Arg{Kind: step.Reference, Num: float64(in.ID)}).summary()
	put(values, "factor", summary.Get("factor"))
	put(values, "offset", summary.Get("offset"))
	return summary.Get("name")
}

func (u unit) summary() value.Value {
	if !u.declared {
		return value.Nil()
	}
	name, factor, offset := value.Nil(), value.Nil(), value.Value{}
	if u.name != "" {
		name = value.Str(u.name)
	}
	if u.factor != 0 {
		factor = value.Num(u.factor)
	}
	if u.offset != 0 {
		offset = value.Num(u.offset)
	}
	return unitShape.Of(value.Num(float64(u.id)), name, factor, offset)
}

// mapUnit returns the unit of an attribute of a coordinate operation, where its
// target system names one, or nil.
func (w *worker) mapUnit(operation *instance, attribute string, a *step.Arg) *unit {
	crs, ok := w.follow(operation.arg("TargetCRS"), "IfcCoordinateReferenceSystem")
	switch {
	case !ok:
		return nil
	case w.dataType(typeOf(a)).unitType == "PLANEANGLEUNIT":
		return w.ownUnit(&crs, crs.class.first("AngleUnit"))
	case attribute == "Height" || attribute == "OrthogonalHeight":
		return w.ownUnit(&crs, crs.class.first("HeightUnit", "MapUnit"))
	}
	return w.ownUnit(&crs, crs.class.first("MapUnit"))
}

// degrees returns degrees, minutes, seconds and millionths of a second as one
// number. Some exporters give the sign to the first part only.
func degrees(angle value.Value) value.Value {
	parts := angle.Items()
	if len(parts) < 3 || len(parts) > 4 {
		return value.Nil()
	}
	sum, sign := 0.0, 1.0
	for n, part := range parts {
		x := part.Num()
		if !part.Is(value.Number) || max(x, -x) > 1e9 {
			return value.Nil()
		}
		if x < 0 {
			x, sign = -x, -1
		}
		sum += x / [...]float64{1, 60, 3600, 3600e6}[n]
	}
	return value.Num(tidy(sign * sum))
}
