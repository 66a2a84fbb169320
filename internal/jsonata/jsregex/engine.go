package jsregex

import (
	"errors"
	"fmt"
	"regexp"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/dlclark/regexp2"
)

// timeLimit bounds one backtracking search.
const timeLimit = 2 * time.Second

const maxIdleTurns = 100_000

// ErrTimeout is returned by a search that backtracks for too long.
var ErrTimeout = errors.New("the regular expression took too long to match; simplify its nested repeats")

// linear searches with Go's regexp.
type linear struct {
	plain *regexp.Regexp
	// shifted is the pattern as a group after any one character. It lets a search begin
	// inside a text and still see what precedes, and is nil when that cannot matter.
	shifted func() (*regexp.Regexp, error)
}

// newLinear returns nil for a pattern that regexp cannot run.
func newLinear(t *tree) *linear {
	if t.backtracks {
		return nil
	}
	source := t.source(false)
	plain, err := regexp.Compile(source)
	if err != nil {
		return nil
	}
	l := &linear{plain: plain}
	if t.anchored {
		l.shifted = sync.OnceValues(func() (*regexp.Regexp, error) { return regexp.Compile("(?s:.)(" + source + ")") })
	}
	return l
}

func (l *linear) find(s string, from int) ([]int, error) {
	for from > 0 && from < len(s) && !startsCharacter(s, from) {
		from++
	}
	if from == 0 || l.shifted == nil {
		return shift(l.plain.FindStringSubmatchIndex(s[from:]), from), nil
	}
	re, err := l.shifted()
	if err != nil {
		return nil, tooComplex(err)
	}
	_, size := utf8.DecodeLastRuneInString(s[:from])
	loc := re.FindStringSubmatchIndex(s[from-size:])
	if loc == nil {
		return nil, nil
	}
	return shift(loc[2:], from-size), nil
}

// startsCharacter counts a stray byte as a character, as regexp does.
func startsCharacter(s string, at int) bool {
	for i := at; i >= max(0, at-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(s[i]) {
			_, size := utf8.DecodeRuneInString(s[i:])
			return i == at || i+size <= at
		}
	}
	return true
}

func shift(loc []int, by int) []int {
	for i := range loc {
		if loc[i] >= 0 {
			loc[i] += by
		}
	}
	return loc
}

// backtracking searches with regexp2.
type backtracking struct{ re *regexp2.Regexp }

func newBacktracking(t *tree) (*backtracking, error) {
	if idleTurns(t.root) > maxIdleTurns {
		return nil, fmt.Errorf("the pattern repeats something that can be empty more than %d times", maxIdleTurns)
	}
	re, err := regexp2.Compile(t.source(true), regexp2.ECMAScript)
	if err != nil {
		return nil, tooComplex(err)
	}
	re.MatchTimeout = timeLimit
	return &backtracking{re}, nil
}

func (b *backtracking) find(units []rune, from int) ([]int, error) {
	m, err := b.re.FindRunesMatchStartingAt(units, from)
	if err != nil {
		return nil, ErrTimeout // regexp2's only failure, whose own message quotes the whole text
	}
	if m == nil {
		return nil, nil
	}
	loc := make([]int, 0, 2*m.GroupCount())
	for _, g := range m.Groups() {
		if len(g.Captures) == 0 {
			loc = append(loc, -1, -1)
		} else {
			loc = append(loc, g.Index, g.Index+g.Length)
		}
	}
	return loc, nil
}

func tooComplex(err error) error {
	return fmt.Errorf("the pattern is too complex: %w", err)
}
