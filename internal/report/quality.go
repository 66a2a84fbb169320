package report

import (
	"cmp"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// writeQuality writes the good/poor table of the AGS data quality profiles, for any rules.
func writeQuality(w io.Writer, report *check.Report, options Options) error {
	p := printer.New(w, options.Colour)
	p.Linef("%s", p.In(printer.Bold, "Data quality report"))
	p.Linef("Date and time: %s", options.Now.UTC().Format("2006-01-02 15:04:05 UTC"))
	for source, own := range bySource(report) {
		var results []*check.Result
		for i := range own {
			results = append(results, &own[i])
		}
		qualityInputs(p, source, results)
		slices.SortStableFunc(results, func(a, b *check.Result) int { return cmp.Compare(refOrder(a.Rule), refOrder(b.Rule)) })
		qualityTable(p, results)
		qualityNotes(p, results)
		qualitySummary(p, results)
	}
	for _, note := range runNotes(report) {
		p.Linef("  %s", note)
	}
	return p.Err()
}

var digitRuns = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d+`) })

// refOrder returns a sort key that puts NH_2 before NH_10.
func refOrder(ref string) string {
	return digitRuns().ReplaceAllStringFunc(strings.ToLower(ref), func(digits string) string {
		return strings.Repeat("0", max(0, 20-len(digits))) + digits
	})
}

func qualityHeading(p *printer.Printer, text string) {
	p.Linef("")
	p.Linef("%s", p.In(printer.Bold, text))
}

func qualityInputs(p *printer.Printer, source *check.Source, results []*check.Result) {
	qualityHeading(p, "Inputs")
	p.Linef("  Data file: %s", source.Name)
	var profiles []string
	for _, r := range results {
		if r.Ruleset != "" && !slices.Contains(profiles, r.Ruleset) {
			profiles = append(profiles, r.Ruleset)
			p.Linef("  Profile: %s", r.Ruleset)
			if i := slices.IndexFunc(source.Rulesets, func(s check.Ruleset) bool { return s.Name == r.Ruleset }); i >= 0 {
				p.Block("    ", source.Rulesets[i].Title+"\n"+source.Rulesets[i].Description)
			}
		}
	}
}

func qualityTable(p *printer.Printer, results []*check.Result) {
	rows := [][]string{{"Ref", "Description", "Dimension", "Inputs", "Earlier", "Value", "Required", "Result", "Data quality"}}
	for _, r := range results {
		result, quality := string(r.Status), "not judged"
		switch {
		case r.Status == check.Pass:
			result, quality = "true", "good"
		case r.Status == check.Fail:
			result, quality = "false", "poor"
		case r.Status == check.Accepted && countRows(r).Failed > 0:
			result, quality = "false", "poor, accepted"
		}
		earlier := ""
		if was := earlierResult(r); was != nil {
			earlier = cmp.Or(qualityValue(was), string(was.Status))
		}
		_, required := measured(r.Measure)
		description := strings.TrimSpace(cmp.Or(r.Title, r.Description))
		rows = append(rows, []string{r.Rule, description, r.Dimension, inputsOf(r), earlier, qualityValue(r), required, result, quality})
	}
	qualityHeading(p, "Results")
	p.Table("  ", withoutBlankColumns(rows))
}

// qualityValue returns what a measure gave, or how many rows passed.
func qualityValue(r *check.Result) string {
	if counts := countRows(r); r.Measure == nil && r.Checked > 0 && counts.total() > 0 {
		return printer.Number(counts.Passed) + " of " + printer.Number(counts.total())
	}
	value, _ := measured(r.Measure)
	return value
}

func qualityNotes(p *printer.Printer, results []*check.Result) {
	var notes []string
	for _, r := range results {
		if r.Status != check.Pass && r.Message != "" {
			notes = append(notes, r.Rule+": "+strings.ReplaceAll(r.Message, "\n", "\n  "))
		}
		if counts := acceptedCounts(r); counts != "" {
			notes = append(notes, r.Rule+": "+counts)
		}
	}
	if notes != nil {
		qualityHeading(p, "Notes")
		p.Block("  ", strings.Join(notes, "\n"))
	}
}

func inputsOf(r *check.Result) string {
	var names []string
	for _, tag := range r.Tags {
		if name, ok := strings.CutPrefix(tag, "input:"); ok {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// withoutBlankColumns drops each column that has only its heading.
func withoutBlankColumns(rows [][]string) [][]string {
	for column := len(rows[0]) - 1; column >= 0; column-- {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
	return rows
}

func qualitySummary(p *printer.Printer, results []*check.Result) {
	statuses, tests, good := map[check.Status]int{}, map[string]int{}, map[string]int{}
	var dimensions []string
	for _, r := range results {
		statuses[r.Status]++
		tests[r.Dimension]++
		if tests[r.Dimension] == 1 && r.Dimension != "" {
			dimensions = append(dimensions, r.Dimension)
		}
		if r.Status == check.Pass {
			good[r.Dimension]++
		}
	}
	qualityHeading(p, "Summary")
	p.Linef("  Tests run: %d", len(results))
	p.Linef("  Tests passed: %d", statuses[check.Pass])
	p.Linef("  Tests failed: %d", statuses[check.Fail])
	if n := statuses[check.Accepted]; n > 0 {
		p.Linef("  Accepted by a waiver or the baseline: %d", n)
	}
	for _, status := range []check.Status{check.Unknown, check.Empty, check.Error} {
		if statuses[status] > 0 {
			p.Linef("  Not judged (%s): %d", string(status), statuses[status])
		}
	}
	slices.Sort(dimensions)
	for _, d := range dimensions {
		p.Linef("  Passed in %s: %d of %d", d, good[d], tests[d])
	}
}
