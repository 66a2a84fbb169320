package report

import (
	"fmt"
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
	if was, now := scoreText(earlierResult(r)), scoreText(r); was != now && was != "" && now != "" {
		parts = append(parts, "score "+was+" to "+now)
	}
	if counts := amounts(amount{c.New, "new"}, amount{len(c.Fixed), "fixed"}); counts != "" {
		parts = append(parts, counts)
	}
	return strings.Join(parts, "; ")
}

// scoreText returns what a rule measured, or else the share of its rows that passed.
func scoreText(r *check.Result) string {
	if r == nil {
		return ""
	}
	if r.Measure != nil {
		value, _ := measured(r.Measure)
		return value
	}
	if rows := countRows(r); rows.total() > 0 {
		return percent(rows.share())
	}
	return ""
}

func fixedFindings(r *check.Result) []check.Finding {
	if r.Change == nil {
		return nil
	}
	return r.Change.Fixed
}

func droppedLines(c *check.Comparison) (lines []string) {
	for i := range c.Dropped {
		lines = append(lines, fmt.Sprintf("%s on %s, which was %s", c.Dropped[i].Rule, c.Dropped[i].Source, c.Dropped[i].Status))
	}
	return lines
}

// earlierResult returns the figures that r had in the report it was compared with, or nil.
func earlierResult(r *check.Result) *check.Result {
	c := r.Change
	if c == nil || c.Status == "" {
		return nil
	}
	return &check.Result{
		Source: r.Source, Ruleset: r.Ruleset, Rule: r.Rule, Dimension: r.Dimension,
		Status: c.Status, Checked: c.Checked, Failed: c.Failed, Unknown: c.Unknown, Skipped: c.Skipped, Measure: c.Measure,
	}
}

// countFixed returns the findings that are gone, since the baseline or the earlier report.
func countFixed(r *check.Result) int { return max(r.Fixed, len(fixedFindings(r))) }
