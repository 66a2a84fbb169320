package jsonsource

import (
	"iter"
	"strings"
)

// Member is a key of an object, and the first character of its value.
type Member struct {
	Key   string
	First byte
}

// Glance yields the members of each object at the given depth of brackets, and
// the offset at which the object ends. It is for sniffing, so it checks nothing,
// and yields what it has of an object that is cut short.
func Glance(text string, depth int) iter.Seq2[[]Member, int] {
	return func(yield func([]Member, int) bool) {
		var members []Member
		var last string
		level := 0
		for i := 0; i < len(text); i++ {
			switch text[i] {
			case '"':
				end := closingQuote(text, i+1)
				last, i = text[i+1:end], end
			case ':':
				if rest := strings.TrimLeft(text[i+1:], " \t\r\n"); level == depth && rest != "" {
					members = append(members, Member{last, rest[0]})
				}
			case '[', '{':
				level++
			case ']', '}':
				if level--; level == depth-1 {
					if !yield(members, i+1) {
						return
					}
					members = members[:0]
				}
			}
		}
		if len(members) > 0 {
			yield(members, len(text))
		}
	}
}

func closingQuote(text string, i int) int {
	for ; i < len(text) && text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return min(i, len(text))
}
