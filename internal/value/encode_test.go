package value_test

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// encoding/json spells numbers as JavaScript does, apart from -0.
func TestNumbersAreSpelledAsInJavaScript(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	numbers := []float64{0, 1e21, 1e20, 1e-6, 1e-7, 1e-10, 1e-100, 1 << 53, 1 << 63, 5e-324, math.MaxFloat64}
	for range 5000 {
		numbers = append(numbers, rng.NormFloat64()*math.Pow10(rng.IntN(60)-30))
	}
	for _, f := range numbers {
		want, _ := json.Marshal(f)
		expect(t, value.Num(f), string(want))
	}
	expect(t, value.List(value.Num(math.Copysign(0, -1)), value.Num(math.NaN()), value.Num(math.Inf(1)), value.Value{}), `[0,null,null,null]`)
}

func TestStrings(t *testing.T) {
	for text, want := range map[string]string{
		"\"\\/\b\f\n\r\t\x00\x1f": `"\"\\/\b\f\n\r\t\u0000\u001f"`,
		"<é😀\u2028\uFFFD\x7f":     "\"<é😀\u2028\uFFFD\x7f\"",
		"a\xED\xA0\x80":           `"a\ud800"`,
		"a\xE9b":                  `"a\ufffdb"`,
	} {
		expect(t, value.Str(text), want)
	}
}

func TestIndent(t *testing.T) {
	got, err := value.Encoder{Indent: "  "}.Append(nil, parse(t, `{"a":[1,{}],"b":[]}`))
	if want := "{\n  \"a\": [\n    1,\n    {}\n  ],\n  \"b\": []\n}"; err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestLimits(t *testing.T) {
	deep := nest(value.MaxDepth+1, value.Nil())
	if _, err := deep.MarshalJSON(); !errors.Is(err, value.ErrTooDeep) {
		t.Errorf("writing: got %v", err)
	}
	if _, err := deep.Native(); !errors.Is(err, value.ErrTooDeep) {
		t.Errorf("converting: got %v", err)
	}
	if _, err := (value.Encoder{MaxBytes: 5}).Append(nil, parse(t, `[1,2,3,4,5]`)); !errors.Is(err, value.ErrTooLong) {
		t.Errorf("got %v", err)
	}
}

func TestTextAndPreview(t *testing.T) {
	for got, want := range map[string]string{
		value.Str("a").Text():                         "a",
		value.Num(1.5).Text():                         "1.5",
		value.Str("b").Preview():                      `"b"`,
		value.Value{}.Preview():                       "nothing",
		value.Str(strings.Repeat("é", 100)).Preview(): `"` + strings.Repeat("é", 39) + "…",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNative(t *testing.T) {
	native, err := value.Export(parse(t, `{"b":[1,"x",null,true],"a":{}}`)).Interface()
	if err != nil {
		t.Fatal(err)
	}
	back, err := value.FromNative([]any{native, 1, int64(2), []string{"s"}, value.Export(value.Nil())})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, back, `[{"a":{},"b":[1,"x",null,true]},1,2,["s"],null]`)
	cycle := map[string]any{}
	cycle["self"] = cycle
	for _, bad := range []any{cycle, []any{struct{}{}}} {
		if _, err := value.FromNative(bad); err == nil {
			t.Errorf("a %T with no JSON form was accepted", bad)
		}
	}
}
