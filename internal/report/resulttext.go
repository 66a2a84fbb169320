package report

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

func headingOf(r *check.Result) string {
	if r.Title == "" {
		return r.Rule
	}
	return r.Rule + ": " + r.Title
}

// saysMore reports whether the message of a result adds to its status and findings.
func saysMore(r *check.Result) bool {
	repeated := len(r.Findings) == 1 && r.Findings[0].Message == r.Message || r.Status == check.Accepted && len(r.Waived) > 0
	return r.Message != "" && !repeated && r.Status != check.Pass && (r.Status != check.Empty || !r.AllowEmpty)
}

// figuresOf returns the counts of a result, or what it measured.
func figuresOf(r *check.Result) string {
	var figures string
	switch {
	case r.Measure != nil:
		figures, _ = measured(r.Measure)
	case r.Checked > 0 || r.Status == check.Empty:
		figures = printer.Number(r.Checked) + " checked, " + amounts(amount{r.Failed, "failed"}, amount{r.Unknown, "unknown"}, amount{r.Skipped, "skipped by when"})
	}
	return strings.Trim(strings.TrimSuffix(figures, ", ")+"; "+acceptedCounts(r), "; ")
}

// tally returns the figures of a result in brackets, with the severity of a failure.
func tally(r *check.Result) string {
	figures := figuresOf(r)
	if r.Status == check.Fail {
		figures = strings.TrimSuffix(r.Severity+", "+figures, ", ")
	}
	if figures == "" {
		return ""
	}
	return "(" + figures + ")"
}

// acceptedCounts says what waivers and a baseline took out of a result's findings,
// as in "1 waived, 2 in the baseline, 3 fixed", or returns "".
func acceptedCounts(r *check.Result) string {
	return amounts(amount{len(r.Waived), "waived"}, amount{len(r.Baselined), "in the baseline"}, amount{r.Fixed, "fixed"})
}

// measured returns the value of a measure and what it must be, or two empty texts.
func measured(m *check.Measure) (value, required string) {
	if m == nil {
		return "", ""
	}
	unit := m.Unit
	if unit != "" && unit != "%" {
		unit = " " + unit
	}
	// Two decimals will do, unless they put the value on the other side of its bound.
	shown, _ := strconv.ParseFloat(strconv.FormatFloat(m.Value, 'f', 2, 64), 64)
	if cmp.Compare(shown, m.Bound) != cmp.Compare(m.Value, m.Bound) || shown == 0 {
		shown = m.Value
	}
	return strconv.FormatFloat(shown, 'f', -1, 64) + unit, m.Operator + " " + strconv.FormatFloat(m.Bound, 'f', -1, 64) + unit
}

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
