package syntax

import (
	"fmt"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

// Error is a fault in an expression, found in parsing or in evaluating it.
type Error struct {
	Code    string // the reference implementation's, such as "T2001"
	Message string
	Source  *Source
	Offset  int   // bytes into the source
	Cause   error // the context's error, or that of a host function
}

// Errorf returns an error that points at n.
func (n *Node) Errorf(code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...), Source: n.Source, Offset: n.At}
}

// Error returns the position in the expression, the code and the message.
func (e *Error) Error() string { return e.In("", e.Source.Text, e.Offset).Error() }

// Unwrap returns the Cause.
func (e *Error) Unwrap() error { return e.Cause }

// In returns the error as it stands at an offset in the text of a file.
func (e *Error) In(file, text string, offset int) *diag.Error {
	placed := diag.At(file, text, offset, "%s: %s", e.Code, e.Message)
	placed.Cause = e
	return placed
}

// Catch is deferred, and turns a panic with an *Error into *err. The parser and
// the evaluator unwind that way, which keeps error checks out of every step.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}
