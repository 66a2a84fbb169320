package report

import (
	"io"
	"slices"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// writeJSON writes the report as data. It is the same whichever other reports are
// written, so passes and positions that were collected for those are left out.
func writeJSON(w io.Writer, report *check.Report, options Options) error {
	own := *report
	own.Results, own.ListsPasses = slices.Clone(report.Results), report.ListsPasses && options.Passes
	for i := range own.Results {
		r := &own.Results[i]
		if !options.Passes {
			r.Passes = nil
		}
		if !options.Positions && report.Shard == nil {
			r.Findings, r.Waived, r.Baselined = unplaced(r.Findings), unplaced(r.Waived), unplaced(r.Baselined)
		}
	}
	return encodeJSON(w, &own)
}

func unplaced(findings []check.Finding) []check.Finding {
	if slices.ContainsFunc(findings, func(f check.Finding) bool { return f.Position != nil }) {
		findings = slices.Clone(findings)
		for i := range findings {
			findings[i].Position = nil
		}
	}
	return findings
}

// encodeJSON writes v so that no text in it is a command to a CI runner.
func encodeJSON(w io.Writer, v any) error { return printer.JSON(commandEscaper{w}, v) }

// commandEscaper takes one whole JSON text in each call.
type commandEscaper struct{ io.Writer }

func (c commandEscaper) Write(text []byte) (int, error) {
	_, err := c.Writer.Write(inertJSON(text))
	return len(text), err
}
