// Package core is what the JSONata evaluator and its function library share: the
// state of one evaluation, the calling of functions, and the language's rules for
// sequences, truth and text.
//
// Errors unwind as a panic with a *syntax.Error, which the evaluator catches.
package core

import (
	"sync/atomic"
	"time"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// LimitCode is the code of an evaluation that was stopped or went too deep, and
// SizeCode that of one that built too long a sequence or text.
const (
	LimitCode = "U1001"
	SizeCode  = "D2015"
)

// Limits bound one evaluation. A zero field takes its default.
type Limits struct {
	Time     time.Duration
	Depth    int   // nested expressions, counted through function calls
	Sequence int   // items in one sequence; a text may have 16 bytes for each
	Memory   int64 // bytes by which the process's heap may grow
}

// deepest is the depth that Go's own stack is sure to hold.
const deepest = 500_000

// OrDefault fills the zero fields of l.
func (l Limits) OrDefault() Limits {
	if l.Time <= 0 {
		l.Time = 30 * time.Second
	}
	if l.Depth <= 0 {
		l.Depth = 100_000
	}
	if l.Sequence <= 0 {
		l.Sequence = 20_000_000
	}
	if l.Memory <= 0 {
		l.Memory = 4 << 30
	}
	l.Depth, l.Sequence = min(l.Depth, deepest), min(l.Sequence, 1<<26)
	return l
}

// Runtime is the state of one evaluation. Only Stop may be called from another
// goroutine.
type Runtime struct {
	Limits  Limits
	Arena   value.Arena
	Now     time.Time
	Effects int // counts calls whose result the same arguments may not repeat
	Work    int // counts items visited, by which tests tell linear from quadratic

	Single Shortcut // by which $single uses an index

	// Eval carries out $eval; a missing focus means the context of the call.
	Eval func(code string, focus value.Value) value.Value

	Calls
	stack   []value.Value
	pending pendingCall
	growing [4][]value.Value // see Append
	stopped atomic.Pointer[error]
}

// Calls is the part of a Runtime that follows the nesting of calls. Whoever
// recovers from an error puts back the copy it took before.
type Calls struct {
	Site   *syntax.Node // the call that is running
	Caller value.Value  // the context at that call
	Depth  int
	top    int
}

// Stop makes the evaluation end soon, with cause.
func (r *Runtime) Stop(cause error) { r.stopped.CompareAndSwap(nil, &cause) }

// Tick ends the evaluation if it has been stopped. Every loop calls it.
func (r *Runtime) Tick() {
	if r.Work++; r.stopped.Load() != nil {
		r.halt()
	}
}

func (r *Runtime) halt() {
	cause := *r.stopped.Load()
	err := r.Site.Errorf(LimitCode, "%v", cause)
	err.Cause = cause
	panic(err)
}

// Fail ends the evaluation with an error at the running call.
func (r *Runtime) Fail(code, format string, args ...any) { panic(r.Site.Errorf(code, format, args...)) }

// CheckSequence ends the evaluation if a sequence may not have n items.
func (r *Runtime) CheckSequence(n int) {
	if n > r.Limits.Sequence {
		r.tooLong()
	}
}

func (r *Runtime) tooLong() {
	r.Fail(SizeCode, "a sequence has more than %d items; raise the limit with --max-sequence", r.Limits.Sequence)
}

func (r *Runtime) maxText() int { return 16 * r.Limits.Sequence }

// CheckText ends the evaluation if a text may not have n bytes.
func (r *Runtime) CheckText(n int) {
	if n > r.maxText() {
		r.Fail(SizeCode, "a text has more than %d bytes; raise the limit with --max-sequence", r.maxText())
	}
}

// CheckNesting ends the evaluation if a walk has gone too deep into a value.
func (r *Runtime) CheckNesting(depth int) {
	if r.Tick(); depth > value.MaxDepth {
		r.Fail(LimitCode, "%v", value.ErrTooDeep)
	}
}

// CheckDepth ends the evaluation if calls are nested too deeply.
func (r *Runtime) CheckDepth() {
	if r.Depth >= r.Limits.Depth {
		r.tooDeep()
	}
}

func (r *Runtime) tooDeep() {
	r.Fail(LimitCode, "calls are nested more than %d levels deep; look for endless recursion, or raise the limit with --max-depth", r.Limits.Depth)
}

// CheckSize ends the evaluation if v has more parts than a sequence may have items.
// It comes before a hash or a comparison, which cannot be stopped, and which a small
// value that holds one part many times over could keep busy for years.
func (r *Runtime) CheckSize(v value.Value) {
	if v.Is(value.Array) || v.Is(value.Object) {
		r.countParts(v, 0, 0)
	}
}

func (r *Runtime) countParts(v value.Value, count, depth int) int {
	r.CheckNesting(depth)
	parts := v.Slots()
	if v.Is(value.Array) {
		parts = v.Items()
	}
	if count += len(parts); count > r.Limits.Sequence {
		r.Fail(SizeCode, "a value with more than %d parts cannot be compared; raise the limit with --max-sequence", r.Limits.Sequence)
	}
	for _, part := range parts {
		if part.Is(value.Array) || part.Is(value.Object) {
			count = r.countParts(part, count, depth+1)
		}
	}
	return count
}

// Push returns n cells, with any content, that last until the running call ends
// or Calls is put back.
func (r *Runtime) Push(n int) []value.Value {
	if r.top+n > len(r.stack) {
		// Cells handed out earlier stay valid in the old array.
		r.stack = make([]value.Value, 2*(r.top+n)+16)
	}
	r.top += n
	return r.stack[r.top-n : r.top : r.top]
}

// Pop gives back the last n cells.
func (r *Runtime) Pop(n int) { r.top -= n }
