package eval

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// selector carries out a plan.Selection.
type selector struct {
	s     *Session
	cell  int // where the item goes in the frame; -1 makes it the context
	terms []term
}

type term struct {
	*plan.Term
	test    testFunc
	lookups []*lookup
	guard   *listCache[value.Value]
	order   *ordering
}

type lookup struct {
	*plan.Lookup
	key, probe evalFunc
	indexes    *listCache[*index]
}

// ordering knows of which one kind the keys of a comparison are, if any.
type ordering struct {
	lookup
	kinds *listCache[value.Kind]
}

// place is where a selection is evaluated.
type place struct {
	in    value.Value
	frame *frame
}

func (b *builder) selector(selection *plan.Selection, cell int) *selector {
	sides := func(l *plan.Lookup) lookup { return lookup{Lookup: l, key: b.node(l.Key), probe: b.node(l.Probe)} }
	sel := &selector{s: b.s, cell: cell}
	for i := range selection.Terms {
		t := term{Term: &selection.Terms[i], test: b.test(selection.Terms[i].Node)}
		for j := range t.Lookups {
			l := sides(&t.Lookups[j])
			l.indexes = newListCache[*index](b, l.Inputs)
			t.lookups = append(t.lookups, &l)
		}
		if t.Guard != nil {
			t.guard = newListCache[value.Value](b, t.Guard)
		}
		if t.Order != nil {
			t.order = &ordering{sides(t.Order), newListCache[value.Kind](b, t.Order.Inputs)}
		}
		sel.terms = append(sel.terms, t)
	}
	return sel
}

// on returns the context and frame in which terms see item.
func (sel *selector) on(item value.Value, at place) (value.Value, *frame) {
	if sel.cell < 0 {
		return item, at.frame
	}
	at.frame.set(sel.cell, item)
	return at.in, at.frame
}

// run returns the selected items of list as a sequence.
func (sel *selector) run(list, in value.Value, f *frame) value.Value {
	at := place{in, f}
	left := make([]testFunc, 0, 8) // the terms that no index has answered
	narrowing := true
	for i := range sel.terms {
		t := &sel.terms[i]
		if narrowing = narrowing && len(list.Items()) >= shortList; narrowing {
			if narrowed, ok := sel.narrow(t, list, at); ok {
				list = narrowed
				continue
			}
			narrowing = t.Safe || t.order != nil && sel.comparable(t.order, list, at)
		}
		left = append(left, t.test)
	}
	if len(left) == 0 {
		return list
	}
	return sel.scan(sel.s.listOf(list), left, at)
}

func (sel *selector) scan(items []value.Value, tests []testFunc, at place) value.Value {
	// Nothing is copied while the items kept are one unbroken run.
	var kept []value.Value
	start, end := 0, 0
	for i, item := range items {
		sel.s.Tick()
		in, f := sel.on(item, at)
		if slices.ContainsFunc(tests, func(test testFunc) bool { return !test(in, f) }) {
			continue
		}
		switch {
		case kept != nil:
			kept = append(kept, item)
		case start == end:
			start, end = i, i+1
		case end == i:
			end++
		default:
			kept = append(append(make([]value.Value, 0, end-start+1+(len(items)-i)/4), items[start:end]...), item)
		}
	}
	if kept == nil {
		kept = items[start:end]
	}
	return core.Seq(kept)
}

// narrow returns the items of list that pass t, if it can tell without testing each.
func (sel *selector) narrow(t *term, list value.Value, at place) (value.Value, bool) {
	if t.guard != nil {
		return t.guard.get(list, at.frame, false, func() value.Value { return sel.scan(list.Items(), []testFunc{t.test}, at) })
	}
	var positions []int32
	for _, l := range t.lookups {
		x, ok := sel.index(l, list, at)
		if !ok {
			return list, false
		}
		probe, ok := sel.probe(l, at)
		if !ok {
			return list, false
		}
		keys := []value.Value{probe}
		if l.Mode == plan.KeyInProbe && probe.Is(value.Array) {
			keys = probe.Items()
		}
		for _, key := range keys {
			// Repeats in a long list of keys would make more work than a scan.
			if l.Mode != plan.Equal && !scalar(key) || len(positions) > 2*len(list.Items()) {
				return list, false
			}
			if len(keys) == 1 && len(t.lookups) == 1 {
				return x.bucket(key), true
			}
			positions = x.appendPositions(positions, key)
		}
	}
	if t.lookups == nil {
		return list, false
	}
	return union(list.Items(), positions), true
}

func (sel *selector) index(l *lookup, list value.Value, at place) (*index, bool) {
	shared, members := sel.s.env.Indexes, l.Mode == plan.ProbeInKey
	build := func() *index {
		return sel.s.newIndex(list.Items(), members, func(item value.Value) value.Value { return l.key(sel.on(item, at)) })
	}
	// Nearly every rule selects from the root, so its indexes pay from the first use.
	return l.indexes.get(list, at.frame, l.Path != "" && shared.isRoot(list), func() *index {
		if l.Path != "" && shared.covers(list) {
			return shared.get(sharedKey{list.WithMarks(0).Identity(), l.Path, members}, build)
		}
		return build()
	})
}

// probe evaluates the probe before any item has asked for it, so it must not fail.
func (sel *selector) probe(l *lookup, at place) (probe value.Value, ok bool) {
	if l.SafeProbe {
		return l.probe(at.in, at.frame), true
	}
	ok = sel.s.try(func() { probe = l.probe(at.in, at.frame) })
	return probe, ok
}

// comparable reports whether a comparison can fail on no item of list.
func (sel *selector) comparable(o *ordering, list value.Value, at place) bool {
	kind, ok := o.kinds.get(list, at.frame, false, func() (kind value.Kind) {
		for _, item := range list.Items() {
			switch key := o.key(sel.on(item, at)); {
			case !key.Exists() || key.Is(kind):
			case kind == value.Missing:
				kind = key.Kind()
			default:
				return value.Null
			}
		}
		return kind
	})
	if !ok || kind != value.Number && kind != value.String {
		return false
	}
	probe, ok := sel.probe(&o.lookup, at)
	return ok && (!probe.Exists() || probe.Is(kind))
}
