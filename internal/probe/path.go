package probe

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// path leads into a record by keys (string) and positions (int).
type path []any

// String spells the path as JSONata.
func (p path) String() string {
	var text strings.Builder
	for _, step := range p {
		key, isKey := step.(string)
		if !isKey {
			fmt.Fprintf(&text, "[%d]", step)
			continue
		}
		if text.Len() > 0 {
			text.WriteByte('.')
		}
		if tree, err := syntax.Parse(key); err != nil || tree.Kind != syntax.Path || tree.Args[0].Text != key {
			key = "`" + key + "`"
		}
		text.WriteString(key)
	}
	return text.String()
}

func (p path) with(step any) path { return append(slices.Clip(p), step) }

// isItem reports whether p ends at an item of a list.
func (p path) isItem() bool {
	_, ok := p[len(p)-1].(int)
	return ok
}

func (p path) get(v value.Value) value.Value {
	for _, step := range p {
		if key, ok := step.(string); ok {
			v = v.Get(key)
		} else if i := step.(int); i < len(v.Items()) {
			v = v.Items()[i]
		} else {
			return value.Value{}
		}
	}
	return v
}

// set returns a copy of v with x at p, or without what is there if x is Missing.
// It makes the objects that p lacks, and returns v itself if p leads into anything else.
func (p path) set(v, x value.Value) value.Value {
	if len(p) == 0 {
		return x
	}
	changed := p[1:].set(p[:1].get(v), x)
	if key, ok := p[0].(string); ok && v.Is(value.Object) {
		return v.With(key, changed)
	} else if ok && !v.Exists() && changed.Exists() {
		return value.NewShape(key).Of(changed)
	}
	i, ok := p[0].(int)
	if !ok || i >= len(v.Items()) {
		return v
	}
	items := slices.Clone(v.Items())
	items[i] = changed
	if !changed.Exists() {
		items = slices.Delete(items, i, i+1)
	}
	return value.List(items...)
}

// members calls visit on the fields of an object, or the first items of an array.
func members(v value.Value, visit func(step any, member value.Value)) {
	const items = 6
	for key, field := range v.Fields() {
		visit(key, field)
	}
	for i, item := range v.Items()[:min(len(v.Items()), items)] {
		visit(i, item)
	}
}

func nested(v value.Value) bool { return v.Is(value.Array) || v.Is(value.Object) }

// leaves calls visit on every number and text in v.
func leaves(v value.Value, visit func(value.Value)) {
	if v.Is(value.Number) || v.Is(value.String) {
		visit(v)
	}
	for _, member := range v.Slots() {
		leaves(member, visit)
	}
	for _, member := range v.Items() {
		leaves(member, visit)
	}
}

// tweaks returns values that differ from v as little as will do, so that a filter
// on its form or its range is likely to let one of them through.
func tweaks(v value.Value) []value.Value {
	switch s := v.Str(); v.Kind() {
	case value.Bool:
		return []value.Value{value.Boolean(!v.Bool())}
	case value.Number:
		step := max(v.Num(), -v.Num(), 1) / 1024
		return []value.Value{value.Num(v.Num() + step), value.Num(v.Num() - step)}
	case value.String:
		last := strings.LastIndexFunc(s, func(r rune) bool { return r < 0x80 && next(byte(r)) != byte(r) })
		if last < 0 {
			return []value.Value{value.Str(s + "x")}
		}
		return []value.Value{value.Str(s[:last] + string(next(s[last])) + s[last+1:]), value.Str(s + "x"), value.Str("x" + s)}
	}
	return []value.Value{value.Str("x")}
}

// next returns another digit for a digit, and another letter for a letter.
func next(c byte) byte {
	for _, span := range []string{"09", "az", "AZ"} {
		if c == span[1] {
			return c - 1
		} else if c >= span[0] && c < span[1] {
			return c + 1
		}
	}
	return c
}

// tweakAll changes every scalar in v.
func tweakAll(v value.Value) value.Value {
	return mapScalars(v, func(scalar value.Value) value.Value { return tweaks(scalar)[0] })
}

func mapScalars(v value.Value, change func(value.Value) value.Value) value.Value {
	if !nested(v) {
		return change(v)
	}
	parts := slices.Concat(v.Slots(), v.Items())
	for i, part := range parts {
		if part.Exists() {
			parts[i] = mapScalars(part, change)
		}
	}
	if v.Is(value.Array) {
		return value.List(parts...)
	}
	return v.Shape().Of(parts...)
}
