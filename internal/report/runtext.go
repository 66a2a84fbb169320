package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

// summaryOf counts the results by how they ended.
func summaryOf(report *check.Report) string {
	statuses, severities := map[check.Status]int{}, map[string]int{}
	for i := range report.Results {
		r := &report.Results[i]
		statuses[r.Status]++
		if r.Status == check.Fail {
			severities[r.Severity]++
		}
	}
	var failures []string
	for _, severity := range rulemodel.Severities {
		if n := severities[severity]; n > 0 {
			failures = append(failures, fmt.Sprintf("%s: %d", severity, n))
		}
	}
	subject := printer.Count(len(report.Results), "rule")
	if files := countFiles(report); files > 1 {
		subject = printer.Count(len(report.Results), "result") + " in " + printer.Count(files, "file")
	} else if len(report.Results) == 0 {
		return "Nothing was checked"
	}
	return subject + ": " + amounts(
		amount{statuses[check.Error], "could not run"}, amount{statuses[check.Fail], "failed (" + strings.Join(failures, ", ") + ")"},
		amount{statuses[check.Unknown], "unknown"}, amount{statuses[check.Empty], "empty"},
		amount{statuses[check.Accepted], "with accepted findings"}, amount{statuses[check.Pass], "passed"})
}

func countFiles(report *check.Report) int {
	files := map[string]bool{}
	for _, s := range report.Sources {
		if len(s.Files) == 0 {
			files[s.Name] = true
		}
		for _, file := range s.Files {
			files[file] = true
		}
	}
	return len(files)
}

// sourceNotes returns what the reader said. Problems that lost data have a result
// of their own. Of the rest, one of a kind will do.
func sourceNotes(s *check.Source, options Options) []string {
	notes, counts := slices.Clone(s.Notes), map[string]int{}
	for _, p := range s.Problems {
		if !p.Lost {
			counts[p.Code]++
		}
	}
	for _, p := range s.Problems {
		if p.Lost || counts[p.Code] == 0 {
			continue
		}
		more := ""
		if options.Show > 0 {
			if counts[p.Code] > 1 {
				more = fmt.Sprintf(" (and %s more like it)", printer.Number(counts[p.Code]-1))
			}
			counts[p.Code] = 0
		}
		notes = append(notes, prefix(place(p.Location))+p.Message+more)
	}
	return notes
}

// runNotes returns what every format must tell about a report as a whole, a line
// each: its shard, what the baseline and the waivers did, and what changed.
func runNotes(report *check.Report) (notes []string) {
	if s := report.Shard; s != nil {
		notes = append(notes, fmt.Sprintf("Shard %d of %d: %d of %s", s.Index, s.Count, len(report.Sources), printer.Count(s.Files, "file")))
	}
	var open, waived, baselined, added, fixed int
	for i := range report.Results {
		r := &report.Results[i]
		open, waived, baselined = open+len(r.Findings)+r.Omitted, waived+len(r.Waived), baselined+len(r.Baselined)
		if r.Change != nil {
			added, fixed = added+r.Change.New, fixed+len(r.Change.Fixed)
		}
	}
	if b := report.Baseline; b != nil {
		note := fmt.Sprintf("Baseline: %s new, %s known, %s fixed", printer.Number(open), printer.Number(baselined), printer.Number(b.Fixed))
		if rest := b.Findings - b.Found - b.Fixed; rest > 0 {
			note += ", " + printer.Number(rest) + " that this run could not look for"
		}
		notes = append(notes, note)
	}
	if report.Waivers != nil {
		notes = append(notes, "Waivers: "+printer.Count(waived, "finding")+" waived")
	}
	for i := range report.Waivers {
		if trouble := waiverTrouble(report, &report.Waivers[i]); trouble != "" {
			notes = append(notes, trouble)
		}
	}
	if c := report.Comparison; c != nil {
		note := fmt.Sprintf("Since the earlier report: %s new, %s fixed", printer.Number(added), printer.Number(fixed))
		if len(c.Dropped) > 0 {
			note += ", " + printer.Count(len(c.Dropped), "result") + " no longer checked"
		}
		notes = append(notes, note)
	}
	return notes
}

// waiverTrouble says that a waiver is expired, ambiguous, unused or loose, or returns "".
func waiverTrouble(report *check.Report, w *check.Waiver) string {
	var trouble string
	unused := w.Waived == 0 && report.Shard == nil // another shard may use it
	switch {
	case w.Expired:
		trouble = "expired after " + w.Expires
	case w.Ambiguous > 0:
		trouble = fmt.Sprintf("is ambiguous: it fits %s, or a key that several elements have, and waives nothing; narrow it with field and fault, or give a count", printer.Count(w.Ambiguous, "finding"))
	case unused && !slices.ContainsFunc(report.Results, func(r check.Result) bool { return r.Rule == w.Rule }):
		trouble = "is unused; no rule with that id ran"
	case unused:
		trouble = strings.TrimSuffix("is unused; "+w.Hint, "; ")
	case w.Unpinned != "":
		trouble = "would also accept another fault in place of this one; pin it with " + w.Unpinned
	default:
		return ""
	}
	return fmt.Sprintf("The waiver on line %d (%s) %s", w.Line, strings.TrimSuffix(w.Rule+", "+w.Source+", "+w.Element, ", "), trouble)
}
