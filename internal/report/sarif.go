package report

import (
	"cmp"
	"fmt"
	"io"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

const (
	sarifSchema     = "https://json.schemastore.org/sarif-2.1.0.json"
	sarifMaxResults = 25_000
	sarifMaxText    = 1024
	sarifMaxTags    = 10
)

var sarifLevels = [...]string{errorLevel: "error", warningLevel: "warning", noteLevel: "note"}

// writeSARIF writes SARIF 2.1.0, within what GitHub code scanning takes. GitHub opens an
// alert even for a suppressed result, so accepted findings are only counted.
func writeSARIF(w io.Writer, report *check.Report, options Options) error {
	alerts, notes := newAlerter(report, options).all(report), append(runNotes(report), summaryOf(report))
	if len(alerts) > sarifMaxResults {
		notes = append(notes, fmt.Sprintf("Left out, as GitHub takes %s: %s", printer.Count(sarifMaxResults, "result"), printer.Number(len(alerts)-sarifMaxResults)))
		sortWorstFirst(alerts)
		alerts = alerts[:sarifMaxResults]
	}
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: make([]sarifResult, len(alerts))}
	run.Tool.Driver = sarifDriver{Name: "Plumbline", Version: options.Version, Rules: []sarifRule{}}
	invocation, indexes := sarifInvocation{ExecutionSuccessful: report.Status != check.Error}, map[string]int{}
	for i := range report.Results {
		r := &report.Results[i]
		if _, known := indexes[r.Rule]; !known {
			indexes[r.Rule], run.Tool.Driver.Rules = len(indexes), append(run.Tool.Driver.Rules, sarifRuleOf(r))
		}
		run.Properties.Outcomes = append(run.Properties.Outcomes, sarifOutcome{r.Source, r.Rule, r.Status, r.Checked, r.Failed, len(r.Waived), len(r.Baselined)})
	}
	for i := range alerts {
		run.Results[i] = sarifResultOf(&alerts[i], indexes[alerts[i].result.Rule])
	}
	for _, note := range notes {
		invocation.Notifications = append(invocation.Notifications, sarifNotification{"note", sarifMessage(note)})
	}
	run.Invocations = []sarifInvocation{invocation}
	return encodeJSON(w, sarifLog{sarifSchema, "2.1.0", []sarifRun{run}})
}

func sarifRuleOf(r *check.Result) sarifRule {
	title := cmp.Or(oneLine(r.Title, sarifMaxText), r.Rule)
	description := cmp.Or(oneLine(r.Description, sarifMaxText), title)
	rule := sarifRule{ID: r.Rule, Short: sarifText{title}, Full: sarifText{description}, Help: sarifText{cmp.Or(strings.TrimSpace(r.Help), description)}}
	rule.Configuration.Level = sarifLevels[levelOf(check.Fail, r.Severity)]
	tags := slices.Compact(slices.Sorted(slices.Values(r.Tags)))
	rule.Properties.Tags = tags[:min(len(tags), sarifMaxTags)]
	return rule
}

func sarifResultOf(a *alert, ruleIndex int) sarifResult {
	var at sarifLocation
	at.Physical.Artifact.URI, at.Physical.Region = uriOf(a.path), sarifRegion{a.line, a.column, a.line, a.column + 1}
	result := sarifResult{
		RuleID: a.result.Rule, RuleIndex: ruleIndex, Level: sarifLevels[a.level], Message: sarifMessage(a.message), Locations: []sarifLocation{at},
	}
	result.Fingerprints.LineHash, result.Properties.Status = a.fingerprint, a.status
	if f := a.finding; f != nil {
		result.Properties.ElementID, result.Properties.Key, result.Properties.Reason = f.ElementID, f.Key, f.Reason
	}
	return result
}

var sarifPlaceholder = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{\d+\}`) })

// sarifMessage keeps text from being read as a link, [a](b), or a placeholder, {0}.
func sarifMessage(text string) sarifText {
	text = cmp.Or(oneLine(text, sarifMaxText), "(no message)")
	if strings.Contains(text, "](") {
		text = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`).Replace(text)
	}
	if strings.Contains(text, "{") && sarifPlaceholder().MatchString(text) {
		text = strings.NewReplacer("{", "{{", "}", "}}").Replace(text)
	}
	return sarifText{text}
}

// uriOf percent-encodes a path with forward slashes. An absolute one becomes a file URI.
func uriOf(path string) string {
	if len(path) > 2 && path[1:3] == ":/" {
		path = "/" + path
	}
	if strings.HasPrefix(path, "/") {
		return (&url.URL{Scheme: "file", Path: path}).String()
	}
	return strings.ReplaceAll((&url.URL{Path: path}).EscapedPath(), ":", "%3A")
}
