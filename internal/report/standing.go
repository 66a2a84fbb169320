package report

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

var worstFirst = []check.Status{check.Error, check.Fail, check.Unknown, check.Accepted, check.Empty, check.Pass}

// urgency is a sort key: worstFirst, and failures by their severity.
func urgency(status check.Status, severity string) int {
	key := slices.Index(worstFirst, status) * len(rulemodel.Severities)
	if status == check.Fail {
		key += slices.Index(rulemodel.Severities, severity)
	}
	return key
}

// rowCounts counts the rows that a rule judged. A measure, or a rule that fails as
// a whole, is one row.
type rowCounts struct{ Passed, Failed, Unknown int }

func countRows(r *check.Result) rowCounts {
	switch {
	case r.Status == check.Error:
		return rowCounts{}
	case r.Checked == 0 && (r.Status == check.Fail || r.Status == check.Accepted):
		return rowCounts{Failed: 1}
	}
	return rowCounts{r.Checked - r.Failed - r.Unknown - r.Skipped, r.Failed, r.Unknown}
}

func (c rowCounts) plus(other rowCounts) rowCounts {
	return rowCounts{c.Passed + other.Passed, c.Failed + other.Failed, c.Unknown + other.Unknown}
}

func (c rowCounts) total() int { return c.Passed + c.Failed + c.Unknown }

// thousandths rounds a share down, so that only a clean result shows as 100%.
func thousandths(share float64) float64 { return float64(int(share*1000 + 1e-9)) }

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

// legible keeps the tabs and line breaks of users' text, and turns what a page or
// an XML file cannot carry into a visible sign.
func legible(text string) string {
	const controlPictures = 0x2400
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t':
			return r
		case r == '\r':
			return '\n'
		case r < ' ':
			return controlPictures + r
		case unicode.IsControl(r), r == 0xFFFE, r == 0xFFFF, r >= 0x202A && r <= 0x202E, r >= 0x2066 && r <= 0x2069:
			return unicode.ReplacementChar
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}

// fileName returns the last part of a source's name, whichever system wrote it.
func fileName(source string) string { return path.Base(strings.ReplaceAll(source, `\`, "/")) }
