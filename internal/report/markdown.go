package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// markdownLimit keeps a report within the 1 MiB of a GitHub job summary.
const markdownLimit = 1_000_000

type markdownWriter struct {
	Options
	out     strings.Builder
	escaper *strings.Replacer
	cut     bool
}

// writeMarkdown writes a page for job summaries and pull requests.
func writeMarkdown(w io.Writer, report *check.Report, options Options) error {
	m := &markdownWriter{Options: options, escaper: markdownEscaper()}
	m.linef("## Plumbline: %s\n\n%s\n", string(report.Status), summaryOf(report))
	m.list(runNotes(report))
	// Every table comes before any finding, so that a report cut short has its outcomes.
	for source, results := range bySource(report) {
		m.linef("### %s\n", source.Name)
		m.list(sourceNotes(source, options))
		m.table(results)
	}
	if c := report.Comparison; c != nil && len(c.Dropped) > 0 {
		m.linef("### No longer checked\n")
		m.list(droppedLines(c))
	}
	for i := range report.Results {
		m.details(&report.Results[i], len(report.Sources) > 1)
	}
	if m.cut {
		m.out.WriteString("\n**The report is cut short here, at the size of a job summary.** The other formats have the rest.\n")
	}
	_, err := io.WriteString(w, strings.TrimRight(m.out.String(), "\n")+"\n")
	return err
}

// markdownEscaper keeps text from becoming markup, a link or a mention.
func markdownEscaper() *strings.Replacer {
	pairs := []string{"<", "&lt;", ">", "&gt;", "&", "&amp;", "@", "@&#8203;", "://", `\://`, "www.", `www\.`}
	for _, mark := range "\\`*_[]|~#$" {
		pairs = append(pairs, string(mark), `\`+string(mark))
	}
	return strings.NewReplacer(pairs...)
}

// linef writes a line, with each text escaped.
func (m *markdownWriter) linef(format string, texts ...string) {
	if m.out.Len() > markdownLimit {
		m.cut = true
		return
	}
	args := make([]any, len(texts))
	for i, text := range texts {
		args[i] = m.escaper.Replace(oneLine(text, 1000))
	}
	m.out.WriteString(fmt.Sprintf(format, args...) + "\n")
}

func (m *markdownWriter) list(items []string) {
	for _, item := range items {
		m.linef("- %s", item)
	}
	if len(items) > 0 {
		m.linef("")
	}
}

func (m *markdownWriter) table(results []check.Result) {
	if len(results) == 0 {
		return
	}
	m.linef("| Status | Rule | Severity | Result |\n|---|---|---|---|")
	for i := range results {
		r, format := &results[i], "| **%s** | %s | %s | %s |"
		if r.Status == check.Pass {
			format = "| %s | %s | %s | %s |"
		}
		m.linef(format, string(r.Status), headingOf(r), r.Severity, strings.Trim(figuresOf(r)+"; "+changeText(r), "; "))
	}
	m.linef("")
}

func (m *markdownWriter) details(r *check.Result, nameSource bool) {
	fixed := fixedFindings(r)
	if !saysMore(r) && len(r.Findings)+r.Omitted+len(r.Waived)+len(fixed) == 0 {
		return
	}
	if nameSource {
		m.linef("#### %s in %s\n", headingOf(r), r.Source)
	} else {
		m.linef("#### %s\n", headingOf(r))
	}
	if saysMore(r) {
		m.linef("**%s**: %s\n", string(r.Status), r.Message)
	}
	m.findings(slices.Concat(m.first(newFirst(r.Findings)), m.first(r.Waived)), m.first(fixed))
	if left := len(r.Findings) + r.Omitted - m.shown(len(r.Findings)); left > 0 {
		m.linef("... and %s more.\n", printer.Number(left))
	}
	if r.Help != "" && r.Status == check.Fail {
		m.linef("**Fix:** %s\n", r.Help)
	}
}

func (m *markdownWriter) findings(present, fixed []check.Finding) {
	findings := slices.Concat(present, fixed)
	if len(findings) == 0 {
		return
	}
	m.linef("| Status | Place | Element | Finding |\n|---|---|---|---|")
	for i := range findings {
		f := &findings[i]
		status, message := string(f.Status), f.Message
		switch {
		case i >= len(present):
			status = "fixed"
		case f.Waiver != nil:
			status, message = "waived", f.Message+" ("+waiverText(f)+")"
		case f.New:
			status += ", new"
		}
		m.linef("| %s | %s | %s | %s |", status, place(f.Location), element(f), message)
	}
	m.linef("")
}
