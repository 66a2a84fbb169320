package xsdregex

import (
	_ "embed"
	"strconv"
	"strings"
	"unicode"
)

// class reads a character class, after its [.
func (p *parser) class() set {
	p.enter()
	negated := p.take('^')
	var chars, removed set
	for first := true; ; first = false {
		if !first && p.peek(0) == '-' && p.peek(1) == '[' {
			p.at += len("-[")
			removed = p.class()
			break
		}
		if !p.more() || !first && p.peek(0) == ']' {
			break
		}
		if chars = append(chars, p.classPart()...); len(chars) > 4096 {
			chars = chars.sorted()
		}
	}
	if p.depth--; !p.take(']') {
		p.fail("a [ is not closed")
	}
	if negated {
		chars = chars.inverse()
	}
	return append(chars.inverse(), removed...).inverse()
}

// classPart reads a character, a range or an escape.
func (p *parser) classPart() set {
	low, single := p.classCharacter()
	if !single || p.peek(0) != '-' || p.peek(1) == ']' || p.peek(1) == '[' {
		return low
	}
	p.next()
	high, single := p.classCharacter()
	if !single || high[0].low < low[0].low {
		p.fail("a range must run from one character to a later one")
		return nil
	}
	return set{{low[0].low, high[0].low}}
}

func (p *parser) classCharacter() (chars set, single bool) {
	switch c := p.next(); c {
	case '\\':
		return p.escape()
	case '[', ']':
		p.fail(`a class cannot be empty, and needs \%c for the character %c`, c, c)
	case end:
		p.fail("a [ is not closed")
	default:
		return set{{c, c}}, true
	}
	return nil, false
}

// escape reads what follows a backslash. Any escaped punctuation is itself, as
// the IDS test cases need \/ to be.
func (p *parser) escape() (chars set, single bool) {
	c := p.next()
	if i := strings.IndexRune("nrt", c); i >= 0 {
		c = rune("\n\r\t"[i])
	}
	switch c {
	case 's', 'S':
		chars = set{{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}}
	case 'd', 'D':
		chars = tableSet(unicode.Nd)
	case 'w', 'W':
		chars = tableSet(unicode.L, unicode.M, unicode.N, unicode.S)
	case 'i', 'I':
		chars = nameStart()
	case 'c', 'C':
		chars = append(nameStart(), set{{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}}...)
	case 'p', 'P':
		chars = p.property()
	case end:
		p.fail(`the pattern ends in a \`)
	default:
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) {
			return set{{c, c}}, true
		}
		p.fail(`XML Schema has no escape \%c`, c)
	}
	if unicode.IsUpper(c) {
		chars = chars.inverse()
	}
	return chars, false
}

// nameStart returns the characters that can begin an XML name.
func nameStart() set {
	return set{
		{':', ':'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF},
		{0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
	}
}

//go:embed blocks.txt
var blocks string

// property reads the {name} of a Unicode category or block.
func (p *parser) property() (chars set) {
	if !p.take('{') {
		p.fail(`\p and \P need a name in braces, as in \p{Lu}`)
	}
	name := p.until('}')
	if table := unicode.Categories[name]; table != nil {
		return tableSet(table)
	}
	if block, ok := strings.CutPrefix(name, "Is"); ok {
		for line := range strings.Lines(blocks) {
			if fields := strings.Fields(line); len(fields) == 3 && strings.EqualFold(fields[2], block) {
				low, _ := strconv.ParseInt(fields[0], 16, 32)
				high, _ := strconv.ParseInt(fields[1], 16, 32)
				chars = append(chars, span{rune(low), rune(high)})
			}
		}
	}
	if chars == nil {
		p.fail("%q is neither a Unicode category such as Lu nor a block such as IsBasicLatin", name)
	}
	return chars
}
