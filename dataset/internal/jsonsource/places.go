package jsonsource

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"sync"
	"unsafe"

	"github.com/plumbline-bim/plumbline/internal/record"
)

// stride is the distance in bytes between remembered positions.
const stride = 2048

// places gives what diag.Position gives, without counting from the top each
// time. It reads no further into the text than it has been asked.
type places struct {
	mutex sync.Mutex
	known []position // at each multiple of stride
}

type position struct{ line, column int }

func (p *places) at(text string, offset int) record.Place {
	n := offset / stride
	p.mutex.Lock()
	if p.known == nil {
		p.known = append(make([]position, 0, len(text)/stride+1), position{1, 1})
	}
	for i := len(p.known); i <= n; i++ {
		p.known = append(p.known, p.known[i-1].advance(text, (i-1)*stride, i*stride))
	}
	at := p.known[n]
	p.mutex.Unlock()
	at = at.advance(text, n*stride, offset)
	return record.Place{Line: at.line, Column: at.column}
}

// advance returns the position at to, given that p is the position at from.
func (p position) advance(text string, from, to int) position {
	if 0 < from && from < to && text[from-1:from+1] == "\r\n" {
		from++
	}
	span := text[from:to]
	breaks := strings.Count(span, "\n")
	if returns := strings.Count(span, "\r"); returns > 0 {
		breaks += returns - strings.Count(span, "\r\n")
	}
	if breaks > 0 {
		p, span = position{p.line + breaks, 1}, span[strings.LastIndexAny(span, "\r\n")+1:]
	}
	p.column += len(span) - continuations(unsafe.Slice(unsafe.StringData(span), len(span)))
	return p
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
