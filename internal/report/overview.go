package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// overview is what html/report.html shows.
type overview struct {
	Title, Date, Version, ScriptHash string

	Status     check.Status
	Verdict    string
	Overall    gauge
	Statuses   []statusCount
	Dimensions []*gauge
	Sources    []*sourceView
	Rules      []*ruleView
	Findings   int
}

type statusCount struct {
	Status check.Status
	Rules  int
}

type sourceView struct {
	*check.Source
	Gauge gauge
	Noted []check.Problem // the first of those that lost no data
	More  int
}

// ruleView is one rule over all the sources.
type ruleView struct {
	ID, Title, Severity, Dimension, Description, Help string

	Status   check.Status // the worst
	Counts   rowCounts
	Gauge    gauge
	Figures  string
	Notices  []notice
	Findings int
	results  []*check.Result
}

// notice says why a rule has no verdict, or no whole list, on some sources.
type notice struct {
	Status  check.Status
	Message string
	Sources []string
}

// gauge is a bar and a score. Each rule in it weighs the same, however many rows it has.
type gauge struct {
	Name             string
	Scored, Unscored int // rules
	sums             [3]float64
}

// add counts a rule that broke or did not run as unknown, so that it cannot raise the score.
func (g *gauge) add(status check.Status, c rowCounts) {
	if status == check.Error || status == check.Unknown && c == (rowCounts{}) {
		c = rowCounts{Unknown: 1}
	}
	total := c.Passed + c.Failed + c.Unknown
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
	return strconv.FormatFloat(thousandths(g.sums[0]/float64(g.Scored))/10, 'f', -1, 64) + "%"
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

func newOverview(report *check.Report, options Options) *overview {
	o := &overview{Title: printer.Count(len(report.Sources), "file"), Version: options.Version, Status: report.Status}
	if len(report.Sources) == 1 {
		o.Title = fileName(report.Sources[0].Name)
	}
	if !options.Now.IsZero() {
		o.Date = options.Now.UTC().Format("2 January 2006")
	}
	o.addSources(report)
	o.Rules = ruleViews(report)
	for _, status := range worstFirst {
		o.Statuses = append(o.Statuses, statusCount{Status: status})
	}
	for _, rule := range o.Rules {
		o.Findings += rule.Findings
		o.Overall.add(rule.Status, rule.Counts)
		if at := slices.Index(worstFirst, rule.Status); at >= 0 {
			o.Statuses[at].Rules++
		}
		if rule.Dimension != "" {
			o.dimension(rule.Dimension).add(rule.Status, rule.Counts)
		}
	}
	slices.SortFunc(o.Dimensions, func(a, b *gauge) int { return cmp.Compare(a.Name, b.Name) })
	o.Verdict = o.verdict()
	return o
}

func (o *overview) addSources(report *check.Report) {
	const notes = 20
	byName := map[string]*sourceView{}
	for i := range report.Sources {
		s := &sourceView{Source: &report.Sources[i]}
		noted := slices.DeleteFunc(slices.Clone(s.Problems), func(p check.Problem) bool { return p.Lost })
		s.Noted, s.More = noted[:min(len(noted), notes)], max(0, len(noted)-notes)
		o.Sources, byName[s.Name] = append(o.Sources, s), s
	}
	for i := range report.Results {
		if s := byName[report.Results[i].Source]; s != nil {
			s.Gauge.add(report.Results[i].Status, countRows(&report.Results[i]))
		}
	}
}

func (o *overview) dimension(name string) *gauge {
	at := slices.IndexFunc(o.Dimensions, func(g *gauge) bool { return strings.EqualFold(g.Name, name) })
	if at < 0 {
		at, o.Dimensions = len(o.Dimensions), append(o.Dimensions, &gauge{Name: name})
	}
	return o.Dimensions[at]
}

func (o *overview) verdict() string {
	rules := func(status check.Status) string {
		return printer.Number(o.Statuses[slices.Index(worstFirst, status)].Rules) + " of " + printer.Count(len(o.Rules), "rule")
	}
	switch o.Status {
	case check.Error:
		return "The check is not complete: " + rules(check.Error) + " ended in an error"
	case check.Fail:
		return rules(check.Fail) + " failed"
	case check.Unknown:
		return rules(check.Unknown) + " could not be decided"
	case check.Pass:
		return rules(check.Pass) + " passed, and none failed"
	}
	return "Nothing was checked"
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
	v.results, v.Counts, v.Findings = append(v.results, r), v.Counts.plus(countRows(r)), v.Findings+len(r.Findings)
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
	if m := v.results[0].Measure; m != nil && len(v.results) == 1 {
		value, required := measured(m)
		return value + ", must be " + required
	}
	skipped := 0
	for _, r := range v.results {
		skipped += r.Skipped
	}
	var parts []string
	for i, n := range [...]int{v.Counts.Failed, v.Counts.Unknown, v.Counts.Passed, skipped} {
		if n > 0 {
			parts = append(parts, printer.Number(n)+" "+[...]string{"failed", "unknown", "passed", "skipped"}[i])
		}
	}
	return strings.Join(parts, ", ")
}
