package step

import "strings"

// body is what a walk over an instance's attributes finds, without decoding any.
type body struct {
	end        int // past the semicolon
	attributes int
	flaw       string // why the instance cannot be read; "" if it can
}

const tooDeep = "its lists nest too deeply"

// marks are the bytes at which a walk has something to do.
var marks = [256]bool{'(': true, ')': true, ',': true, '\'': true, '#': true, '/': true, ';': true, '=': true, 0: true}

// walker walks over attributes and notes the references among them.
type walker struct {
	nesting    int
	references []int64 // of the last walk
}

// walk starts at i, just inside the opening bracket.
func (w *walker) walk(text string, i int, loose bool) body {
	w.references = w.references[:0]
	depth, attributes := 1, 1
	if _, empty := expect(text, i, ')'); empty {
		attributes = 0
	}
	for uint(i) < uint(len(text)) {
		c := text[i]
		if i++; !marks[c] {
			continue
		}
		switch c {
		case ',':
			if depth == 1 {
				attributes++
			}
		case '#':
			id, next := readID(text, i)
			if id >= 0 {
				w.references, i = append(w.references, id), next
			} else if text[i-2] != '.' { // 1.#INF, as old Windows programs print it, spoils only one value
				return body{flaw: "a # is not followed by a number of at most 15 digits"}
			}
		case '(':
			if depth++; depth > w.nesting {
				return body{flaw: tooDeep}
			}
		case ')':
			if depth--; depth > 0 {
				continue
			}
			if end, ok := expect(text, i, ';'); ok {
				return body{end: end, attributes: attributes}
			}
			return body{flaw: "no semicolon follows its closing bracket"}
		case '\'':
			if i = stringEnd(text, i, loose) + 1; i == 0 || !endsValue(text, i) {
				return body{flaw: "a string is not closed"}
			}
		case '/':
			if i = skipSpace(text, i-1); i < len(text) && text[i] == '/' {
				return body{flaw: "it holds a stray / or a comment that is not closed"}
			}
		case 0:
			return body{flaw: "it holds zero bytes"}
		default:
			return body{flaw: "a bracket is not closed"}
		}
	}
	return body{flaw: "a bracket is not closed"}
}

// trailingUnset counts the $ attributes, after the first, at the end of an instance.
func trailingUnset(attributes string) (count int) {
	const space = " \t\r\n"
	rest := strings.TrimSuffix(strings.TrimRight(attributes, ";"+space), ")")
	for ; ; count++ {
		var unset, comma bool
		rest, unset = strings.CutSuffix(strings.TrimRight(rest, space), "$")
		if rest, comma = strings.CutSuffix(strings.TrimRight(rest, space), ","); !unset || !comma {
			return count
		}
	}
}
