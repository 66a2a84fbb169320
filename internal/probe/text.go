package probe

import (
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/printer"
)

var verdicts = []string{Caught, Hidden, Missed, Error}

// WriteText writes the report for a terminal: the alarms, or with all every probe.
func WriteText(p *printer.Printer, r *Report, all bool) {
	const indent = "         "
	total := Result{}
	for i := range r.Results {
		result := &r.Results[i]
		style, word := printer.Faint, result.Status
		switch result.Status {
		case "pass":
			style = printer.Green
		case "fail":
			style, word = printer.Red, "FAIL"
		}
		p.Linef("%s%s  %s", p.In(style, fmt.Sprintf("%-*s", len(indent), word)), result.Rule, p.In(printer.Faint, result.tally()))
		p.Block(indent, result.Message)
		for _, why := range result.Untraced {
			p.Linef("%snot probed: %s", indent, why)
		}
		p.Block(indent, strings.Join(result.Notes, "\n"))
		writeProbes(p, indent, result, all)
		total.Probes, total.Allowed = append(total.Probes, result.Probes...), append(total.Allowed, result.Allowed...)
		if result.Status == "fail" && result.Probes == nil || result.Untraced != nil {
			total.Untraced = append(total.Untraced, result.Rule)
		}
	}
	summary := strings.TrimSpace(printer.Count(len(total.Probes), "probe") + " " + total.tally())
	if total.Untraced != nil {
		summary += "; " + printer.Count(len(total.Untraced), "rule") + " not probed in full"
	}
	p.Linef("\n%s", p.In(printer.Bold, summary))
}

// Alarms lists, a line each, why a result is a failure.
func Alarms(r *Result) (lines []string) {
	if r.Message != "" {
		lines = append(lines, r.Message)
	}
	for _, p := range r.Probes {
		if p.Verdict != Caught {
			lines = append(lines, fmt.Sprintf("%s: element %s, %s: %s", p.Verdict, p.ElementID, p.Describe(), p.Message))
		}
	}
	return append(lines, r.Untraced...)
}

func (r *Result) tally() string {
	var parts []string
	for _, verdict := range verdicts {
		if n := r.Count(verdict); n > 0 {
			parts = append(parts, fmt.Sprint(n, " ", verdict))
		}
	}
	if len(r.Allowed) > 0 {
		parts = append(parts, fmt.Sprint(len(r.Allowed), " more allowed by the rule"))
	}
	if parts == nil {
		return ""
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func writeProbes(p *printer.Printer, indent string, r *Result, all bool) {
	// The same damage to another element says nothing new.
	said, repeats := map[[3]string]bool{}, 0
	for _, probe := range r.Probes {
		key := [3]string{probe.Field, probe.Damage, probe.Verdict}
		switch {
		case probe.ElementID == "":
			p.Block(indent, "error: "+probe.Message)
		case all || probe.Verdict != Caught && !said[key]:
			p.Linef("%s%s: element %s, %s", indent, probe.Verdict, probe.ElementID, probe.Describe())
			p.Block(indent+"  ", probe.Message)
		case probe.Verdict != Caught:
			repeats++
		}
		said[key] = true
	}
	if repeats > 0 {
		p.Linef("%s... and %d more like these on other elements; --all lists every probe", indent, repeats)
	}
	for i := 0; all && i < len(r.Allowed); i++ {
		p.Linef("%sallowed: element %s, %s: %s", indent, r.Allowed[i].ElementID, r.Allowed[i].Describe(), r.Allowed[i].Message)
	}
}
