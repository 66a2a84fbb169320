package jsonparse

import (
	"context"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// failed stands in for an offset once parser.fault is set.
const failed = -1

// parser is for one goroutine. Its methods take the offset to read at, and
// return the offset after what they read.
type parser struct {
	Options
	ctx   context.Context
	text  string
	depth int
	ticks uint16

	// Each level has its arena, so that a pass over the records, or over their
	// values, reads memory in order and skips what lies below.
	arenas [5]value.Arena
	stack  []value.Value // the members of the objects and arrays that are still open
	root   step
	steps  map[edge]*step

	offsets []int // of the items of the current piece
	repeats []Repeat
	rounded []int
	fault   fault
}

func newParser(ctx context.Context, text string, options Options) *parser {
	return &parser{Options: options, ctx: ctx, text: text}
}

// value reads any value. It stands under the last key of at.
func (p *parser) value(i int, at *step) (value.Value, int) {
	text := p.text
	switch byteAt(text, i) {
	case '"':
		// A text that repeats the last under its key is shared: it is then compared
		// by address, without a look at the source.
		if at.quoted != "" && strings.HasPrefix(text[i:], at.quoted) {
			return value.Str(at.text), i + len(at.quoted)
		}
		s, end := p.string(i)
		if end != failed {
			at.quoted, at.text = text[i:end], s
		}
		return value.Str(s), end
	case '{':
		return p.object(i, at)
	case '[':
		return p.array(i, at)
	case '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return p.number(i)
	case 't':
		if strings.HasPrefix(text[i:], "true") {
			return value.Boolean(true), i + len("true")
		}
	case 'f':
		if strings.HasPrefix(text[i:], "false") {
			return value.Boolean(false), i + len("false")
		}
	case 'n':
		if strings.HasPrefix(text[i:], "null") {
			return value.Nil(), i + len("null")
		}
	case ' ', '\t', '\r', '\n':
		return p.value(skipSpace(text, i), at)
	}
	return value.Value{}, p.fail(i, wantValue)
}

func (p *parser) arena() *value.Arena { return &p.arenas[min(p.depth, len(p.arenas))-1] }

func (p *parser) array(i int, at *step) (value.Value, int) {
	if p.depth++; p.depth > p.Nesting {
		return value.Value{}, p.fail(i, tooDeep)
	}
	base := len(p.stack)
	i = skipSpace(p.text, i+1)
	for more := byteAt(p.text, i) != ']'; more; {
		item, end := p.value(i, at)
		if end == failed || p.stopped(end) {
			return item, failed
		}
		p.stack = append(p.stack, item)
		if i, more = p.nextItem(end); i == failed {
			return item, failed
		}
	}
	list := p.arena().List(p.stack[base:]...)
	p.stack = p.stack[:base]
	p.depth--
	return list, i + 1
}

// nextItem moves from the end of an item to the next one, or to the bracket.
func (p *parser) nextItem(i int) (next int, more bool) {
	switch i = skipSpace(p.text, i); byteAt(p.text, i) {
	case ',':
		return skipSpace(p.text, i+1), true
	case ']':
		return i, false
	}
	return p.fail(i, wantNextItem), false
}

// stopped looks at the context now and then.
func (p *parser) stopped(i int) bool {
	p.ticks++
	return p.ticks%4096 == 0 && p.cancelled(i)
}

func (p *parser) cancelled(i int) bool {
	err := p.ctx.Err()
	if err != nil {
		p.fault = fault{offset: i, cause: err}
	}
	return err != nil
}

func (p *parser) fail(i int, kind faultKind) int {
	p.fault = fault{offset: i, kind: kind}
	return failed
}

// byteAt returns 0 past the end.
func byteAt(text string, i int) byte {
	if uint(i) < uint(len(text)) {
		return text[i]
	}
	return 0
}

func isSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\r' || c == '\t') }

func skipSpace(text string, i int) int {
	for i < len(text) && isSpace(text[i]) {
		i++
	}
	return i
}

// lastBefore returns the offset of the last byte before i that is no space, or -1.
func lastBefore(text string, i int) int {
	for i > 0 && isSpace(text[i-1]) {
		i--
	}
	return i - 1
}
