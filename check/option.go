package check

import (
	"time"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/query"
)

// Option changes how rules are run.
type Option func(*config)

type config struct {
	judge.Options
	maxFindings                int
	passes, positions, timings bool
	progress                   func(done, total int)
}

func configure(options []Option) *config {
	c := &config{maxFindings: 1_000_000, progress: func(int, int) {}}
	c.Now = time.Now()
	for _, option := range options {
		option(c)
	}
	return c
}

// WithLimits replaces the default limits on each rule.
func WithLimits(limits query.Limits) Option {
	return func(c *config) { c.Limits = core.Limits(limits) }
}

// WithMaxFindings limits the findings kept for each rule. The rest are still counted.
func WithMaxFindings(n int) Option { return func(c *config) { c.maxFindings = n } }

// WithPasses also lists the rows that pass.
func WithPasses() Option { return func(c *config) { c.passes = true } }

// WithPositions also finds where each failing element stands. For IFC that takes
// a second look at the file.
func WithPositions() Option { return func(c *config) { c.positions = true } }

// WithTimings records how long each rule took.
func WithTimings() Option { return func(c *config) { c.timings = true } }

// WithTime sets what $now gives.
func WithTime(now time.Time) Option { return func(c *config) { c.Now = now } }

// WithoutPlanner turns indexes and reuse off. Results are the same, only slower.
func WithoutPlanner() Option { return func(c *config) { c.NoPlanner = true } }

// WithProgress calls f after each rule, from any goroutine.
func WithProgress(f func(done, total int)) Option { return func(c *config) { c.progress = f } }
