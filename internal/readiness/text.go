package readiness

import (
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// Print writes r for people.
func (r *Report) Print(p *printer.Printer) {
	width, counts := 0, map[string]int{}
	for _, rule := range r.Rules {
		width = max(width, diag.Width(rule.Rule))
	}
	for _, rule := range r.Rules {
		counts[rule.Status]++
		rule.print(p, width)
	}
	if len(r.Blockers) > 0 {
		const shown = 10
		rows := [][]string{{"Rules", "Held up because"}}
		for _, b := range r.Blockers[:min(len(r.Blockers), shown)] {
			rows = append(rows, []string{printer.Number(len(b.Rules)), b.Message})
		}
		p.Linef("")
		p.Table("", rows)
	}
	if file, err := r.MappingFile(); err == nil && r.Mapping != nil {
		p.Linef("")
		p.Linef("%s", p.In(printer.Bold, "A mapping to start from (--suggest FILE saves it). Check each line, and the units:"))
		p.Block("  ", string(file))
	}
	summary := fmt.Sprintf("%d of %s ready", counts[Ready], printer.Count(len(r.Rules), "rule"))
	for _, status := range []string{Empty, Unknown, Blocked, Error} {
		if counts[status] > 0 {
			summary += fmt.Sprintf(", %d %s", counts[status], status)
		}
	}
	p.Linef("")
	p.Linef("%s: %s", r.Source, summary)
}

func (r *Rule) print(p *printer.Printer, width int) {
	style, note := printer.Yellow, printer.Count(r.Rows, "row")
	switch {
	case r.Status == Ready:
		style = printer.Green
	case r.Status == Empty && r.AllowEmpty:
		style, note = printer.Faint, "which the rule allows"
	case r.Status == Error:
		style, note = printer.Red, ""
	case r.Rows == 0:
		note = ""
	}
	p.Linef("%s %s%s  %s", p.In(style, fmt.Sprintf("%-8s", r.Status)), r.Rule, strings.Repeat(" ", width-diag.Width(r.Rule)), note)
	const indent = "           "
	p.Block(indent, r.Message)
	for _, g := range r.Gaps {
		p.Linef("%s%s", indent, g.String())
	}
	if r.Status == Empty && len(r.Gaps) == 0 && !r.AllowEmpty {
		p.Linef("%sno record meets all of its filter; explain shows which term keeps one out", indent)
	}
}
