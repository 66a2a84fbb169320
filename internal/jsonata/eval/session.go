package eval

import (
	"context"
	"time"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/stdlib"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Env is what expressions are evaluated with. A name is looked up in the
// expression itself, then in Definitions, Variables and the standard library.
type Env struct {
	// Variables are values and host functions, by name without the $.
	Variables map[string]value.Value
	// Definitions are variables given as expressions. Each is evaluated on Root
	// when it is first used.
	Definitions map[string]*Program
	Root        value.Value

	Indexes   *Indexes // shared with other sessions; may be nil
	Limits    core.Limits
	Now       time.Time // what $now gives; the start of the session when zero
	NoPlanner bool
}

// Session evaluates any number of programs on any number of inputs, under one time
// limit. It is for one goroutine, and its function values must not leave it.
type Session struct {
	core.Runtime
	env     Env
	planned bool
	release func()

	definitions map[string]*definition
	epoch       int // counts the binds that can change what a function returns
	longest     int // the longest list that any filter has seen
	site        callSite
}

// Func evaluates a bound program on an input, with the values of its params. Its
// error is a *syntax.Error.
type Func func(input value.Value, args core.Args) (value.Value, error)

// Start opens a session, which the caller must Close.
func Start(ctx context.Context, env Env) *Session {
	s := &Session{env: env, planned: !env.NoPlanner, definitions: map[string]*definition{}}
	s.Limits, s.Now, s.Eval = env.Limits.OrDefault(), env.Now, s.evalCode
	if s.Now.IsZero() {
		s.Now = time.Now()
	}
	// Plans rely on what the standard functions do.
	for name := range env.Variables {
		s.planned = s.planned && !stdlib.Lookup(name).Exists()
	}
	for name := range env.Definitions {
		s.planned = s.planned && !stdlib.Lookup(name).Exists()
	}
	s.release = watch(ctx, &s.Runtime)
	return s
}

// Close ends the session. Values that it returned stay valid.
func (s *Session) Close() { s.release() }

// Bind prepares p for evaluation in s. What does not depend on the input is
// computed once for all calls of the result.
func (s *Session) Bind(p *Program) Func {
	run := s.program(p)
	return func(input value.Value, args core.Args) (result value.Value, err error) {
		defer syntax.Catch(&err)
		s.Calls = core.Calls{Site: p.Tree}
		s.Tick()
		return run(input, args), nil
	}
}

func (s *Session) program(program *Program) func(value.Value, core.Args) value.Value {
	p := program.Plan
	if s.planned {
		p = p.Best
	}
	body := newBuilder(s, p).node(p.Tree)
	frames, root := &framePool{scope: p.Top}, p.Top.Index("$")
	return func(input value.Value, args core.Args) value.Value {
		f := frames.enter(nil)
		f.set(root, input)
		for i, param := range program.params {
			f.set(p.Top.Index(param), args.At(i))
		}
		result := body(s.wrap(input), f)
		frames.leave(f)
		return result
	}
}

// wrap makes an array count as one input, not as a sequence of inputs.
func (s *Session) wrap(input value.Value) value.Value {
	if input.Is(value.Array) && input.Marks()&core.Sequence == 0 {
		return s.Arena.List(input).WithMarks(core.Sequence | core.Wrapper)
	}
	return input
}
