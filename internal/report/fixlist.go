package report

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/report/internal/xlsx"
)

var fixColumns = []xlsx.Column{
	{Name: "Status", Width: 10}, {Name: "Severity", Width: 11}, {Name: "Rule", Width: 26}, {Name: "Title", Width: 34},
	{Name: "Element type", Width: 22}, {Name: "Element name", Width: 34}, {Name: "Element id", Width: 13},
	{Name: "Message", Width: 60}, {Name: "How to fix", Width: 70},
	{Name: "Field", Width: 26}, {Name: "Found", Width: 20}, {Name: "Required", Width: 26}, {Name: "Reason", Width: 10},
	{Name: "Key", Width: 27}, {Name: "Revit id", Width: 11}, {Name: "Source", Width: 32}, {Name: "Location", Width: 14},
	{Name: "History", Width: 30},
}

// fixList yields the fixColumns of everything that is not a pass, the worst first.
func fixList(report *check.Report) iter.Seq[[]string] {
	results := slices.Clone(report.Results)
	slices.SortStableFunc(results, func(a, b check.Result) int { return urgency(a.Status, a.Severity) - urgency(b.Status, b.Severity) })
	return func(yield func([]string) bool) {
		for i := range results {
			for _, e := range entriesOf(&results[i]) {
				if !yield(fixRow(&results[i], e)) {
					return
				}
			}
		}
		for _, note := range runNotes(report) {
			if !yield(fixRow(&check.Result{}, plainEntry(noteEntry, note))) {
				return
			}
		}
	}
}

func fixRow(r *check.Result, e entry) []string {
	help := ""
	if e.Finding.Status == check.Fail {
		help = strings.TrimSpace(r.Help)
	}
	file, at := whereIs(r, e.Finding)
	return []string{
		string(e.Status), r.Severity, r.Rule, r.Title, e.ElementType, e.ElementName, e.ElementID, e.Message, help,
		e.Field, e.Actual, e.Expected, e.Reason, cmp.Or(e.GlobalID, e.Key), revitIDText(e.Finding), file, at, e.History,
	}
}
