package inspect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Print writes m for people, with the show best filled fields of each type; 0 shows all.
func (m *Model) Print(p *printer.Printer, show int) {
	p.Linef("%s: %s, %s", p.In(printer.Bold, m.Source), m.Format, printer.Count(m.Records, "record"))
	rows, undescribed := [][]string{{"Type", "Count"}}, 0
	for _, t := range m.Types {
		if rows = append(rows, []string{t.Name, printer.Number(t.Count)}); t.Fields == nil {
			undescribed++
		}
	}
	if len(m.Types) > 1 {
		p.Linef("")
		p.Table("", rows)
	}
	for _, t := range m.Types {
		if t.Fields != nil {
			p.Linef("")
			p.Linef("%s (%s)", p.In(printer.Bold, t.Name), printer.Number(t.Count))
			t.printFields(p, show)
			t.printLinks(p)
		}
	}
	if m.SharedParameters != nil {
		m.printParameters(p, show)
	}
	if undescribed > 0 {
		p.Linef("")
		p.Linef("Fields are left out for %s; name one with --type to see them.", printer.Count(undescribed, "type"))
	}
}

func (t *Type) printFields(p *printer.Printer, show int) {
	fields := slices.DeleteFunc(slices.Clone(t.Fields), func(f Field) bool { return f.Auxiliary })
	rows, hidden := [][]string{{"Field", "Filled", "Holds", "Commonest"}}, 0
	if show > 0 && len(fields) > show {
		slices.SortStableFunc(fields, func(a, b Field) int { return b.Filled - a.Filled })
		fields, hidden = fields[:show], len(fields)-show
	}
	slices.SortStableFunc(fields, func(a, b Field) int { return min(b.Filled, 1) - min(a.Filled, 1) })
	for _, f := range fields {
		rows = append(rows, []string{f.Path, Percent(f.Filled, t.Count), f.holds(), f.samples()})
	}
	if len(fields) > 0 {
		p.Table("  ", rows)
	}
	if hidden > 0 {
		p.Linef("  %s", p.In(printer.Faint, fmt.Sprintf("and %s more; see --type %s", printer.Number(hidden), t.Name)))
	}
}

// Percent writes a share. Only all is 100%, and only none is 0%.
func Percent(part, whole int) string {
	if part == 0 {
		return "0%"
	} else if 100*part < whole {
		return "<1%"
	}
	return fmt.Sprint(100*part/whole, "%")
}

func (f *Field) holds() string {
	kinds := slices.Clone(f.Kinds)
	if f.List && kinds != nil {
		kinds[0] = "list of " + kinds[0]
	}
	if f.Null > 0 {
		kinds = append(kinds, "null")
	}
	if f.Empty > 0 {
		kinds = append(kinds, "empty")
	}
	return strings.Join(kinds, ", ")
}

func (f *Field) samples() string {
	const shown, width = 3, 56
	var parts []string
	length := 0
	for _, t := range f.Commonest[:min(shown, len(f.Commonest))] {
		part := t.Value.Preview()
		if t.Count > 1 {
			part += " (" + printer.Number(t.Count) + ")"
		}
		length += len(part) + 2
		if parts != nil && length > width {
			break
		}
		parts = append(parts, part)
	}
	text := strings.Join(parts, ", ")
	if f.Distinct > len(parts) {
		if text += "; " + printer.Number(f.Distinct) + " values"; f.Min != nil {
			text += fmt.Sprintf(" from %s to %s", value.Num(*f.Min), value.Num(*f.Max))
		}
	}
	return text
}

func (t *Type) printLinks(p *printer.Printer) {
	const shown = 4
	links := slices.DeleteFunc(slices.Clone(t.Links), func(l Link) bool { return l.To == "IfcOwnerHistory" })
	for len(links) > 0 {
		n := 1
		for n < len(links) && links[n].Path == links[0].Path {
			n++
		}
		var targets []string
		for _, l := range links[:min(n, shown)] {
			targets = append(targets, cmp.Or(l.To, "no record")+" ("+printer.Number(l.Count)+")")
		}
		if n > shown {
			targets = append(targets, fmt.Sprint("and ", n-shown, " more"))
		}
		p.Linef("  %s -> %s", links[0].Path, strings.Join(targets, ", "))
		links = links[n:]
	}
}

func (m *Model) printParameters(p *printer.Printer, show int) {
	holders := map[string][]string{}
	for _, t := range m.Types {
		for _, f := range t.Fields {
			if f.Parameter != "" {
				holders[f.Keys.Last()] = append(holders[f.Keys.Last()], t.Name)
			}
		}
	}
	rows := [][]string{{"Shared parameter", "GUID", "On"}}
	for i, parameter := range m.SharedParameters {
		if on := holders["p_"+parameter.GUID]; on != nil || show == 0 || i < show {
			rows = append(rows, []string{parameter.Name, parameter.GUID, strings.Join(on, ", ")})
		}
	}
	p.Linef("")
	p.Table("", rows)
	if len(rows) <= len(m.SharedParameters) {
		p.Linef("and %s more; see --show 0", printer.Number(len(m.SharedParameters)-len(rows)+1))
	}
}
