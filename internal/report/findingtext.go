package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
)

// findingLead returns what comes before the message of a finding on its line.
func findingLead(r *check.Result, f *check.Finding) string {
	lead := prefix(place(f.Location)) + prefix(element(f))
	if f.New {
		lead = "new: " + lead
	}
	if f.Status == check.Unknown && r.Status != check.Unknown {
		lead += "unknown: "
	}
	return lead
}

func waivedLine(r *check.Result, f *check.Finding) string {
	return findingLead(r, f) + f.Message + " (" + waiverText(f) + ")"
}

// waiverText says why a finding of Result.Waived was waived.
func waiverText(f *check.Finding) string {
	switch {
	case f.Waiver == nil:
		return "waived"
	case f.Waiver.Expires != "":
		return "waived until " + f.Waiver.Expires + ": " + f.Waiver.Reason
	}
	return "waived: " + f.Waiver.Reason
}

// element names the element of a finding.
func element(f *check.Finding) string {
	name := strings.TrimSpace(f.ElementType + " " + f.ElementID)
	if f.ElementName != "" {
		name += ` "` + f.ElementName + `"`
	}
	return name
}

// place says where in its source something stands.
func place(at check.Location) string {
	var parts []string
	if at.File != "" {
		parts = append(parts, at.File)
	}
	if at.Sheet != "" {
		parts = append(parts, "sheet "+at.Sheet)
	}
	if at.Line > 0 {
		parts = append(parts, fmt.Sprint("line ", at.Line))
	} else if at.Row > 0 {
		parts = append(parts, fmt.Sprint("row ", at.Row))
	}
	// An export is often one line; the column then says more.
	if at.Column > 200 {
		parts = append(parts, fmt.Sprint("column ", at.Column))
	}
	return strings.Join(parts, ", ")
}

// whereIs returns the file that a finding is in, which may be one of several that
// its source joins, and its place there.
func whereIs(r *check.Result, f *check.Finding) (file, at string) {
	location := f.Location
	location.File = ""
	return cmp.Or(f.Location.File, r.Source), place(location)
}

// sheetPlace says where something stands in a workbook, which has no lines to point at.
func sheetPlace(at check.Location) string {
	if at.Line > 0 {
		return ""
	}
	at.File = ""
	return place(at)
}

func prefix(text string) string {
	if text == "" {
		return ""
	}
	return text + ": "
}

// revitIDs returns what to select in Revit for a finding.
func revitIDs(f *check.Finding) []string {
	if f.RevitID != "" {
		return []string{f.RevitID}
	}
	return f.RelatedRevitIDs
}

// revitIDText lists the revitIDs so that no spreadsheet takes them for one number.
func revitIDText(f *check.Finding) string { return strings.Join(revitIDs(f), ", ") }
