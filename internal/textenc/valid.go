package textenc

import (
	"runtime"
	"sync"
	"sync/atomic"
	"unicode/utf8"
)

// leastShare is the number of bytes that are worth a core of their own.
const leastShare = 1 << 20

// valid is utf8.Valid on all cores.
func valid(data []byte) bool {
	share := max(len(data)/runtime.GOMAXPROCS(0), leastShare)
	var bad atomic.Bool
	var group sync.WaitGroup
	for len(data) > share+utf8.UTFMax {
		end := share
		for end < share+utf8.UTFMax && !utf8.RuneStart(data[end]) {
			end++
		}
		part := data[:end]
		group.Go(func() { bad.CompareAndSwap(false, !utf8.Valid(part)) })
		data = data[end:]
	}
	good := utf8.Valid(data)
	group.Wait()
	return good && !bad.Load()
}
