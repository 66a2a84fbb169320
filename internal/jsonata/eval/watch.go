package eval

import (
	"context"
	"fmt"
	"runtime/metrics"
	"time"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
)

// watch stops r when ctx ends or a limit on time or memory is passed, until the
// function that it returns is called.
func watch(ctx context.Context, r *core.Runtime) (release func()) {
	const period = 50 * time.Millisecond
	if ctx.Err() != nil {
		r.Stop(context.Cause(ctx))
	}
	limits := r.Limits
	ctx, cancel := context.WithTimeoutCause(ctx, limits.Time, timeLimit(limits.Time))
	detach := context.AfterFunc(ctx, func() { r.Stop(context.Cause(ctx)) })
	// Most evaluations end within one period, and never pay for a look at the heap.
	timer := time.AfterFunc(period, func() {
		ticker, start := time.NewTicker(period), liveHeap()
		defer ticker.Stop()
		for range ticker.C {
			if ctx.Err() != nil {
				return
			}
			if liveHeap()-start > limits.Memory {
				r.Stop(fmt.Errorf("the evaluation took more than %d bytes of memory; raise the limit with --max-memory", limits.Memory))
			}
		}
	})
	return func() {
		timer.Stop()
		detach()
		cancel()
	}
}

// timeLimit is the error of an evaluation that took too long.
type timeLimit time.Duration

func (t timeLimit) Error() string {
	return fmt.Sprintf("the evaluation took more than %v; look for an endless loop, or raise the limit with --timeout", time.Duration(t))
}

func (timeLimit) Unwrap() error { return context.DeadlineExceeded }

func liveHeap() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
