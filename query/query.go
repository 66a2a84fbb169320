// Package query is JSONata 2.x: compile an expression once, and evaluate it from
// any number of goroutines. Joins written the plain way run on hash indexes.
package query

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/host"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Value is an immutable JSON value with its keys in order, or no value at all,
// which is the zero Value. Its methods are Exists, Interface, MarshalJSON and String.
type Value = value.Public

// Expression is a compiled expression, safe for concurrent use.
type Expression struct {
	program *eval.Program
	env     eval.Env
}

// Compile compiles an expression. A mistake in it gives an *Error.
func Compile(text string, options ...Option) (*Expression, error) {
	e := &Expression{env: eval.Env{Variables: map[string]value.Value{}}}
	for _, option := range options {
		if err := option(e); err != nil {
			return nil, err
		}
	}
	var err error
	if e.program, err = eval.Compile(text); err != nil {
		return nil, public(err)
	}
	return e, nil
}

// Eval evaluates the expression. The input is a Value, or anything that
// encoding/json can write; json.RawMessage keeps its order of keys. A failure of
// the expression, a limit and the end of ctx each give an *Error.
func (e *Expression) Eval(ctx context.Context, input any) (Value, error) {
	root, err := host.Value(input)
	if err != nil {
		return Value{}, err
	}
	env := e.env
	env.Indexes = eval.NewIndexes(root)
	result, err := e.program.Eval(ctx, root, env)
	return value.Export(result), public(err)
}

// Error is a fault in an expression.
type Error struct {
	Code         string // the reference implementation's, such as "T2001"
	Message      string
	Line, Column int // in the expression, from 1

	cause error
}

func (e *Error) Error() string {
	return fmt.Sprintf("%d:%d: %s: %s", e.Line, e.Column, e.Code, e.Message)
}

// Unwrap returns the error of the context or of a Function, if one was the cause.
func (e *Error) Unwrap() error { return e.cause }

func public(err error) error {
	var failure *syntax.Error
	if !errors.As(err, &failure) {
		return err
	}
	line, column := diag.Position(failure.Source.Text, failure.Offset)
	return &Error{Code: failure.Code, Message: failure.Message, Line: line, Column: column, cause: failure.Cause}
}

// Option changes how an Expression is evaluated.
type Option func(*Expression) error

// WithVariable gives $name a value, of a type that Eval takes as input.
func WithVariable(name string, v any) Option {
	return func(e *Expression) (err error) {
		e.env.Variables[name], err = host.Value(v)
		return err
	}
}

// Function is a Go function that expressions can call. Its result is of a type
// that Eval takes as input. It may be called from several goroutines, and must
// give the same result for the same arguments: the planner may skip a call.
type Function func(args ...Value) (any, error)

// WithFunction lets the expression call f as $name.
func WithFunction(name string, f Function) Option {
	return func(e *Expression) error {
		e.env.Variables[name] = host.Function(name, f)
		return nil
	}
}

// Limits bound one evaluation. A zero field takes its default.
type Limits struct {
	Time     time.Duration
	Depth    int   // nested expressions, counted through function calls
	Sequence int   // items in one sequence; a text may have 16 bytes for each
	Memory   int64 // bytes by which the process's heap may grow
}

// WithLimits replaces the default limits.
func WithLimits(limits Limits) Option {
	return func(e *Expression) error {
		e.env.Limits = core.Limits(limits)
		return nil
	}
}

// WithoutPlanner turns indexes and reuse off. Results are the same, only slower.
func WithoutPlanner() Option {
	return func(e *Expression) error {
		e.env.NoPlanner = true
		return nil
	}
}
