package idsfacet

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// property is a property that a facet names, with its entry of psetTypes. One
// without a value stands for a set that has no such property.
type property struct {
	set, name         string
	value, descriptor value.Value
}

// eachProperty visits the properties that the facet names, until visit returns false.
func (f *Facet) eachProperty(record value.Value, visit func(property) bool) {
	values := record.Get("values")
	sets, types := values.Get("psets"), values.Get("psetTypes")
	if name, single := f.PropertySet.Only(); single {
		if set := sets.Get(name); set.Exists() {
			f.eachInSet(name, set, types.Get(name), visit)
		}
		return
	}
	for i, name := range keysOf(sets) {
		if set := sets.Slots()[i]; set.Exists() && f.PropertySet.allowsText(name) && !f.eachInSet(name, set, types.Get(name), visit) {
			return
		}
	}
}

func keysOf(object value.Value) []string {
	if !object.Is(value.Object) {
		return nil
	}
	return object.Shape().Keys()
}

func (f *Facet) eachInSet(setName string, set, types value.Value, visit func(property) bool) bool {
	none := true
	only, single := f.Name.Only()
	for i, key := range keysOf(set) {
		if single && !strings.HasPrefix(key, only) || !set.Slots()[i].Exists() {
			continue
		}
		name := key
		if strings.HasSuffix(key, ")") { // the reader's "Name (2)" for a second value
			if repeats := types.At(key, "repeats"); repeats.Exists() {
				name = repeats.Str()
			}
		}
		if !f.Name.allowsText(name) {
			continue
		}
		if none = false; !visit(property{setName, key, set.Slots()[i], types.Get(key)}) {
			return false
		}
	}
	return !none || visit(property{set: setName})
}

// hasProperty wants every named property of every named set to be right. For a
// prohibited facet one is enough.
func (f *Facet) hasProperty(m *Model, record value.Value) (matches bool) {
	f.eachProperty(record, func(p property) bool {
		if f.Cardinality == Optional && !isSet(p.value) {
			return true
		}
		matches = f.settles(m, p)
		return matches != (f.Cardinality == Prohibited)
	})
	return matches
}

// settles is accepts, but a prohibited property must not be there even when empty.
func (f *Facet) settles(m *Model, p property) bool {
	if f.Cardinality == Prohibited && f.Value == nil && p.value.Exists() && (f.DataType == "" || !hasValue(p.value)) {
		return true
	}
	return f.accepts(m, p)
}

// dataType is what a facet has worked out about a type.
type dataType struct {
	kind   ifcschema.Kind
	wanted bool
}

func (f *Facet) dataType(m *Model, name string) dataType {
	d, known := f.types[name]
	if !known {
		if t := typeNamed(m.schema, name); t != nil {
			d.kind = t.Kind
		}
		d.wanted = f.DataType == "" || strings.EqualFold(f.DataType, name)
		f.types[name] = d
	}
	return d
}

// typeNamed returns the type of this name in a release, or else in another.
func typeNamed(schema, name string) *ifcschema.Type {
	for _, release := range [...]string{schema, ifcschema.IFC4, ifcschema.IFC4X3, ifcschema.IFC2X3} {
		if t := ifcschema.Get(release).Type(name); t != nil || name == "" {
			return t
		}
	}
	return nil
}

// accepts judges one property. One of its members must be right; against a range, all.
func (f *Facet) accepts(m *Model, p property) bool {
	var right, wrong int
	judge := func(members value.Value, typeKey string) {
		d := f.dataType(m, p.descriptor.Get(typeKey).Str())
		for _, v := range members.Many() {
			switch {
			case !d.wanted || !hasValue(v):
			case f.Value == nil && (f.DataType == "" || fitsKind(v, d.kind)), f.Value != nil && f.Value.allows(v, d.kind):
				right++
			default:
				wrong++
			}
		}
	}
	switch p.descriptor.Get("kind").Str() {
	case "complex", "reference":
	case "table":
		judge(p.value.Get("defining"), "definingType")
		judge(p.value.Get("defined"), "dataType")
	case "bounded":
		if f.Value != nil && f.Value.leavesOpen(p.value) {
			return false
		}
		judge(value.List(p.value.Slots()...), "dataType")
	default:
		judge(p.value, "dataType")
	}
	return right > 0 && (wrong == 0 || f.Value == nil || f.Value.bounds == nil)
}

// leavesOpen reports whether a bounded value runs on for ever where r has a limit.
func (r *Restriction) leavesOpen(bounded value.Value) bool {
	lower, upper := isSet(bounded.Get("lower")), isSet(bounded.Get("upper"))
	return lower && !upper && r.limits("max") || upper && !lower && r.limits("min")
}

func (f *Facet) propertyPresent(_ *Model, record value.Value) (present bool) {
	f.eachProperty(record, func(p property) bool {
		present = isSet(p.value)
		return !present
	})
	return present
}

func (f *Facet) foundProperty(_ *Model, record value.Value) value.Value {
	var found collector
	f.eachProperty(record, func(p property) bool {
		found.add(p.value)
		return true
	})
	return found.result()
}

// reportProperty tells of the properties that keep the record from meeting the
// facet, or else of all.
func (f *Facet) reportProperty(m *Model, record value.Value) string {
	var all, faulty []string
	f.eachProperty(record, func(p property) bool {
		words := f.propertyWords(p)
		if !p.value.Exists() {
			words += nearly(f.Name, record.At("values", "psets", p.set))
		}
		all = append(all, words)
		if f.settles(m, p) == (f.Cardinality == Prohibited) && (f.Cardinality != Optional || isSet(p.value)) {
			faulty = append(faulty, words)
		}
		return true
	})
	if faulty != nil {
		return series(faulty, "and")
	} else if all != nil {
		return series(all, "and")
	}
	return "it has no such set" + nearly(f.PropertySet, record.At("values", "psets"))
}

// nearly points to a key that differs from the wanted name only in case or spaces.
func nearly(name *Restriction, object value.Value) string {
	wanted, _ := name.Only()
	keys := keysOf(object)
	if i := slices.IndexFunc(keys, func(key string) bool { return key != wanted && strings.EqualFold(strings.TrimSpace(key), wanted) }); i >= 0 {
		return ", only " + value.Str(keys[i]).Preview()
	}
	return ""
}

func (f *Facet) propertyWords(p property) string {
	subject := p.set + "." + p.name
	if _, _, single := f.onlyProperty(); single && !p.descriptor.Get("repeats").Exists() {
		subject = "it"
	}
	switch kind := p.descriptor.Get("kind").Str(); {
	case !p.value.Exists():
		return p.set + " has no such property"
	case kind == "complex" || kind == "reference":
		return subject + " is a " + kind + " property, which IDS cannot check"
	case !isSet(p.value):
		return subject + " is there, without a value"
	case hasValue(p.value) && p.descriptor.Get("dataType").Str() != "":
		return subject + " " + state(p.value) + " (" + strings.ToUpper(p.descriptor.Get("dataType").Str()) + ")"
	}
	return subject + " " + state(p.value)
}

// onlyProperty returns the names of a property facet that allows one of each.
func (f *Facet) onlyProperty() (set, name string, ok bool) {
	set, oneSet := f.PropertySet.Only()
	name, oneName := f.Name.Only()
	return set, name, oneSet && oneName
}
