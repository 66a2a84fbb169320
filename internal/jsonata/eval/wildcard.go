package eval

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func (s *Session) wildcard(in value.Value, _ *frame) value.Value {
	in = core.Unwrap(in)
	members := in.Slots()
	if in.Is(value.Array) {
		members = in.Items()
	}
	found, marks := s.Arena.Cells(len(members))[:0], core.Sequence
	for _, member := range members {
		if member.Is(value.Array) {
			marks = 0 // as in the reference: what came out of an array stays an array
			s.Leaves(member, func(v value.Value) { found = append(found, v) })
			s.CheckSequence(len(found))
		} else if member.Exists() || in.Is(value.Array) {
			found = append(found, member)
		}
	}
	return value.List(found...).WithMarks(marks)
}

func (s *Session) descendants(in value.Value, _ *frame) value.Value {
	if !in.Exists() {
		return in
	}
	found := s.descend(make([]value.Value, 0, 1+2*len(in.Slots())), in, 0)
	if len(found) == 1 {
		return found[0]
	}
	return core.Seq(found)
}

func (s *Session) descend(found []value.Value, v value.Value, depth int) []value.Value {
	if !v.Is(value.Array) {
		found = append(found, v)
	}
	if !v.Is(value.Array) && !v.Is(value.Object) {
		return found
	}
	s.CheckNesting(depth)
	s.CheckSequence(len(found))
	for _, item := range v.Items() {
		found = s.descend(found, item, depth+1)
	}
	for _, field := range v.Slots() {
		if field.Exists() {
			found = s.descend(found, field, depth+1)
		}
	}
	return found
}
