package textenc

import (
	"iter"
	"strings"
)

// Lines yields each line of text without its ending, numbered from 1. LF, CRLF
// and a lone CR each end a line.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for chunk := range strings.Lines(text) {
			chunk = strings.TrimSuffix(strings.TrimSuffix(chunk, "\n"), "\r")
			for more := true; more; {
				var line string
				line, chunk, more = strings.Cut(chunk, "\r")
				if number++; !yield(number, line) {
					return
				}
			}
		}
	}
}
