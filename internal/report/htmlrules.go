package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
)

// ruleView is one rule over all the sources.
type ruleView struct {
	ID, Title, Severity, Dimension, Description, Help string

	Status   check.Status // the worst
	Counts   rowCounts
	Gauge    gauge
	Figures  string
	Notices  []notice
	Findings int // that the list holds, open or not
	results  []*check.Result
}

// notice says why a rule has no verdict, or no whole list, on some sources.
type notice struct {
	Status  check.Status
	Message string
	Sources []string
}

// ruleViews joins the results of each rule, and puts the worst rules first.
func ruleViews(report *check.Report) (rules []*ruleView) {
	byID := map[[2]string]*ruleView{}
	for i := range report.Results {
		r := &report.Results[i]
		rule := byID[[2]string{r.Ruleset, r.Rule}]
		if rule == nil {
			rule = &ruleView{
				ID: r.Rule, Title: cmp.Or(r.Title, r.Rule), Severity: r.Severity, Dimension: r.Dimension,
				Description: strings.TrimSpace(r.Description), Help: strings.TrimSpace(r.Help), Status: check.Empty,
			}
			rules, byID[[2]string{r.Ruleset, r.Rule}] = append(rules, rule), rule
		}
		rule.add(r, len(report.Sources) > 1)
	}
	for _, rule := range rules {
		if rule.Status != check.Error && rule.Counts != (rowCounts{}) {
			rule.Gauge.add(rule.Status, rule.Counts)
		}
		rule.Figures = rule.figures()
	}
	slices.SortStableFunc(rules, func(a, b *ruleView) int { return urgency(a.Status, a.Severity) - urgency(b.Status, b.Severity) })
	return rules
}

func (v *ruleView) add(r *check.Result, nameSource bool) {
	// As in check.Join, a rule is empty only if it is so on every source.
	if v.Status == check.Empty || r.Status != check.Empty && slices.Index(worstFirst, r.Status) < slices.Index(worstFirst, v.Status) {
		v.Status = r.Status
	}
	v.results, v.Counts, v.Findings = append(v.results, r), v.Counts.plus(countRows(r)), v.Findings+len(findingsOf(r))+len(fixedFindings(r))
	for _, f := range noticesOf(r) {
		at := slices.IndexFunc(v.Notices, func(n notice) bool { return n.Status == f.Status && n.Message == f.Message })
		if at < 0 {
			at, v.Notices = len(v.Notices), append(v.Notices, notice{Status: f.Status, Message: f.Message})
		}
		if nameSource {
			v.Notices[at].Sources = append(v.Notices[at].Sources, r.Source)
		}
	}
}

func (v *ruleView) figures() string {
	var skipped, waived, baselined, added, fixed int
	for _, r := range v.results {
		skipped, waived, baselined, fixed = skipped+r.Skipped, waived+len(r.Waived), baselined+len(r.Baselined), fixed+countFixed(r)
		if r.Change != nil {
			added += r.Change.New
		}
	}
	figures := amounts(amount{v.Counts.Failed, "failed"}, amount{v.Counts.Unknown, "unknown"}, amount{v.Counts.Passed, "passed"}, amount{skipped, "skipped"})
	if m := v.results[0].Measure; m != nil && len(v.results) == 1 {
		value, required := measured(m)
		figures = value + ", must be " + required
	}
	history := amounts(amount{added, "new"}, amount{waived, "waived"}, amount{baselined, "in the baseline"}, amount{fixed, "fixed"})
	return strings.TrimSpace(figures + "\n" + history)
}
