// Package gentext generates valid AGS4, AGSi, GSA, SXF and JSON files for the
// benchmarks. The same size always gives the same bytes.
package gentext

import (
	"fmt"
	"math/rand/v2"
)

// writer collects lines that end in CR LF.
type writer struct{ data []byte }

func (w *writer) line(format string, args ...any) {
	w.data = append(fmt.Appendf(w.data, format, args...), "\r\n"...)
}

// grow calls add with 0, 1, 2, ... until the parts hold size bytes together, and
// returns them joined. It calls add at least once.
func grow(size int, add func(n int, random *rand.Rand), parts ...*writer) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	for n, total := 0, 0; n == 0 || total < size; n++ {
		add(n, random)
		total = 0
		for _, part := range parts {
			total += len(part.data)
		}
	}
	var data []byte
	for _, part := range parts {
		data = append(data, part.data...)
	}
	return data
}
