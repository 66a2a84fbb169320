package dataset

import (
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/textenc"
)

// cut is a text that ends early.
type cut struct{ kept, lost string }

// line returns the two halves of the line that the cut falls in.
func (c cut) line() (kept, lost string) {
	lost, _, _ = strings.Cut(c.lost, "\n")
	return c.kept[strings.LastIndexByte(c.kept, '\n')+1:], strings.TrimSuffix(lost, "\r")
}

// above returns the whole lines before the cut.
func (c cut) above() string { return c.kept[:strings.LastIndexByte(c.kept, '\n')+1] }

// shows reports whether a format has the means to tell that it was cut here.
func (c cut) shows(format string) bool {
	kept, lost := c.line()
	inLine := strings.TrimSpace(kept) != "" && strings.TrimSpace(lost) != ""
	switch format {
	case "ifc", "agsi", "elements", "json", "json-schema":
		return strings.TrimSpace(c.lost) != ""
	case "revit-warnings":
		return strings.Contains(c.kept+c.lost, "</table>") && !strings.Contains(c.kept, "</table>")
	case "gwa":
		return strings.Contains(c.kept+c.lost, "written by GSA") && !strings.Contains(c.kept, "\nEND")
	case "jsonl":
		return inLine
	case "ags4":
		return inLine && strings.HasPrefix(kept, `"`) && (strings.Count(kept, `"`)%2 == 1 || strings.HasPrefix(kept, `"DATA"`) && strings.Contains(lost, `,"`))
	case "revit-shared-parameters":
		return inLine && kept[0] != '#' && kept[0] != '*' && (strings.HasPrefix(kept+lost, "PARAM") || strings.Contains(lost, "\t"))
	case "revit-ifc-mapping":
		return inLine && kept[0] != '#' && strings.Count(kept, "\t") < 5 && strings.Contains(c.above(), "\tIfc")
	case "csv": // a row that lacks cells, under a header and a whole row
		separators := strings.Count(kept+lost, ",")
		rows := strings.Split(strings.TrimSpace(c.above()), "\n")
		return inLine && len(rows) > 1 && strings.Count(rows[0], ",") == separators && strings.Contains(lost, ",") &&
			strings.Trim(kept, ", ") != "" && !strings.Contains(kept+lost, `"`)
	}
	return false
}

// cutAtEveryByte are the fixtures that get more than a hundred cuts.
var cutAtEveryByte = []string{
	"ags4/site.ags", "elements/walls.jsonl", "gwa/frame.gwa", "ifc/bridge-4x3.ifc",
	"revit/warnings.html", "revit/shared-parameters.txt", "revit/ifc-mapping.txt",
}

// Schedules, SXF and YAML have no means to tell; they must only not panic.
func TestEveryCutIsNoticed(t *testing.T) {
	t.Parallel()
	for _, s := range fixtures(t) {
		if lost, _ := faults(t, s.name, string(s.data)); lost {
			continue // damaged on purpose
		}
		text := string(s.data)
		isZip := (&record.Source{Data: s.data}).IsZip()
		if decoded, err := textenc.Decode(s.data, ""); err == nil && !isZip {
			text = decoded.Content
		}
		step := len(text)/100 + 1
		if slices.Contains(cutAtEveryByte, s.name) {
			step = 1
		}
		for end := 1; end < len(text); end += step {
			c := cut{text[:end], text[end:]}
			lost, some := faults(t, s.name, c.kept)
			if !lost && (isZip || c.shows(s.format)) || !some && s.format == "ags4" && text[end-1] != '\n' {
				t.Errorf("%s loses data in silence when cut after %q", s.name, c.kept[max(0, end-40):])
				break
			}
		}
	}
}

// faults reports whether a text gives an error or loses data, and whether it has any fault at all.
func faults(t *testing.T, name, text string) (lost, some bool) {
	d, err := Read(t.Context(), name, strings.NewReader(text))
	if err != nil {
		return true, true
	}
	problems := d.set().Problems()
	return slices.ContainsFunc(problems, func(p record.Problem) bool { return p.Lost }), len(problems) > 0
}
