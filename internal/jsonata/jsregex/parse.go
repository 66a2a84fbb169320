package jsregex

import (
	"fmt"
	"math"
	"slices"
	"unicode"
	"unicode/utf16"
)

const (
	maxDepth  = 200
	maxCount  = math.MaxInt32 - 1
	unbounded = -1
)

// parser reads the pattern grammar of ECMAScript with its web additions (Annex B).
type parser struct {
	units                 []rune
	pos, depth            int
	ignoreCase, multiline bool
	names                 []string // of the capturing groups, in order; "" for a plain one
	named                 bool
	opened                int   // capturing groups begun so far
	closed                []int // capturing groups that have ended
	behind                int   // lookbehinds around this place
	tree                  *tree
	err                   error
}

func parse(pattern string, ignoreCase, multiline bool) (*tree, error) {
	p := parser{ignoreCase: ignoreCase, multiline: multiline, tree: &tree{ignoreCase: ignoreCase}}
	for _, unit := range utf16.Encode([]rune(pattern)) {
		p.units = append(p.units, rune(unit))
	}
	p.listGroups()
	p.tree.root = p.alternatives()
	if p.more() {
		p.fail("a ) has no opening (")
	}
	if p.err != nil {
		return nil, p.err
	}
	p.tree.assignSlots(len(p.names))
	return p.tree, nil
}

// fail keeps the first error, and moves to the end so that every loop stops.
func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.pos = len(p.units)
}

func (p *parser) more() bool { return p.pos < len(p.units) }

// peek returns the unit n places ahead, or -1.
func (p *parser) peek(n int) rune {
	if p.pos+n >= len(p.units) {
		return -1
	}
	return p.units[p.pos+n]
}

func (p *parser) next() rune {
	c := p.peek(0)
	p.pos = min(p.pos+1, len(p.units))
	return c
}

// take passes over an ASCII text if it comes next.
func (p *parser) take(text string) bool {
	for i, c := range text {
		if p.peek(i) != c {
			return false
		}
	}
	p.pos += len(text)
	return true
}

// listGroups looks ahead, because what \2 and \k mean depends on groups that follow them.
func (p *parser) listGroups() {
	for inClass := false; p.more(); {
		switch c := p.next(); {
		case c == '\\':
			p.next()
		case c == '[' || c == ']':
			inClass = c == '['
		case c != '(' || inClass || p.take("?<=") || p.take("?<!"):
		case p.take("?<"):
			name := p.name()
			if slices.Contains(p.names, name) {
				p.fail("two groups are named %q", name)
			}
			p.names, p.named = append(p.names, name), true
		case p.peek(0) != '?':
			p.names = append(p.names, "")
		}
	}
	if p.err == nil {
		p.pos = 0
	}
}

// name reads a group name and its closing >.
func (p *parser) name() string {
	var units []uint16
	for p.more() && p.peek(0) != '>' {
		if p.take(`\u`) {
			units = append(units, uint16(p.hex(4, '\\')))
		} else {
			units = append(units, uint16(p.next()))
		}
	}
	name := string(utf16.Decode(units))
	valid := p.take(">") && name != ""
	for i, c := range name {
		valid = valid && (c == '$' || c == '_' || unicode.In(c, unicode.L, unicode.Nl) ||
			i > 0 && unicode.In(c, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Pc))
	}
	if !valid {
		p.fail("a group name must be letters, digits, _ or $ between < and >, and not start with a digit")
	}
	return name
}

func (p *parser) alternatives() *node {
	n := &node{op: opAlternatives, subs: []*node{p.sequence()}}
	for p.take("|") {
		n.subs = append(n.subs, p.sequence())
	}
	return n
}

func (p *parser) sequence() *node {
	n := &node{op: opSequence}
	for p.more() && p.peek(0) != '|' && p.peek(0) != ')' {
		n.subs = append(n.subs, p.term())
	}
	return n
}

func (p *parser) term() *node {
	if anchor := p.anchor(); anchor != nil {
		return anchor
	}
	for _, opening := range []string{"(?<=", "(?<!"} {
		if p.take(opening) {
			p.behind++
			defer func() { p.behind-- }()
			return p.look(opening)
		}
	}
	atom := p.atom()
	least, most, ok := p.quantifier()
	if !ok {
		return atom
	}
	return &node{op: opRepeat, subs: []*node{atom}, least: least, most: most, lazy: p.take("?")}
}

func (p *parser) anchor() *node {
	for _, text := range []string{"^", "$", `\b`, `\B`} {
		if !p.take(text) {
			continue
		}
		p.tree.anchored = p.tree.anchored || text != "$"
		if p.multiline && len(text) == 1 {
			p.tree.lineAnchors = true
			text = "(?m:" + text + ")"
		}
		return &node{op: opAnchor, text: text}
	}
	return nil
}

func (p *parser) quantifier() (least, most int, ok bool) {
	start := p.pos
	switch p.next() {
	case '*':
		return 0, unbounded, true
	case '+':
		return 1, unbounded, true
	case '?':
		return 0, 1, true
	case '{':
		least, ok = p.number()
		most = least
		if p.take(",") {
			var given bool
			if most, given = p.number(); !given {
				most = unbounded
			}
		}
		if ok && p.take("}") {
			if most != unbounded && most < least {
				p.fail("the counts in {%d,%d} are out of order", least, most)
			}
			return least, most, true
		}
	}
	p.pos = start
	return 0, 0, false
}

func (p *parser) number() (int, bool) {
	start, n := p.pos, int64(0)
	for digits.has(p.peek(0)) {
		n = min(n*10+int64(p.next()-'0'), maxCount)
	}
	return int(n), p.pos > start
}

func (p *parser) atom() *node {
	c := p.peek(0)
	if _, _, ok := p.quantifier(); ok {
		p.fail(`%c has nothing to repeat; write \%[1]c for the character itself`, c)
		return &node{op: opSet}
	}
	switch p.next() {
	case '.':
		return &node{op: opSet, set: lineEnds.negated()}
	case '(':
		return p.group()
	case '[':
		return &node{op: opSet, set: p.class()}
	case '\\':
		if ref := p.backreference(); ref != nil {
			return ref
		}
		return &node{op: opSet, set: p.cased(p.escape(false))}
	}
	return &node{op: opSet, set: p.cased(single(c))}
}

func (p *parser) cased(s set) set {
	if p.ignoreCase {
		return s.folded()
	}
	return s
}

func (p *parser) group() *node {
	switch {
	case p.take("?:"):
		return p.body()
	case p.take("?="):
		return p.look("(?=")
	case p.take("?!"):
		return p.look("(?!")
	case p.take("?<"):
		p.name()
	case p.take("?"):
		p.fail("(? must go on with :, =, !, <=, <! or <name>; flags go after the closing /")
	}
	p.opened++
	n := &node{op: opCapture, group: p.opened}
	n.subs = []*node{p.body()}
	p.closed = append(p.closed, n.group)
	return n
}

func (p *parser) look(opening string) *node {
	p.tree.backtracks = true
	return &node{op: opLook, text: opening, subs: []*node{p.body()}}
}

// body reads the inside of a group and its closing bracket.
func (p *parser) body() *node {
	if p.depth++; p.depth > maxDepth {
		p.fail("groups are nested more than %d deep", maxDepth)
	}
	n := p.alternatives()
	if !p.take(")") {
		p.fail("a ( has no closing )")
	}
	p.depth--
	return n
}
