package jsonsource

import (
	"context"
	"encoding/binary"
	"math/bits"
	"strings"
	"sync"
	"unsafe"

	"github.com/plumbline-bim/plumbline/internal/parallel"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// stride is the distance in bytes between remembered positions.
const stride = 2048

// places gives what diag.Position gives, without counting from the top each
// time. It reads at most twice as far into the text as it has been asked.
type places struct {
	mutex sync.Mutex
	known []position // at each multiple of stride
}

// position counts lines and characters from 0.
type position struct{ line, column int }

func (p *places) at(text string, offset int) record.Place {
	n := offset / stride
	p.mutex.Lock()
	if n >= len(p.known) {
		p.extend(text, min(max(n, 2*len(p.known)), len(text)/stride)+1)
	}
	at := p.known[n]
	p.mutex.Unlock()
	at = at.plus(distance(text, n*stride, offset))
	return record.Place{Line: at.line + 1, Column: at.column + 1}
}

// extend makes count positions known. The cores measure the strides, which are then added up.
func (p *places) extend(text string, count int) {
	const share = 256
	first := max(len(p.known), 1)
	if p.known == nil {
		p.known = make([]position, 0, len(text)/stride+1)
	}
	p.known = p.known[:count]
	parallel.Each(context.Background(), (count-first+share-1)/share, func(n int) {
		from := first + n*share
		for i := from; i < min(from+share, count); i++ {
			p.known[i] = distance(text, (i-1)*stride, i*stride)
		}
	})
	for i := first; i < count; i++ {
		p.known[i] = p.known[i-1].plus(p.known[i])
	}
}

func (p position) plus(d position) position {
	if d.line > 0 {
		return position{p.line + d.line, d.column}
	}
	return position{p.line, p.column + d.column}
}

// distance returns the position of to, counted from from.
func distance(text string, from, to int) position {
	if 0 < from && from < to && text[from-1:from+1] == "\r\n" {
		from++
	}
	span := text[from:to]
	breaks := strings.Count(span, "\n")
	if returns := strings.Count(span, "\r"); returns > 0 {
		breaks += returns - strings.Count(span, "\r\n")
	}
	if breaks > 0 {
		span = span[strings.LastIndexAny(span, "\r\n")+1:]
	}
	return position{breaks, len(span) - continuations(unsafe.Slice(unsafe.StringData(span), len(span)))}
}

// continuations counts the bytes of UTF-8 that start no character.
func continuations(data []byte) (n int) {
	const tops = 0x8080808080808080
	word := binary.LittleEndian.Uint64
	for ; len(data) >= 32; data = data[32:] {
		a, b, c, d := word(data), word(data[8:]), word(data[16:]), word(data[24:])
		if (a|b|c|d)&tops != 0 {
			n += bits.OnesCount64(a&^(a<<1)&tops | b&^(b<<1)&tops>>1 | c&^(c<<1)&tops>>2 | d&^(d<<1)&tops>>3)
		}
	}
	for _, c := range data {
		if c&0xC0 == 0x80 {
			n++
		}
	}
	return n
}
