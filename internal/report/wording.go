package report

import (
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// amount is a count and the words that follow it.
type amount struct {
	n     int
	words string
}

// amounts lists those that are not zero, as in "2 failed, 1 unknown".
func amounts(list ...amount) string {
	var parts []string
	for _, a := range list {
		if a.n > 0 {
			parts = append(parts, printer.Number(a.n)+" "+a.words)
		}
	}
	return strings.Join(parts, ", ")
}

// acceptedCounts says what waivers and a baseline took out of a result's findings,
// as in "1 waived, 2 in the baseline, 3 fixed", or returns "".
func acceptedCounts(r *check.Result) string {
	return amounts(amount{len(r.Waived), "waived"}, amount{len(r.Baselined), "in the baseline"}, amount{r.Fixed, "fixed"})
}

// waiverText says why a finding of Result.Waived was waived.
func waiverText(f *check.Finding) string {
	switch {
	case f.Waiver == nil:
		return "waived"
	case f.Waiver.Expires != "":
		return "waived until " + f.Waiver.Expires + ": " + f.Waiver.Reason
	}
	return "waived: " + f.Waiver.Reason
}

// runNotes returns what every format must tell about a report as a whole, a line
// each: its shard, what the baseline and the waivers did, and what changed.
func runNotes(report *check.Report) (notes []string) {
	if s := report.Shard; s != nil {
		notes = append(notes, fmt.Sprintf("Shard %d of %d: %d of %s", s.Index, s.Count, len(report.Sources), printer.Count(s.Files, "file")))
	}
	var open, waived, baselined, added, fixed int
	for i := range report.Results {
		r := &report.Results[i]
		open, waived, baselined = open+len(r.Findings)+r.Omitted, waived+len(r.Waived), baselined+len(r.Baselined)
		if r.Change != nil {
			added, fixed = added+r.Change.New, fixed+len(r.Change.Fixed)
		}
	}
	if b := report.Baseline; b != nil {
		note := fmt.Sprintf("Baseline: %s new, %s known, %s fixed", printer.Number(open), printer.Number(baselined), printer.Number(b.Fixed))
		if rest := b.Findings - b.Found - b.Fixed; rest > 0 {
			note += ", " + printer.Number(rest) + " that this run could not look for"
		}
		notes = append(notes, note)
	}
	if report.Waivers != nil {
		notes = append(append(notes, "Waivers: "+printer.Count(waived, "finding")+" waived"), waiverTroubles(report)...)
	}
	if c := report.Comparison; c != nil {
		note := fmt.Sprintf("Since the earlier report: %s new, %s fixed", printer.Number(added), printer.Number(fixed))
		if len(c.Dropped) > 0 {
			note += ", " + printer.Count(len(c.Dropped), "result") + " no longer checked"
		}
		notes = append(notes, note)
	}
	return notes
}

// waiverTroubles names each waiver that is expired, ambiguous, unused or loose.
func waiverTroubles(report *check.Report) (troubles []string) {
	for _, w := range report.Waivers {
		var trouble string
		switch {
		case w.Expired:
			trouble = "expired after " + w.Expires
		case w.Ambiguous > 0:
			trouble = fmt.Sprintf("is ambiguous: it fits %s, or a key that several elements have, and waives nothing; narrow it with field and fault, or give a count", printer.Count(w.Ambiguous, "finding"))
		case w.Waived == 0 && report.Shard == nil: // another shard may use it
			trouble = strings.TrimSuffix("is unused; "+w.Hint, "; ")
		case w.Unpinned != "":
			trouble = "would also accept another fault in place of this one; pin it with " + w.Unpinned
		default:
			continue
		}
		troubles = append(troubles, fmt.Sprintf("The waiver on line %d (%s) %s", w.Line, strings.TrimSuffix(w.Rule+", "+w.Source+", "+w.Element, ", "), trouble))
	}
	return troubles
}
