package report

import (
	"cmp"
	"slices"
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
	Findings   int // that the list holds
	Open       int // findings that are neither accepted nor fixed
	Notes      []string
	Dropped    []string // results that only the earlier report has
}

type statusCount struct {
	Status check.Status
	Rules  int
}

type sourceView struct {
	*check.Source
	Gauge gauge
	Notes []string
}

func newOverview(report *check.Report, options Options) *overview {
	o := &overview{Title: printer.Count(countFiles(report), "file"), Version: options.Version, Status: report.Status}
	if countFiles(report) == 1 {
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
	o.Verdict, o.Notes = o.verdict(), runNotes(report)
	if report.Comparison != nil {
		o.compare(report)
	}
	return o
}

// compare puts the scores of the earlier report beside today's.
func (o *overview) compare(report *check.Report) {
	earlier := &check.Report{Sources: report.Sources, Results: slices.Clone(report.Comparison.Dropped)}
	for i := range report.Results {
		if was := earlierResult(&report.Results[i]); was != nil {
			earlier.Results = append(earlier.Results, *was)
		}
	}
	was, scores := newOverview(earlier, Options{}), map[string]string{}
	o.Dropped = droppedLines(report.Comparison)
	o.Overall.Was = was.Overall.Score()
	for _, rule := range was.Rules {
		scores[rule.ID] = rule.Gauge.Score()
	}
	for _, rule := range o.Rules {
		rule.Gauge.Was = scores[rule.ID]
	}
	for _, g := range o.Dimensions {
		g.Was = was.dimension(g.Name).Score()
	}
	for i, s := range o.Sources {
		s.Gauge.Was = was.Sources[i].Gauge.Score()
	}
}

func (o *overview) addSources(report *check.Report) {
	byName := map[string]*sourceView{}
	for i := range report.Sources {
		s := &sourceView{Source: &report.Sources[i], Notes: sourceNotes(&report.Sources[i], Options{Show: 1})}
		o.Sources, byName[s.Name] = append(o.Sources, s), s
	}
	for i := range report.Results {
		o.Open += len(report.Results[i].Findings) + report.Results[i].Omitted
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
	case check.Accepted:
		return "Nothing is open, but " + rules(check.Accepted) + " had findings that were accepted"
	case check.Pass:
		return rules(check.Pass) + " passed, and none failed"
	}
	return "Nothing was checked"
}
