// Package xsdregex compiles the regular expressions of XML Schema, by translating
// them for package regexp. Matching takes time linear in the text.
package xsdregex

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
)

const (
	maxDepth  = 200      // of groups and subtractions
	maxCount  = 100_000  // in a quantifier
	maxLength = 10 << 20 // of the translation
	longest   = 1000     // the highest count that package regexp takes
)

var errTooLarge = errors.New("it is too large, or its repeat counts multiply to more than 1000")

// Compile returns an expression that matches the texts which pattern matches as a whole.
func Compile(pattern string) (*regexp.Regexp, error) {
	p := &parser{text: []rune(pattern)}
	body := p.alternatives()
	if p.more() {
		p.fail("this ) closes no group")
	}
	if p.err != nil {
		return nil, p.err
	}
	re, err := regexp.Compile(`^(?:` + body + `)$`)
	if fault := (*syntax.Error)(nil); errors.As(err, &fault) {
		return nil, errTooLarge
	}
	return re, err
}

// parser reads a pattern. After an error it is at the end of the text.
type parser struct {
	text      []rune
	at, depth int
	err       error
}

const end = -1

func (p *parser) more() bool { return p.at < len(p.text) }

func (p *parser) peek(ahead int) rune {
	if p.at+ahead >= len(p.text) {
		return end
	}
	return p.text[p.at+ahead]
}

func (p *parser) next() rune {
	c := p.peek(0)
	if c != end {
		p.at++
	}
	return c
}

func (p *parser) take(c rune) bool {
	if p.peek(0) != c {
		return false
	}
	p.at++
	return true
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf("at character %d, %s", max(p.at, 1), fmt.Sprintf(format, args...))
	}
	p.at = len(p.text)
}

func (p *parser) enter() {
	if p.depth++; p.depth > maxDepth {
		p.fail("brackets nest more than %d deep", maxDepth)
	}
}

// until returns the text before the next c, and moves past c.
func (p *parser) until(c rune) string {
	for start := p.at; p.more(); {
		if p.next() == c {
			return string(p.text[start : p.at-1])
		}
	}
	p.fail("a %c is missing", c)
	return ""
}

func (p *parser) alternatives() string {
	var out strings.Builder
	for p.more() && p.peek(0) != ')' {
		if p.take('|') {
			out.WriteByte('|')
		} else {
			out.WriteString(p.quantified(p.atom()))
		}
		if out.Len() > maxLength {
			p.fail("%v", errTooLarge)
		}
	}
	return out.String()
}

func (p *parser) atom() string {
	switch c := p.next(); c {
	case '(':
		if p.enter(); p.take('?') {
			p.fail("XML Schema has no groups that begin with (?; write a plain (...)")
		}
		inner := p.alternatives()
		if p.depth--; !p.take(')') {
			p.fail("a ( is not closed")
		}
		return "(?:" + inner + ")"
	case '[':
		return p.class().String()
	case '\\':
		chars, _ := p.escape()
		return chars.String()
	case '.':
		return `[^\n\r]`
	case '?', '*', '+', '{':
		p.fail(`%c has nothing to repeat; write \%c for the character itself, or .* for any text`, c, c)
		return ""
	default:
		return regexp.QuoteMeta(string(c))
	}
}

func (p *parser) quantified(atom string) string {
	switch p.peek(0) {
	case '?', '*', '+':
		atom += string(p.next())
	case '{':
		p.next()
		atom = p.counted(atom, p.until('}'))
	default:
		return atom
	}
	if strings.ContainsRune("?*+{", p.peek(0)) {
		p.next()
		p.fail("a quantifier follows another; XML Schema has no lazy or possessive ones")
	}
	return atom
}

// counted repeats atom as {counts} says, in runs short enough for package regexp.
func (p *parser) counted(atom, counts string) string {
	first, second, ranged := strings.Cut(counts, ",")
	least, most := p.count(first), 0
	if most = least; second != "" {
		most = p.count(second)
	}
	if most < least {
		p.fail("{%s} counts backwards", counts)
	}
	if p.err != nil || len(atom)*(most/longest) > maxLength {
		p.fail("%v", errTooLarge)
		return ""
	}
	var out strings.Builder
	for ; most > longest; least, most = max(least-longest, 0), most-longest {
		fmt.Fprintf(&out, "%s{%d,%d}", atom, min(least, longest), longest)
	}
	if ranged && second == "" {
		return fmt.Sprintf("%s%s{%d,}", &out, atom, least)
	}
	return fmt.Sprintf("%s%s{%d,%d}", &out, atom, least, most)
}

func (p *parser) count(digits string) int {
	n, err := strconv.ParseUint(digits, 10, 32)
	if err != nil || n > maxCount {
		p.fail("a quantifier is {n}, {n,} or {n,m}, with counts up to %d", maxCount)
		return 0
	}
	return int(n)
}
