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

// writeText writes the report for a terminal.
func writeText(w io.Writer, report *check.Report, options Options) error {
	t := textWriter{printer.New(w, options.Colour), options, map[string]bool{}}
	for source, results := range bySource(report) {
		t.source(source)
		for i := range results {
			t.result(&results[i])
		}
		t.Linef("")
	}
	t.dropped(report.Comparison)
	t.timings(report.Results)
	for _, note := range runNotes(report) {
		t.Linef("%s", note)
	}
	t.Linef("%s", t.In(printer.Bold, summaryOf(report)))
	return t.Err()
}

type textWriter struct {
	*printer.Printer
	Options
	explained map[string]bool // the tables whose example has been shown
}

const indent = "         "

func (t textWriter) source(s *check.Source) {
	if s.Format == "" {
		t.Linef("%s", t.In(printer.Bold, s.Name))
		return
	}
	t.Linef("%s  %s, %s", t.In(printer.Bold, s.Name), s.Format, printer.Count(s.Records, "record"))
	for _, note := range sourceNotes(s, t.Options) {
		t.Linef("%s%s", t.label(printer.Faint, "note"), note)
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
	case r.Status == check.Accepted:
		return t.label(printer.Yellow, "accepted")
	case r.AllowEmpty && r.Status == check.Empty:
		return t.label(printer.Faint, "empty")
	}
	return t.label(printer.Yellow, strings.ToUpper(string(r.Status)))
}

func (t textWriter) result(r *check.Result) {
	t.Linef("%s%s  %s", t.status(r), headingOf(r), t.In(printer.Faint, tally(r)))
	if change := changeText(r); change != "" {
		t.Linef("%s%s", indent, t.In(printer.Bold, change))
	}
	if first, _, _ := strings.Cut(r.Message, "\n"); r.NeedsTable != "" && t.explained[r.NeedsTable] {
		t.Block(indent, first)
	} else if saysMore(r) {
		t.Block(indent, r.Message)
	}
	t.explained[r.NeedsTable] = true
	t.list(newFirst(r.Findings), "", func(f *check.Finding) string { return findingLead(r, f) })
	if r.Omitted > 0 {
		t.Linef("%s... and %s past the limit; raise it with --max-findings", indent, printer.Number(r.Omitted))
	}
	for _, f := range t.first(r.Waived) {
		t.Linef("%s%s", indent, waivedLine(r, &f))
	}
	t.more(len(r.Waived), " waived")
	t.list(fixedFindings(r), " fixed", func(f *check.Finding) string { return "fixed: " + prefix(element(f)) })
	if r.Help != "" && r.Status == check.Fail {
		t.Block(indent, "Fix: "+r.Help)
	}
}

func (t textWriter) list(findings []check.Finding, kind string, lead func(*check.Finding) string) {
	for _, f := range t.first(findings) {
		first, rest, _ := strings.Cut(f.Message, "\n")
		t.Linef("%s%s%s", indent, lead(&f), first)
		t.Block(indent+"  ", rest)
	}
	t.more(len(findings), kind)
}

func (t textWriter) more(n int, kind string) {
	if left := n - t.shown(n); left > 0 {
		t.Linef("%s... and %s more%s; --show 0 lists all", indent, printer.Number(left), kind)
	}
}

func (t textWriter) dropped(c *check.Comparison) {
	if c == nil || len(c.Dropped) == 0 {
		return
	}
	t.Linef("%s", t.In(printer.Bold, "No longer checked"))
	for _, line := range droppedLines(c)[:t.shown(len(c.Dropped))] {
		t.Linef("%s%s", indent, line)
	}
	t.more(len(c.Dropped), "")
	t.Linef("")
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
