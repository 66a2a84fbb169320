package gwa

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// prop reads a property number that may carry a range: 1[0.0:0.2].
func (c *cursor) prop(s *step) {
	number, span, ranged := strings.Cut(c.take(), "[")
	c.slots[s.slot] = c.measure(number, plain, s.slot)
	if ranged {
		from, to, _ := strings.Cut(strings.TrimSuffix(span, "]"), ":")
		c.slots[s.slot+1] = c.out.Arena.List(c.measure(from, plain, s.slot+1), c.measure(to, plain, s.slot+1))
	}
}

// nodeCount returns how many nodes a type of element has, or 0.
func nodeCount(elementType string) int {
	switch elementType {
	case "GRD_SPRING", "GRD_DAMPER", "MASS":
		return 1
	case "BEAM", "BAR", "ROD", "TIE", "STRUT", "SPRING", "LINK", "CABLE", "SPACER", "DAMPER":
		return 2
	case "TRI3", "TRI6", "QUAD4", "QUAD8", "TETRA4", "PYRAMID5", "WEDGE6", "BRICK8":
		return int(elementType[len(elementType)-1] - '0')
	}
	return 0
}

func (c *cursor) nodes(s *step) {
	elementType := c.earlier("type")
	n := nodeCount(elementType)
	if c.stopped = n == 0; c.stopped {
		c.report("element-type", c.line, false, "the element type %s is not known, so its nodes and later fields were left in extra", value.Str(elementType).Preview())
		return
	}
	if len(c.fields) < n {
		c.report("node-count", c.line, false, "a %s element has %d nodes, but the record gives %d", elementType, n, len(c.fields))
	}
	c.list(n, s)
}

// topology keeps the text, and lists every node in it. The letters and brackets
// of arcs, voids and inclusions only part the numbers.
func (c *cursor) topology(s *step) {
	text := c.take()
	var buffer [16]value.Value
	nodes := buffer[:0]
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < '0' || r > '9' }) {
		nodes = append(nodes, c.measure(word, plain, s.slot))
	}
	c.slots[s.slot], c.slots[s.slot+1] = value.Str(text), c.out.Arena.List(nodes...)
}

// restraint spells the six flags of NODE.2 as NODE.3 does.
func (c *cursor) restraint(s *step) {
	held := ""
	if strings.EqualFold(c.take(), "REST") {
		for _, direction := range [...]string{"x", "y", "z", "xx", "yy", "zz"} {
			if len(c.fields) > 0 && c.measure(c.take(), plain, s.slot).Num() != 0 {
				held += direction + " "
			}
		}
	}
	switch held {
	case "":
		held = "free"
	case "x y z ":
		held = "pin"
	case "x y z xx yy zz ":
		held = "fix"
	}
	c.slots[s.slot] = value.Str(strings.ReplaceAll(held, " ", ""))
}

// takeRelease reads six letters, and passes the stiffness of each K among them.
func (c *cursor) takeRelease() value.Value {
	letters := c.take()
	if springs := strings.Count(strings.ToUpper(letters), "K"); springs > 0 {
		c.pass(springs)
	}
	return value.Str(letters)
}

func (c *cursor) release(s *step) { c.slots[s.slot] = c.takeRelease() }

// releases reads a flag and, if it is set, a release for each node.
func (c *cursor) releases(s *step) {
	var ends []value.Value
	if flag := c.take(); strings.EqualFold(flag, "RLS") || strings.EqualFold(flag, "STIFF") {
		for n := nodeCount(c.earlier("type")); n > 0 && len(c.fields) > 0; n-- {
			ends = append(ends, c.takeRelease())
		}
	}
	c.slots[s.slot] = value.List(ends...)
}
