package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Find returns the position of the element that a person named: by its id, by its
// stable key, or as #40.
func Find(set *record.Set, name string) (int, error) {
	for _, id := range []string{name, strings.TrimPrefix(name, "#")} {
		if i := set.FindText(id); i >= 0 {
			return i, nil
		}
	}
	var found []string
	at := -1
	for i, r := range set.Records() {
		if name != "" && set.Key(i) == name {
			at, found = i, append(found, r.Get("id").Text())
		}
	}
	if len(found) > 1 {
		return -1, fmt.Errorf("%d elements of %s have the key %q; name one by its id, such as %s or %s", len(found), set.Name(), name, found[0], found[1])
	} else if at < 0 {
		return -1, fmt.Errorf("%s has no element with the id or key %q", set.Name(), name)
	}
	return at, nil
}

// Extract returns the records at positions, with all that they refer to, directly
// or not, and the definitions of shared parameters. With children, it also takes
// all that is under them. Ids and order stay as they are.
func (in *Inspector) Extract(positions []int, children bool) []value.Value {
	records := in.Set.Records()
	taken := make([]bool, len(records))
	var queue []int
	take := func(i int) {
		if i >= 0 && !taken[i] {
			taken[i], queue = true, append(queue, i)
		}
	}
	for _, i := range positions {
		take(i)
	}
	for n := 0; children && n < len(queue); n++ {
		for _, child := range in.Set.Children(queue[n]) {
			take(in.Set.Find(child.Get("id")))
		}
	}
	for i, r := range records {
		// A rule looks these up by name, so no link leads to them.
		if kind := r.Get("type").Str(); kind == "Header" || in.Set.Format() != "revit-shared-parameters" && parameterGUID(kind, r) != "" {
			take(i)
		}
	}
	for n := 0; n < len(queue); n++ {
		kind := records[queue[n]].Get("type").Str()
		leaves(nil, records[queue[n]], func(keys fieldpath.Path, v value.Value) {
			if in.refers(kind, keys, v) {
				take(in.Set.Find(v))
			}
			for _, i := range in.named(kind, keys, v) {
				take(i)
			}
		})
	}
	slices.Sort(queue)
	extract := make([]value.Value, len(queue))
	for n, i := range queue {
		extract[n] = records[i]
	}
	return extract
}

func leaves(keys fieldpath.Path, v value.Value, visit func(fieldpath.Path, value.Value)) {
	for key, field := range v.Fields() {
		leaves(keys.Child(key), field, visit)
	}
	for _, item := range v.Items() {
		leaves(keys, item, visit)
	}
	if v.Is(value.Number) || v.Is(value.String) {
		visit(keys, v)
	}
}
