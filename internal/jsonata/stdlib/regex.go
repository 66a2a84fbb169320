package stdlib

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/jsregex"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// found is one match. Its offsets count bytes.
type found struct {
	start, end int
	text       string
	groups     value.Value
	object     value.Value // what a user's own matcher returned
}

var (
	matcherShape = value.NewShape("match", "start", "end", "groups", "next")
	matchShape   = value.NewShape("match", "index", "groups")
)

// Regex returns the function that a regular expression literal stands for.
func Regex(re *jsregex.Regexp) value.Value {
	f := &core.Function{Arity: 2, Regexp: re, Run: func(r *core.Runtime, args core.Args) value.Value {
		if !args.At(0).Exists() {
			return value.Value{}
		}
		s := r.Text(args[0])
		return matchFrom(r, re, s, (&offsets{text: s}).bytes(args.At(1).Num()), false)
	}}
	return f.Value()
}

// matchFrom returns the object that describes the next match, with a function
// for the one after.
func matchFrom(r *core.Runtime, re *jsregex.Regexp, s string, from int, later bool) value.Value {
	if from > len(s) || later && from == len(s) {
		return value.Value{}
	}
	loc, err := re.Find(s, from)
	if checkRegex(r, err); loc == nil {
		return value.Value{}
	}
	if later && loc[0] == loc[1] {
		failEmptyMatch(r)
	}
	return foundAt(r, s, loc).describe(re, &offsets{text: s})
}

func (m found) describe(re *jsregex.Regexp, in *offsets) value.Value {
	if m.object.Exists() {
		return m.object
	}
	next := &core.Function{Run: func(r *core.Runtime, _ core.Args) value.Value { return matchFrom(r, re, in.text, m.end, true) }}
	return matcherShape.Of(value.Str(m.text), value.Int(in.units(m.start)), value.Int(in.units(m.end)), m.groups, next.Value())
}

func foundAt(r *core.Runtime, s string, loc []int) found {
	groups := r.Arena.Cells(len(loc)/2 - 1)
	for i := range groups {
		if start := loc[2*i+2]; start >= 0 {
			groups[i] = value.Str(s[start:loc[2*i+3]])
		}
	}
	return found{start: loc[0], end: loc[1], text: s[loc[0]:loc[1]], groups: value.List(groups...)}
}

func checkRegex(r *core.Runtime, err error) {
	if err != nil {
		r.Fail(core.LimitCode, "%v", err)
	}
}

func failEmptyMatch(r *core.Runtime) {
	r.Fail("D1004", "the regular expression matches an empty text, so it would never move on")
}

// eachMatch calls visit on the matches of a regular expression or of a user's
// matcher function, up to limit if that is a number.
func eachMatch(r *core.Runtime, matcher *core.Function, in *offsets, limit value.Value, visit func(found)) {
	count := 0
	take := func(m found) bool {
		if limit.Exists() && float64(count) >= limit.Num() {
			return false
		}
		count++
		r.Tick()
		r.CheckSequence(count)
		visit(m)
		return true
	}
	if matcher.Regexp != nil {
		checkRegex(r, matcher.Regexp.FindAll(in.text, -1, func(loc []int) bool {
			if count > 0 && loc[0] == loc[1] {
				failEmptyMatch(r)
			}
			return take(foundAt(r, in.text, loc)) && loc[1] < len(in.text)
		}))
		return
	}
	for m := customMatch(r, matcher, value.Str(in.text)); m.Exists(); {
		start, end := in.bytes(m.Get("start").Num()), in.bytes(m.Get("end").Num())
		if !take(found{min(start, len(in.text)), min(end, len(in.text)), m.Get("match").Str(), m.Get("groups"), m}) {
			return
		}
		m = customMatch(r, core.FunctionOf(m.Get("next")))
	}
}

func customMatch(r *core.Runtime, matcher *core.Function, args ...value.Value) value.Value {
	var m value.Value
	if matcher != nil {
		if m = r.Call(matcher, args...); !m.Exists() {
			return m
		}
	}
	if !m.Get("start").Is(value.Number) && !m.Get("groups").Is(value.Array) && !m.Get("next").Is(value.Function) {
		r.Fail("T1010", "a matcher function must return an object with match, start, end, groups and next")
	}
	return m
}

// offsets converts between bytes and the UTF-16 code units that positions are
// given in. It is quick when asked in rising order.
type offsets struct {
	text       string
	byte, unit int
}

func (o *offsets) step() {
	switch c := o.text[o.byte]; {
	case c >= 0xF0:
		o.unit += 2
	case c&0xC0 != 0x80:
		o.unit++
	}
	o.byte++
}

func (o *offsets) units(offset int) int {
	if offset < o.byte {
		o.byte, o.unit = 0, 0
	}
	for o.byte < offset {
		o.step()
	}
	return o.unit
}

// bytes returns more than the length for a position past the end.
func (o *offsets) bytes(position float64) int {
	if position < float64(o.unit) {
		o.byte, o.unit = 0, 0
	}
	for o.byte < len(o.text) && (float64(o.unit+1) <= position || o.text[o.byte]&0xC0 == 0x80) {
		o.step()
	}
	if float64(o.unit+1) <= position {
		return o.byte + 1
	}
	return o.byte
}
