package ids

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/idsfacet"
)

// conditions says what makes an element applicable. It follows "must" or "may".
func conditions(s *specification) string {
	parts := make([]string, len(s.applicability))
	for i, f := range s.applicability {
		parts[i] = f.Describe()
	}
	return strings.Join(parts, ", and ")
}

func scope(s *specification) string {
	return "To be applicable, an element must " + conditions(s) + ". The specification is " + s.cardinality + "."
}

// warnings tells of what is valid, but can hardly be meant.
func warnings(s *specification) (texts []string) {
	for _, f := range slices.Concat(s.applicability, s.requirements) {
		for _, class := range f.Abstract() {
			texts = append(texts, class+" is abstract and IDS takes no subtypes in, so it matches nothing")
		}
	}
	return texts
}

// demand says what a requirement asks of an element.
func demand(f *facet) string {
	switch f.Cardinality {
	case idsfacet.Prohibited:
		return "must not " + f.Describe()
	case idsfacet.Optional:
		return "must " + f.Describe() + ", or have none at all"
	}
	return "must " + f.Describe()
}

// help has the author's instructions, and what surprises most about patterns.
func help(s *specification) string {
	texts := []string{s.instructions}
	for _, f := range s.requirements {
		if !slices.Contains(texts, f.instructions) {
			texts = append(texts, f.instructions)
		}
	}
	if slices.ContainsFunc(slices.Concat(s.applicability, s.requirements), func(f *facet) bool { return f.HasPattern() }) {
		texts = append(texts, "A pattern must match the whole value, not a part of it: write .*x.* for any text with x in it. ^ and $ are ordinary characters.")
	}
	return paragraphs(texts...)
}

// nothingApplicable says why a required specification fails without any element.
func nothingApplicable(s *specification) string {
	return "The specification is required (minOccurs is 1 unless given), so it fails when nothing is applicable: some element must " +
		conditions(s) + `. With minOccurs="0" that would pass.`
}
