package report

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// writeIDList gives each rule a comment, and its failing ids a line to be copied.
func writeIDList(w io.Writer, report *check.Report, _ Options) error {
	p := printer.New(w, false)
	for i := range report.Results {
		r := &report.Results[i]
		if i == 0 || r.Source != report.Results[i-1].Source {
			if i > 0 {
				p.Linef("")
			}
			p.Linef("# %s", r.Source)
		}
		p.Linef("# %s %s", string(r.Status), headingOf(r))
		for _, e := range entriesOf(r) {
			if e.ElementID == "" {
				p.Linef("#   %s", e.Message)
			}
		}
		if r.Unknown > 0 {
			p.Linef("#   not listed: %s that could not be judged", printer.Count(r.Unknown, "element"))
		}
		if counts := acceptedCounts(r); counts != "" {
			p.Linef("#   not listed: %s", counts)
		}
		listIDs(p, r)
	}
	for _, note := range runNotes(report) {
		p.Linef("# %s", note)
	}
	return p.Err()
}

// idKinds are kept apart: in Revit, a STEP number would select the wrong element.
var idKinds = [...]string{"Revit id", "IFC GlobalId", "record id"}

// idLine is what the ids of a line share. An id means something only in its own file.
type idLine struct {
	kind string
	file string // only where the source joins several
}

// failingIDs returns each failing element once, by the first of the idKinds that it has.
func failingIDs(r *check.Result) map[idLine][]string {
	lines, seen := map[idLine][]string{}, map[[3]string]bool{}
	for i := range r.Findings {
		f := &r.Findings[i]
		kinds := [...][]string{revitIDs(f), {f.GlobalID}, {f.ElementID}}
		at := slices.IndexFunc(kinds[:], func(ids []string) bool { return len(ids) > 0 && ids[0] != "" })
		if at < 0 || f.Status != check.Fail {
			continue
		}
		line := idLine{idKinds[at], f.Location.File}
		for _, id := range kinds[at] {
			if key := [3]string{line.kind, line.file, id}; !seen[key] {
				seen[key], lines[line] = true, append(lines[line], id)
			}
		}
	}
	return lines
}

func listIDs(p *printer.Printer, r *check.Result) {
	lines := failingIDs(r)
	order := func(a, b idLine) int {
		return cmp.Or(slices.Index(idKinds[:], a.kind)-slices.Index(idKinds[:], b.kind), cmp.Compare(a.file, b.file))
	}
	for _, line := range slices.SortedFunc(maps.Keys(lines), order) {
		p.Linef("#   %s", strings.TrimSuffix(printer.Count(len(lines[line]), line.kind)+" in "+line.file, " in "))
		p.Linef("%s", strings.Join(lines[line], ","))
	}
}
