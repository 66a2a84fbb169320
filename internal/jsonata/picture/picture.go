// Package picture formats and parses numbers and times by the picture strings of XPath
// 3.1, as JSONata's reference implementation reads them. Where the two disagree the
// reference wins, unless it prints NaN or undefined: that is an error here.
//
// Plain number pictures, such as #,##0.00, go to blues/jsonata-go's jxpath, for the values
// on which it agrees with the reference (see reuse.go). The rest is written here. jxpath
// rounds ties in binary, drops the sign of a negative that rounds to zero, never returns
// from an exponent picture on a value of zero or less, and has no error codes. Its date
// pictures differ in defaults, widths and week numbers, and it has neither integer
// pictures nor a parser.
//
// Every function is safe for concurrent use.
package picture

import (
	"fmt"
	"sync"
	"sync/atomic"
)

// Error is a fault in a picture, or in the value given to it.
type Error struct {
	Code    string // the reference's error code
	Message string
}

func (e *Error) Error() string { return e.Code + ": " + e.Message }

func fail(code, format string, args ...any) error {
	return &Error{code, fmt.Sprintf(format, args...)}
}

const (
	maxCached       = 256
	maxCachedLength = 512
)

// cache keeps compiled pictures, since a rule uses one picture on every row. Pictures can
// come from data too, so it starts afresh when it is full.
type cache[T any] struct {
	entries sync.Map
	size    atomic.Int32
}

func (c *cache[T]) get(picture string, compile func(string) (*T, error)) (*T, error) {
	if entry, ok := c.entries.Load(picture); ok {
		return entry.(*T), nil
	}
	compiled, err := compile(picture)
	if err == nil && len(picture) <= maxCachedLength {
		if c.size.Add(1) > maxCached {
			c.entries.Clear()
			c.size.Store(1)
		}
		c.entries.Store(picture, compiled)
	}
	return compiled, err
}

// maxLength bounds a picture, in bytes, and with maxWidth all work and output.
const maxLength = 10_000

func checkLength(picture string) error {
	if len(picture) > maxLength {
		return fail("D3130", "the picture is longer than %d bytes", maxLength)
	}
	return nil
}
