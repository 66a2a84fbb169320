package jsonparse

import (
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// pieceSize is how many bytes of the top array a core takes at a time.
const pieceSize = 1 << 20

// lookBack is how many bytes before a fault the next guess may start.
const lookBack = 256

// piece is a run of items of the top array, or of JSON Lines.
type piece struct {
	start  int
	end    int  // where the next item starts, or the end of the array, or failed
	closed bool // the array ends with this piece

	items   []value.Value
	offsets []int
	repeats []Repeat
	rounded []int
}

// sequence reads the top array from its first item at i.
//
// The cores each guess where an item starts and parse on from there. A guess
// counts only when the items before it end exactly at its start, which makes it
// what a single pass would have read; any other stretch is parsed again.
func (p *parser) sequence(i, size int) (Document, int) {
	if p.Lines && i == len(p.text) {
		return Document{Value: value.List()}, i
	} else if !p.Lines && byteAt(p.text, i) == ']' {
		return Document{Value: value.List()}, i + 1
	}
	guesses := p.guessAll(i, size)
	var pieces []piece
	for {
		n := i / size
		next := piece{end: failed}
		if n < len(guesses) && guesses[n].start == i {
			next = guesses[n]
		}
		if next.end == failed {
			next = p.piece(i, (n+1)*size)
		}
		if i = next.end; i == failed {
			return Document{}, failed
		}
		if pieces = append(pieces, next); next.closed {
			return join(pieces), i
		}
	}
}

func join(pieces []piece) Document {
	count := 0
	for _, piece := range pieces {
		count += len(piece.items)
	}
	items, doc := make([]value.Value, 0, count), Document{Items: make([]int, 0, count)}
	for _, piece := range pieces {
		items = append(items, piece.items...)
		doc.Items = append(doc.Items, piece.offsets...)
		doc.Repeats = append(doc.Repeats, piece.repeats...)
		doc.Rounded = append(doc.Rounded, piece.rounded...)
	}
	doc.Value = value.List(items...)
	return doc
}

// piece reads the item at start, and the following ones that start before limit.
func (p *parser) piece(start, limit int) piece {
	p.depth, p.stack, p.repeats, p.rounded = 1, p.stack[:0], nil, nil
	p.offsets = p.offsets[:0]
	i, more := start, true
	for more && i < limit {
		item, end := p.value(i, &p.root)
		if end == failed || p.stopped(end) {
			return piece{start: start, end: failed}
		}
		p.stack, p.offsets = append(p.stack, item), append(p.offsets, i)
		if p.Lines {
			i, more = p.nextLine(end)
		} else if i, more = p.nextItem(end); !more && i != failed {
			i++
		}
	}
	return piece{start, i, !more, slices.Clone(p.stack), slices.Clone(p.offsets), p.repeats, p.rounded}
}

func (p *parser) nextLine(end int) (next int, more bool) {
	next = skipSpace(p.text, end)
	if more = next < len(p.text); more && !strings.ContainsAny(p.text[end:next], "\r\n") {
		return p.fail(next, wantNextLine), false
	}
	return next, more
}

// guessAll returns a guess for each stretch of size bytes, or none where one
// core would do as well.
func (p *parser) guessAll(first, size int) []piece {
	count := len(p.text)/size + 1
	workers := min(runtime.GOMAXPROCS(0), count)
	if workers == 1 || byteAt(p.text, first) != '{' {
		return nil
	}
	guesses := make([]piece, count)
	var taken atomic.Int64
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			worker := newParser(p.ctx, p.text, p.Options)
			for n := int(taken.Add(1)) - 1; n < count; n = int(taken.Add(1)) - 1 {
				guesses[n] = worker.guess(p.text, first, n*size, (n+1)*size)
			}
		})
	}
	group.Wait()
	return guesses
}

// guess reads what seem to be the items that start between from and limit.
func (p *parser) guess(text string, first, from, limit int) piece {
	// A wrong guess must not run on to the end of the file.
	p.text = text[:min(len(text), limit+max(limit-from, pieceSize))]
	for from < min(limit, len(text)) && !p.cancelled(from) {
		brace := strings.IndexByte(text[from:min(limit, len(text))], '{')
		if brace < 0 {
			break
		}
		start := from + brace
		if from = start + 1; start != first && !p.mayStartItem(start) {
			continue
		}
		switch guess := p.piece(start, limit); {
		case guess.end == failed:
			// A start inside a string fails soon, but may have passed the true start.
			from = max(from, p.fault.offset-lookBack)
		case guess.closed && skipSpace(text, guess.end) < len(text):
			from = guess.end // it was an array inside an item
		case guess.closed || guess.end < len(p.text):
			return guess
		default:
			from = limit // the space before the next item may go on
		}
	}
	return piece{end: failed}
}

func (p *parser) mayStartItem(brace int) bool {
	if p.Lines {
		return byteAt(p.text, brace-1) == '\n'
	}
	comma := lastBefore(p.text, brace)
	return byteAt(p.text, comma) == ',' && byteAt(p.text, lastBefore(p.text, comma)) == '}'
}
