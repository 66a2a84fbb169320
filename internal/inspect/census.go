package inspect

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// commonest is how many values a Field lists.
const commonest = 5

// ifcPlumbing are the keys of IFC records that few rules read.
var ifcPlumbing = []string{"psetTypes", "propertyTypes", "attributeTypes", "OwnerHistory", "ObjectPlacement", "Representation", "RepresentationMaps"}

// census counts what one path holds in the records of a type.
type census struct {
	keys     fieldpath.Path
	slot     bool // it holds a shared parameter
	list     bool
	children []*census
	byKey    map[string]*census
	byShape  map[*value.Shape][]*census

	// Inside a list, one record gives several values; the best of them counts.
	record int
	state  state
	states [filled + 1]int

	values    value.Table
	counts    []int
	last      value.Identity
	lastIndex int
}

type state uint8

const (
	absent state = iota
	null
	empty
	filled
)

// add takes in the value that a record, counted from 1, has at this path.
func (c *census) add(in *Inspector, record int, v value.Value) {
	if c.slot {
		v = SlotValue(v)
	}
	switch v.Kind() {
	case value.Missing:
	case value.Null:
		c.mark(record, null)
	case value.Object:
		slots := v.Slots()
		for i, child := range c.childrenOf(in, v.Shape()) {
			child.add(in, record, slots[i])
		}
	case value.Array:
		c.list = true
		if v.Len() == 0 {
			c.mark(record, empty)
		}
		for _, item := range v.Items() {
			c.add(in, record, item)
		}
	default:
		c.count(record, v)
	}
}

func (c *census) count(record int, v value.Value) {
	if c.counts == nil || v.Identity() != c.last {
		if validator.Blank(v) != "" {
			c.mark(record, empty)
			return
		}
		index, added := c.values.Add(v)
		c.last, c.lastIndex = v.Identity(), index
		if added {
			c.counts = append(c.counts, 0)
		}
	}
	c.counts[c.lastIndex]++
	c.mark(record, filled)
}

func (c *census) mark(record int, s state) {
	if c.record != record {
		c.record, c.state = record, absent
	}
	if s > c.state {
		c.states[c.state]--
		c.states[s]++
		c.state = s
	}
}

func (c *census) childrenOf(in *Inspector, shape *value.Shape) []*census {
	children, known := c.byShape[shape]
	if known {
		return children
	}
	if c.byKey == nil {
		c.byKey, c.byShape = map[string]*census{}, map[*value.Shape][]*census{}
	}
	for _, key := range shape.Keys() {
		if c.byKey[key] == nil {
			_, defined := in.slots[key]
			c.byKey[key] = &census{keys: c.keys.Child(key), slot: defined && len(c.keys) == 1}
			c.children = append(c.children, c.byKey[key])
		}
		children = append(children, c.byKey[key])
	}
	c.byShape[shape] = children
	return children
}

// SlotValue returns the value of a shared parameter as $sharedParam gives it.
func SlotValue(slot value.Value) value.Value {
	if !slot.Is(value.Object) {
		return slot
	}
	v := slot.Get("value")
	if set := slot.Get("hasValue"); !v.Exists() || set.Is(value.Bool) && !set.Bool() && !v.Is(value.String) {
		return value.Nil()
	}
	return v
}

func (in *Inspector) describe(t *Type) *Type {
	described, root := *t, &census{}
	for i, r := range t.Records {
		root.add(in, i+1, r)
	}
	var gather func(c *census, list bool)
	gather = func(c *census, list bool) {
		list = list || c.list
		own := len(c.keys) == 1 && (c.keys[0] == "id" || c.keys[0] == "type")
		if !own && (c.states[filled] > 0 || c.children == nil && c.record > 0) {
			described.Fields = append(described.Fields, in.field(t, c, list))
			described.Links = append(described.Links, in.links(t, c)...)
		}
		for _, child := range c.children {
			gather(child, list)
		}
	}
	gather(root, false)
	return &described
}

func (in *Inspector) field(t *Type, c *census, list bool) Field {
	f := Field{
		Path: c.keys.String(), Keys: c.keys, List: list, Distinct: len(c.counts),
		Filled: c.states[filled], Null: c.states[null], Empty: c.states[empty],
		Auxiliary: c.keys[0] == "parent" || len(c.keys) > 1 && in.class(t.Name) != nil && slices.Contains(ifcPlumbing, c.keys[1]),
	}
	f.Missing, f.FillRate = t.Count-f.Filled-f.Null-f.Empty, float64(f.Filled)/float64(t.Count)
	if c.slot {
		f.Parameter = in.slots[c.keys.Last()].Name
		f.Path = "$sharedParam($, " + value.Str(f.Parameter).String() + ").value"
	}
	var kinds [value.Number + 1]int
	for i, v := range c.values.Values() {
		kinds[v.Kind()] += c.counts[i]
		f.rank(Tally{v, c.counts[i]})
		if v.Is(value.Number) {
			if f.Min == nil {
				f.Min, f.Max = new(v.Num()), new(v.Num())
			}
			*f.Min, *f.Max = min(*f.Min, v.Num()), max(*f.Max, v.Num())
		}
	}
	seen := slices.DeleteFunc([]value.Kind{value.String, value.Number, value.Bool}, func(k value.Kind) bool { return kinds[k] == 0 })
	slices.SortStableFunc(seen, func(a, b value.Kind) int { return kinds[b] - kinds[a] })
	for _, k := range seen {
		f.Kinds = append(f.Kinds, k.String())
	}
	return f
}

// rank keeps t if it is among the commonest. The earlier value wins a tie.
func (f *Field) rank(t Tally) {
	at := len(f.Commonest)
	for at > 0 && f.Commonest[at-1].Count < t.Count {
		at--
	}
	if at < commonest {
		f.Commonest = slices.Insert(f.Commonest[:min(len(f.Commonest), commonest-1)], at, t)
	}
}
