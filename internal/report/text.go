package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// Text is the report for a terminal.
var Text = Format{Name: "text", Write: func(w io.Writer, report *check.Report, options Options) error {
	t := textWriter{printer.New(w, options.Colour), options}
	rest := report.Results
	for _, source := range report.Sources {
		t.source(source)
		for ; len(rest) > 0 && rest[0].Source == source.Name; rest = rest[1:] {
			t.result(&rest[0])
		}
		t.Linef("")
	}
	t.timings(report.Results)
	t.summary(report)
	return t.Err()
}}

type textWriter struct {
	*printer.Printer
	Options
}

const indent = "         "

// shown returns how many of n entries to list.
func (o Options) shown(n int) int {
	if o.Show > 0 {
		return min(n, o.Show)
	}
	return n
}

func (t textWriter) source(s check.Source) {
	if s.Format == "" {
		t.Linef("%s", t.In(printer.Bold, s.Name))
		return
	}
	t.Linef("%s  %s, %s", t.In(printer.Bold, s.Name), s.Format, printer.Count(s.Records, "record"))
	for _, note := range s.Notes {
		t.Linef("%s%s", t.label(printer.Faint, "note"), note)
	}
	// Problems that lost data have a result of their own. Of the rest, one of a kind will do.
	counts := map[string]int{}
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
		if t.Show > 0 {
			if counts[p.Code] > 1 {
				more = fmt.Sprintf(" (and %s more like it)", printer.Number(counts[p.Code]-1))
			}
			counts[p.Code] = 0
		}
		t.Linef("%s%s%s%s", t.label(printer.Faint, "note"), prefix(place(p.Location)), p.Message, more)
	}
	t.Linef("")
}

func (t textWriter) label(style printer.Style, word string) printer.Styled {
	return t.In(style, fmt.Sprintf("%-*s", len(indent), word))
}

func (t textWriter) status(r *check.Result) printer.Styled {
	switch {
	case r.Status == check.Pass:
		return t.label(printer.Green, "pass")
	case r.Status == check.Error:
		return t.label(printer.Red, "ERROR")
	case r.Status == check.Fail && r.Severity == "error":
		return t.label(printer.Red, "FAIL")
	case r.Status == check.Fail:
		return t.label(printer.Yellow, "FAIL")
	case r.AllowEmpty && r.Status == check.Empty:
		return t.label(printer.Faint, "empty")
	}
	return t.label(printer.Yellow, strings.ToUpper(string(r.Status)))
}

func (t textWriter) result(r *check.Result) {
	heading := r.Rule
	if r.Title != "" {
		heading += ": " + r.Title
	}
	t.Linef("%s%s  %s", t.status(r), heading, t.In(printer.Faint, tally(r)))
	whole := len(r.Findings) == 1 && r.Findings[0].Message == r.Message
	if r.Message != "" && !whole && (r.Status != check.Empty || !r.AllowEmpty) && r.Status != check.Pass {
		t.Block(indent, r.Message)
	}
	shown := t.shown(len(r.Findings))
	for i := range shown {
		t.finding(r, &r.Findings[i])
	}
	if left := len(r.Findings) - shown; left > 0 {
		t.Linef("%s... and %s more; --show 0 lists all", indent, printer.Number(left))
	}
	if r.Omitted > 0 {
		t.Linef("%s... and %s past the limit; raise it with --max-findings", indent, printer.Number(r.Omitted))
	}
	if r.Help != "" && r.Status == check.Fail {
		t.Block(indent, "Fix: "+r.Help)
	}
}

// tally returns the figures of a result, in brackets.
func tally(r *check.Result) string {
	var parts []string
	if r.Status == check.Fail {
		parts = append(parts, r.Severity)
	}
	switch {
	case r.Measure != nil:
		parts = append(parts, strings.TrimSpace(fmt.Sprintf("%.4g %s", r.Measure.Value, r.Measure.Unit)))
	case r.Checked > 0 || r.Status == check.Empty:
		parts = append(parts, printer.Number(r.Checked)+" checked")
		for _, count := range []struct {
			n    int
			word string
		}{{r.Failed, "failed"}, {r.Unknown, "unknown"}, {r.Skipped, "skipped by when"}} {
			if count.n > 0 {
				parts = append(parts, printer.Number(count.n)+" "+count.word)
			}
		}
	}
	if parts == nil {
		return ""
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func (t textWriter) finding(r *check.Result, f *check.Finding) {
	lead := prefix(place(f.Location)) + prefix(element(f))
	if f.Status == check.Unknown && r.Status != check.Unknown {
		lead += "unknown: "
	}
	first, rest, _ := strings.Cut(f.Message, "\n")
	t.Linef("%s%s%s", indent, lead, first)
	t.Block(indent+"  ", rest)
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

func (t textWriter) timings(results []check.Result) {
	timed := slices.DeleteFunc(slices.Clone(results), func(r check.Result) bool { return r.Milliseconds == 0 })
	if len(timed) == 0 {
		return
	}
	slices.SortStableFunc(timed, func(a, b check.Result) int { return cmp.Compare(b.Milliseconds, a.Milliseconds) })
	rows := [][]string{{"       Time", "Rule", "Source"}}
	for _, r := range timed {
		rows = append(rows, []string{fmt.Sprintf("%8.2f ms", r.Milliseconds), r.Rule, r.Source})
	}
	t.Table("", rows)
	t.Linef("")
}

func (t textWriter) summary(report *check.Report) {
	statuses, severities := map[check.Status]int{}, map[string]int{}
	for i := range report.Results {
		if statuses[report.Results[i].Status]++; report.Results[i].Status == check.Fail {
			severities[report.Results[i].Severity]++
		}
	}
	var parts, failures []string
	for _, severity := range []string{"error", "warning", "info"} {
		if n := severities[severity]; n > 0 {
			failures = append(failures, fmt.Sprintf("%s: %d", severity, n))
		}
	}
	for _, s := range []struct {
		status check.Status
		word   string
	}{
		{check.Error, "could not run"}, {check.Fail, "failed (" + strings.Join(failures, ", ") + ")"},
		{check.Unknown, "unknown"}, {check.Empty, "empty"}, {check.Pass, "passed"},
	} {
		if n := statuses[s.status]; n > 0 {
			parts = append(parts, printer.Number(n)+" "+s.word)
		}
	}
	subject := printer.Count(len(report.Results), "rule")
	if len(report.Sources) > 1 {
		subject = printer.Count(len(report.Results), "result") + " in " + printer.Count(len(report.Sources), "file")
	}
	t.Linef("%s", t.In(printer.Bold, subject+": "+strings.Join(parts, ", ")))
}
