// Package eval evaluates JSONata.
//
// A Program is immutable. A Session turns it into a tree of closures that are the
// session's alone, so caches and indexes live in those closures without locks.
package eval

import (
	"context"

	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Program is a compiled expression, safe for concurrent use.
type Program struct {
	*plan.Plan
	params []string
}

// Compile parses and plans an expression. The params are variables whose values
// come with each input. Its error is a *syntax.Error.
func Compile(text string, params ...string) (*Program, error) {
	tree, err := syntax.Parse(text)
	if err != nil {
		return nil, err
	}
	return &Program{plan.New(tree, nil, params...), params}, nil
}

// Text returns the source of p.
func (p *Program) Text() string { return p.Tree.Source.Text }

// Eval evaluates p once, in a session of its own. Its error is a *syntax.Error.
func (p *Program) Eval(ctx context.Context, input value.Value, env Env) (value.Value, error) {
	s := Start(ctx, env)
	defer s.Close()
	return s.Bind(p)(input, nil)
}
