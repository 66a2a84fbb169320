package report

import (
	"io"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/report/internal/xlsx"
)

var ruleColumns = []xlsx.Column{
	{Name: "Status", Width: 10}, {Name: "Severity", Width: 11}, {Name: "Rule", Width: 30}, {Name: "Title", Width: 50},
	{Name: "Score", Width: 9}, {Name: "Checked", Width: 11}, {Name: "Failed", Width: 9}, {Name: "Unknown", Width: 12},
	{Name: "Waived", Width: 10}, {Name: "In baseline", Width: 13}, {Name: "Fixed", Width: 9}, {Name: "Earlier score", Width: 15},
	{Name: "Dimension", Width: 15}, {Name: "Message", Width: 60}, {Name: "Source", Width: 32},
}

func writeXLSX(w io.Writer, report *check.Report, _ Options) error {
	fixes := func(yield func([]any) bool) {
		cells := make([]any, len(fixColumns))
		for row := range fixList(report) {
			for i, cell := range row {
				cells[i] = legible(cell)
			}
			if !yield(cells) {
				return
			}
		}
	}
	rules := func(yield func([]any) bool) {
		for i := range report.Results {
			if !yield(ruleCells(&report.Results[i])) {
				return
			}
		}
	}
	return xlsx.Write(w, xlsx.Table{Name: "Fix list", Columns: fixColumns, Rows: fixes}, xlsx.Table{Name: "Rules", Columns: ruleColumns, Rows: rules})
}

func ruleCells(r *check.Result) []any {
	return []any{
		legible(string(r.Status)), legible(r.Severity), legible(r.Rule), legible(r.Title), scoreCell(r), r.Checked, r.Failed, r.Unknown,
		len(r.Waived), len(r.Baselined), countFixed(r), scoreCell(earlierResult(r)),
		legible(r.Dimension), legible(r.Message), legible(r.Source),
	}
}

func scoreCell(r *check.Result) any {
	if r == nil {
		return nil
	}
	c := countRows(r)
	if c.total() == 0 {
		return nil
	}
	return xlsx.Share(thousandths(c.share()) / 1000)
}
