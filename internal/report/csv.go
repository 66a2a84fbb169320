package report

import (
	"encoding/csv"
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/report/internal/xlsx"
)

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
