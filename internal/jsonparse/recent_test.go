package jsonparse

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/value"
)

func TestRepeatedObjectsShareMemoryButNotIdentity(t *testing.T) {
	const n = 1<<20 + 10 // past the end of one chain of twins
	doc, err := Parse("", `{"list": [`+strings.Repeat(`{"a": 1, "b": "x"},`, n)+`{"a": 1, "b": "xy"}]}`)
	if err != nil {
		t.Fatal(err)
	}
	items, seen, blocks := doc.Get("list").Items(), map[value.Identity]bool{}, map[*value.Value]bool{}
	for _, item := range items[:n] {
		if seen[item.Identity()], blocks[&item.Slots()[0]] = true, true; item.Len() != 2 || item.Get("b").Str() != "x" {
			t.Fatalf("got %s", item)
		}
	}
	if len(seen) != n || len(blocks) > 2 || items[n].Get("b").Str() != "xy" {
		t.Errorf("%d identities in %d blocks, and the last is %s", len(seen), len(blocks), items[n])
	}
}
