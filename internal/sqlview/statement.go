package sqlview

import (
	"errors"
	"iter"
	"slices"
	"strings"
)

var errNotReading = errors.New("a query can only read: it is one SELECT, and cannot change or attach a database or load an extension")

// checkStatement refuses all but one query. The driver would run several
// statements and keep the result of the last.
func checkStatement(query string) error {
	tokens := slices.Collect(Tokens(query))
	for len(tokens) > 0 && tokens[len(tokens)-1] == ";" {
		tokens = tokens[:len(tokens)-1]
	}
	switch {
	case len(tokens) == 0:
		return errors.New("the query is empty")
	case strings.ContainsRune(query, 0):
		return errors.New("the query holds a NUL character")
	case slices.Contains(tokens, ";") || !slices.Contains([]string{"SELECT", "WITH", "VALUES"}, strings.ToUpper(tokens[0])):
		return errNotReading
	}
	return nil
}

// Tokens yields the words, quoted texts and signs of a query as they are written,
// without its spaces and comments.
func Tokens(query string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for rest := query; rest != ""; {
			n, meaningful := tokenLength(rest)
			if meaningful && !yield(rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

func tokenLength(s string) (n int, meaningful bool) {
	through := func(from int, end string) int {
		if i := strings.Index(s[from:], end); i >= 0 {
			return from + i + len(end)
		}
		return len(s)
	}
	switch {
	case s[0] <= ' ':
		return 1, false
	case strings.HasPrefix(s, "--"):
		return through(2, "\n"), false
	case strings.HasPrefix(s, "/*"):
		return through(2, "*/"), false
	case s[0] == '[':
		return through(1, "]"), true
	case s[0] == '\'' || s[0] == '"' || s[0] == '`':
		for n < len(s) && s[n] == s[0] { // a doubled quote carries on
			n = through(n+1, s[:1])
		}
		return n, true
	}
	for n < len(s) && (s[n] >= 0x80 || s[n] == '_' || s[n]-'0' < 10 || s[n]|0x20-'a' < 26) {
		n++
	}
	return max(n, 1), true
}
