// Package verify runs negative tests: the cases that prove that known-bad data
// really fails a rule.
package verify

import (
	"context"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/proof"
	"github.com/plumbline-bim/plumbline/rule"
)

// The outcome of the tests. As JSON, a Report is what the command writes.
type (
	// Report has the Status, "pass" or "fail", with the Cases and the Rules.
	Report = proof.Report
	// CaseResult is the outcome of one case, with its Misses.
	CaseResult = proof.CaseResult
	// RuleResult says whether the cases prove a rule, and what they show of it.
	RuleResult = proof.RuleResult
)

// Option changes how tests are run.
type Option func(*config)

type config struct{ proof.Options }

// Strict demands of each rule a case for everything that applies to it: a
// missing, an empty and an invalid value, a good element, a clean model, and every
// branch of a decision.
func Strict() Option { return func(c *config) { c.Strict = true } }

// WithRuleOptions gives the options with which rulesets are loaded, such as
// rule.WithFunction.
func WithRuleOptions(options ...rule.Option) Option {
	return func(c *config) { c.Rules = append(c.Rules, options...) }
}

// Run runs the tests in a file, or in all files under a folder. An error means
// that they could not be loaded, or that there are none.
func Run(ctx context.Context, path string, options ...Option) (*Report, error) {
	var c config
	for _, option := range options {
		option(&c)
	}
	suite, err := proof.Load(ctx, []string{path}, c.Options)
	if err != nil {
		return nil, err
	}
	return suite.Run(ctx)
}

// T is the part of *testing.T that Test uses.
type T interface {
	Context() context.Context
	Helper()
	Errorf(format string, args ...any)
}

// Test is Run for go test. It fails t unless every case passes and every rule is proven.
func Test(t T, path string, options ...Option) {
	t.Helper()
	report, err := Run(t.Context(), path, options...)
	if err != nil {
		t.Errorf("%v", err)
	} else if report.Status != "pass" {
		var text strings.Builder
		proof.WriteText(printer.New(&text, false), report)
		t.Errorf("the negative tests in %s do not pass:\n%s", path, &text)
	}
}
