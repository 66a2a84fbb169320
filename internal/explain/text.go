package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Print writes e for people: the rules that leave the element out, and then those
// that judge it, where the eye lands.
func (e *Explanation) Print(p *printer.Printer) {
	heading := e.ElementType + " " + e.ElementID
	if e.ElementName != "" {
		heading += " " + value.Str(e.ElementName).String()
	}
	place := e.Source
	if e.Line > 0 {
		place += fmt.Sprint(":", e.Line)
	}
	p.Linef("%s (%s)", p.In(printer.Bold, heading), place)
	for _, judged := range []bool{false, true} {
		for _, r := range e.Rules {
			if judged == (r.Status != OutOfScope && r.Status != Measure) {
				r.print(p)
			}
		}
	}
}

func styled(p *printer.Printer, status, text string) printer.Styled {
	switch status {
	case rulemodel.Pass, Met:
		return p.In(printer.Green, text)
	case rulemodel.Fail, Error:
		return p.In(printer.Red, text)
	case rulemodel.Unknown, Unmet:
		return p.In(printer.Yellow, text)
	}
	return p.In(printer.Faint, text)
}

func (r *Rule) print(p *printer.Printer) {
	p.Linef("")
	p.Linef("%s: %s  %s", p.In(printer.Bold, r.Rule), styled(p, r.Status, strings.Replace(r.Status, OutOfScope, "out of scope", 1)), p.In(printer.Faint, r.Title))
	for _, t := range r.Terms {
		p.Linef("  %s %s%s", styled(p, t.Status, fmt.Sprintf("%-7s", t.Status)), t.Text, t.seen())
	}
	p.Block("  ", r.Message)
	for _, row := range r.Rows {
		if !row.whole {
			p.Linef("  row     %s", preview(row.Row))
		}
		printSteps(p, "  ", row.Validators)
		for _, t := range row.Questions {
			p.Linef("  %s  %s", p.In(printer.Bold, t.Question), t.Ask)
			p.Linef("    %s -> %s  (%s)", t.Answer, t.Next, t.Because)
		}
		if row.Questions != nil {
			p.Linef("  %s %s", styled(p, row.Status, fmt.Sprintf("%-7s", row.Status)), row.Message)
		}
	}
}

func (t *Term) seen() string {
	var parts []string
	for _, s := range t.Seen {
		parts = append(parts, s.Expression+" is missing")
		if s.Value.Exists() {
			parts[len(parts)-1] = s.Expression + " is " + s.Value.Preview()
		}
	}
	text := strings.Join(parts, ", ")
	if t.About != "" {
		text = strings.TrimSuffix("of element "+t.About+": "+text, ": ")
	}
	if text == "" {
		return ""
	}
	return "  (" + text + ")"
}

// preview shows every key of a row, with the start of each value.
func preview(row value.Value) string {
	var parts []string
	for key, v := range row.Fields() {
		parts = append(parts, key+": "+v.Preview())
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

func printSteps(p *printer.Printer, indent string, steps []Step) {
	for _, s := range steps {
		text := s.Text
		if s.Status == rulemodel.Pass && slices.ContainsFunc(s.Parts, func(part Step) bool { return part.Role != "when" }) {
			text = cmp.Or(s.Field, "the row") + ", by these parts:"
		}
		if s.Role != "" {
			text = s.Role + ": " + text
		}
		p.Linef("%s%s %s", indent, styled(p, s.Status, fmt.Sprintf("%-7s", s.Status)), text)
		if s.Message != "" {
			p.Linef("%s        message: %s", indent, s.Message)
		}
		printSteps(p, indent+"  ", s.Parts)
	}
}
