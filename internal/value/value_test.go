package value_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func parse(t *testing.T, text string) value.Value {
	t.Helper()
	v, err := jsonparse.Parse("test", text)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func expect(t *testing.T, v value.Value, want string) {
	t.Helper()
	if got := v.String(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEachKindAnswersOnlyItsOwnAccessor(t *testing.T) {
	var callable any = "f"
	for name, v := range map[string]value.Value{
		"missing": {}, "null": value.Nil(), "boolean": value.Boolean(true), "number": value.Int(-3), "string": value.Str("a"),
		"array": value.List(value.Nil()).WithMarks(0xFF), "object": parse(t, `{"a":1}`), "function": value.Func(&callable),
	} {
		for kind, answers := range map[string]bool{
			"missing": !v.Exists(), "null": v.Is(value.Null), "boolean": v.Bool(), "number": v.Num() != 0, "string": v.Str() != "",
			"array": v.Items() != nil || v.Marks() != 0, "object": v.Shape() != nil || v.Get("a").Exists(), "function": v.Callable() != nil,
		} {
			if answers != (kind == name) || v.Kind().String() != name {
				t.Errorf("%s, of kind %s, as %s: %t", name, v.Kind(), kind, answers)
			}
		}
	}
}

func TestNumbersKeepTheirBits(t *testing.T) {
	for _, f := range []float64{0, math.Copysign(0, -1), 5e-324, -5e-324, math.MaxFloat64, -math.MaxFloat64, math.Inf(1), math.Inf(-1)} {
		if v := value.Num(f); v.Kind() != value.Number || math.Float64bits(v.Num()) != math.Float64bits(f) {
			t.Errorf("%g became the %s %g", f, v.Kind(), v.Num())
		}
	}
	if v := value.Num(math.Float64frombits(math.MaxUint64)); !math.IsNaN(v.Num()) {
		t.Errorf("NaN became %s", v.Kind())
	}
}

func TestMarksAreNoPartOfTheValue(t *testing.T) {
	list := value.Strings([]string{"a", "b"})
	if marked := list.WithMarks(0xFF).WithMarks(5); marked.Marks() != 5 || marked.Len() != 2 || !value.Equal(marked, list) {
		t.Errorf("got %s with marks %d", marked, marked.Marks())
	}
}

func TestMany(t *testing.T) {
	expect(t, value.List(value.Value{}.Many()...), `[]`)
	expect(t, value.List(value.Nil().Many()...), `[null]`)
	expect(t, value.List(parse(t, `[1,[2]]`).Many()...), `[1,[2]]`)
}

func TestAMissingSlotIsNoKey(t *testing.T) {
	v := value.NewShape("a", "b", "c").Of(value.Int(1), value.Value{}, value.Nil())
	expect(t, v, `{"a":1,"c":null}`)
	if v.Len() != 2 || v.Get("b").Exists() || !v.Get("c").Exists() {
		t.Errorf("%s has %d keys", v, v.Len())
	}
}

func TestWithLeavesTheOriginal(t *testing.T) {
	v := parse(t, `{"a":{"x":1},"b":2}`)
	expect(t, v.With("a", value.Nil()).With("c", value.Int(3)).With("b", value.Value{}), `{"a":null,"c":3}`)
	expect(t, v.At("a", "x"), `1`)
	expect(t, v.At("b", "x"), ``)
}

func TestFieldFollowsChangesOfShape(t *testing.T) {
	field := value.Field{Key: "b"}
	for _, v := range parse(t, `[{"a":1,"b":2},{"a":3,"b":4},{"b":5},{"a":6},7,{},{"a":8,"b":null}]`).Items() {
		expect(t, field.Of(v), v.Get("b").String())
	}
}

func TestBuilder(t *testing.T) {
	var b value.Builder
	build := func(n int) value.Value {
		for i := range 2 * n {
			b.Set(strconv.Itoa(i%n), value.Int(i))
		}
		return b.Object()
	}
	for _, n := range []int{0, 1, 12, 13, 48, 49, 300} {
		v, i := build(n), 0
		for key, field := range v.Fields() {
			if key != strconv.Itoa(i) || field.Num() != float64(n+i) || !value.Equal(v.Get(key), field) {
				t.Fatalf("with %d keys, field %d is %s: %s", n, i, key, field)
			}
			i++
		}
		if i != n || v.Get("x").Exists() {
			t.Errorf("with %d keys, got %s", n, v)
		}
	}
	if first, _, again := build(3), build(4), build(3); first.Shape() != again.Shape() {
		t.Error("objects with the same keys have two shapes")
	}
}

func TestArenaCellsDoNotOverlap(t *testing.T) {
	var arena value.Arena
	var blocks [][]value.Value
	for n := range 400 {
		cells := arena.Cells(n)
		if len(cells) != n || cap(cells) != n || slices.ContainsFunc(cells, value.Value.Exists) {
			t.Fatalf("asked for %d fresh cells, got %v", n, cells)
		}
		copy(cells, slices.Repeat([]value.Value{value.Int(n)}, n))
		blocks = append(blocks, cells)
	}
	for n, cells := range blocks {
		if slices.ContainsFunc(cells, func(v value.Value) bool { return v.Num() != float64(n) }) {
			t.Fatalf("block %d was overwritten", n)
		}
	}
}
