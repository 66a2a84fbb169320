package history

import (
	"slices"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/fingerprint"
)

// Compare marks in report what has changed since old, which was read from file.
// It comes before Accept: a finding that is accepted has not been fixed.
func Compare(report, old *check.Report, file string) {
	earlier := slices.Clone(old.Results)
	// Two reports of one model each are about the same model, whatever its file is called.
	if isOfOneSource(report) && isOfOneSource(old) {
		for i := range earlier {
			earlier[i].Source = report.Sources[0].Name
		}
	}
	var files fingerprint.Maker
	var entries []entry
	var findings []check.Finding
	names, results := newSourceNames(file), map[scope]*check.Result{}
	for i := range earlier {
		r := &earlier[i]
		names.add(files.File(r, nil))
		results[scope{files.File(r, nil), r.Rule}] = r
		for _, f := range slices.Concat(r.Findings, r.Waived, r.Baselined) {
			f.Waiver, f.New, f.Position = nil, false, nil
			entries, findings = append(entries, entryOf(&files, r, &f)), append(findings, f)
		}
	}
	book := newLedger(file, entries)
	eachResult(report, func(r *check.Result, source *check.Source) {
		s := scope{names.of(r.Source), r.Rule}
		r.Change = changeOf(r, results[s], book.pair(r, source), findings)
		delete(results, s)
	})
	report.Comparison = &check.Comparison{}
	for i := range earlier {
		r := &earlier[i]
		// That a file is read whole again is no loss.
		if results[scope{files.File(r, nil), r.Rule}] != nil && r.Rule != check.SourceRule {
			report.Comparison.Dropped = append(report.Comparison.Dropped, check.Result{
				Source: r.Source, Rule: r.Rule, Title: r.Title, Severity: r.Severity, Status: r.Status, Checked: r.Checked, Failed: r.Failed,
			})
		}
	}
}

func isOfOneSource(report *check.Report) bool {
	return len(report.Sources) == 1 && (report.Shard == nil || report.Shard.Files == 1)
}

func changeOf(r, was *check.Result, p pairing, findings []check.Finding) *check.Change {
	change := &check.Change{}
	if was != nil {
		*change = check.Change{Status: was.Status, Checked: was.Checked, Failed: was.Failed, Unknown: was.Unknown, Skipped: was.Skipped, Measure: was.Measure}
	}
	for i, n := range p.earlier {
		if n < 0 {
			r.Findings[i].New = true
			change.New++
		}
	}
	for _, n := range p.fixed {
		change.Fixed = append(change.Fixed, findings[n])
	}
	return change
}
