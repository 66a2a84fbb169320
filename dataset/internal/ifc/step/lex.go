package step

import "strings"

// maxDigits keeps every instance number exact as a JSON number.
const maxDigits = 15

func isDigit(c byte) bool { return c-'0' <= 9 }

func isWord(c byte) bool { return (c|0x20)-'a' < 26 || isDigit(c) || c == '_' }

// skipSpace returns the first position from i on that is neither blank nor in a
// comment. It stops at a comment that never ends.
func skipSpace(text string, i int) int {
	for i < len(text) {
		switch c := text[i]; {
		case c <= ' ':
			i++
		case c == '/' && strings.HasPrefix(text[i:], "/*"):
			length := strings.Index(text[i+2:], "*/")
			if length < 0 {
				return i
			}
			i += length + len("/**/")
		default:
			return i
		}
	}
	return i
}

// expect skips space and then c, and reports whether c was there.
func expect(text string, i int, c byte) (next int, ok bool) {
	if i < len(text) && text[i] == c {
		return i + 1, true
	}
	if i = skipSpace(text, i); i < len(text) && text[i] == c {
		return i + 1, true
	}
	return i, false
}

// readID reads the digits at i. The id is -1 when there are none or too many.
func readID(text string, i int) (id int64, next int) {
	for next = i; next < len(text) && isDigit(text[next]); next++ {
		id = id*10 + int64(text[next]-'0')
	}
	if next == i || next-i > maxDigits {
		return -1, next
	}
	return id, next
}

func readWord(text string, i int) (word string, next int) {
	for next = i; next < len(text) && isWord(text[next]); {
		next++
	}
	return text[i:next], next
}

// readHead reads `#id=CLASS(` at i. The id is -1 when not even `#id=` is there,
// and the class is "" when the rest is not.
func readHead(text string, i int) (id int64, class string, body int) {
	id, i = readID(text, i+1)
	i, ok := expect(text, i, '=')
	if !ok {
		return -1, "", i
	}
	class, i = readWord(text, skipSpace(text, i))
	if i, ok = expect(text, i, '('); !ok {
		return id, "", i
	}
	return id, class, i
}

func hasKeyword(text, keyword string) bool {
	return len(text) >= len(keyword) && text[0]&^0x20 == keyword[0] && strings.EqualFold(text[:len(keyword)], keyword)
}

// startsInstance reports whether an instance seems to start at i. It cannot tell
// whether i is in a string or a comment.
func startsInstance(text string, i int) bool {
	if text[i] != '#' {
		return false
	}
	if before := strings.TrimRight(text[:i], " \t"); before != "" && !strings.Contains(";)/\n\r\x00", before[len(before)-1:]) {
		return false
	}
	id, next := readID(text, i+1)
	return id >= 0 && strings.HasPrefix(strings.TrimLeft(text[next:], " \t\r\n"), "=")
}

// endsValue reports whether a comma or a closing bracket comes next.
func endsValue(text string, i int) bool {
	i = skipSpace(text, i)
	return i < len(text) && (text[i] == ',' || text[i] == ')')
}

// stringEnd returns the position of the apostrophe that closes the string whose
// content starts at start, or -1. A loose string may hold apostrophes that were
// not doubled, and ends at the first that could end a value.
func stringEnd(text string, start int, loose bool) int {
	for i := start; ; {
		at := strings.IndexByte(text[i:], '\'')
		if at < 0 {
			return -1
		}
		at += i
		doubled := at+1 < len(text) && text[at+1] == '\''
		switch {
		case loose:
			if endsValue(text, at+1) {
				return at
			}
			i = at + 1
		case endsInShift(text[i:at]):
			// \S\' is a section sign. Some exporters double that apostrophe too.
			if i = at + 1; doubled && !endsValue(text, at+2) {
				i++
			}
		case doubled:
			i = at + 2
		default:
			return at
		}
	}
}

// endsInShift reports whether s ends in a \S\ that waits for its character.
func endsInShift(s string) bool {
	if !strings.HasSuffix(s, `\S\`) {
		return false
	}
	for s != `\S\` {
		if s == "" {
			return false
		}
		_, length, _ := readEscape(s, nil, new(byte))
		s = s[length:]
	}
	return true
}
