package jsregex

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/plumbline-bim/plumbline/internal/corpus"
)

type oracleCase struct {
	Pattern, Flags string
	Texts          []string
}

type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) join(most int, part func() string) string {
	var b strings.Builder
	for range g.IntN(most + 1) {
		b.WriteString(part())
	}
	return b.String()
}

func (g generator) text() string {
	alphabet := []string{"a", "a", "b", "b", "c", "A", "1", " ", "-", "\n"}
	if g.IntN(3) == 0 {
		alphabet = append(alphabet, strings.Split("\r\u2028\u00a0\ufeff\v\b\x01_éÉßſsKk\u212aµμΜςσ{}],\\😀😁", "")...)
	}
	return g.join(8, func() string { return g.pick(alphabet...) })
}

func (g generator) atom() string {
	if g.IntN(3) > 0 {
		return g.pick("a", "a", "b", "b", "c", "A", "1", ".", `\d`, `\w`, `\s`, `[ab]`, `[^a]`)
	}
	return g.pick(strings.Fields(`\D \W \S [^] [] [\s\S] [^\W] [a-\d] [\w-] [--a] [\b] [^\s] [[a] \n \r \cJ \c \x61 \x6
		\u00e9 \u12 \u{2} \- \/ \a \p \z \0 \01 \141 \8 { } ] {,2} é ß ſ s k µ σ [à-ÿ] [^k] [j-t] 😀 [😀] \uD83D
		[\uD800-\uDBFF][\uDC00-\uDFFF] [\u0080-\uFFFF] [\c1]`)...)
}

func (g generator) quantifier() string {
	if g.IntN(2) == 0 {
		return ""
	}
	return g.pick("*", "+", "?", "*", "+", "?", "{2}", "{0}", "{1,}", "{0,2}", "{2,3}") + g.pick("", "", "?")
}

func (g generator) pattern(depth int) string {
	term := func() string {
		switch n := g.IntN(20); {
		case n < 2:
			return g.pick("^", "$", `\b`, `\B`)
		case n < 6 && depth > 0:
			return g.pick("(", "(", "(?:") + g.pattern(depth-1) + ")" + g.quantifier()
		case n < 7 && depth > 0:
			return g.pick("(?=", "(?!", "(?<=", "(?<!") + g.pattern(depth-1) + ")"
		case n < 8:
			return g.pick(`\1`, `\2`, "|", "|", "|")
		}
		return g.atom() + g.quantifier()
	}
	return term() + g.join(3, term)
}

// soup is mostly bad syntax.
func (g generator) soup() string {
	tokens := strings.Fields(`( ) ( ) (? (?: (?= (?<= (?<n> (?<1> (?i) \k<n> \k [ ] [^ - { } {1} {2,1} {1, {1001} {0,1500} , * + ? | ^ $ \ \b \1 \c a b`)
	return g.join(6, func() string { return g.pick(tokens...) })
}

func TestAgreesWithNode(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 2))}
	cases := make([]oracleCase, 12000)
	for i := range cases {
		cases[i] = oracleCase{Pattern: g.pattern(2), Flags: g.pick("", "", "i", "m", "im")}
		if i%4 == 0 {
			cases[i].Pattern = g.soup()
		}
		for range 8 {
			cases[i].Texts = append(cases[i].Texts, g.text())
		}
	}
	failures := 0
	for i, want := range askNode(t, cases) {
		if !agrees(t, cases[i], want) {
			if failures++; failures == 20 {
				t.FailNow()
			}
		}
	}
}

func askNode(t *testing.T, cases []oracleCase) (answers [][][][]int) {
	input, err := json.Marshal(cases)
	if err != nil {
		t.Fatal(err)
	}
	cmd := corpus.Node(t, "regexp.js")
	cmd.Stdin = bytes.NewReader(input)
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(output, &answers); err != nil || len(answers) != len(cases) {
		t.Fatalf("%d answers to %d cases: %v", len(answers), len(cases), err)
	}
	return answers
}

func agrees(t *testing.T, c oracleCase, answers [][][]int) bool {
	r, err := Compile(c.Pattern, c.Flags)
	if (err != nil) != (answers == nil) {
		t.Errorf("/%s/: error %v, but Node accepts it: %v", c.Pattern, err, answers != nil)
		return false
	}
	if err != nil {
		return true
	}
	r.uses.Store(heavyUse - int64(len(c.Texts))) // half of the texts meet the DFA
	for i, text := range c.Texts {
		if got, err := r.Match(text); err != nil || got != (len(answers[i]) > 0) {
			t.Errorf("/%s/%s on %q: Match = %v, %v", c.Pattern, c.Flags, text, got, err)
			return false
		}
		want, whole := inBytes(text, answers[i])
		if got := findAll(t, r, text, -1); whole && !hasEmptyTurn(r.tree.root) && !reflect.DeepEqual(got, want) {
			t.Errorf("/%s/%s on %q: got %v, want %v", c.Pattern, c.Flags, text, got, want)
			return false
		}
	}
	return true
}

// hasEmptyTurn finds a repeat with an optional turn that can be empty, as in (a??)+.
// JavaScript backtracks to make that turn longer, and both engines settle for it, so they
// agree on whether there is a match but not always on its extent.
func hasEmptyTurn(n *node) bool {
	return n.op == opRepeat && n.most != n.least && canBeEmpty(n.subs[0]) || slices.ContainsFunc(n.subs, hasEmptyTurn)
}

// inBytes converts UTF-16 offsets, unless one of them splits a character.
func inBytes(text string, matches [][]int) (converted [][]int, whole bool) {
	offsets, units := map[int]int{-1: -1}, 0
	for i, c := range text + " " {
		offsets[units] = i
		units += utf16.RuneLen(c)
	}
	for _, loc := range matches {
		for i := range loc {
			if loc[i], whole = offsets[loc[i]]; !whole {
				return nil, false
			}
		}
		converted = append(converted, loc)
	}
	return converted, true
}

func findAll(t *testing.T, r *Regexp, text string, limit int) (matches [][]int) {
	t.Helper()
	if err := r.FindAll(text, limit, func(loc []int) bool { matches = append(matches, loc); return true }); err != nil {
		t.Fatal(err)
	}
	return matches
}
