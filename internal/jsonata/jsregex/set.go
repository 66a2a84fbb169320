package jsregex

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"
)

// A set holds UTF-16 code units, as inclusive ranges.
type set []span

type span struct{ lo, hi rune }

var (
	digits    = set{{'0', '9'}}
	wordUnits = set{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}
	lineEnds  = set{{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}}
	spaces    = set{
		{'\t', '\r'}, {' ', ' '}, {0xA0, 0xA0}, {0x1680, 0x1680}, {0x2000, 0x200A}, {0x2028, 0x2029},
		{0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF},
	}
)

func single(c rune) set { return set{{c, c}} }

func (s set) isSingle() bool { return len(s) == 1 && s[0].lo == s[0].hi }

func (s set) has(c rune) bool {
	return slices.ContainsFunc(s, func(r span) bool { return r.lo <= c && c <= r.hi })
}

// merged returns the same units in ordered ranges that do not touch.
func (s set) merged() set {
	var out set
	for _, r := range slices.SortedFunc(slices.Values(s), func(a, b span) int { return cmp.Compare(a.lo, b.lo) }) {
		if last := len(out) - 1; last >= 0 && r.lo <= out[last].hi+1 {
			out[last].hi = max(out[last].hi, r.hi)
		} else {
			out = append(out, r)
		}
	}
	return out
}

func (s set) negated() set {
	var out set
	next := rune(0)
	for _, r := range s.merged() {
		if r.lo > next {
			out = append(out, span{next, r.lo - 1})
		}
		next = r.hi + 1
	}
	if next <= lastUnit {
		out = append(out, span{next, lastUnit})
	}
	return out
}

// folded adds the units that the i flag makes equal to those of s.
func (s set) folded() set {
	out := slices.Clone(s)
	for _, r := range s.merged() {
		for _, cased := range unicode.CaseRanges {
			if rune(cased.Lo) > r.hi {
				break
			}
			for c := max(r.lo, rune(cased.Lo)); c <= min(r.hi, rune(cased.Hi)); c++ {
				for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
					if (other < r.lo || other > r.hi) && canonical(other) == canonical(c) {
						out = append(out, span{other, other})
					}
				}
			}
		}
	}
	return out.merged()
}

// canonical is the upper case of c, unless that leads into ASCII or, as for the Greek
// letters with an iota below, takes two letters.
func canonical(c rune) rune {
	upper := unicode.ToUpper(c)
	if c >= utf8.RuneSelf && upper < utf8.RuneSelf || c >= 0x1F80 && unicode.IsTitle(upper) {
		return c
	}
	return upper
}

// codePoints returns s as the engines see it, with the surrogates moved.
func (s set) codePoints() set {
	var out set
	for _, r := range s {
		if r.lo < firstSurrogate {
			out = append(out, span{r.lo, min(r.hi, firstSurrogate-1)})
		}
		if r.hi > lastSurrogate {
			out = append(out, span{max(r.lo, lastSurrogate+1), r.hi})
		}
		if lo, hi := max(r.lo, firstSurrogate), min(r.hi, lastSurrogate); lo <= hi {
			out = append(out, span{lo + surrogateShift, hi + surrogateShift})
		}
	}
	return out
}
