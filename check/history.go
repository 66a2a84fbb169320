package check

// These types are the parts of the JSON report that only the command fills. They
// are here so that a Report read from that JSON loses nothing.

// Shard says which part of a split run a Report is.
type Shard struct {
	Index int `json:"index"` // from 1
	Count int `json:"count"`
	Files int `json:"files"` // in all the shards together

	// Digests of what the shards of one run must share.
	FileList string `json:"fileList"`
	Settings string `json:"settings"`
}

// Baseline says what became of the findings that a baseline records. Those that
// were neither found nor fixed were not looked for, or not reliably.
type Baseline struct {
	Findings int `json:"findings"`
	Found    int `json:"found"`
	Fixed    int `json:"fixed"`
}

// Waiver is a decision to accept a finding, and what came of it.
type Waiver struct {
	File    string `json:"file,omitempty"` // of waivers
	Line    int    `json:"line,omitempty"`
	Rule    string `json:"rule,omitempty"`
	Source  string `json:"source,omitempty"`
	Element string `json:"element,omitempty"`
	Reason  string `json:"reason"`
	Expires string `json:"expires,omitempty"` // its last day, as 2030-12-31

	Expired   bool   `json:"expired,omitempty"`
	Waived    int    `json:"waived,omitempty"`    // findings that it accepted
	Ambiguous int    `json:"ambiguous,omitempty"` // findings that it left open, as it fits more than it may
	Hint      string `json:"hint,omitempty"`      // why it may have found nothing
	Unpinned  string `json:"unpinned,omitempty"`  // what it lacks to be tied to the one fault that it waived
}

// Comparison is what a Report says about an earlier one, beyond each Change.
type Comparison struct {
	// Dropped has the earlier results that have none now, without their findings.
	Dropped []Result `json:"dropped,omitempty"`
}

// Change is how a Result differs from the earlier one of its rule and source.
type Change struct {
	// The earlier result. Status is "" if there was none.
	Status  Status   `json:"status,omitempty"`
	Checked int      `json:"checked,omitempty"`
	Failed  int      `json:"failed,omitempty"`
	Unknown int      `json:"unknown,omitempty"`
	Skipped int      `json:"skipped,omitempty"`
	Measure *Measure `json:"measure,omitempty"`

	New   int       `json:"new,omitempty"`   // findings that are marked New
	Fixed []Finding `json:"fixed,omitempty"` // earlier findings that are gone
}
