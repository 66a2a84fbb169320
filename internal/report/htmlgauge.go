package report

import (
	"strconv"

	"github.com/plumbline-bim/plumbline/check"
)

// gauge is a bar and a score. Each rule in it weighs the same, however many rows it has.
type gauge struct {
	Name             string
	Scored, Unscored int    // rules
	Was              string // the score in the report that this one was compared with
	sums             [3]float64
}

// add counts a rule that broke or did not run as unknown, so that it cannot raise the score.
func (g *gauge) add(status check.Status, c rowCounts) {
	if status == check.Error || status == check.Unknown && c == (rowCounts{}) {
		c = rowCounts{Unknown: 1}
	}
	total := c.total()
	if total == 0 {
		g.Unscored++
		return
	}
	g.Scored++
	for i, n := range [...]int{c.Passed, c.Failed, c.Unknown} {
		g.sums[i] += float64(n) / float64(total)
	}
}

// Score is a percentage, or empty when nothing was judged.
func (g gauge) Score() string {
	if g.Scored == 0 {
		return ""
	}
	return percent(g.sums[0] / float64(g.Scored))
}

type barPart struct {
	Status check.Status
	Weight string
}

// Parts lists the stretches of the bar.
func (g gauge) Parts() (parts []barPart) {
	for i, status := range [...]check.Status{check.Pass, check.Fail, check.Unknown} {
		if g.sums[i] > 0 {
			parts = append(parts, barPart{status, strconv.FormatFloat(1000*g.sums[i], 'f', 2, 64)})
		}
	}
	return parts
}
