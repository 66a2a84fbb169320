package jsonparse

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		` {"b": 1, "a": [true, false, null, {}], "": []} `: `{"b":1,"a":[true,false,null,{}],"":[]}`,
		`[0, -0.5, 1E3, 1e-7, 0.1, 123456789012345678]`:    `[0,-0.5,1000,1e-7,0.1,123456789012345680]`,
		`"a\n\/\u00e9\ud83d\ude00 ! # long enough"`:        `"a\n/é😀 ! # long enough"`,
		`"\ud800x\udc00\ud800\u0041"`:                      `"\ud800x\udc00\ud800A"`,
		`{"a": 1, "b": 2, "\u0061": 3, "c": 4}`:            `{"a":3,"b":2,"c":4}`,
		`[{"a": 1}, {"a":  2}, {"a":3,"b":4}, {"b":5}]`:    `[{"a":1},{"a":2},{"a":3,"b":4},{"b":5}]`,
		`[ ]`: `[]`,
	} {
		if got, err := Parse("f", text); err != nil || got.String() != want {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		" ":                       "f:1:1: there is no JSON here",
		"[1,\n2,\n":               "f:2:3: the JSON ends before it is complete",
		"[1,\x00\x00":             "the file is cut short",
		"[1,\n]":                  `f:1:3: JSON allows no comma before the closing "]"`,
		`{"a":1,}`:                `f:1:7: JSON allows no comma before the closing "}"`,
		"[1 // one\n]":            "f:1:4: JSON allows no comments",
		"{'a':1}":                 "f:1:2: JSON needs double quotes",
		"[“a”]":                   "f:1:2: JSON needs straight double quotes",
		"{a:1}":                   `f:1:2: expected a key in double quotes, but found "a"`,
		`{"a" 1}`:                 "f:1:6: expected a colon",
		`{"é":NaN}`:               `f:1:6: expected a value, but found "NaN"; JSON has no such number`,
		"[-Infinity]":             "JSON has no such number",
		"[True]":                  "JSON writes it as true",
		"[None]":                  "JSON writes no value as null",
		"[door]":                  "a text needs double quotes",
		`{"a":1,5}`:               "decimal comma",
		"[1e999]":                 "f:1:2: the number is too large",
		"[007]":                   "f:1:2: a number cannot start with a zero",
		"[1.]":                    "f:1:4: expected a digit",
		`["C:\models"]`:           "f:1:5: this backslash starts no escape",
		`["C:\users"]`:            "four hexadecimal digits",
		"[\"a\nb\"]":              "f:1:4: a text is still open",
		"[\"a\tb\"]":              `write it as \u0009`,
		"[1 2]":                   `f:1:4: expected a comma or "]"`,
		`{"a":1 "b":2}`:           `f:1:8: expected a comma or "}"`,
		"{}\n{}":                  "f:2:1: expected nothing after the end",
		strings.Repeat("[", 1001): "f:1:1001: the JSON is nested deeper than the limit of 1000",
	} {
		_, err := Parse("f", text)
		var positioned *diag.Error
		if !errors.As(err, &positioned) || !strings.Contains(err.Error(), want) || positioned.Excerpt == "" {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func TestEveryCutIsCalledACut(t *testing.T) {
	const text = `[{"a": -1.5e+3, "b\u00e9\n": [true, false, null]}, {"a": "x"}]`
	for end := 1; end < len(text); end++ {
		if _, err := Parse("f", text[:end]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%s: got %v", text[:end], err)
		}
	}
}

func TestDocument(t *testing.T) {
	const text = `[{"a":1,"a":2}, 9007199254740993, 9007199254740992, 1e30]`
	doc, err := Read(t.Context(), "f", text, Options{})
	want := Document{doc.Value, []int{1, 16, 34, 52}, []Repeat{{"a", 8}}, []int{16}}
	if err != nil || !reflect.DeepEqual(doc, want) {
		t.Errorf("got %v, %v", doc, err)
	}
}

func TestLines(t *testing.T) {
	doc, err := Read(t.Context(), "f", "{\"a\":1}\r\n\n2\r[3]\n", Options{Lines: true})
	if err != nil || doc.Value.String() != `[{"a":1},2,[3]]` {
		t.Errorf("got %s, %v", doc.Value, err)
	}
	if _, err = Read(t.Context(), "f", "{},\n{}", Options{Lines: true}); err == nil || !strings.Contains(err.Error(), "f:1:3: expected the next record") {
		t.Errorf("got %v", err)
	}
}

func TestNestingOption(t *testing.T) {
	for text, deep := range map[string]bool{`[[1]]`: false, `{"a":[]}`: false, `[[[]]]`: true, `{"a":[{}]}`: true} {
		if _, err := Read(t.Context(), "f", text, Options{Nesting: 2}); errors.Is(err, ErrTooDeep) != deep {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestWideObject(t *testing.T) {
	var members []string
	for i := range 2 * maxStepKeys {
		members = append(members, fmt.Sprintf(`"k%d":{"n":%d}`, i, i))
	}
	text := "{" + strings.Join(members, ",") + "}"
	if got, err := Parse("f", text); err != nil || got.String() != text {
		t.Errorf("got %s, %v", got.Preview(), err)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	list := "[" + strings.Repeat("{},", 10_000) + "{}]"
	for _, text := range []string{list, `{"a":` + list + "}"} {
		if _, err := read(ctx, "f", text, Options{}, 1000); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestOutline(t *testing.T) {
	const text = ` {"a": 0, "b": [1, {"c": "x"}], "a": [7]}`
	outline := Outline(text)
	for want, path := range map[string][]any{
		`"x"}`:  {"b", 1, "c"},
		`7]`:    {"a", 0},
		`[1, {`: {"b", 2, "c"},
		`{"a"`:  {"z"},
	} {
		if got := text[outline.Find(path...).Offset:]; !strings.HasPrefix(got, want) {
			t.Errorf("%v: got %s, want %s", path, got, want)
		}
	}
	if got := outline.Find("b").KeyOffset; got != 10 {
		t.Errorf("the key stands at %d", got)
	}
}
