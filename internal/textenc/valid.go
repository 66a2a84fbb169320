package textenc

import (
	"context"
	"sync/atomic"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/parallel"
)

// share is the number of bytes that are worth a core of their own.
const share = 1 << 20

// valid is utf8.Valid on all cores.
func valid(data []byte) bool {
	if len(data) <= share {
		return utf8.Valid(data)
	}
	// start returns where share i begins, which is between two characters.
	start := func(i int) int {
		at := min(i*share, len(data))
		for 0 < at && at < min(i*share+utf8.UTFMax, len(data)) && !utf8.RuneStart(data[at]) {
			at++
		}
		return at
	}
	var bad atomic.Bool
	parallel.Each(context.Background(), len(data)/share+1, func(i int) {
		if !utf8.Valid(data[start(i):start(i+1)]) {
			bad.Store(true)
		}
	})
	return !bad.Load()
}
