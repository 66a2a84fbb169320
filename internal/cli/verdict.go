package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/diag"
)

// failOn is the flag that lists what gives exit status 1. Errors always do.
type failOn []string

var failOnWords = []string{"error", "warning", "info", "unknown", "empty"}

func (f *failOn) String() string { return strings.Join(*f, ",") }
func (*failOn) Type() string     { return "LIST" }

func (f *failOn) Set(list string) error {
	for word := range strings.SplitSeq(list, ",") {
		word = strings.ToLower(strings.TrimSpace(word))
		if !slices.Contains(failOnWords, word) {
			return fmt.Errorf("%q is not one of %s%s", word, strings.Join(failOnWords, ", "), diag.Suggest(word, failOnWords))
		}
		*f = append(*f, word)
	}
	return nil
}

func (f *failOn) has(word string) bool { return slices.Contains(*f, word) }

// covers reports whether a result gives exit status 1. A severity takes in those above it.
func (f *failOn) covers(r *check.Result) bool {
	switch r.Status {
	case check.Fail:
		// A rule that fails below the bar may still leave elements unknown.
		unknown := r.Unknown > 0 && (r.Omitted > 0 || slices.ContainsFunc(r.Findings, func(f check.Finding) bool { return f.Status == check.Unknown }))
		return r.Severity == "error" || f.has(r.Severity) || f.has("info") || f.has("unknown") && unknown
	case check.Unknown:
		return f.has("unknown")
	case check.Empty:
		return f.has("empty") && !r.AllowEmpty
	default:
		return false
	}
}

// verdict turns a report into the exit status, and names the cause of a status 2.
func (f *failOn) verdict(result *check.Report) error {
	judged, failed := result.Shard != nil && len(result.Sources) == 0, false
	var trouble []error
	for i := range result.Results {
		switch r := &result.Results[i]; {
		case r.Status == check.Error && r.Rule == check.SourceRule:
			trouble = append(trouble, errors.New(r.Message))
		case r.Status == check.Error:
			trouble = append(trouble, fmt.Errorf("rule %s could not run on %s: %s", r.Rule, r.Source, r.Message))
		default:
			judged = judged || r.NeedsTable == "" && (r.Status != check.Empty || r.AllowEmpty)
			failed = failed || f.covers(r)
		}
	}
	switch {
	case trouble != nil:
		return errors.Join(trouble...)
	case !judged:
		return errors.New("nothing was checked: every rule was empty or lacks its table")
	case failed:
		return exit(exitFindings)
	}
	return nil
}
