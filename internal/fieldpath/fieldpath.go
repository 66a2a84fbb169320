// Package fieldpath names a field of a record the way JSONata does.
package fieldpath

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Path is the keys that lead from a record to one of its fields.
type Path []string

// Of returns the path that n spells, if it is nothing but names.
func Of(n *syntax.Node) (p Path, ok bool) {
	n = n.Unwrap()
	if n.Kind != syntax.Path || !n.Plain() {
		return nil, false
	}
	for _, step := range n.Args {
		if step.Kind != syntax.Name || !step.Plain() || step.Tuple {
			return nil, false
		}
		p = append(p, step.Text)
	}
	return p, true
}

// Child returns the path of a key under p.
func (p Path) Child(key string) Path { return append(slices.Clip(p), key) }

// Last returns the field's own key.
func (p Path) Last() string { return p[len(p)-1] }

// String returns JSONata that reads the field from a record.
func (p Path) String() string {
	steps := make([]string, len(p))
	for i, key := range p {
		switch {
		case isBare(key):
			steps[i] = key
		case strings.Contains(key, "`"):
			steps[i] = "$lookup($, " + value.Str(key).String() + ")"
		default:
			steps[i] = "`" + key + "`"
		}
	}
	return strings.Join(steps, ".")
}

func isBare(key string) bool {
	for i, r := range key {
		if letter := r == '_' || 'a' <= r|0x20 && r|0x20 <= 'z'; !letter && (i == 0 || r < '0' || r > '9') {
			return false
		}
	}
	return !slices.Contains([]string{"", "and", "or", "in", "true", "false", "null", "function"}, key)
}

// Visit calls visit with each value at p under v, passing through lists as
// JSONata does, until it returns false. The key "*" stands for any.
func (p Path) Visit(v value.Value, visit func(value.Value) bool) bool {
	switch {
	case len(p) == 0:
		return !v.Exists() || visit(v)
	case v.Is(value.Array):
		return !slices.ContainsFunc(v.Items(), func(item value.Value) bool { return !p.Visit(item, visit) })
	case p[0] == "*":
		return !slices.ContainsFunc(v.Slots(), func(slot value.Value) bool { return !p[1:].Visit(slot, visit) })
	}
	return !v.Is(value.Object) || p[1:].Visit(v.Get(p[0]), visit)
}
