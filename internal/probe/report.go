package probe

import (
	"cmp"
	"maps"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// The verdicts on a probe.
const (
	Caught = "caught" // the element no longer passes
	Hidden = "hidden" // the element left the rows
	Missed = "missed" // it still passes
	Error  = "error"  // the rule could not run
)

// The kinds of damage.
const (
	Delete    = "delete"
	Null      = "null"
	Blank     = "blank"
	Unset     = "unset"
	Retype    = "type"
	Invalid   = "invalid"
	Duplicate = "duplicate"
	Dangling  = "dangling"
)

// Report is the outcome of probing.
type Report struct {
	Version int      `json:"version"`
	Status  string   `json:"status"` // pass or fail
	Results []Result `json:"results"`
}

// Result is the outcome for one rule, over all the models.
type Result struct {
	Rule string `json:"rule"`
	// Status is pass, fail, or skipped for a rule that has no element to damage by
	// its own account: a measure, or one with empty: allow and no rows.
	Status   string   `json:"status"`
	Message  string   `json:"message,omitempty"`
	Probes   []Probe  `json:"probes,omitempty"`
	Allowed  []Probe  `json:"allowed,omitempty"`  // damage that the rule lets by on purpose
	Untraced []string `json:"untraced,omitempty"` // why a validator could not be probed
	Notes    []string `json:"notes,omitempty"`    // validators that applied to no element

	unused map[int]string // likewise, by top validator
	gaps   map[int]string // by top validator; "" once one model has probed it
	needed bool           // some model gave it rows, or should have
}

// Probe is one piece of damage, and what the rule made of it.
type Probe struct {
	Source    string   `json:"source"`
	ElementID string   `json:"elementId"`
	Value     string   `json:"value"`    // the validated expression
	RecordID  string   `json:"recordId"` // the record damaged: the element, or one joined to it
	Field     string   `json:"field"`
	Also      []string `json:"also,omitempty"` // fields damaged in the same way at the same time
	Damage    string   `json:"damage"`
	Given     string   `json:"given,omitempty"` // the new value, as JSON
	Verdict   string   `json:"verdict,omitempty"`
	Message   string   `json:"message,omitempty"`

	sample func() sample
}

// sample is a probe on as few records as will do.
type sample struct {
	clean, damaged           []value.Value
	cleanFails, cleanUnknown []value.Value // other elements among the records
	fails, unknown           []value.Value // on the damaged records, were the damage caught
}

// Count returns the number of probes with a verdict.
func (r *Result) Count(verdict string) (n int) {
	for i := range r.Probes {
		if r.Probes[i].Verdict == verdict {
			n++
		}
	}
	return n
}

// Finish sets the statuses, once every model has been probed.
func (r *Report) Finish() {
	r.Version, r.Status = 1, "fail"
	for i := range r.Results {
		r.Results[i].finish()
	}
	has := func(status string) bool {
		return slices.ContainsFunc(r.Results, func(result Result) bool { return result.Status == status })
	}
	if has("pass") && !has("fail") {
		r.Status = "pass"
	}
}

func (r *Result) finish() {
	for _, validator := range slices.Sorted(maps.Keys(r.gaps)) {
		if why := r.gaps[validator]; why != "" && !slices.Contains(r.Untraced, why) {
			r.Untraced = append(r.Untraced, why)
		}
	}
	for _, validator := range slices.Sorted(maps.Keys(r.unused)) {
		if _, applied := r.gaps[validator]; !applied {
			r.Notes = append(r.Notes, r.unused[validator])
		}
	}
	if r.gaps != nil || r.unused != nil {
		r.Message = ""
	}
	switch {
	case r.Untraced != nil || r.Count(Caught) < len(r.Probes) || r.gaps == nil && r.unused == nil && r.needed:
		r.Status = "fail"
	case r.Probes == nil:
		r.Status, r.Message = "skipped", cmp.Or(r.Message, "no damage was tried that the rule must notice")
	default:
		r.Status = "pass"
	}
}

func (r *Result) idle(validator int, why string) {
	if r.unused == nil {
		r.unused = map[int]string{}
	}
	r.unused[validator] = why
}

func (r *Result) gap(validator int, why string) {
	if r.gaps == nil {
		r.gaps = map[int]string{}
	}
	if earlier, seen := r.gaps[validator]; !seen || earlier != "" && why == "" {
		r.gaps[validator] = why
	}
}
