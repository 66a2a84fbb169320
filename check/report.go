package check

// Status is how a rule, a finding or a whole report ended.
type Status string

// The statuses. Only Pass says that data was checked and is good.
const (
	Pass    Status = "pass"
	Fail    Status = "fail"
	Unknown Status = "unknown" // the data does not tell
	Empty   Status = "empty"   // the filter matched nothing
	Error   Status = "error"   // the rule could not run

	// Accepted is a rule with findings that are all waived or in a baseline. It
	// fails no build, and is no pass. Run never gives it.
	Accepted Status = "accepted"
)

// SourceRule is the Rule of the Result that stands for a source which could not
// be read, or lost data in the reading.
const SourceRule = "source-intact"

// Report is the outcome of a check. As JSON it is the report that the command writes.
type Report struct {
	Version int      `json:"version"`
	Status  Status   `json:"status"` // the worst of the results, whatever their severity
	Sources []Source `json:"sources,omitempty"`
	Results []Result `json:"results"`

	ListsPasses bool `json:"listsPasses,omitempty"` // it was made WithPasses

	// The command adds these; Run does not.
	Shard      *Shard      `json:"shard,omitempty"`
	Baseline   *Baseline   `json:"baseline,omitempty"`
	Waivers    []Waiver    `json:"waivers,omitempty"`
	Comparison *Comparison `json:"comparison,omitempty"`
}

// Source is one dataset that was checked.
type Source struct {
	Name     string    `json:"name"`
	Format   string    `json:"format,omitempty"`
	Files    []string  `json:"files,omitempty"` // only where it joins several
	Records  int       `json:"records"`
	Rulesets []Ruleset `json:"rulesets,omitempty"` // those that have a title
	Notes    []string  `json:"notes,omitempty"`
	Problems []Problem `json:"problems,omitempty"`
}

// Ruleset is what a set of rules says of itself.
type Ruleset struct {
	Name        string `json:"name"`
	Title       string `json:"title"`
	Description string `json:"description,omitempty"`
}

// Problem is a fault in a source that its reader got past.
type Problem struct {
	Code     string   `json:"code"`
	Message  string   `json:"message"`
	Lost     bool     `json:"lost,omitempty"` // some data did not reach the rules
	Location Location `json:"location,omitzero"`
}

// Result is the outcome of one rule on one source.
type Result struct {
	Source      string   `json:"source"`
	Ruleset     string   `json:"ruleset,omitempty"`
	Rule        string   `json:"rule"`
	Title       string   `json:"title,omitempty"`
	Description string   `json:"description,omitempty"`
	Help        string   `json:"help,omitempty"`
	Severity    string   `json:"severity"` // error, warning or info
	Tags        []string `json:"tags,omitempty"`
	Dimension   string   `json:"dimension,omitempty"`

	Status     Status `json:"status"`
	Message    string `json:"message,omitempty"`    // the cause of an error, an empty or an unknown; what a measure gave
	AllowEmpty bool   `json:"allowEmpty,omitempty"` // the rule says empty: allow
	NeedsTable string `json:"needsTable,omitempty"` // the rule did not run for want of this table

	// These count rows. Skipped rows met the when of no validator. A row that
	// is waived or in a baseline still counts as failed, so that scores stay true.
	Checked int `json:"checked"`
	Failed  int `json:"failed"`
	Unknown int `json:"unknown,omitempty"`
	Skipped int `json:"skipped,omitempty"`

	Measure *Measure `json:"measure,omitempty"`

	// Findings has one entry for each validator that a row did not pass. A rule that
	// fails as a whole has one without an element.
	Findings []Finding `json:"findings,omitempty"`
	Omitted  int       `json:"omitted,omitempty"` // findings past the limit
	Passes   []Finding `json:"passes,omitempty"`  // only WithPasses

	// The command adds these. Findings that it accepted are no longer in Findings.
	Waived    []Finding `json:"waived,omitempty"`
	Baselined []Finding `json:"baselined,omitempty"`
	Fixed     int       `json:"fixed,omitempty"`  // findings of the baseline that are gone
	Change    *Change   `json:"change,omitempty"` // since the report that this one was compared with

	Milliseconds float64 `json:"milliseconds,omitempty"` // only WithTimings
}

// Measure is the number that a rule measured, and what it must be.
type Measure struct {
	Value    float64 `json:"value"`
	Operator string  `json:"operator"`
	Bound    float64 `json:"bound"`
	Unit     string  `json:"unit,omitempty"`
}

// Finding is what a rule made of one element.
type Finding struct {
	ElementID   string `json:"elementId,omitempty"`
	ElementType string `json:"elementType,omitempty"`
	ElementName string `json:"elementName,omitempty"`
	Key         string `json:"key,omitempty"`        // survives a new export, as a GlobalId does
	Anchor      string `json:"anchor,omitempty"`     // stands in for a Key that is absent, or is a position in a list
	KeyRepeats  bool   `json:"keyRepeats,omitempty"` // another element of its type and file has the Key too; only the command looks

	Status   Status   `json:"status"`
	Reason   string   `json:"reason,omitempty"` // missing, null, empty, type or invalid
	Message  string   `json:"message"`
	Field    string   `json:"field,omitempty"`    // the expression whose value was judged
	Check    string   `json:"check,omitempty"`    // which of the rule's checks it was
	Subject  string   `json:"subject,omitempty"`  // tells apart the faults that one check finds on one element
	Actual   string   `json:"actual,omitempty"`   // that value; anything but a text is written as JSON
	Expected string   `json:"expected,omitempty"` // what it must be, in words
	Location Location `json:"location,omitzero"`

	// What design tools know the element by, where the source tells.
	GlobalID        string    `json:"globalId,omitempty"`
	RevitID         string    `json:"revitId,omitempty"`
	RelatedRevitIDs []string  `json:"relatedRevitIds,omitempty"` // the elements that a Revit warning or a row of a table is about
	LongName        string    `json:"longName,omitempty"`
	Position        []float64 `json:"position,omitempty"` // x, y and z of its placement, in metres; only WithPositions

	Waiver *Waiver `json:"waiver,omitempty"` // only in Result.Waived: its Reason and Expires
	New    bool    `json:"new,omitempty"`    // the report that this one was compared with lacks it
}

// Location is a place in a source. Numbers count from 1, and 0 means not known.
type Location struct {
	File   string `json:"file,omitempty"` // only where the source joins several files
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
	Sheet  string `json:"sheet,omitempty"`
	Row    int    `json:"row,omitempty"`
}

// Join returns one report with the sources and results of all.
func Join(reports ...*Report) *Report {
	joined := &Report{Version: 1, Status: Empty, Results: []Result{}}
	for _, r := range reports {
		joined.Sources, joined.Results = append(joined.Sources, r.Sources...), append(joined.Results, r.Results...)
		joined.ListsPasses = joined.ListsPasses || r.ListsPasses
	}
	rank := map[Status]int{Empty: 0, Pass: 1, Accepted: 2, Unknown: 3, Fail: 4, Error: 5}
	for i := range joined.Results {
		if status := joined.Results[i].Status; rank[status] > rank[joined.Status] {
			joined.Status = status
		}
	}
	return joined
}
