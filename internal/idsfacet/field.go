package idsfacet

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Fields returns the paths, under the values of a record, of what a facet reads.
// Exact means that there is one, and that it holds what Found gives.
func (f *Facet) Fields() (paths [][]string, exact bool) {
	switch f.Kind {
	case Entity:
		return [][]string{{"predefinedType"}, {"userDefinedType"}}, false
	case Attribute:
		if name, single := f.Name.Only(); single {
			return [][]string{{name}}, true
		}
		return [][]string{nil}, false
	case Property:
		if set, name, single := f.onlyProperty(); single {
			return [][]string{{"psets", set, name}}, true
		}
		return [][]string{{"psets"}}, false
	case Classification:
		return [][]string{{"classifications"}}, true
	case Material:
		return [][]string{{"materials"}}, true
	}
	for _, key := range f.links() {
		paths = append(paths, []string{key})
	}
	return paths, len(paths) == 1
}

// TakesSpaces reports whether a text of nothing but spaces can meet the facet. To
// IDS that is a value, and to a validator it is blank.
func (f *Facet) TakesSpaces() bool {
	const longestTried = 64
	if t := typeNamed("", f.DataType); f.Kind != Attribute && f.Kind != Property || t != nil && !fitsKind(value.Str(""), t.Kind) {
		return false
	}
	if f.Value == nil || slices.ContainsFunc(f.Value.literals, func(l literal) bool { return strings.TrimSpace(l.text) == "" }) {
		return true
	}
	for n := 1; n <= longestTried; n++ {
		if f.Value.allowsText(strings.Repeat(" ", n)) || f.Value.allowsText(strings.Repeat("\t", n)) {
			return true
		}
	}
	return false
}
