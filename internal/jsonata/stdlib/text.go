package stdlib

import (
	"math"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func textFunctions() []builtin {
	return []builtin{
		{"string", "<x-b?:s>", given(stringOf)},
		{"length", "<s-:n>", given(func(_ *core.Runtime, args core.Args) value.Value {
			return value.Int(utf8.RuneCountInString(args[0].Str()))
		})},
		{"substring", "<s-nn?:s>", given(substring)},
		{"substringBefore", "<s-s:s>", given(substringBefore)},
		{"substringAfter", "<s-s:s>", given(substringAfter)},
		{"uppercase", "<s-:s>", changeCase(strings.ToUpper, cases.Upper)},
		{"lowercase", "<s-:s>", changeCase(strings.ToLower, cases.Lower)},
		{"trim", "<s-:s>", given(trim)},
		{"pad", "<s-ns?:s>", given(pad)},
		{"join", "<a<s>s?:s>", given(join)},
	}
}

func stringOf(r *core.Runtime, args core.Args) value.Value {
	if args.At(1).Bool() {
		return value.Str(r.JSON(args[0], "  "))
	}
	return value.Str(r.Text(args[0]))
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// runeOffset returns the byte at which character n of s starts.
func runeOffset(s string, n int) int {
	for offset := range s {
		if n--; n < 0 {
			return offset
		}
	}
	return len(s)
}

func substring(_ *core.Runtime, args core.Args) value.Value {
	s, start := args[0].Str(), args.At(1).Num()
	length := float64(utf8.RuneCountInString(s))
	if length+start < 0 {
		start = 0
	}
	end := length
	if count := args.At(2); count.Exists() {
		if end = start + count.Num(); start < 0 {
			end += length
		}
		if count.Num() <= 0 || !args[1].Exists() {
			return value.Str("")
		}
	}
	place := func(f float64) int {
		if f = math.Trunc(f); f < 0 {
			f += length
		}
		if math.IsNaN(f) {
			return 0
		}
		return runeOffset(s, int(min(max(f, 0), length)))
	}
	from := place(start)
	return value.Str(s[from:max(from, place(end))])
}

func substringBefore(_ *core.Runtime, args core.Args) value.Value {
	if before, _, found := strings.Cut(args[0].Str(), args.At(1).Str()); found && args.At(1).Exists() {
		return value.Str(before)
	}
	return args[0]
}

func substringAfter(_ *core.Runtime, args core.Args) value.Value {
	if _, after, found := strings.Cut(args[0].Str(), args.At(1).Str()); found {
		return value.Str(after)
	}
	return args[0]
}

func changeCase(ascii func(string) string, full func(language.Tag, ...cases.Option) cases.Caser) body {
	return given(func(_ *core.Runtime, args core.Args) value.Value {
		if s := args[0].Str(); !isASCII(s) {
			return value.Str(full(language.Und).String(s))
		}
		return value.Str(ascii(args[0].Str()))
	})
}

func trim(_ *core.Runtime, args core.Args) value.Value {
	const blanks = " \t\n\r"
	s := strings.Trim(args[0].Str(), blanks)
	if strings.Contains(s, "  ") || strings.ContainsAny(s, blanks[1:]) {
		s = strings.Join(strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune(blanks, r) }), " ")
	}
	return value.Str(s)
}

// maxPadding is the language's own limit.
const maxPadding = 10_000_000

func pad(r *core.Runtime, args core.Args) value.Value {
	s, width, filler := args[0].Str(), args.At(1).Num(), args.At(2).Str()
	if filler == "" {
		filler = " "
	}
	lacking := math.Trunc(math.Abs(width)) - float64(utf8.RuneCountInString(s))
	if lacking <= 0 || math.IsNaN(lacking) {
		return args[0]
	}
	if lacking > maxPadding {
		r.Fail("D2016", "$pad can add at most %d characters, not %s", maxPadding, value.Num(lacking))
	}
	n := int(lacking)
	r.CheckText(len(s) + n)
	padding := strings.Repeat(filler, n/utf8.RuneCountInString(filler)+1)
	if padding = padding[:runeOffset(padding, n)]; width < 0 {
		return value.Str(padding + s)
	}
	return value.Str(s + padding)
}

func join(r *core.Runtime, args core.Args) value.Value {
	var joined strings.Builder
	for i, item := range args[0].Items() {
		if i > 0 {
			joined.WriteString(args.At(1).Str())
		}
		joined.WriteString(item.Str())
		r.CheckText(joined.Len())
	}
	return value.Str(joined.String())
}
