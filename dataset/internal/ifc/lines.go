package ifc

import (
	"strings"
	"sync"
)

const lineBlock = 1024

// lines finds the line of an offset. Few records are ever asked for theirs, so
// nothing is counted until the first is.
type lines struct {
	text   string
	before func() []int // line endings before each block
}

func newLines(text string) *lines {
	l := &lines{text: text}
	l.before = sync.OnceValue(func() []int {
		counts := make([]int, len(text)/lineBlock+1)
		for n := 1; n < len(counts); n++ {
			counts[n] = counts[n-1] + l.endings((n-1)*lineBlock, n*lineBlock)
		}
		return counts
	})
	return l
}

// at returns the line of an offset, from 1.
func (l *lines) at(offset int) int {
	return 1 + l.before()[offset/lineBlock] + l.endings(offset-offset%lineBlock, offset)
}

// endings counts each LF, and each CR that no LF follows.
func (l *lines) endings(from, to int) int {
	n := strings.Count(l.text[from:to], "\n")
	for {
		at := strings.IndexByte(l.text[from:to], '\r')
		if at < 0 {
			return n
		}
		if from += at + 1; from == len(l.text) || l.text[from] != '\n' {
			n++
		}
	}
}
