// Package revit reads the text files that Revit exports: schedules, warnings
// reports, shared-parameter files and IFC mapping tables.
package revit

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/grid"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// Schedule is an exported schedule. It claims no extension, so that a file with
// nothing of a schedule's look stays a plain table.
var Schedule = record.Format{
	Name:     "revit-schedule",
	Title:    "Revit schedule",
	Rulesets: []string{"revit-schedules"},
	Sniff:    sniffSchedule,
	Read: func(ctx context.Context, src *record.Source) (record.Parts, error) {
		return grid.ReadText(ctx, src, true)
	},
}

func sniffSchedule(src *record.Source) record.Match {
	head := strings.TrimSpace(src.Head())
	if head == "" || strings.ContainsRune("{[#!*", rune(head[0])) {
		return record.No
	}
	layout := grid.Outline(src.Head())
	if len(layout.Header) == 0 || len(layout.Header[0].Cells) < 2 {
		return record.No
	}
	titled := len(layout.Titles) > 0
	namedSo := slices.ContainsFunc(layout.Titles, func(r grid.Row) bool { return namesSchedule(r.Cells[0]) })
	totalled := strings.Contains(head, "\nGrand total") || strings.Contains(head, "\n\"Grand total")
	usual := slices.Contains([]string{".txt", ".csv", ".tsv", ""}, src.Extension())
	if namedSo && layout.Spaced || usual && (namedSo || layout.Spaced && (titled || totalled) || isDatedSchedule(src.Name)) {
		return record.Likely
	}
	return record.No
}

// namesSchedule knows the words of Revit's default titles in several languages.
func namesSchedule(title string) bool {
	title = strings.ToLower(title)
	return slices.ContainsFunc([]string{"schedule", "takeoff", "sheet list", "view list", "liste", "nomenclature", "planificación", "abaco"},
		func(word string) bool { return strings.Contains(title, word) })
}

// isDatedSchedule recognises the audits' file names, such as door-schedule-2025-03-31.csv.
func isDatedSchedule(name string) bool {
	matched, _ := filepath.Match("*-schedule-[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9].*", strings.ToLower(filepath.Base(name))) // the pattern is well formed
	return matched
}
