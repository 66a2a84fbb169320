package report

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/junit"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// junitBudget is the bytes of findings in one file. Escaping makes them up to five
// times as long, and GitLab reads 30 MB.
const junitBudget = 5 << 20

// writeJUnit writes a suite for each source and a case for each rule.
func writeJUnit(w io.Writer, report *check.Report, options Options) error {
	listing := 0
	for i := range report.Results {
		listing += min(len(report.Results[i].Findings), 1) + min(len(report.Results[i].Waived), 1)
	}
	var suites []junit.Suite
	paths, budget := newAlerter(report, options), junitBudget/max(listing, 1)
	for i := range report.Results {
		r := &report.Results[i]
		if i == 0 || r.Source != report.Results[i-1].Source {
			suites = append(suites, junit.Suite{Name: paths.prints.File(r, nil)})
		}
		c, suite := junitCase(r, budget), &suites[len(suites)-1]
		c.File = paths.path(r.Source)
		if i == 0 { // servers show only what is inside a case
			c.Output = strings.TrimSpace(c.Output + "\n" + strings.Join(runNotes(report), "\n"))
		}
		suite.Cases = append(suite.Cases, c)
	}
	return junit.Write(w, "plumbline", suites)
}

func junitCase(r *check.Result, budget int) junit.Case {
	first, _, _ := strings.Cut(r.Message, "\n")
	c := junit.Case{Name: r.Rule, Seconds: r.Milliseconds / 1000, Type: string(r.Status), Message: prefix(string(r.Status)) + cmp.Or(first, figuresOf(r))}
	switch r.Status {
	case check.Pass:
	case check.Fail:
		c.Outcome, c.Type, c.Message = junit.Failure, r.Severity, cmp.Or(r.Title, r.Rule)+" "+tally(r)
	case check.Error:
		c.Outcome = junit.Error
	default:
		c.Outcome = junit.Skipped
	}
	var text strings.Builder
	text.WriteString(strings.TrimSpace(headingOf(r)+" "+tally(r)) + "\n")
	if saysMore(r) {
		text.WriteString(r.Message + "\n")
	}
	text.WriteString(listWithin(r.Findings, r.Omitted, budget, func(f *check.Finding) string { return findingLead(r, f) + f.Message }))
	if r.Help != "" && r.Status == check.Fail {
		text.WriteString("Fix: " + r.Help)
	}
	c.Text = text.String()
	c.Output = strings.TrimSpace(acceptedCounts(r) + "\n" + listWithin(r.Waived, 0, budget, func(f *check.Finding) string { return waivedLine(r, f) }))
	return c
}

// listWithin returns a line for each finding until the budget of bytes is spent,
// and says how many more there are.
func listWithin(findings []check.Finding, omitted, budget int, line func(*check.Finding) string) string {
	var text strings.Builder
	for ; len(findings) > 0 && text.Len() < budget; findings = findings[1:] {
		text.WriteString(oneLine(line(&findings[0]), 2000) + "\n")
	}
	if left := len(findings) + omitted; left > 0 {
		fmt.Fprintf(&text, "... and %s more\n", printer.Number(left))
	}
	return text.String()
}
