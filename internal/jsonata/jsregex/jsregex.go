// Package jsregex runs JavaScript regular expressions, without the u flag, on UTF-8 text.
//
// A pattern is parsed here and written out again for Go's regexp, which takes linear
// time. What regexp cannot express (lookaround, backreferences, repeats past its limit,
// line anchors beside a line end other than LF) goes to regexp2, under a time limit.
// A pattern in heavy use also gets a DFA that decides ASCII text.
//
// As in JavaScript, a character above U+FFFF counts as two. UTF-8 cannot hold half of
// one, so a match that would split it is widened to cover it.
package jsregex

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
)

// heavyUse is the number of searches after which building a DFA is likely to pay.
const heavyUse = 64

// maxLength bounds a pattern, and so the work of compiling it.
const maxLength = 1 << 16

// Regexp is a compiled pattern. It is safe for concurrent use.
type Regexp struct {
	tree         *tree
	linear       *linear // nil when only backtracking will do
	backtracking func() (*backtracking, error)
	uses         atomic.Int64
	dfa          atomic.Pointer[dfa]
}

// Compile parses a pattern. The flags are any of "i" and "m".
func Compile(pattern, flags string) (*Regexp, error) {
	for i, flag := range flags {
		if flag != 'i' && flag != 'm' {
			return nil, fmt.Errorf("unknown flag %q: the flags are i and m", flag)
		}
		if strings.ContainsRune(flags[:i], flag) {
			return nil, fmt.Errorf("the flag %q is given twice", flag)
		}
	}
	if len(pattern) > maxLength {
		return nil, fmt.Errorf("the pattern is longer than %d bytes", maxLength)
	}
	t, err := parse(pattern, strings.Contains(flags, "i"), strings.Contains(flags, "m"))
	if err != nil {
		return nil, err
	}
	r := &Regexp{tree: t, linear: newLinear(t)}
	r.backtracking = sync.OnceValues(func() (*backtracking, error) { return newBacktracking(t) })
	if r.linear == nil {
		if _, err := r.backtracking(); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// Match reports whether s holds a match.
func (r *Regexp) Match(s string) (bool, error) {
	if v := r.decide(s); v != undecided {
		return v == accepted, nil
	}
	if r.isLinearOn(s) {
		return r.linear.plain.MatchString(splitAstral(s)), nil
	}
	search, err := r.searcher(s)
	if err != nil {
		return false, err
	}
	loc, err := search(0)
	return loc != nil, err
}

// Find returns the first match at or after the byte offset from, or nil. Anchors and
// lookbehind see the text before it. The result holds a pair of byte offsets for the
// match and for each group, with -1 for a group that took no part.
func (r *Regexp) Find(s string, from int) ([]int, error) {
	if from = max(from, 0); from > len(s) {
		return nil, nil
	}
	if (from == 0 || !r.tree.anchored) && r.decide(s[from:]) == rejected {
		return nil, nil
	}
	search, err := r.searcher(s)
	if err != nil {
		return nil, err
	}
	return search(from)
}

// FindAll yields up to limit matches, or all if limit is negative, until yield returns
// false. Each search starts where the last match ended, so an empty match is found
// again: it is yielded twice, and ends the series.
func (r *Regexp) FindAll(s string, limit int, yield func(loc []int) bool) error {
	if r.decide(s) == rejected {
		return nil
	}
	search, err := r.searcher(s)
	if err != nil {
		return err
	}
	from, emptyAt := 0, -1
	for n := 0; n != limit; n++ {
		loc, err := search(from)
		if loc == nil {
			return err
		}
		start, end := loc[0], loc[1]
		if !yield(loc) || end == emptyAt {
			break
		}
		if from = end; start == end {
			emptyAt = end
		}
	}
	return nil
}

// decide asks the DFA, which the search that makes the use heavy builds.
func (r *Regexp) decide(s string) state {
	if d := r.dfa.Load(); d != nil {
		return d.run(s)
	}
	if r.linear != nil && r.uses.Add(1) == heavyUse {
		r.dfa.Store(newDFA(r.linear.plain.String(), r.tree.lineAnchors))
	}
	return undecided
}

func (r *Regexp) isLinearOn(s string) bool {
	return r.linear != nil && (!r.tree.lineAnchors || !hasOtherLineEnd(s))
}

func hasOtherLineEnd(s string) bool {
	return strings.Contains(s, "\r") || strings.Contains(s, "\u2028") || strings.Contains(s, "\u2029")
}

// A searcher finds the first match at or after a byte offset of one text.
type searcher func(from int) ([]int, error)

// searcher prepares s, once, for the engine that suits it.
func (r *Regexp) searcher(s string) (searcher, error) {
	if !r.isLinearOn(s) {
		b, err := r.backtracking()
		if err != nil {
			return nil, err
		}
		units, offsets := toUnits(s)
		return r.through(offsets, func(from int) ([]int, error) { return b.find(units, from) }), nil
	}
	if hasAstral(s) {
		split, offsets := splitAstral(s), splitOffsets(s)
		return r.through(offsets, func(from int) ([]int, error) { return r.linear.find(split, from) }), nil
	}
	return func(from int) ([]int, error) {
		loc, err := r.linear.find(s, from)
		return r.tree.groupsOf(loc), err
	}, nil
}

// through adapts a search of a recoded text to the offsets of the original.
func (r *Regexp) through(o offsets, search searcher) searcher {
	return func(from int) ([]int, error) {
		loc, err := search(o.position(from))
		return o.restore(r.tree.groupsOf(loc)), err
	}
}
