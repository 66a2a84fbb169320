package idsfacet

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// shown is how many members of a list a message spells out.
const shown = 8

func series(parts []string, conjunction string) string {
	switch last := len(parts) - 1; {
	case last == 0:
		return parts[0]
	case last >= shown:
		return strings.Join(parts[:shown], ", ") + " " + conjunction + " others"
	default:
		return strings.Join(parts[:last], ", ") + " " + conjunction + " " + parts[last]
	}
}

func shorten(text string) string {
	const longest = 200
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "..."
}

// state completes "it".
func state(v value.Value) string {
	switch {
	case !isSet(v):
		return "has no value"
	case !hasValue(v):
		return "is empty"
	}
	return "is " + v.Preview()
}

// words completes "must be". Names and numbers go without quotes.
func (r *Restriction) words(quoted bool) string {
	var parts, literals, patterns []string
	for _, l := range r.literals {
		if text := shorten(l.text); quoted {
			literals = append(literals, `"`+text+`"`)
		} else {
			literals = append(literals, text)
		}
	}
	if literals != nil {
		parts = append(parts, series(literals, "or"))
	}
	for _, p := range r.patterns {
		patterns = append(patterns, shorten(p.text))
	}
	if patterns != nil {
		parts = append(parts, "matched as a whole by the pattern "+series(patterns, "or"))
	}
	for _, b := range r.bounds {
		parts = append(parts, b.words())
	}
	for _, b := range r.lengths {
		parts = append(parts, b.words()+" characters long")
	}
	return strings.Join(parts, " and ")
}

func (b *bound) words() string {
	return map[string]string{
		"minInclusive": "at least ", "minLength": "at least ", "minExclusive": "more than ",
		"maxInclusive": "at most ", "maxLength": "at most ", "maxExclusive": "less than ",
	}[b.key] + b.text
}

// Describe says what a record that matches the facet is or has. It follows "must".
func (f *Facet) Describe() string {
	switch f.Kind {
	case Entity:
		return "be " + f.describeEntity()
	case PartOf:
		if f.Relation != "" {
			return "be part of " + f.describeEntity() + " by " + f.Relation
		}
		return "be part of " + f.describeEntity()
	case Attribute:
		return "have the attribute " + f.Name.words(false) + f.describeValue()
	case Property:
		words := "have the property " + f.Name.words(false) + " in the set " + f.PropertySet.words(false)
		if f.DataType != "" {
			words += " as an " + f.DataType
		}
		return words + f.describeValue()
	case Classification:
		return "be classified in the system " + f.System.words(true) + f.describeValue()
	}
	if f.Value != nil {
		return "have a material whose name or category is " + f.Value.words(true)
	}
	return "have a material"
}

func (f *Facet) describeEntity() string {
	words := "an " + f.Name.words(false)
	if f.Name.literals == nil {
		words = "an entity " + f.Name.words(false)
	}
	if f.PredefinedType != nil {
		words += " of predefined type " + f.PredefinedType.words(false)
	}
	return words
}

func (f *Facet) describeValue() string {
	if f.Value == nil {
		return ""
	}
	t := typeNamed("", f.DataType)
	words := " with a value that is " + f.Value.words(t == nil || fitsKind(value.Str(""), t.Kind))
	if t != nil && strings.HasSuffix(f.DataType, "MEASURE") && fitsKind(value.Int(0), t.Kind) {
		words += " in SI units"
	}
	return words
}

// HasPattern reports whether any parameter of the facet has a pattern.
func (f *Facet) HasPattern() bool {
	for _, r := range []*Restriction{f.Name, f.PredefinedType, f.PropertySet, f.System, f.Value} {
		if r != nil && r.patterns != nil {
			return true
		}
	}
	return false
}
