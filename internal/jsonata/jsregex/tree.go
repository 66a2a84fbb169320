package jsregex

import "slices"

type op uint8

const (
	opSet op = iota
	opSequence
	opAlternatives
	opCapture
	opRepeat
	opAnchor
	opLook
	opBackreference
)

type node struct {
	op          op
	subs        []*node
	set         set
	text        string // an anchor in Go's syntax, or the opening of a lookaround
	group       int    // JavaScript's number for a capture or the target of a backreference
	least, most int
	lazy        bool
	marked      bool // a repeat whose last turn is captured; see tree.slots
}

// tree is a parsed pattern.
type tree struct {
	root        *node
	ignoreCase  bool
	backtracks  bool // it has lookaround or a backreference
	anchored    bool // it has an anchor that looks at the character before
	lineAnchors bool // it has ^ or $ under the m flag

	// slots describes the engine's groups. JavaScript forgets a repeat's captures at each
	// turn and the engines keep them, so such a repeat gets a hidden group for its last
	// turn, and whatever was captured outside that is dropped.
	slots  []slot
	slotOf []int // by JavaScript's group number
}

type slot struct {
	turn     int  // the slot of the nearest marked repeat around this one, or 0
	optional bool // a turn that JavaScript does not take if it is empty
}

func (t *tree) assignSlots(groups int) {
	t.slots, t.slotOf = make([]slot, 1), make([]int, groups+1)
	t.assign(t.root, 0)
}

func (t *tree) assign(n *node, turn int) {
	switch n.op {
	case opCapture:
		t.slotOf[n.group] = len(t.slots)
		t.slots = append(t.slots, slot{turn: turn})
	case opLook:
		turn = 0 // what a lookaround captures rightly lies outside the turn
	case opRepeat:
		if n.marked = n.captures(); n.marked {
			t.slots = append(t.slots, slot{turn: turn, optional: n.least == 0})
			turn = len(t.slots) - 1
		}
	}
	for _, sub := range n.subs {
		t.assign(sub, turn)
	}
}

func (n *node) captures() bool {
	return n.op == opCapture || slices.ContainsFunc(n.subs, (*node).captures)
}

func canBeEmpty(n *node) bool {
	switch n.op {
	case opSet:
		return false
	case opAlternatives, opCapture:
		return slices.ContainsFunc(n.subs, canBeEmpty)
	case opSequence:
		return !slices.ContainsFunc(n.subs, func(sub *node) bool { return !canBeEmpty(sub) })
	case opRepeat:
		return n.least == 0 || canBeEmpty(n.subs[0])
	}
	return true
}

// idleTurns is the most turns that repeats can be made to take without reading any text.
// Each costs a backtracking search memory.
func idleTurns(n *node) float64 {
	turns := 1.0
	for _, sub := range n.subs {
		turns = max(turns, idleTurns(sub))
	}
	if n.op == opRepeat && n.least > 1 && canBeEmpty(n.subs[0]) {
		turns *= float64(n.least)
	}
	return turns
}

// groupsOf turns the engine's groups into JavaScript's, in place.
func (t *tree) groupsOf(loc []int) []int {
	if loc == nil || len(t.slots) == len(t.slotOf) {
		return loc
	}
	for i, s := range t.slots {
		start, end := loc[2*i], loc[2*i+1]
		stale := s.turn > 0 && (start < loc[2*s.turn] || end > loc[2*s.turn+1])
		if stale || s.optional && start == end {
			loc[2*i], loc[2*i+1] = -1, -1
		}
	}
	for group, i := range t.slotOf {
		loc[2*group], loc[2*group+1] = loc[2*i], loc[2*i+1]
	}
	return loc[:2*len(t.slotOf)]
}
