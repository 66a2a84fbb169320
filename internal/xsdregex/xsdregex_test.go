package xsdregex

import (
	"strings"
	"testing"
)

func TestMatching(t *testing.T) {
	a := func(n int) string { return strings.Repeat("a", n) }
	for _, c := range []struct{ pattern, yes, no string }{
		{`ab|cd`, "cd", "abcd"},
		{`a|`, "", "b"},
		{`^a$`, "^a$", "a"},
		{`a`, "a", "a\n"},
		{`.+`, "é😀", "a\rb"},
		{`\d+`, "1٣", "½"},
		{`\w+`, "é9+", "a_b"},
		{`\W`, "_", "a"},
		{`\s+`, " \t\r\n", "\u00a0"},
		{`[\S\s]+\S`, "a\nb", "a "},
		{`\i\c*`, "_a-1.b", "1a"},
		{`\I\C`, "1 ", "1a"},
		{`\p{Lu}\P{Lu}`, "Éa", "AA"},
		{`\p{Cn}`, "\u0378", "a"},
		{`\p{IsBasicLatin}+`, "abc", "é"},
		{`\p{IsLatin-1Supplement}\p{IsGreek}`, "éα", "eα"},
		{`[a-z-[aeiou]]+`, "xyz", "xaz"},
		{`[a-z-[a-f-[c]]]`, "c", "d"},
		{`[^a-z-[0-9]]`, "A", "5"},
		{`[\p{L}-[\p{Lu}]]`, "é", "É"},
		{`[a-[a]]?`, "", "a"},
		{`[-a][a-][\w-.][a^]`, "---^", "b--^"},
		{`[\[-\]]\/\.\-\t`, "\\/.-\t", "a/.-\t"},
		{`(ab){2,3}`, "ababab", "ab"},
		{`a{2,}b{0}`, "aaa", "aab"},
		{`a{1500,2500}`, a(2500), a(2501)},
		{`a{1500,2500}`, a(1500), a(1499)},
		{`a{1001,}`, a(1200), a(1000)},
	} {
		re, err := Compile(c.pattern)
		if err != nil {
			t.Errorf("%s: %v", c.pattern, err)
		} else if !re.MatchString(c.yes) || re.MatchString(c.no) {
			t.Errorf("%s must match %.20q and not %.20q", c.pattern, c.yes, c.no)
		}
	}
}

func TestWhatXMLSchemaLacksIsRefused(t *testing.T) {
	for _, pattern := range []string{
		`a*?`, `a++`, `(?:a)`, `(?=a)`, `(a)\1`, `\bword`, `\u0041`, `*.ifc`, `a{,2}`, `a{3,2}`, `a{2`, `(a`, `a)`, `[a`, `[a-`, `[]`, `[^]`,
		`[z-a]`, `[a-\d]`, `[[:alpha:]]`, `[a-z-[b]c]`, `\p{Latin}`, `\pL`, `a\`, `(a{100}){100}`, strings.Repeat("(", 100_000),
	} {
		if _, err := Compile(pattern); err == nil {
			t.Errorf("%.20s was accepted", pattern)
		}
	}
}

func FuzzCompile(f *testing.F) {
	f.Add(`(a|[^b-d-[\p{Lu}]]){1,3}\.\i*`)
	f.Fuzz(func(t *testing.T, pattern string) {
		if re, err := Compile(pattern); (re == nil) == (err == nil) {
			t.Fatalf("%q gave %v and %v", pattern, re, err)
		}
	})
}
