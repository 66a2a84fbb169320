package proof

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/probe"
)

// Failed returns the number of cases that did not pass.
func (r *Report) Failed() (n int) {
	for _, c := range r.Cases {
		if c.Misses != nil {
			n++
		}
	}
	return n
}

// Title names the case and says where it is.
func (c *CaseResult) Title() string {
	title := fmt.Sprintf("%s:%d: %s", c.File, c.Line, c.Rule)
	if c.Name != "" {
		title += ": " + c.Name
	}
	return title
}

// WriteText writes the report for a terminal.
func WriteText(p *printer.Printer, r *Report) {
	for _, c := range r.Cases {
		if c.Misses == nil {
			continue
		}
		p.Linef("%s %s", p.In(printer.Red, strings.ToUpper(c.Status)), c.Title())
		for _, miss := range c.Misses {
			p.Block("     ", miss.Message)
		}
		p.Linef("")
	}
	rows, unproven := [][]string{slices.Concat([]string{"Rule"}, Columns)}, 0
	for _, rule := range r.Rules {
		rows = append(rows, rule.row())
		if rule.Message != "" {
			unproven++
		}
	}
	p.Table("", rows)
	for _, rule := range r.Rules {
		if rule.Untaken != nil {
			p.Linef("\n%s: no case takes these branches: %s", rule.Rule, strings.Join(rule.Untaken, "; "))
		}
	}
	if r.Probe != nil {
		p.Linef("")
		probe.WriteText(p, r.Probe, false)
	}
	if r.Mutation != nil {
		r.Mutation.writeText(p)
	}
	summary := fmt.Sprintf("%s: %d passed", printer.Count(len(r.Cases), "case"), len(r.Cases)-r.Failed())
	if r.Failed() > 0 {
		summary += fmt.Sprintf(", %d failed", r.Failed())
	}
	summary += fmt.Sprintf("; %s: %d proven", printer.Count(len(r.Rules), "rule"), len(r.Rules)-unproven)
	if unproven > 0 {
		summary += fmt.Sprintf(", %d unproven", unproven)
	}
	p.Linef("\n%s", p.In(printer.Bold, summary))
}

func (r *RuleResult) row() []string {
	row := []string{r.Rule}
	for _, column := range Columns {
		switch {
		case slices.Contains(r.Shown, column):
			row = append(row, "yes")
		case slices.Contains(r.Lacking, column):
			row = append(row, "NO")
		default:
			row = append(row, "n/a")
		}
	}
	if r.Message != "" {
		row = append(row, "unproven: "+r.Message)
	}
	return row
}

func (m *Mutation) writeText(p *printer.Printer) {
	p.Linef("")
	for _, s := range m.Survivors {
		p.Linef("%s %s:%d: %s: %s", p.In(printer.Yellow, "SURVIVED"), s.File, s.Line, s.Rule, s.Change)
		p.Linef("         add %s", s.Needs)
	}
	p.Linef("%s: %d killed (%v%%), %d survived", printer.Count(m.Mutants, "mutant"), m.Killed, m.Percent, len(m.Survivors))
}
