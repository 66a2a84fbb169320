package jsregex

import (
	"slices"
	"strings"
	"unicode"
)

// backreference returns nil, and reads nothing, if the escape is of another kind.
func (p *parser) backreference() *node {
	start := p.pos
	if p.named && p.take("k<") {
		name := p.name()
		group := slices.Index(p.names, name) + 1
		if group == 0 {
			p.fail("no group is named %q", name)
		}
		return p.reference(group)
	}
	if p.peek(0) != '0' {
		if group, ok := p.number(); ok && group <= len(p.names) {
			return p.reference(group)
		}
	}
	p.pos = start
	return nil
}

// reference is empty for a group that has yet to end, except in a lookbehind, which runs
// from right to left.
func (p *parser) reference(group int) *node {
	if p.behind == 0 && !slices.Contains(p.closed, group) {
		return &node{op: opSequence}
	}
	p.tree.backtracks = true
	return &node{op: opBackreference, group: group}
}

func (p *parser) class() set {
	negate := p.take("^")
	var s set
	for !p.take("]") {
		if !p.more() {
			p.fail("a [ has no closing ]")
			break
		}
		s = append(s, p.classRange()...)
	}
	if negate {
		return p.cased(s).negated()
	}
	return p.cased(s).merged()
}

func (p *parser) classRange() set {
	first := p.classAtom()
	if p.peek(1) == ']' || p.peek(1) < 0 || !p.take("-") {
		return first
	}
	last := p.classAtom()
	if !first.isSingle() || !last.isSingle() {
		return slices.Concat(first, single('-'), last)
	}
	if first[0].lo > last[0].lo {
		p.fail("the range from %q to %q is out of order", first[0].lo, last[0].lo)
		return nil
	}
	return set{{first[0].lo, last[0].lo}}
}

func (p *parser) classAtom() set {
	if p.take(`\`) {
		return p.escape(true)
	}
	return single(p.next())
}

// escape reads what follows a backslash.
func (p *parser) escape(inClass bool) set {
	c := p.next()
	if i := strings.IndexRune("dswDSW", c); i >= 0 {
		class := [...]set{digits, spaces, wordUnits}[i%3]
		if unicode.IsUpper(c) {
			return class.negated()
		}
		return class
	}
	if i := strings.IndexRune("btnvfr", c); i >= 0 {
		return single('\b' + rune(i))
	}
	switch {
	case c < 0:
		p.fail(`the pattern ends in a \`)
	case c == 'k' && p.named:
		p.fail(`\k must be followed by <name>`)
	case c == 'x':
		c = p.hex(2, c)
	case c == 'u':
		c = p.hex(4, c)
	case c == 'c':
		c = p.control(inClass)
	case '0' <= c && c <= '7':
		c -= '0'
		for n := 1; n < 3 && c < 0o40 && '0' <= p.peek(0) && p.peek(0) <= '7'; n++ {
			c = c*8 + p.next() - '0'
		}
	}
	return single(c)
}

// hex reads exactly n hexadecimal digits, or else nothing.
func (p *parser) hex(n int, otherwise rune) rune {
	var c rune
	for i := range n {
		digit := strings.IndexRune("0123456789abcdef", unicode.ToLower(p.peek(i)))
		if digit < 0 {
			return otherwise
		}
		c = c*16 + rune(digit)
	}
	p.pos += n
	return c
}

// control reads the letter of \cX. Without one, the backslash stands for itself.
func (p *parser) control(inClass bool) rune {
	if c := p.peek(0); wordUnits.has(c) && (inClass || unicode.IsLetter(c)) {
		return p.next() % 32
	}
	p.pos--
	return '\\'
}
