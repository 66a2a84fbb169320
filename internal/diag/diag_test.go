package diag

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

func TestErrorShowsWhatItKnows(t *testing.T) {
	for want, err := range map[string]*Error{
		"f:2:3: m": {File: "f", Line: 2, Column: 3, Message: "m"},
		"f:2: m":   {File: "f", Line: 2, Message: "m"},
		"f: m":     {File: "f", Column: 3, Message: "m"},
		"2:3: m":   {Line: 2, Column: 3, Message: "m"},
		"m":        {Message: "m"},
		"f:1:3: m": At("f", "ab", 99, "m"),
		"f:1:1: m": At("f", "ab", -1, "m"),
	} {
		if err.Error() != want {
			t.Errorf("got %s, want %s", err, want)
		}
	}
}

func TestPositionAndOffsetAreInverses(t *testing.T) {
	const text = "é😀a\nb\r\n\rc"
	for offset, want := range map[int][2]int{0: {1, 1}, 6: {1, 3}, 7: {1, 4}, 8: {2, 1}, 11: {3, 1}, 12: {4, 1}, 13: {4, 2}} {
		if line, column := Position(text, offset); [2]int{line, column} != want || Offset(text, line, column) != offset {
			t.Errorf("%d is at %d:%d, which is at %d", offset, line, column, Offset(text, line, column))
		}
	}
	if Offset(text, 2, 50) != 9 || Offset(text, 50, 1) != len(text) {
		t.Error("a place past the end does not give the end")
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("é", 35)
	for _, c := range []struct{ before, after, want string }{
		{"x\nab", "c\r\ny", "  abc\n    ^"},
		{"\t界e\u0301", "\x1b", "   界e\u0301 \n      ^"},
		{"éé" + long, long + "éé", "  …" + long + long + "…\n  " + strings.Repeat(" ", 36) + "^"},
	} {
		if got := At("f", c.before+c.after, len(c.before), "m").Excerpt; got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
	}
}

func TestList(t *testing.T) {
	var list List
	if list.Err() != nil {
		t.Error("an empty list is an error")
	}
	for line := shown + 2; line > 0; line-- {
		list = append(list, &Error{File: "f", Line: line, Message: "m", Cause: io.EOF})
	}
	err := list.Err()
	if !strings.HasPrefix(err.Error(), "f:1: m\nf:2: m\n") || !strings.HasSuffix(err.Error(), "f:20: m\nand 2 more errors") || !errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
}

func TestLong(t *testing.T) {
	one := At("f", "ab", 1, "m")
	for want, err := range map[string]error{
		"EOF":                           io.EOF,
		"loading: f:1:2: m\n  ab\n   ^": fmt.Errorf("loading: %w", one),
		"f:1:2: m\n  ab\n   ^\ng: n":    List{one, {File: "g", Message: "n"}},
	} {
		if got := Long(err); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestNearest(t *testing.T) {
	candidates := []string{"min", "max", "pattern", "required", "oneOf"}
	for word, want := range map[string]string{
		"patern": "pattern", "reqiured": "required", "ONEOF": "oneOf", "mix": "min", "colour": "", "x": "", "": "", "pattern": "",
	} {
		if got := Nearest(word, candidates); got != want {
			t.Errorf("%q: got %q, want %q", word, got, want)
		}
	}
	if got := Suggest("mxa", candidates) + Suggest("colour", candidates); got != `; did you mean "max"?` {
		t.Errorf("got %s", got)
	}
}
