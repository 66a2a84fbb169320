package report

import (
	"cmp"
	"encoding/csv"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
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
		e.Field, e.Actual, e.Expected, e.Reason, cmp.Or(e.GlobalID, e.Key), e.RevitID, file, at, e.History,
	}
}

// writeCSV starts with a byte order mark, without which Excel does not read UTF-8.
func writeCSV(w io.Writer, report *check.Report, _ Options) error {
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	var heading []string
	for _, c := range fixColumns {
		heading = append(heading, c.Name)
	}
	if err := out.Write(heading); err != nil {
		return err
	}
	for row := range fixList(report) {
		for i, cell := range row {
			row[i] = xlsx.Fit(withoutFormula(printer.Safe(strings.ToValidUTF8(cell, "\uFFFD"))))
		}
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

var (
	plainNumber    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-\d+(\.\d+)?([eE][-+]?\d+)?$`) })
	afterSemicolon = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`;([" ]*=|"*[-+@])`) })
)

// withoutFormula puts an apostrophe wherever a spreadsheet could start a formula.
// That includes after a semicolon, where Excel ends a cell in much of Europe.
func withoutFormula(cell string) string {
	if strings.Contains(cell, ";") {
		cell = afterSemicolon().ReplaceAllString(cell, ";'$1")
	}
	if strings.IndexAny(strings.TrimSpace(cell), "=+-@＝＋－＠") == 0 && !plainNumber().MatchString(cell) {
		return "'" + cell
	}
	return cell
}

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
		for i := 0; i < len(report.Results) && yield(ruleCells(&report.Results[i])); {
			i++
		}
	}
	return xlsx.Write(w, xlsx.Table{Name: "Fix list", Columns: fixColumns, Rows: fixes}, xlsx.Table{Name: "Rules", Columns: ruleColumns, Rows: rules})
}

func ruleCells(r *check.Result) []any {
	return []any{
		legible(string(r.Status)), legible(r.Severity), legible(r.Rule), legible(r.Title), scoreCell(r), r.Checked, r.Failed, r.Unknown,
		len(r.Waived), len(r.Baselined), max(r.Fixed, len(fixedFindings(r))), scoreCell(earlierResult(r)),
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
	return xlsx.Share(thousandths(float64(c.Passed)/float64(c.total())) / 1000)
}
