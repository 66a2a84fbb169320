package ifc

import (
	"slices"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

var (
	descriptorShape = value.NewShape("kind", "dataType", "definingType", "properties")
	boundedShape    = value.NewShape("lower", "upper", "setPoint")
	tableShape      = value.NewShape("defining", "defined")
)

// propertyForm returns the kind that psetTypes gives a class of property.
func propertyForm(className string) string {
	switch className {
	case "IfcPropertySingleValue":
		return "single"
	case "IfcPropertyEnumeratedValue":
		return "enumerated"
	case "IfcPropertyListValue":
		return "list"
	case "IfcPropertyBoundedValue":
		return "bounded"
	case "IfcPropertyTableValue":
		return "table"
	case "IfcPropertyReferenceValue":
		return "reference"
	case "IfcComplexProperty", "IfcPhysicalComplexQuantity":
		return "complex"
	}
	return "quantity"
}

// property is a property or a quantity, with the descriptor that psetTypes has for it.
type property struct {
	i           int
	name        string
	value, kind value.Value
}

// propertyReader is a worker's state while it reads one set.
type propertyReader struct {
	table  table
	recent [1024]property // sets often share their properties
	path   []int          // the complex properties being read
	nested int            // how many properties they have held
}

// Complex properties may share members, so a few lines can stand for any number.
const (
	maxComplexDepth   = 32
	maxComplexMembers = 100_000
)

func (w *worker) descriptor(kind, dataType, definingType string) value.Value {
	key := [3]string{kind, dataType, definingType}
	d, ok := w.descriptors[key]
	if !ok {
		d = descriptorShape.Of(value.Str(kind), orNull(textOrMissing(dataType)), textOrMissing(definingType))
		w.descriptors[key] = d
	}
	return d
}

func textOrMissing(s string) value.Value {
	if s == "" {
		return value.Value{}
	}
	return value.Str(s)
}

// listedProperties puts the properties of a set in the place of their numbers.
func (w *worker) listedProperties(set *instance, values value.Value) {
	w.properties.nested = 0
	properties, types := w.readProperties(set, &w.properties.table)
	values.Slots()[set.class.propertyList] = properties
	put(values, "propertyTypes", types)
}

func (w *worker) readProperties(holder *instance, t *table) (values, types value.Value) {
	t.reset()
	members := w.referencesIn(holder, holder.class.propertyList)
	for n := range members {
		i := w.target(holder, &members[n], "a property", func(c *class) bool { return c.role == roleProperty })
		if i < 0 {
			continue
		}
		p := w.property(i)
		if key := t.add(p.name, p.value, p.kind); key != p.name {
			w.fault(holder.i, "duplicate-property", false, "has the property %q twice, with different values; the earlier is kept as %q", p.name, key)
		}
	}
	return w.sharer.objects(t)
}

func (w *worker) property(i int) property {
	cell := &w.properties.recent[i%len(w.properties.recent)]
	if cell.i == i && cell.kind.Exists() {
		return *cell
	}
	in := w.parse(i)
	p := property{i: i, name: w.text(&in, in.Args.At(0))}
	if in.Args.At(0).Plain().Kind != step.String {
		w.fault(i, "bad-value", false, `is a property without a name; it is kept under ""`)
	}
	if in.class.form == "complex" {
		p.value, p.kind = w.complexProperty(&in)
		return p
	}
	p.value, p.kind = w.simpleProperty(&in)
	p.value = orNull(p.value)
	*cell = p
	return p
}

func (w *worker) simpleProperty(in *instance) (v, kind value.Value) {
	c, own := in.class, w.ownUnit(in, in.class.unit)
	first := in.Args.At(2) // after the name and the description
	switch c.form {
	case "single":
		return w.convert(in, first, "", own), w.dataType(typeOf(first)).single
	case "quantity":
		const valueAt = 3
		if len(c.Attributes) <= valueAt {
			return value.Nil(), w.dataType("").single
		}
		typeName := c.Attributes[valueAt].TypeName
		return w.convert(in, in.Args.At(valueAt), typeName, own), w.dataType(typeName).single
	case "reference":
		return w.convert(in, in.arg("PropertyReference"), "", nil), w.descriptor(c.form, "", "")
	case "bounded":
		return w.boundedProperty(in, own)
	case "table":
		defining, defined := in.arg("DefiningValues"), in.arg("DefinedValues")
		v = tableShape.Of(
			w.convert(in, defining, "", w.ownUnit(in, c.first("DefiningUnit"))),
			w.convert(in, defined, "", w.ownUnit(in, c.first("DefinedUnit"))))
		return v, w.descriptor(c.form, w.dataType(typeOf(defined)).name, w.dataType(typeOf(defining)).name)
	case "enumerated":
		if i := w.index.Find(in.arg("EnumerationReference").ID()); i >= 0 && w.class(i).unit >= 0 {
			choices := w.parse(i)
			own = w.ownUnit(&choices, choices.class.unit)
		}
	}
	return w.convert(in, first, "", own), w.descriptor(c.form, w.dataType(typeOf(first)).name, "")
}

func (w *worker) boundedProperty(in *instance, own *unit) (v, kind value.Value) {
	v, slots := w.arena.Object(boundedShape)
	typeName := ""
	for n, name := range [...]string{"LowerBoundValue", "UpperBoundValue", "SetPointValue"} {
		a := in.arg(name)
		if slots[n] = orNull(w.convert(in, a, "", own)); typeName == "" {
			typeName = typeOf(a)
		}
	}
	return v, w.descriptor("bounded", w.dataType(typeName).name, "")
}

func (w *worker) complexProperty(in *instance) (v, kind value.Value) {
	r := &w.properties
	r.nested += len(in.Args.At(in.class.propertyList).Items)
	if slices.Contains(r.path, in.i) || len(r.path) >= maxComplexDepth || r.nested > maxComplexMembers {
		w.fault(in.i, "cycle", true, "is a complex property that holds itself, or nests past %d levels or %d members; its members are left out there",
			maxComplexDepth, maxComplexMembers)
		return value.Nil(), w.descriptor("complex", "", "")
	}
	r.path = append(r.path, in.i)
	v, types := w.readProperties(in, new(table))
	r.path = r.path[:len(r.path)-1]
	return v, descriptorShape.Of(value.Str("complex"), value.Nil(), value.Value{}, types)
}

// predefinedProperties treats the attributes of a set such as IfcDoorPanelProperties
// as its properties.
func (w *worker) predefinedProperties(set *instance, values value.Value) {
	t := &w.properties.table
	t.reset()
	for n, a := range set.class.Attributes {
		if slices.Contains([]string{"GlobalId", "OwnerHistory", "Name", "Description", "Material"}, a.Name) {
			continue
		}
		kind := w.descriptor("single", a.TypeName, "")
		if a.Type == nil || a.Type.Kind == ifcschema.Select {
			kind = w.descriptor("reference", "", "")
		} else if a.Lists > 0 {
			kind = w.descriptor("list", a.TypeName, "")
		}
		t.append(a.Name, orNull(values.Slots()[n]), kind)
	}
	properties, types := w.sharer.objects(t)
	put(values, "properties", properties)
	put(values, "propertyTypes", types)
}
