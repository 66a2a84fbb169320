// Package step reads the clear-text encoding of STEP (ISO 10303-21), and knows
// nothing of IFC. Scan finds and checks every instance on all cores without
// decoding any; a Parser then decodes those that are wanted.
package step

import (
	"context"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// Fault is damage that reading got past. Offsets count bytes from 0.
type Fault struct {
	Offset  int
	Code    string
	Message string
	Lost    bool
}

// Error is what stops reading.
type Error struct {
	Offset  int
	Message string
}

func (e *Error) Error() string { return e.Message }

// Class is what the caller knows of a class name.
type Class struct {
	Name       string // for messages
	Tag        uint16 // the caller's number for it
	Attributes int    // -1 when not known
	Keep       bool   // its instances go into the Index
}

// Options steer a Scan.
type Options struct {
	Classify func(name string) Class // called by one goroutine at a time
	Nesting  int                     // the deepest lists allowed
	Segments int                     // how many stretches to scan at once; 0 suits the machine
}

// scan is what the segments of one pass share.
type scan struct {
	text    string
	options Options
	missing *idSet // references to report, once an earlier pass has found them
	mutex   sync.Mutex
}

func (s *scan) classify(name string) Class {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.options.Classify(name)
}

// Scan indexes the data sections, which begin at start.
func Scan(ctx context.Context, text string, start int, options Options) (*Index, error) {
	const smallestSegment, mostSegments = 256 << 10, 16
	if options.Segments == 0 {
		options.Segments = min(runtime.GOMAXPROCS(0), len(text)/smallestSegment+1, mostSegments)
	}
	s := &scan{text: text, options: options}
	whole, err := s.pass(ctx, start)
	if err != nil {
		return nil, err
	}
	index := newIndex(whole)
	missing := &whole.referenced
	missing.remove(&whole.defined)
	missing.remove(&whole.broken)
	if missing.max() >= 0 { // only a second pass can tell who refers to them
		s.missing = missing
		if whole, err = s.pass(ctx, start); err != nil {
			return nil, err
		}
	}
	if !whole.ended && !whole.cut {
		last := len(strings.TrimRight(text, " \t\r\n")) - 1
		whole.fault(last, "truncated", true, "the file ends without %s; it is cut short", endMarker)
	}
	index.Faults = whole.faults
	return index, nil
}

// pass scans the file in segments and joins them. Where a segment begins is a
// guess, and none sees the numbers that another defines, so when they do not fit
// together it starts again with one.
func (s *scan) pass(ctx context.Context, start int) (*segment, error) {
	segments := s.split(start)
	var group sync.WaitGroup
	for _, part := range segments {
		group.Go(func() { part.run(ctx) })
	}
	group.Wait()
	whole := segments[0]
	for _, part := range segments[1:] {
		if whole.err == nil && !whole.join(part) {
			s.options.Segments = 1
			return s.pass(ctx, start)
		}
	}
	return whole, whole.err
}

func (s *scan) split(start int) []*segment {
	var segments []*segment
	for left := s.options.Segments; len(segments) == 0 || start < len(s.text); left-- {
		limit := min(start+(len(s.text)-start)/left+1, len(s.text))
		for limit < len(s.text) && !startsInstance(s.text, limit) {
			limit++
		}
		segments = append(segments, &segment{
			scan: s, walker: walker{nesting: s.options.Nesting}, start: start, limit: limit, classes: map[string]*classTally{},
		})
		start = limit
	}
	return segments
}

// join takes in the next segment, and reports whether it fits.
func (s *segment) join(next *segment) bool {
	if s.openComments += next.openComments; s.openComments > maxOpenComments || s.stopped != next.start || s.ended || s.defined.merge(&next.defined) {
		return false
	}
	s.kept.merge(&next.kept)
	s.broken.merge(&next.broken)
	s.referenced.merge(&next.referenced)
	s.entries, s.faults = slices.Concat(s.entries, next.entries), append(s.faults, next.faults...)
	s.stopped, s.ended, s.cut, s.err = next.stopped, next.ended, next.cut, next.err
	for name, class := range next.classes {
		if known := s.classes[name]; known != nil {
			known.Count += class.Count
		} else {
			s.classes[name] = class
		}
	}
	return true
}
