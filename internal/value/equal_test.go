package value_test

import (
	"testing"

	"github.com/plumbline-bim/plumbline/internal/value"
)

func nest(levels int, v value.Value) value.Value {
	for range levels {
		v = value.List(v)
	}
	return v
}

func TestEqualHashAndTableAgree(t *testing.T) {
	groups := parse(t, `[[null], [true], [false], [0, -0], [1, 1.0], ["1"], [""], [[]], [{}], [[null]], [[1, 2]], [[2, 1]],
		[{"a": null}], [{"b": null}], [{"a": 1, "b": [{}]}, {"b": [{}], "a": 1}], [{"a": [{}], "b": 1}]]`).Items()
	groups = append(groups, value.List(nest(20, value.Int(1)), nest(20, value.Int(1))), value.List(nest(20, value.Int(2))),
		value.List(parse(t, `{"z": 1}`), value.NewShape("y", "z").Of(value.Value{}, value.Int(1))), value.List(value.Value{}))
	var table value.Table
	for i, group := range groups {
		for n, a := range group.Items() {
			if number, added := table.Add(a); number != i || added != (n == 0) {
				t.Errorf("%s was added as %d, %t", a, number, added)
			}
			for j, other := range groups {
				for _, b := range other.Items() {
					if value.Equal(a, b) != (i == j) || i == j && value.Hash(a) != value.Hash(b) {
						t.Errorf("%s and %s: equal is %t", a, b, value.Equal(a, b))
					}
				}
			}
		}
	}
}

func TestEqualTakesAnyDepth(t *testing.T) {
	const levels = 10 * value.MaxDepth
	if one := nest(levels, value.Int(1)); !value.Equal(one, nest(levels, value.Int(1))) || value.Equal(one, nest(levels, value.Int(2))) {
		t.Error("deep values compare wrongly")
	}
}

func TestTableGrows(t *testing.T) {
	for _, table := range []*value.Table{{}, value.NewTable(8)} {
		for i := range 5000 {
			if table.Find(value.Int(i)) != -1 {
				t.Fatalf("found %d before it was added", i)
			}
			table.Add(value.Int(i))
		}
		for i := range 5000 {
			if table.Find(value.Int(i)) != i || table.Values()[i].Num() != float64(i) {
				t.Fatalf("lost %d", i)
			}
		}
	}
}
