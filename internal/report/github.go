package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

const (
	githubAnnotations = 10   // of each level, which is all that a step shows
	githubLogLines    = 1000 // for the alerts past those
	githubMessage     = 4096 // characters
)

// writeGitHub writes workflow commands, which annotate a pull request.
func writeGitHub(w io.Writer, report *check.Report, options Options) error {
	alerts := newAlerter(report, options).all(report)
	sortWorstFirst(alerts)
	var annotated [noteLevel + 1]int
	var rest []*alert
	for i := range alerts {
		a := &alerts[i]
		annotated[a.level]++
		if annotated[a.level] > githubAnnotations {
			rest = append(rest, a)
		} else if _, err := io.WriteString(w, workflowCommand(a)); err != nil {
			return err
		}
	}
	p := printer.New(w, false)
	if len(rest) > 0 {
		p.Linef("Not annotated, as GitHub shows %d of each level: %s more", githubAnnotations, printer.Number(len(rest)))
	}
	for _, a := range rest[:min(len(rest), githubLogLines)] {
		p.Linef("  %s %s:%d: %s: %s", githubLevels[a.level], a.path, a.line, a.result.Rule, clipped(a.message, githubMessage))
	}
	if len(rest) > githubLogLines {
		p.Linef("  ... and %s more, which the other formats list", printer.Number(len(rest)-githubLogLines))
	}
	for _, note := range runNotes(report) {
		p.Linef("%s", note)
	}
	p.Linef("%s", summaryOf(report))
	return p.Err()
}

var githubLevels = [...]string{errorLevel: "error", warningLevel: "warning", noteLevel: "notice"}

func workflowCommand(a *alert) string {
	escapeData := strings.NewReplacer("%", "%25", "\n", "%0A")
	escapeProperty := strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
	lines := strings.Split(strings.ReplaceAll(a.message, "\r\n", "\n"), "\n")
	for i := range lines {
		lines[i] = printer.Safe(lines[i])
	}
	column := ""
	if a.column > 1 {
		column = fmt.Sprint(",col=", a.column)
	}
	return fmt.Sprintf("::%s file=%s,line=%d%s,title=%s::%s\n", githubLevels[a.level], escapeProperty.Replace(printer.Safe(a.path)), a.line, column,
		escapeProperty.Replace(oneLine(headingOf(a.result), 255)), escapeData.Replace(clipped(strings.Join(lines, "\n"), githubMessage)))
}
