package report

import (
	"cmp"
	"slices"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/fingerprint"
)

// level is how loudly a CI service shows an alert. The worst is the least.
type level int

const (
	errorLevel level = iota
	warningLevel
	noteLevel
)

// alert is one entry for a CI service: an open finding, or a rule that ended in
// neither a pass nor findings.
type alert struct {
	result       *check.Result
	status       check.Status
	finding      *check.Finding // nil for the rule as a whole
	message      string
	level        level
	rank         int // among the alerts of its result
	path         string
	line, column int
	fingerprint  string
}

// alerter makes the alerts of one report.
type alerter struct {
	Options
	prints fingerprint.Maker
	paths  map[string]string // by the name of a source or file
}

func newAlerter(report *check.Report, options Options) *alerter {
	a := &alerter{Options: options, paths: map[string]string{}}
	for _, s := range report.Sources {
		if len(s.Files) > 0 { // what is about all of them goes to the first
			a.paths[s.Name] = a.path(s.Files[0])
		}
	}
	return a
}

func (a *alerter) path(name string) string {
	if a.paths[name] == "" {
		a.paths[name] = fingerprint.Path(name)
		if a.RepositoryPath != nil {
			a.paths[name] = a.RepositoryPath(name)
		}
	}
	return a.paths[name]
}

// all returns the alerts in the order of the report.
func (a *alerter) all(report *check.Report) (alerts []alert) {
	for i := range report.Results {
		r := &report.Results[i]
		if r.Status == check.Accepted || r.Status == check.Empty && r.AllowEmpty {
			continue
		}
		for _, notice := range noticesOf(r) {
			alerts = append(alerts, a.whole(r, notice.Status, notice.Message))
		}
		for n := range r.Findings {
			f := &r.Findings[n]
			alerts = append(alerts, alert{
				result: r, status: f.Status, finding: f, message: prefix(sheetPlace(f.Location)) + prefix(element(f)) + statusLead(f.Status) + f.Message,
				level: levelOf(f.Status, r.Severity), rank: n, fingerprint: a.prints.Of(r, f),
				path: a.path(cmp.Or(f.Location.File, r.Source)), line: max(f.Location.Line, 1), column: max(f.Location.Column, 1),
			})
		}
	}
	return alerts
}

// whole returns an alert about a result as a whole.
func (a *alerter) whole(r *check.Result, status check.Status, message string) alert {
	return alert{
		result: r, status: status, message: statusLead(status) + message, level: levelOf(status, r.Severity), rank: -1,
		path: a.path(r.Source), line: 1, column: 1, fingerprint: a.prints.Of(r, &check.Finding{Status: status, Check: "rule"}),
	}
}

// aboutWaiver returns an alert on the line of a waiver that needs attention.
func (a *alerter) aboutWaiver(w *check.Waiver, message string) alert {
	r := &check.Result{Source: w.File, Rule: "waiver"}
	return alert{
		result: r, status: noteEntry, message: message, level: noteLevel, rank: -1, path: a.path(w.File), line: max(w.Line, 1), column: 1,
		fingerprint: a.prints.Of(r, &check.Finding{Check: w.Rule, Subject: w.Source, Key: w.Element}),
	}
}

// statusLead starts the message of anything but a plain failure.
func statusLead(status check.Status) string {
	switch status {
	case check.Fail:
		return ""
	case check.Error:
		return "error, not checked: "
	default:
		return string(status) + ": "
	}
}

func levelOf(status check.Status, severity string) level {
	switch {
	case status == check.Error, status == check.Fail && severity == "error":
		return errorLevel
	case severity == "info", status == check.Accepted:
		return noteLevel
	}
	return warningLevel
}

// sortWorstFirst sorts alerts by level. Within a level the rules take turns, so
// that one with thousands of findings does not crowd out the others.
func sortWorstFirst(alerts []alert) {
	slices.SortStableFunc(alerts, func(a, b alert) int { return cmp.Or(cmp.Compare(a.level, b.level), cmp.Compare(a.rank, b.rank)) })
}
