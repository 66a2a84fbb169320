package report

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// bySource yields each source with its results.
func bySource(report *check.Report) iter.Seq2[*check.Source, []check.Result] {
	return func(yield func(*check.Source, []check.Result) bool) {
		rest := report.Results
		for i := range report.Sources {
			n := 0
			for n < len(rest) && rest[n].Source == report.Sources[i].Name {
				n++
			}
			if !yield(&report.Sources[i], rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// shown returns how many of n entries to list.
func (o Options) shown(n int) int {
	if o.Show > 0 {
		return min(n, o.Show)
	}
	return n
}

// first returns the findings to list.
func (o Options) first(findings []check.Finding) []check.Finding {
	return findings[:o.shown(len(findings))]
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

func headingOf(r *check.Result) string {
	if r.Title == "" {
		return r.Rule
	}
	return r.Rule + ": " + r.Title
}

// saysMore reports whether the message of a result adds to its status and findings.
func saysMore(r *check.Result) bool {
	repeated := len(r.Findings) == 1 && r.Findings[0].Message == r.Message || r.Status == check.Accepted && len(r.Waived) > 0
	return r.Message != "" && !repeated && r.Status != check.Pass && (r.Status != check.Empty || !r.AllowEmpty)
}

// figuresOf returns the counts of a result, or what it measured.
func figuresOf(r *check.Result) string {
	var figures string
	switch {
	case r.Measure != nil:
		figures, _ = measured(r.Measure)
	case r.Checked > 0 || r.Status == check.Empty:
		figures = printer.Number(r.Checked) + " checked, " + amounts(amount{r.Failed, "failed"}, amount{r.Unknown, "unknown"}, amount{r.Skipped, "skipped by when"})
	}
	return strings.Trim(strings.TrimSuffix(figures, ", ")+"; "+acceptedCounts(r), "; ")
}

// tally returns the figures of a result in brackets, with the severity of a failure.
func tally(r *check.Result) string {
	figures := figuresOf(r)
	if r.Status == check.Fail {
		figures = strings.TrimSuffix(r.Severity+", "+figures, ", ")
	}
	if figures == "" {
		return ""
	}
	return "(" + figures + ")"
}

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

func prefix(text string) string {
	if text == "" {
		return ""
	}
	return text + ": "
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

// element names the element of a finding.
func element(f *check.Finding) string {
	name := strings.TrimSpace(f.ElementType + " " + f.ElementID)
	if f.ElementName != "" {
		name += ` "` + f.ElementName + `"`
	}
	return name
}

// summaryOf counts the results by how they ended.
func summaryOf(report *check.Report) string {
	statuses, severities := map[check.Status]int{}, map[string]int{}
	for i := range report.Results {
		if statuses[report.Results[i].Status]++; report.Results[i].Status == check.Fail {
			severities[report.Results[i].Severity]++
		}
	}
	var failures []string
	for _, severity := range []string{"error", "warning", "info"} {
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
