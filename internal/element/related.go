package element

import (
	"slices"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// idColumns are the headings under which add-ins list Revit ids.
var idColumns = []string{"Element Id", "Element Ids", "ElementId", "ElementIds", "Revit Id"}

// RelatedRevitIDs returns the elements that record i is about: those of a Revit
// warning, or of a row in a table with a column of element ids.
func (f *Finder) RelatedRevitIDs(i int) (ids []string) {
	switch r := f.set.Records()[i]; r.Get("type").Str() {
	case "Warning":
		for _, id := range r.At("values", "elementIds").Items() {
			ids = append(ids, id.Text())
		}
	case "Row":
		ids = strings.FieldsFunc(idCell(r.Get("values")), func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
	}
	if slices.ContainsFunc(ids, func(id string) bool { return !isRevitID(id) }) {
		return nil
	}
	return ids
}

// idCell returns the cell of a row under one of the idColumns, as it was written.
func idCell(cells value.Value) string {
	for heading, cell := range cells.Fields() {
		if !slices.ContainsFunc(idColumns, func(column string) bool { return strings.EqualFold(column, heading) }) {
			continue
		}
		if written := cells.At("_text", heading); written.Exists() {
			return written.Str()
		}
		return cell.Text()
	}
	return ""
}

// IsRelatedRevitID reports whether some record is about the Revit element id. A
// rule may give such an element a row, though it has no record.
func (f *Finder) IsRelatedRevitID(id string) bool { return isRevitID(id) && f.related()[id] }

func (f *Finder) allRelated() map[string]bool {
	all := map[string]bool{}
	for i := range f.set.Records() {
		for _, id := range f.RelatedRevitIDs(i) {
			all[id] = true
		}
	}
	return all
}

// isRevitID reports whether text could be an element id, which has 64 bits.
func isRevitID(text string) bool { return len(text) <= 19 && isNumber(text) }
