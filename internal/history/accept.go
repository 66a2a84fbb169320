package history

import (
	"slices"

	"github.com/plumbline-bim/plumbline/check"
)

// Accept moves the findings that the waivers or the baseline cover out of those
// that count. Either may be nil. A rule in error keeps all that it found.
func Accept(report *check.Report, waivers *Waivers, baseline *Baseline) {
	var book *ledger
	if baseline != nil {
		book = newLedger(baseline.file, baseline.entries)
		report.Baseline = &check.Baseline{Findings: len(baseline.entries)}
	}
	eachResult(report, func(r *check.Result, source *check.Source) {
		if r.Status == check.Error {
			return
		}
		// The baseline sees waived findings too, or it would take them for fixed.
		known := make([]bool, len(r.Findings))
		if book != nil {
			p := book.pair(r, source)
			for i, n := range p.earlier {
				known[i] = n >= 0 && !worse(r.Measure, book.entries[n].Value)
			}
			r.Fixed = len(p.fixed)
			report.Baseline.Found += p.found
			report.Baseline.Fixed += r.Fixed
		}
		if waivers != nil {
			waivers.mark(r)
		}
		sortOut(r, known)
	})
	if waivers != nil {
		report.Waivers = waivers.outcomes()
	}
	report.Status = check.Join(report).Status
}

// sortOut moves the waived and the known findings, and gives r the status of the rest.
func sortOut(r *check.Result, known []bool) {
	var open []check.Finding
	for i, f := range r.Findings {
		switch {
		case f.Waiver != nil:
			r.Waived = append(r.Waived, f)
		case known[i]:
			r.Baselined = append(r.Baselined, f)
		default:
			open = append(open, f)
		}
	}
	if len(open) == len(r.Findings) {
		return
	}
	switch r.Findings = open; {
	case r.Omitted > 0: // nobody has seen those, so nobody has accepted them
	case len(open) == 0:
		r.Status = check.Accepted
	case !slices.ContainsFunc(open, func(f check.Finding) bool { return f.Status == check.Fail }):
		r.Status = check.Unknown
	}
}
