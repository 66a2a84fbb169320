// Package gcpace paces the garbage collector for the command.
//
// Go's default collects each time the heap doubles. While a model loads nearly all
// of the heap is live, so that work is wasted; once it is loaded, doubling is more
// memory than rules need. So the heap may grow freely to a size that follows from
// the files in work, and by a fraction of what is live after that.
package gcpace

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

const (
	base       = 24 << 20 // the least room to grow
	goBaseHeap = 4 << 20  // below which Go does not collect, at GOGC=100
)

var state struct {
	sync.Mutex
	on      bool
	sources int64 // bytes of the files in work
}

// Start takes over the pacing, unless the user has set GOGC.
func Start() {
	if os.Getenv("GOGC") != "" {
		return
	}
	state.Lock()
	state.on = true
	state.Unlock()
	afterCycle(0)
}

// afterCycle sets the pace, and has itself called after the next collection.
func afterCycle(int) {
	adjust(0)
	runtime.AddCleanup(new(*int), afterCycle, 0)
}

// Hold says that a file of this size is in work, until release is called.
func Hold(size int64) (release func()) {
	adjust(size)
	return func() { adjust(-size) }
}

func adjust(sources int64) {
	state.Lock()
	defer state.Unlock()
	if state.sources += sources; !state.on {
		return
	}
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := int64(sample[0].Value.Uint64())
	// The text of a source holds no pointers, so keeping it costs a cycle nothing.
	goal := max(state.sources*2+base, live+max((live-state.sources)/3, base))
	percent := 100 * goal / goBaseHeap
	if live > 0 {
		percent = min(percent, 100*(goal-live)/live)
	}
	debug.SetGCPercent(int(max(percent, 5)))
}
