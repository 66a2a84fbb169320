package jsonparse

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// generator writes JSON that repeats a few keys, and whose strings and inner
// lists look like the gaps between records.
type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) space() string { return g.pick("", "", "", "", " ", "\n", "\r\n\t ") }

func (g generator) several(most int, separator string, one func() string) string {
	parts := make([]string, g.IntN(most+1))
	for i := range parts {
		parts[i] = g.space() + one() + g.space()
	}
	return strings.Join(parts, separator)
}

func (g generator) object(depth int) string {
	return "{" + g.several(4, ",", func() string {
		return g.pick(`"id"`, `"i"`, `"type"`, `"\u0069d"`, `""`, `"a longer key é"`) + g.space() + ":" + g.space() + g.value(depth-1)
	}) + "}"
}

func (g generator) value(depth int) string {
	switch n := g.IntN(8); {
	case depth > 0 && n == 0:
		return "[" + g.several(4, ",", func() string { return g.value(depth - 1) }) + "]"
	case depth > 0 && n == 1:
		return "[" + g.several(4, ",", func() string { return g.object(depth - 1) }) + "]"
	case depth > 0 && n == 2:
		return g.object(depth)
	case n == 3:
		return fmt.Sprintf("%.*f", g.IntN(17), g.NormFloat64()*math.Pow10(g.IntN(22)-3))
	case n == 4:
		return g.pick("true", "false", "null", "-0", "1E+2", "5e-324", "9007199254740993")
	}
	return `"` + g.pick("", "x", "},{},{}]", "} ,{", `\"\\\n`, "é😀 !#[]", `\ud83d\ude00`) + g.pick("", "abc", "0123456789") + `"`
}

func (g generator) damage(text string) string {
	if text == "" || g.IntN(2) == 0 {
		return text
	}
	at := g.IntN(len(text))
	return strings.ToValidUTF8(text[:at]+g.pick("", ",", "]", "}", "{", `"`, `\`, "0", "\x1f")+text[min(at+g.IntN(2), len(text)):], "")
}

var surrogate = regexp.MustCompile(`(?i)\\ud[89a-f]`)

func agreeWithStandard(t *testing.T, text string) {
	t.Helper()
	var want any
	wantErr := json.Unmarshal([]byte(text), &want)
	v, err := Parse("f", text)
	if errors.Is(err, ErrTooDeep) {
		return
	}
	if (err == nil) != (wantErr == nil) {
		t.Fatalf("%q: got error %v, want %v", text, err, wantErr)
	}
	if err != nil {
		return
	}
	// The standard parser replaces a lone surrogate.
	if got, _ := v.Native(); !reflect.DeepEqual(got, want) && !surrogate.MatchString(v.String()) {
		t.Fatalf("%q: got %v, want %v", text, got, want)
	}
	checkOutline(t, text, v, Outline(text))
}

func checkOutline(t *testing.T, text string, v value.Value, spot Spot) {
	t.Helper()
	there, _ := newParser(t.Context(), text, Options{Nesting: DefaultNesting}).value(spot.Offset, new(step))
	members := append(v.Items(), v.Slots()...)
	if !value.Equal(there, v) || len(members) != len(spot.Members) {
		t.Fatalf("%q: %s does not stand at %d", text, v, spot.Offset)
	}
	for i, member := range members {
		checkOutline(t, text, member, spot.Members[i])
	}
}

func agreeWithOnePiece(t *testing.T, text string, options Options, size int) {
	t.Helper()
	show := func(doc Document, err error) string {
		return fmt.Sprint(doc.Value, doc.Items, doc.Repeats, doc.Rounded, err)
	}
	want := show(read(t.Context(), "f", text, options, len(text)+1))
	if got := show(read(t.Context(), "f", text, options, size)); got != want {
		t.Fatalf("%q in pieces of %d:\n got %s\nwant %s", text, size, got, want)
	}
}

func TestAgreesWithStandard(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 1))}
	for range 20_000 {
		agreeWithStandard(t, g.damage(g.value(4)))
	}
}

func TestPiecesAgreeWithOnePass(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	g := generator{rand.New(rand.NewPCG(2, 2))}
	item := func() string { return g.object(3) }
	for range 1500 {
		agreeWithOnePiece(t, g.damage("["+g.several(20, ",", item)+"]"+g.space()), Options{}, 1+g.IntN(200))
		agreeWithOnePiece(t, g.damage(g.several(20, "\n", item)), Options{Lines: true}, 1+g.IntN(200))
	}
}

// A guess sees only part of the text, and must not take that part's end for the file's.
func TestItemsLongerThanAGuessSees(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	gap := strings.Repeat(" ", 2*pieceSize)
	for _, separator := range []string{",", "\n"} {
		text := strings.Join([]string{`{}`, `{"a":"` + gap + `"}`, `{}`, gap + `{}`, `{}` + gap, `{}`}, separator)
		if separator == "," {
			text = "[" + text + "]"
		}
		doc, err := Read(t.Context(), "f", text, Options{Lines: separator == "\n"})
		if err != nil || doc.Value.Len() != 6 {
			t.Errorf("%q: got %d items, %v", separator, doc.Value.Len(), err)
		}
	}
}

func TestGuessesFindTheRecords(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	const size = 1000
	text := "[" + strings.Repeat(`{"id": 1, "parts": [{"id": 2}, {"id": 3}, {"id": 4}], "note": "}, {"}, `, 500) + "{}]"
	next := 1
	for n, guess := range newParser(t.Context(), text, Options{Nesting: 10}).guessAll(1, size) {
		if next < len(text) && guess.start != next {
			t.Fatalf("guess %d starts at %d, not %d", n, guess.start, next)
		}
		next = guess.end
	}
	if next != len(text) {
		t.Errorf("the guesses end at %d of %d", next, len(text))
	}
}

func FuzzRead(f *testing.F) {
	f.Add(`[{"id": 1, "a": [{"b": -1.5e3}, {"b": "\u00e9\n"}]}, {"id": 2, "id": null}]`, uint8(7))
	f.Add("{\"a\":true}\n{\"a\":false}\n", uint8(3))
	f.Fuzz(func(t *testing.T, text string, size uint8) {
		if utf8.ValidString(text) {
			agreeWithStandard(t, text)
			agreeWithOnePiece(t, text, Options{}, int(size)+1)
			agreeWithOnePiece(t, text, Options{Lines: true}, int(size)+1)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	var text strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&text, `, {"id": %d, "type": "Door", "name": "Door %[1]d", "parent": {"id": 7, "type": "Level"}, "values": {"width": 0.93, "external": true}}`, i)
	}
	array := "[" + text.String()[1:] + "]"
	b.SetBytes(int64(len(array)))
	for b.Loop() {
		if _, err := Parse("f", array); err != nil {
			b.Fatal(err)
		}
	}
}
