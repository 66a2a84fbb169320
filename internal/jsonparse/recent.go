package jsonparse

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// recent holds the last few small objects under one key. Exports repeat a handful
// of them, such as categories and parameter values, on every element; a repeat
// then takes neither parsing nor memory.
type recent struct {
	entries [8]struct {
		text   string
		object value.Value
	}
	next int
	// credit rises with each repeat and falls with each new object. Where objects do
	// not repeat, it runs out and the search stops.
	credit int
}

const (
	maxRecentText = 256
	maxCredit     = 1024
)

// recall returns the object whose text stands at i, if it is a recent one.
func (s *step) recall(text string, i int) (object value.Value, end int) {
	r := s.recent
	for n := 0; r != nil && r.credit > 0 && n < len(r.entries); n++ {
		e := &r.entries[n]
		if e.text == "" || !strings.HasPrefix(text[i:], e.text) {
			continue
		}
		// JSONata's "in" tells equal objects apart, so each gets an identity of its own.
		if twin, ok := e.object.Twin(); ok {
			e.object, r.credit = twin, min(r.credit+1, maxCredit)
			return twin, i + len(e.text)
		}
		e.text = ""
	}
	return value.Value{}, failed
}

func (s *step) remember(text string, object value.Value) {
	if len(text) > maxRecentText || s.recent != nil && s.recent.credit <= 0 {
		return
	}
	for _, member := range object.Slots() {
		if member.Is(value.Object) || member.Is(value.Array) { // these would share their identity
			return
		}
	}
	if s.recent == nil {
		s.recent = &recent{credit: maxCredit}
	}
	r := s.recent
	r.entries[r.next].text, r.entries[r.next].object = text, object
	r.next, r.credit = (r.next+1)%len(r.entries), r.credit-1
}
