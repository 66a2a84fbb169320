package idsfacet

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/value"
)

func (f *Facet) foundClassification(_ *Model, record value.Value) value.Value {
	return record.At("values", "classifications")
}

func (f *Facet) isClassified(m *Model, record value.Value) bool {
	return slices.ContainsFunc(f.foundClassification(m, record).Items(), func(reference value.Value) bool {
		return f.System.allowsName(reference.Get("system")) && (f.Value == nil ||
			f.Value.allowsName(reference.Get("identification")) || slices.ContainsFunc(reference.Get("ancestors").Items(), f.Value.allowsName))
	})
}

// classificationPresent leaves out the references of other systems only where the
// facet names its systems and asks for a value. Otherwise the system is itself
// what is checked.
func (f *Facet) classificationPresent(m *Model, record value.Value) bool {
	return slices.ContainsFunc(f.foundClassification(m, record).Items(), func(reference value.Value) bool {
		system := reference.Get("system")
		return f.Value == nil || f.System.literals == nil || system.Str() == "" || f.System.allowsName(system)
	})
}

func (f *Facet) reportClassification(m *Model, record value.Value) string {
	var parts []string
	for _, reference := range f.foundClassification(m, record).Items() {
		code, system := "no code", "no named system"
		if v := reference.Get("identification"); hasValue(v) {
			code = v.Preview()
		}
		if v := reference.Get("system"); hasValue(v) {
			system = v.Preview()
		}
		parts = append(parts, code+" in "+system)
	}
	if parts == nil {
		return "it has no classification"
	}
	return "it has " + series(parts, "and")
}

// materialNames are the keys of an entry of materials that a value can match.
var materialNames = []string{"name", "category", "part", "partCategory", "set"}

func (f *Facet) foundMaterial(_ *Model, record value.Value) value.Value {
	return record.At("values", "materials")
}

func (f *Facet) materialPresent(m *Model, record value.Value) bool {
	return len(f.foundMaterial(m, record).Items()) > 0
}

func (f *Facet) hasMaterial(m *Model, record value.Value) bool {
	return slices.ContainsFunc(f.foundMaterial(m, record).Items(), func(entry value.Value) bool {
		return f.Value == nil || slices.ContainsFunc(materialNames, func(key string) bool { return f.Value.allowsName(entry.Get(key)) })
	})
}

func (f *Facet) reportMaterial(m *Model, record value.Value) string {
	if !f.materialPresent(m, record) {
		return "it has no material"
	}
	var names []string
	for _, key := range materialNames {
		for _, entry := range f.foundMaterial(m, record).Items() {
			if name := entry.Get(key); hasValue(name) && len(names) <= shown && !slices.Contains(names, name.Preview()) {
				names = append(names, name.Preview())
			}
		}
	}
	if names == nil {
		return "its material has no name"
	}
	return "it has " + series(names, "and")
}
