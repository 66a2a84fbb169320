package stdlib

import (
	"math"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func matchFunctions() []builtin {
	return []builtin{
		{"contains", "<s-(sf):b>", searching(contains)},
		{"match", "<s-f<s:o>n?:a<o>>", searching(match)},
		{"split", "<s-(sf)n?:a<s>>", searching(split)},
		{"replace", "<s-(sf)(sf)n?:s>", searching(replace)},
	}
}

// searching makes a function return nothing when its text or its pattern is nothing.
func searching(run body) body {
	return func(r *core.Runtime, args core.Args) value.Value {
		if !args[0].Exists() || !args[1].Exists() {
			return value.Value{}
		}
		return run(r, args)
	}
}

// noRoom reports whether a limit allows no match at all.
func noRoom(r *core.Runtime, limit value.Value, code string) bool {
	if limit.Num() < 0 {
		r.Fail(code, "the limit cannot be negative, and is %s", limit)
	}
	return limit.Exists() && limit.Num() == 0
}

func contains(r *core.Runtime, args core.Args) value.Value {
	matcher := core.FunctionOf(args[1])
	switch {
	case matcher == nil:
		return value.Boolean(strings.Contains(args[0].Str(), args[1].Str()))
	case matcher.Regexp == nil:
		return value.Boolean(customMatch(r, matcher, args[0]).Exists())
	}
	matched, err := matcher.Regexp.Match(args[0].Str())
	checkRegex(r, err)
	return value.Boolean(matched)
}

func match(r *core.Runtime, args core.Args) value.Value {
	var matches []value.Value
	if !noRoom(r, args.At(2), "D3040") {
		in := &offsets{text: args[0].Str()}
		eachMatch(r, core.FunctionOf(args[1]), in, args.At(2), func(m found) {
			object, slots := r.Arena.Object(matchShape)
			slots[0], slots[1], slots[2] = value.Str(m.text), value.Int(in.units(m.start)), m.groups
			if m.object.Exists() {
				slots[1] = m.object.Get("start")
			}
			matches = append(matches, object)
		})
	}
	return core.Seq(matches)
}

func split(r *core.Runtime, args core.Args) value.Value {
	s, limit := args[0].Str(), args.At(2)
	if noRoom(r, limit, "D3020") {
		return value.List()
	}
	most := math.Inf(1)
	if limit.Exists() {
		most = limit.Num()
	}
	if separator := args[1].Str(); args[1].Is(value.String) {
		n := strings.Count(s, separator) + 1
		r.CheckSequence(n)
		parts := r.Arena.Cells(n)[:0]
		for part := range strings.SplitSeq(s, separator) {
			if float64(len(parts)+1) > most {
				break
			}
			parts = append(parts, value.Str(part))
		}
		return value.List(parts...)
	}
	var parts []value.Value
	done := 0
	eachMatch(r, core.FunctionOf(args[1]), &offsets{text: s}, limit, func(m found) {
		parts, done = append(parts, value.Str(s[min(done, m.start):m.start])), m.end
	})
	if float64(len(parts)) < most {
		parts = append(parts, value.Str(s[done:]))
	}
	return value.List(parts...)
}

func replace(r *core.Runtime, args core.Args) value.Value {
	s, pattern, limit := args[0].Str(), args[1], args.At(3)
	if pattern.Is(value.String) && pattern.Str() == "" {
		r.Fail("D3010", "the text to replace cannot be empty")
	}
	if noRoom(r, limit, "D3011") {
		return args[0]
	}
	var out strings.Builder
	done, in, matcher := 0, &offsets{text: s}, core.FunctionOf(pattern)
	emit := func(m found) {
		out.WriteString(s[min(done, m.start):m.start])
		done = m.end
		switch replacer := core.FunctionOf(need(r, args, 2)); {
		case replacer == nil && matcher == nil:
			out.WriteString(args[2].Str())
		case replacer == nil:
			expand(r, &out, args[2].Str(), m)
		case matcher == nil:
			r.Fail("T0410", "$replace: a replacement function needs a regular expression as the pattern")
		default:
			text := r.Call(replacer, m.describe(matcher.Regexp, in))
			if !text.Is(value.String) {
				r.Fail("D3012", "the replacement function must return a string, not %s", text.Preview())
			}
			out.WriteString(text.Str())
		}
		r.CheckText(out.Len())
	}
	if matcher != nil {
		eachMatch(r, matcher, in, limit, emit)
	}
	for n := 0.0; matcher == nil && (!limit.Exists() || n < limit.Num()); n++ {
		i := strings.Index(s[done:], pattern.Str())
		if i < 0 {
			break
		}
		emit(found{start: done + i, end: done + i + len(pattern.Str())})
	}
	if done == 0 && out.Len() == 0 {
		return args[0]
	}
	return value.Str(out.String() + s[done:])
}

// expand writes a replacement in which $0 is the match, $1 its first group and
// $$ a dollar sign.
func expand(r *core.Runtime, out *strings.Builder, template string, m found) {
	groups := m.groups.Items()
	for {
		before, after, more := strings.Cut(template, "$")
		if out.WriteString(before); !more {
			return
		}
		r.CheckText(out.Len())
		digits := min(len(after)-len(strings.TrimLeft(after, "0123456789")), len(strconv.Itoa(len(groups))))
		switch {
		case digits == 0:
			out.WriteByte('$')
			template = strings.TrimPrefix(after, "$")
		case after[0] == '0':
			out.WriteString(m.text)
			template = after[1:]
		default:
			n, _ := strconv.Atoi(after[:digits])
			if n > len(groups) && digits > 1 {
				n, digits = n/10, digits-1
			}
			if n <= len(groups) {
				out.WriteString(groups[n-1].Str())
			}
			template = after[digits:]
		}
	}
}
