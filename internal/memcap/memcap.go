// Package memcap keeps the command under a cap on memory that the system has set.
// Go cannot recover from a failed allocation, so work must be refused before it.
package memcap

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// Room is how many bytes the process may still take at its start, or 0 if no cap is known.
var Room = sync.OnceValue(room)

// Exceeded is why a guarded context ended. It holds the room, in bytes.
type Exceeded int64

func (e Exceeded) Error() string {
	return fmt.Sprintf("this needs more than the %d MB of memory that the system allows the process; raise that cap, or check fewer or smaller files at once", e>>20)
}

// Guard returns a context that ends with [Exceeded] when the process nears its cap.
func Guard(ctx context.Context) (_ context.Context, release func()) {
	room := Room()
	if room == 0 {
		return ctx, func() {}
	}
	// Garbage is collected well before the point of refusal, so only live data leads there.
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(room / 10 * 7)
	}
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		for range ticker.C {
			if ctx.Err() != nil {
				return
			}
			if used() > room/10*8 {
				cancel(Exceeded(room))
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}

// used is the memory that the runtime holds, without the pages that it has free.
func used() int64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
	}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64() - samples[2].Value.Uint64())
}
