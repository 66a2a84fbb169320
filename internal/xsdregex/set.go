package xsdregex

import (
	"cmp"
	"slices"
	"strconv"
	"unicode"
)

// set is some characters, as spans in any order.
type set []span

type span struct{ low, high rune }

func tableSet(tables ...*unicode.RangeTable) (s set) {
	add := func(low, high, stride rune) {
		if stride == 1 {
			s = append(s, span{low, high})
			return
		}
		for c := low; c <= high; c += stride {
			s = append(s, span{c, c})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return s
}

// sorted returns s in order, with spans that touch made one.
func (s set) sorted() (joined set) {
	slices.SortFunc(s, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	for _, r := range s {
		if last := len(joined) - 1; last >= 0 && r.low <= joined[last].high+1 {
			joined[last].high = max(joined[last].high, r.high)
		} else {
			joined = append(joined, r)
		}
	}
	return joined
}

func (s set) inverse() (others set) {
	next := rune(0)
	for _, r := range append(s.sorted(), span{unicode.MaxRune + 1, unicode.MaxRune + 1}) {
		if r.low > next {
			others = append(others, span{next, r.low - 1})
		}
		next = r.high + 1
	}
	return others
}

// String returns s as a class of package regexp.
func (s set) String() string {
	if len(s) == 0 {
		return `[^\x00-\x{10FFFF}]`
	}
	out := []byte{'['}
	for _, r := range s.sorted() {
		out = strconv.AppendInt(append(out, `\x{`...), int64(r.low), 16)
		out = strconv.AppendInt(append(out, `}-\x{`...), int64(r.high), 16)
		out = append(out, '}')
	}
	return string(append(out, ']'))
}
