package idsfacet

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// classMatch is how the records of one class can have the name that a facet asks for.
type classMatch struct {
	always bool
	types  []string // in IFC2X3, when typed by one of these
}

func (f *Facet) matchClass(class string) classMatch {
	match, known := f.classes[class]
	if known {
		return match
	}
	name := strings.ToUpper(class)
	match.always = strings.HasPrefix(name, "IFC") && f.Name.allowsText(name)
	for _, mapped := range mappedNames(class) {
		if f.Name.allowsText(strings.ToUpper(mapped)) {
			match.types = append(match.types, mapped+"Type")
		}
	}
	f.classes[class] = match
	return match
}

// Classes returns the classes, in any release, whose records an entity facet can
// match; and whether the class alone settles it.
func (f *Facet) Classes() (names []string, settled bool) {
	settled = f.PredefinedType == nil
	for _, class := range f.candidates() {
		match := f.matchClass(class.Name)
		if (match.always || match.types != nil) && !slices.Contains(names, class.Name) {
			names, settled = append(names, class.Name), settled && match.always
		}
	}
	slices.Sort(names)
	return names, settled
}

// candidates spares a facet that lists its classes from trying all the others.
func (f *Facet) candidates() (classes []*ifcschema.Class) {
	if f.Name.literals == nil {
		for _, schema := range ifcschema.All() {
			classes = append(classes, schema.Classes...)
		}
		return classes
	}
	names := []string{"IfcDiscreteAccessory"}
	for _, m := range mappings {
		names = append(names, m.occurrence)
	}
	for _, l := range f.Name.literals {
		names = append(names, l.text)
	}
	for _, name := range names {
		if class := anyClass(name); class != nil {
			classes = append(classes, class)
		}
	}
	return classes
}

// anyClass tries IFC4 first, since each release that is asked must be loaded.
func anyClass(name string) *ifcschema.Class { return (&Model{schema: ifcschema.IFC4}).class(name) }

func (f *Facet) isEntity(m *Model, record value.Value) bool {
	if !f.isOfClass(m, record) {
		return false
	}
	if f.PredefinedType == nil {
		return true
	}
	word, custom := predefinedType(record)
	return f.PredefinedType.allowsName(word) || f.PredefinedType.allowsName(custom)
}

func (f *Facet) isOfClass(m *Model, record value.Value) bool {
	match := f.matchClass(record.Get("type").Str())
	if match.always || match.types == nil || m.schema != ifcschema.IFC2X3 && m.schema != "" {
		return match.always
	}
	return slices.Contains(match.types, m.byID(record.At("values", "typeId")).Get("type").Str())
}

func predefinedType(record value.Value) (word, custom value.Value) {
	values := record.Get("values")
	if word = values.Get("predefinedType"); word.Str() == "USERDEFINED" {
		custom = values.Get("userDefinedType")
	}
	return word, custom
}

func (f *Facet) foundEntity(m *Model, record value.Value) value.Value {
	if f.PredefinedType == nil || !f.isOfClass(m, record) {
		return record.Get("type")
	}
	word, custom := predefinedType(record)
	if custom.Str() != "" && !f.PredefinedType.allowsName(word) {
		return custom
	}
	return word
}

func (f *Facet) reportEntity(_ *Model, record value.Value) string {
	return "it is " + f.entityWords(record)
}

func (f *Facet) entityWords(record value.Value) string {
	words := "an " + strings.ToUpper(record.Get("type").Str())
	switch word, custom := predefinedType(record); {
	case f.PredefinedType == nil:
		return words
	case word.Str() == "":
		return words + " without a predefined type"
	case custom.Str() != "":
		return words + " of predefined type USERDEFINED, " + custom.Preview()
	default:
		return words + " of predefined type " + word.Str()
	}
}
