package history

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/fingerprint"
)

// Baseline is the findings of one day, which later runs do not fail on.
type Baseline struct {
	file    string
	entries []entry
}

// NewBaseline records the findings of a report that are not waived. It refuses a
// report that does not hold all the findings there are.
func NewBaseline(file string, report *check.Report, waivers *Waivers) (*Baseline, error) {
	b := &Baseline{file: file}
	var files fingerprint.Maker
	for _, r := range report.Results {
		if r.Status == check.Error {
			return nil, fmt.Errorf("%s was not written, since %s could not run on %s", file, r.Rule, r.Source)
		} else if r.Omitted > 0 {
			return nil, fmt.Errorf("%s was not written, since %s has findings past the limit; raise --max-findings", file, r.Rule)
		}
		// A waived finding stays out, so that it comes back when its waiver ends.
		if waivers != nil {
			r.Findings = slices.Clone(r.Findings)
			waivers.fresh().mark(&r)
		}
		for i := range r.Findings {
			if r.Findings[i].Waiver == nil {
				b.entries = append(b.entries, entryOf(&files, &r, &r.Findings[i]))
			}
		}
	}
	slices.SortStableFunc(b.entries, func(x, y entry) int {
		return cmp.Or(cmp.Compare(x.Source, y.Source), cmp.Compare(x.Rule, y.Rule), cmp.Compare(x.Key, y.Key))
	})
	return b, nil
}

// Len returns the number of findings in b.
func (b *Baseline) Len() int { return len(b.entries) }

// Write writes b with a finding on each line, so that a change reads well as a diff.
func (b *Baseline) Write(w io.Writer) error {
	out := bytes.NewBufferString(`{"version": 1, "findings": [`)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for i := range b.entries {
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteByte('\n')
		if err := encoder.Encode(&b.entries[i]); err != nil {
			return err
		}
		out.Truncate(out.Len() - 1) // the encoder's line break would come before the comma
	}
	out.WriteString("\n]}\n")
	_, err := out.WriteTo(w)
	return err
}

// ReadBaseline reads what Write wrote.
func ReadBaseline(ctx context.Context, file string, limit int64) (*Baseline, error) {
	var stored struct{ Findings []entry }
	if err := readJSON(ctx, file, limit, "baseline", &stored); err != nil {
		return nil, err
	}
	if stored.Findings == nil {
		return nil, notA(file, "baseline", `it has no "findings"; write one with --write-baseline`)
	}
	for i := range stored.Findings {
		e := &stored.Findings[i]
		if e.Source == "" || e.Rule == "" || e.Status != check.Fail && e.Status != check.Unknown {
			return nil, notA(file, "baseline", fmt.Sprintf("finding %d needs a source, a rule, and the status fail or unknown", i+1))
		}
		e.Source = fingerprint.Path(e.Source)
	}
	return &Baseline{file, stored.Findings}, nil
}

// worse reports whether a measure is further from passing than it was, or now
// misses its bound on the other side.
func worse(m *check.Measure, was *float64) bool {
	if m == nil || was == nil {
		return m != nil
	}
	miss, oldMiss := m.Value-m.Bound, *was-m.Bound
	return math.Abs(miss) > math.Abs(oldMiss) || miss*oldMiss < 0
}
