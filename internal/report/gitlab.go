package report

import (
	"io"

	"github.com/plumbline-bim/plumbline/check"
)

type gitlabIssue struct {
	Description string `json:"description"`
	CheckName   string `json:"check_name"`
	Fingerprint string `json:"fingerprint"`
	Severity    string `json:"severity"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
		} `json:"lines"`
	} `json:"location"`
}

var gitlabLevels = [...]string{errorLevel: "major", warningLevel: "minor", noteLevel: "info"}

// writeGitLab writes a code quality report.
func writeGitLab(w io.Writer, report *check.Report, options Options) error {
	maker := newAlerter(report, options)
	alerts := maker.all(report)
	// The format has no place for totals, so what was accepted is an entry of its own.
	for i := range report.Results {
		if r := &report.Results[i]; len(r.Waived)+len(r.Baselined) > 0 {
			alerts = append(alerts, maker.whole(r, check.Accepted, acceptedCounts(r)))
		}
	}
	for i := range report.Waivers {
		if trouble := waiverTrouble(report, &report.Waivers[i]); trouble != "" {
			alerts = append(alerts, maker.aboutWaiver(&report.Waivers[i], trouble))
		}
	}
	issues := make([]gitlabIssue, len(alerts))
	for i := range alerts {
		a, issue := &alerts[i], &issues[i]
		issue.Description, issue.CheckName, issue.Fingerprint = oneLine(a.message, 4096), a.result.Rule, a.fingerprint
		issue.Severity = gitlabLevels[a.level]
		if a.status == check.Error {
			issue.Severity = "blocker"
		}
		issue.Location.Path, issue.Location.Lines.Begin = a.path, a.line
	}
	return encodeJSON(w, issues)
}
