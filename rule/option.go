package rule

import (
	"context"
	"fmt"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/jsonata/host"
	"github.com/plumbline-bim/plumbline/internal/lookup"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/query"
)

// Option changes how rules are loaded.
type Option func(*config)

type config struct {
	record.Options
	root   string
	host   map[string]value.Value
	params []setting[any]
	tables []setting[string]
}

type setting[T any] struct {
	name  string
	value T
}

func configure(options []Option) *config {
	c := &config{host: map[string]value.Value{}}
	for _, option := range options {
		option(c)
	}
	return c
}

// WithParam overrides a param that the rules declare. The value is of a type that
// query.Expression.Eval takes as input.
func WithParam(name string, v any) Option {
	return func(c *config) { c.params = append(c.params, setting[any]{name, v}) }
}

// WithTable supplies the file for a table that the rules declare.
func WithTable(name, path string) Option {
	return func(c *config) { c.tables = append(c.tables, setting[string]{name, path}) }
}

// WithFunction lets the rules call f as $name.
func WithFunction(name string, f query.Function) Option {
	return func(c *config) { c.host[name] = host.Function(name, f) }
}

// WithRoot lets rule files under dir name any file under dir, and not only those
// under their own folder.
func WithRoot(dir string) Option { return func(c *config) { c.root = dir } }

// WithEncoding names the code page of rule and table files that have no byte
// order mark and are not UTF-8.
func WithEncoding(name string) Option { return func(c *config) { c.Encoding = name } }

// WithLimits replaces the default limits on rule and table files.
func WithLimits(limits dataset.Limits) Option {
	return func(c *config) { c.Limits = record.Limits(limits) }
}

// finish applies the user's params and tables.
func (c *config) finish(ctx context.Context, sets []*rulemodel.Ruleset) (*Ruleset, error) {
	var overrides lookup.Overrides
	for _, p := range c.params {
		v, err := host.Value(p.value)
		if err != nil {
			return nil, fmt.Errorf("param %s: %w", p.name, err)
		}
		overrides.Params = append(overrides.Params, lookup.Param{Name: p.name, Value: v})
	}
	for _, t := range c.tables {
		table, err := lookup.OpenTable(ctx, t.name, t.value, c.Options)
		if err != nil {
			return nil, err
		}
		overrides.Tables = append(overrides.Tables, table)
	}
	if err := overrides.Undeclared(sets); err != nil {
		return nil, err
	}
	handle, err := overrides.Apply(rulemodel.NewHandle(sets...))
	if err != nil {
		return nil, err
	}
	return Join((*Ruleset)(handle))
}
