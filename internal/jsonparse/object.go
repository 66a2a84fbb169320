package jsonparse

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// step is a list of keys that some object began with. Steps form a tree, which
// predicts the next key: exports repeat a few layouts, so one comparison of raw
// bytes usually passes the comma, the key, the colon and the space around them.
type step struct {
	lead  string // the text from the previous value to this key's, as last seen
	next  *step  // the step that followed last time
	other *step  // and the one before that
	inner *step  // the empty list that objects under this key start from
	shape *value.Shape

	recent       *recent // on an empty list: objects that started from it
	quoted, text string  // the last string under this key, as written and as read

	parent *step
	key    string
	count  int
}

type edge struct {
	from *step
	key  string
}

// Prediction pays for records, not for lookup tables with a key per element.
const (
	maxStepKeys = 256
	maxSteps    = 1 << 17
)

func (p *parser) object(i int, under *step) (value.Value, int) {
	if p.depth++; p.depth > p.Nesting {
		return value.Value{}, p.fail(i, tooDeep)
	}
	if under.inner == nil {
		under.inner = new(step)
	}
	if object, end := under.inner.recall(p.text, i); end != failed {
		p.depth--
		return object, end
	}
	start, noted := i, len(p.rounded)
	text, base, at := p.text, len(p.stack), under.inner
	for i++; ; {
		if next := at.next; next != nil && strings.HasPrefix(text[i:], next.lead) {
			at, i = next, i+len(next.lead)
		} else if end := skipSpace(text, i); byteAt(text, end) == '}' {
			if at.shape == nil {
				at.shape = value.NewShape(at.keys()...)
			}
			object := p.closeObject(at.shape, base)
			if len(p.rounded) == noted {
				under.inner.remember(text[start:end+1], object)
			}
			return object, end + 1
		} else if next = p.follow(at, i); next != nil {
			at, i = next, i+len(next.lead)
		} else {
			return p.irregularObject(i, at, base)
		}
		var member value.Value
		if member, i = p.value(i, at); i == failed {
			return member, failed
		}
		p.stack = append(p.stack, member)
	}
}

func (p *parser) closeObject(shape *value.Shape, base int) value.Value {
	object, slots := p.arena().Object(shape)
	copy(slots, p.stack[base:])
	p.stack = p.stack[:base]
	p.depth--
	return object
}

// follow returns the step for the key at i, which was not the one predicted. It
// is nil for a fault, a repeated key, and a key past the bounds of the tree.
func (p *parser) follow(at *step, i int) *step {
	next := at.other
	if next == nil || !strings.HasPrefix(p.text[i:], next.lead) {
		key, _, end := p.key(i, at.count == 0)
		if end == failed {
			return nil
		}
		if next = p.steps[edge{at, key}]; next == nil {
			if at.count >= maxStepKeys || len(p.steps) >= maxSteps || at.has(key) {
				return nil
			}
			if p.steps == nil {
				p.steps = map[edge]*step{}
			}
			next = &step{parent: at, key: key, count: at.count + 1}
			p.steps[edge{at, key}] = next
		}
		next.lead = p.text[i:end]
	}
	at.next, at.other = next, at.next
	return next
}

func (s *step) has(key string) bool {
	for ; s.count > 0; s = s.parent {
		if s.key == key {
			return true
		}
	}
	return false
}

func (s *step) keys() []string {
	keys := make([]string, s.count)
	for ; s.count > 0; s = s.parent {
		keys[s.count-1] = s.key
	}
	return keys
}

// key reads from the brace or the previous value up to the next value. It also
// returns where the key starts.
func (p *parser) key(i int, first bool) (key string, start, end int) {
	text := p.text
	if i = skipSpace(text, i); !first {
		if byteAt(text, i) != ',' {
			return "", i, p.fail(i, wantNextMember)
		}
		i = skipSpace(text, i+1)
	}
	if byteAt(text, i) != '"' {
		return "", i, p.fail(i, wantKey)
	}
	if key, end = p.string(i); end == failed {
		return "", i, failed
	}
	if end = skipSpace(text, end); byteAt(text, end) != ':' {
		return "", i, p.fail(end, wantColon)
	}
	return key, i, skipSpace(text, end+1)
}

// irregularObject reads the rest of an object without prediction.
func (p *parser) irregularObject(i int, at *step, base int) (value.Value, int) {
	keys := at.keys()
	slots := make(map[string]int, len(keys))
	for slot, key := range keys {
		slots[key] = base + slot
	}
	for byteAt(p.text, skipSpace(p.text, i)) != '}' {
		key, start, end := p.key(i, len(keys) == 0)
		if end == failed || p.stopped(end) {
			return value.Value{}, failed
		}
		slot, repeated := slots[key]
		if repeated {
			p.repeats = append(p.repeats, Repeat{key, start})
		} else {
			slot = len(p.stack)
			slots[key], keys, p.stack = slot, append(keys, key), append(p.stack, value.Value{})
		}
		var member value.Value
		if member, i = p.value(end, at); i == failed {
			return member, failed
		}
		p.stack[slot] = member
	}
	return p.closeObject(value.NewShape(keys...), base), skipSpace(p.text, i) + 1
}
