package report

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

var worstFirst = []check.Status{check.Error, check.Fail, check.Unknown, check.Empty, check.Pass}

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
	case r.Checked == 0 && r.Status == check.Fail:
		return rowCounts{Failed: 1}
	}
	return rowCounts{r.Checked - r.Failed - r.Unknown - r.Skipped, r.Failed, r.Unknown}
}

func (c rowCounts) plus(other rowCounts) rowCounts {
	return rowCounts{c.Passed + other.Passed, c.Failed + other.Failed, c.Unknown + other.Unknown}
}

// share returns the part of the rows that passed, and false when none was judged.
func (c rowCounts) share() (float64, bool) {
	total := c.Passed + c.Failed + c.Unknown
	return float64(c.Passed) / float64(max(total, 1)), total > 0
}

// thousandths rounds a share down, so that only a clean result shows as 100%.
func thousandths(share float64) float64 { return float64(int(share*1000 + 1e-9)) }

// noticesOf returns an entry without an element for each thing that the findings of
// a result leave unsaid: that the rule was empty or broke, or that there are more.
func noticesOf(r *check.Result) (notices []check.Finding) {
	if r.Status == check.Error || r.Status != check.Pass && len(r.Findings)+r.Omitted == 0 {
		notices = append(notices, check.Finding{Status: r.Status, Message: cmp.Or(r.Message, tally(r))})
	}
	if r.Omitted > 0 {
		message := fmt.Sprintf("not listed: %s past the limit; raise it with --max-findings", printer.Count(r.Omitted, "finding"))
		notices = append(notices, check.Finding{Status: r.Status, Message: message})
	}
	return notices
}

// withNotices returns the notices and the findings of a result. Only a pass has none.
func withNotices(r *check.Result) []check.Finding {
	if notices := noticesOf(r); notices != nil {
		return append(notices, r.Findings...)
	}
	return r.Findings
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

// sourceFormats maps the name of each source to its format.
func sourceFormats(report *check.Report) map[string]string {
	formats := map[string]string{}
	for _, s := range report.Sources {
		formats[s.Name] = s.Format
	}
	return formats
}
