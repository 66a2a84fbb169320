package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
)

// changeText says how a result differs from that of an earlier report, as in
// "was pass; score 100% to 75%; 1 new", or returns "".
func changeText(r *check.Result) string {
	c := r.Change
	if c == nil {
		return ""
	}
	var parts []string
	if c.Status == "" {
		parts = append(parts, "not in the earlier report")
	} else if c.Status != r.Status {
		parts = append(parts, "was "+string(c.Status))
	}
	was := scoreText(&check.Result{Status: c.Status, Checked: c.Checked, Failed: c.Failed, Unknown: c.Unknown, Skipped: c.Skipped, Measure: c.Measure})
	if now := scoreText(r); was != now && was != "" && now != "" {
		parts = append(parts, "score "+was+" to "+now)
	}
	if counts := amounts(amount{c.New, "new"}, amount{len(c.Fixed), "fixed"}); counts != "" {
		parts = append(parts, counts)
	}
	return strings.Join(parts, "; ")
}

// scoreText returns what a rule measured, or else the share of its rows that passed.
func scoreText(r *check.Result) string {
	if r.Measure != nil {
		value, _ := measured(r.Measure)
		return value
	}
	if rows := countRows(r); rows.total() > 0 {
		return fmt.Sprintf("%g%%", thousandths(float64(rows.Passed)/float64(rows.total()))/10)
	}
	return ""
}

func fixedFindings(r *check.Result) []check.Finding {
	if r.Change == nil {
		return nil
	}
	return r.Change.Fixed
}

// newFirst returns findings with the new ones in front, where a short list shows them.
func newFirst(findings []check.Finding) []check.Finding {
	isNew := func(f check.Finding) bool { return f.New }
	if !slices.ContainsFunc(findings, isNew) {
		return findings
	}
	added := slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool { return !f.New })
	return append(added, slices.DeleteFunc(slices.Clone(findings), isNew)...)
}

func droppedLines(c *check.Comparison) (lines []string) {
	for i := range c.Dropped {
		lines = append(lines, fmt.Sprintf("%s on %s, which was %s", c.Dropped[i].Rule, c.Dropped[i].Source, c.Dropped[i].Status))
	}
	return lines
}
