package report

import (
	"strconv"

	"github.com/plumbline-bim/plumbline/check"
)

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

// share returns the part of the rows that passed. There must be some rows.
func (c rowCounts) share() float64 { return float64(c.Passed) / float64(c.total()) }

// thousandths rounds a share down, so that only a clean result shows as 100%.
func thousandths(share float64) float64 { return float64(int(share*1000 + 1e-9)) }

// percent writes a share as a score, such as 99.9%.
func percent(share float64) string {
	return strconv.FormatFloat(thousandths(share)/10, 'f', -1, 64) + "%"
}
