package report

import (
	"io"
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
		p.Linef("# %s %s", string(r.Status), strings.TrimSuffix(r.Rule+": "+r.Title, ": "))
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
		for kind, ids := range failingIDs(r) {
			if ids != nil {
				p.Linef("#   %s", printer.Count(len(ids), idKinds[kind]))
				p.Linef("%s", strings.Join(ids, ","))
			}
		}
	}
	for _, note := range runNotes(report) {
		p.Linef("# %s", note)
	}
	return p.Err()
}

// idKinds are kept apart: in Revit, a STEP number would select the wrong element.
var idKinds = [...]string{"Revit id", "IFC GlobalId", "record id"}

// failingIDs returns each failing element once, under the first of the idKinds that it has.
func failingIDs(r *check.Result) (lists [len(idKinds)][]string) {
	type entry struct {
		kind int
		id   string
	}
	seen := map[entry]bool{}
	for i := range r.Findings {
		f := &r.Findings[i]
		for kind, id := range [...]string{f.RevitID, f.GlobalID, f.ElementID} {
			if id == "" || f.Status != check.Fail {
				continue
			}
			if !seen[entry{kind, id}] {
				seen[entry{kind, id}], lists[kind] = true, append(lists[kind], id)
			}
			break
		}
	}
	return lists
}
