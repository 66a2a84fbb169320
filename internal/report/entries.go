package report

import (
	"cmp"
	"fmt"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// Statuses that only an entry has.
const (
	fixedEntry check.Status = "fixed" // an earlier report had it, and this one does not
	noteEntry  check.Status = "note"  // one of the runNotes
)

// entry is a line in a list of what a rule found.
type entry struct {
	*check.Finding
	Status  check.Status // in place of the finding's own
	History string       // what waivers, the baseline or the earlier report say of it
}

func plainEntry(status check.Status, message string) entry {
	return entry{Finding: &check.Finding{Message: message}, Status: status}
}

// entriesOf returns the notices and the findings of a result. Only a pass has none.
func entriesOf(r *check.Result) []entry { return append(noticesOf(r), findingsOf(r)...) }

// noticesOf returns what the findings of a result leave unsaid: that the rule was
// empty or broke, or that there are more.
func noticesOf(r *check.Result) (notices []entry) {
	if r.Status == check.Error || r.Status != check.Pass && r.Status != check.Accepted && len(r.Findings)+r.Omitted == 0 {
		notices = append(notices, plainEntry(r.Status, cmp.Or(r.Message, tally(r))))
	}
	if r.Omitted > 0 {
		message := fmt.Sprintf("not listed: %s past the limit; raise it with --max-findings", printer.Count(r.Omitted, "finding"))
		notices = append(notices, plainEntry(r.Status, message))
	}
	return notices
}

// findingsOf returns the open findings of a result, and then the accepted ones.
func findingsOf(r *check.Result) []entry {
	entries := make([]entry, 0, len(r.Findings)+len(r.Waived)+len(r.Baselined))
	for i := range r.Findings {
		e := entry{Finding: &r.Findings[i], Status: r.Findings[i].Status}
		if e.New {
			e.History = "new"
		}
		entries = append(entries, e)
	}
	for i := range r.Waived {
		entries = append(entries, entry{&r.Waived[i], check.Accepted, waiverText(&r.Waived[i])})
	}
	for i := range r.Baselined {
		entries = append(entries, entry{&r.Baselined[i], check.Accepted, "in the baseline"})
	}
	return entries
}

// fixedOf returns the findings of the earlier report that are gone.
func fixedOf(r *check.Result) (entries []entry) {
	for _, f := range fixedFindings(r) {
		entries = append(entries, entry{&f, fixedEntry, "fixed"})
	}
	return entries
}
