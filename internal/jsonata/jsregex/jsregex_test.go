package jsregex

import (
	"errors"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

func compile(t testing.TB, pattern, flags string) *Regexp {
	t.Helper()
	r, err := Compile(pattern, flags)
	if err != nil {
		t.Fatalf("/%s/%s: %v", pattern, flags, err)
	}
	return r
}

func TestFind(t *testing.T) {
	for _, c := range []struct {
		pattern, flags, text string
		from                 int
		want                 []int
	}{
		{`\s`, "", "a\u00a0", 0, []int{1, 3}},
		{`.`, "", "\r\n\u2028", 0, nil},
		{`[^]`, "", "\n", 0, []int{0, 1}},
		{`[]`, "", "a", 0, nil},
		{`a$`, "", "a\n", 0, nil},
		{`^b$`, "m", "a\r\nb\r\n", 0, []int{3, 4}},
		{`\cJ\u00e9\a{,2}`, "", "\néa{,2}", 0, []int{0, 8}},
		{`k`, "i", "\u212aK", 0, []int{3, 4}},
		{`^a{1001}$`, "", strings.Repeat("a", 1001), 0, []int{0, 1001}},
		{`^a{1001}$`, "", strings.Repeat("a", 1000), 0, nil},
		{`(?<größe>a)\k<größe>`, "i", "aA", 0, []int{0, 2, 0, 1}},
		{`(?:(a)|b)+`, "", "ab", 0, []int{0, 2, -1, -1}},
		{`^(?:(a)|b\1)+$`, "", "ab", 0, []int{0, 2, -1, -1}},
		{`(a*)?b`, "", "b", 0, []int{0, 1, -1, -1}},
		{`^..$`, "", "😀", 0, []int{0, 4}},
		{`.`, "", "😀", 0, []int{0, 4}},
		{`[\u0080-\uFFFF]`, "", "a😀", 0, []int{1, 5}},
		{`^a`, "", "aa", 1, nil},
		{`\ba`, "", "aa a", 1, []int{3, 4}},
		{`(?<=é)a`, "", "éa", 2, []int{2, 3}},
		{`.`, "", "éa", 1, []int{2, 3}},
		{`$`, "", "a", 1, []int{1, 1}},
		{``, "", "a", 2, nil},
		{`b`, "", "\xff😀b", 0, []int{5, 6}},
	} {
		got, err := compile(t, c.pattern, c.flags).Find(c.text, c.from)
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("/%s/%s on %.20q from %d: got %v, %v, want %v", c.pattern, c.flags, c.text, c.from, got, err, c.want)
		}
	}
}

func TestFindAll(t *testing.T) {
	for _, c := range []struct {
		pattern string
		limit   int
		want    [][]int
	}{
		{`a`, -1, [][]int{{0, 1}, {1, 2}, {3, 4}}},
		{`a`, 2, [][]int{{0, 1}, {1, 2}}},
		{`a`, 0, nil},
		{`a*`, -1, [][]int{{0, 2}, {2, 2}, {2, 2}}},
	} {
		if got := findAll(t, compile(t, c.pattern, ""), "aaba", c.limit); !reflect.DeepEqual(got, c.want) {
			t.Errorf("/%s/ up to %d: got %v, want %v", c.pattern, c.limit, got, c.want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for _, c := range [][3]string{
		{`(a`, "", "no closing )"}, {`a)`, "", "no opening ("}, {`[a`, "", "no closing ]"},
		{`*.ifc`, "", "* has nothing to repeat"}, {`[z-a]`, "", "out of order"}, {`a{2,1}`, "", "out of order"},
		{`a\`, "", `ends in a \`}, {`(?i)a`, "", "flags go after"}, {`(?<a>)\k<b>`, "", `no group is named "b"`},
		{strings.Repeat("(", 1e4), "", "nested more than"}, {strings.Repeat("a", 1e6), "", "longer than"},
		{`((a?){9999}){9999}`, "", "can be empty"},
		{`a`, "g", "unknown flag"}, {`a`, "ii", "twice"},
	} {
		if _, err := Compile(c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("/%.20s/%s: got %v, want %q", c[0], c[1], err, c[2])
		}
	}
}

func TestRunawaySearchEnds(t *testing.T) {
	r := compile(t, `^(?=a)(a+)+$`, "")
	b, err := r.backtracking()
	if err != nil {
		t.Fatal(err)
	}
	b.re.MatchTimeout = time.Millisecond
	if _, err := r.Match(strings.Repeat("a", 60) + "b"); !errors.Is(err, ErrTimeout) {
		t.Errorf("got %v, want ErrTimeout", err)
	}
}

var hotPatterns = [][2]string{
	{`^M-\d+$`, "M-10423"}, {`^\d\d\.\d\d$`, "21.12"}, {`^[0-9A-Z]`, "Wall"}, {`^(21|72)\.\d{2}$`, "72.10"},
	{`^[0-3][0-9A-Za-z_$]{21}$`, "2O2Fr$t4X7Zf8NOew3FLOH"}, {`^p_`, "p_width"},
}

func TestHeavyUseAllocatesNothing(t *testing.T) {
	for _, c := range hotPatterns {
		r := compile(t, c[0], "")
		match := func() {
			if ok, err := r.Match(c[1]); !ok || err != nil {
				t.Errorf("/%s/: got %v, %v", c[0], ok, err)
			}
		}
		var group sync.WaitGroup
		for range 2 * heavyUse {
			group.Go(match)
		}
		group.Wait()
		if r.decide(c[1]) != accepted || testing.AllocsPerRun(10, match) > 0 {
			t.Errorf("/%s/ is not on the fast path", c[0])
		}
	}
}

func FuzzFastPath(f *testing.F) {
	for _, c := range hotPatterns {
		f.Add(c[0], c[1], false)
	}
	f.Add(`^a\b|\Bc$`, "b\na cc", true)
	f.Add(`a[ab]{20}$`, strings.Repeat("aab", 20), false) // more states than fit
	f.Fuzz(func(t *testing.T, pattern, text string, withFlags bool) {
		flags := ""
		if withFlags {
			flags = "im"
		}
		r, err := Compile(pattern, flags)
		if err != nil || !r.isLinearOn(text) {
			return
		}
		want := r.linear.plain.MatchString(splitAstral(text))
		r.dfa.Store(newDFA(r.linear.plain.String(), r.tree.lineAnchors))
		if got := r.decide(text); got != undecided && (got == accepted) != want {
			t.Errorf("the DFA disagrees with regexp, which says %v", want)
		}
		if found := len(findAll(t, r, text, -1)) > 0; found != want {
			t.Errorf("FindAll disagrees with regexp, which says %v", want)
		}
	})
}

func BenchmarkMatch(b *testing.B) {
	for _, c := range hotPatterns {
		ours, standard := compile(b, c[0], ""), regexp.MustCompile(c[0])
		b.Run(c[0]+"/jsregex", func(b *testing.B) {
			for b.Loop() {
				_, _ = ours.Match(c[1])
			}
		})
		b.Run(c[0]+"/regexp", func(b *testing.B) {
			for b.Loop() {
				standard.MatchString(c[1])
			}
		})
	}
}

func BenchmarkCompile(b *testing.B) {
	for b.Loop() {
		compile(b, `^(21|72)\.\d{2}$`, "")
	}
}

func BenchmarkFindAll(b *testing.B) {
	r, text := compile(b, `\b\w+`, ""), strings.Repeat("wall door ", 10000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		_ = r.FindAll(text, -1, func([]int) bool { return true })
	}
}
