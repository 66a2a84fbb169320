package report

import (
	"iter"
	"slices"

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

// bySource yields each source with its results.
func bySource(report *check.Report) iter.Seq2[*check.Source, []check.Result] {
	return func(yield func(*check.Source, []check.Result) bool) {
		rest := report.Results
		for i := range report.Sources {
			n := 0
			for n < len(rest) && rest[n].Source == report.Sources[i].Name {
				n++
			}
			if !yield(&report.Sources[i], rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// newFirst returns findings with the new ones in front, where a short list shows them.
func newFirst(findings []check.Finding) []check.Finding {
	isNew := func(f check.Finding) bool { return f.New }
	if !slices.ContainsFunc(findings, isNew) {
		return findings
	}
	added := slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool { return !f.New })
	return append(added, slices.DeleteFunc(slices.Clone(findings), isNew)...)
}
