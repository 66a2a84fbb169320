package ifc

import (
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// dataType is what a worker remembers of a defined type.
type dataType struct {
	name        string // in schema spelling, if a schema has it
	enumeration bool
	unitType    string // such as LENGTHUNIT; "" for what has no unit
	unit        unit   // the project's
	single      value.Value
}

func (w *worker) dataType(name string) *dataType {
	d := w.dataTypes[name]
	if d != nil {
		return d
	}
	d = &dataType{name: name}
	for _, schema := range []string{w.classes.schema.Name, ifcschema.IFC4X3, ifcschema.IFC2X3} {
		s := ifcschema.Get(schema)
		if t := s.Type(name); t != nil {
			d = &dataType{name: t.Name, enumeration: t.Kind == ifcschema.Enumeration, unitType: unitTypeOf(s, t)}
			break
		}
		if !strings.HasPrefix(strings.ToUpper(name), "IFC") || s.Class(name) != nil { // no other table is worth loading
			break
		}
	}
	d.unit, d.single = w.units[d.unitType], w.descriptor("single", d.name, "")
	w.dataTypes[name] = d
	return d
}

// attributes fills the slots of the attributes, and those that describe them.
func (w *worker) attributes(in *instance, values value.Value) {
	c, slots := in.class, values.Slots()
	own := w.ownUnit(in, c.unit)
	var types *value.Builder
	for n := range min(len(in.Args), len(c.Attributes)) {
		a, attribute := &in.Args[n], &c.Attributes[n]
		if n == c.propertyList {
			continue
		}
		if c.role == roleOperation {
			own = w.mapUnit(in, attribute.Name, a)
		}
		slots[n] = w.convert(in, a, attribute.TypeName, own)
		if name := typeOf(a); name != "" && c.shape.Index("attributeTypes") >= 0 {
			if types == nil {
				types = new(value.Builder)
			}
			types.Set(attribute.Name, value.Str(w.dataType(name).name))
		}
	}
	if types != nil {
		put(values, "attributeTypes", types.Object())
	}
	if c.propertyList >= 0 {
		w.listedProperties(in, values)
	} else if c.role == roleSet {
		w.predefinedProperties(in, values)
	}
}

// ownUnit returns the unit that attribute n names in place of the project's, or nil.
func (w *worker) ownUnit(in *instance, n int) *unit {
	if in.class.Name == "IfcMeasureWithUnit" { // it says itself what its number means
		return &unit{}
	}
	if a := in.Args.At(n); a.Kind == step.Reference {
		u := w.unit(a)
		return &u
	}
	return nil
}

// typeOf returns the type name that is written round a, or round its first member.
func typeOf(a *step.Arg) string {
	if a.Kind == step.List {
		a = a.Items.At(0)
	}
	if a.Kind == step.Typed {
		return a.Text
	}
	return ""
}

// convert returns the value of a, which the schema declares to be of typeName.
func (w *worker) convert(in *instance, a *step.Arg, typeName string, own *unit) value.Value {
	switch a.Kind {
	case step.Unset:
		return value.Nil()
	case step.Reference:
		return value.Num(a.Num)
	case step.String:
		return value.Str(w.text(in, a))
	case step.Binary:
		return value.Str(a.Text)
	case step.Number:
		return w.measure(in, a.Num, w.dataType(typeName), own)
	case step.Enum:
		return w.item(a.Text, typeName)
	case step.Typed:
		return w.convert(in, &a.Items[0], a.Text, own)
	case step.List:
		items := w.arena.Cells(len(a.Items))
		for n := range items {
			items[n] = orNull(w.convert(in, &a.Items[n], typeName, own))
		}
		return value.List(items...)
	case step.Invalid:
		w.fault(in.i, "bad-value", true, "has %s where a value belongs; it is left out", value.Str(strings.ToValidUTF8(a.Text, "?")).Preview())
	}
	return value.Value{}
}

func orNull(v value.Value) value.Value {
	if !v.Exists() {
		return value.Nil()
	}
	return v
}

// text returns a string attribute, and "" for anything else.
func (w *worker) text(in *instance, a *step.Arg) string {
	if a = a.Plain(); a.Kind != step.String {
		return ""
	}
	s, quality := step.Decode(a.Text)
	if quality&step.Guessed != 0 {
		w.guessed = true
	}
	if quality&step.BadEscape != 0 {
		w.fault(in.i, "bad-string", false, "has a backslash that starts no valid escape in %s; it is kept as written", value.Str(s).Preview())
	}
	return s
}

// item returns an enumeration item or a truth value. The logical UNKNOWN is null,
// so that no rule takes it for an answer.
func (w *worker) item(word, typeName string) value.Value {
	var truth value.Value
	switch word = strings.ToUpper(word); word {
	case "T", "TRUE":
		truth = value.Boolean(true)
	case "F", "FALSE":
		truth = value.Boolean(false)
	case "U", "UNKNOWN":
		truth = value.Nil()
	}
	if truth.Exists() && !w.dataType(typeName).enumeration {
		return truth
	}
	return value.Str(word)
}
