package eval

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// selector carries out a plan.Selection.
type selector struct {
	s              *Session
	item, position int // cells of the frame, or -1; without a cell, the item is the context
	binds          []evalFunc
	terms          []term
}

type term struct {
	*plan.Term
	test    testFunc
	whole   *probe
	lookups []*lookup
	guard   *listCache[value.Value]
	order   *ordering
}

type lookup struct {
	*plan.Lookup
	key     evalFunc
	probe   probe
	indexes *listCache[*index]
}

// probe is a part of a term that is the same for all items.
type probe struct {
	eval evalFunc
	safe bool
	core.Shortcut
}

// ordering knows of which one kind the keys of a comparison are, if any.
type ordering struct {
	lookup
	kinds *listCache[value.Kind]
}

// place is where a selection is evaluated.
type place struct {
	in     value.Value
	frame  *frame
	locals *frame        // for the binds
	items  []value.Value // when set, the list holds positions in these
}

func (b *builder) selector(selection *plan.Selection, scope *plan.Scope) *selector {
	sel := &selector{s: b.s, item: cellOf(scope, selection.Item), position: cellOf(scope, selection.Position), binds: b.nodes(selection.Binds)}
	for i := range selection.Terms {
		sel.terms = append(sel.terms, b.term(&selection.Terms[i]))
	}
	return sel
}

// selectFunc is the run of a selector.
type selectFunc func(list value.Value, at place) value.Value

// selectors builds the leading filters that have a Selection.
func (b *builder) selectors(filters []*syntax.Node) (selectors []selectFunc) {
	for _, filter := range filters {
		info := b.plan.Of(filter)
		if info.Selection == nil {
			break
		}
		selectors = append(selectors, b.cached(b.selector(info.Selection, info.In).run, info.Cached))
	}
	return selectors
}

func (b *builder) term(planned *plan.Term) term {
	sides := func(l *plan.Lookup) lookup {
		return lookup{Lookup: l, key: b.node(l.Key), probe: probe{eval: b.node(l.Probe), safe: l.SafeProbe}}
	}
	t := term{Term: planned, test: func(value.Value, *frame) bool { return true }}
	if !t.Bind {
		t.test = b.test(t.Node)
	}
	if test := t.test; t.Whole {
		t.whole = &probe{eval: func(in value.Value, f *frame) value.Value { return value.Boolean(test(in, f)) }}
	}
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
	return t
}

// plain reports whether terms see the item as their context, and nothing else of it.
func (sel *selector) plain() bool { return sel.item < 0 && sel.position < 0 && len(sel.binds) == 0 }

// on returns the context and frame in which terms see an item of the list.
func (sel *selector) on(item value.Value, at *place) (value.Value, *frame) {
	if at.items != nil {
		if sel.position >= 0 {
			at.frame.set(sel.position, item)
		}
		item = at.items[int(item.Num())]
	}
	if sel.item >= 0 {
		at.frame.set(sel.item, item)
		item = at.in
	}
	if at.locals == nil {
		return item, at.frame
	}
	clear(at.locals.cells)
	for _, bind := range sel.binds {
		bind(item, at.locals)
	}
	return item, at.locals
}

// run returns the selected items of list as a sequence.
func (sel *selector) run(list value.Value, at place) value.Value {
	if len(sel.binds) > 0 {
		at.locals = &frame{at.frame, sel.s.Arena.Cells(len(sel.binds))}
	}
	left := make([]testFunc, 0, 8) // the terms that no index has answered
	narrowing := true
	for i := range sel.terms {
		t := &sel.terms[i]
		if narrowing = narrowing && len(list.Items()) >= shortList; narrowing {
			if narrowed, ok := sel.narrow(t, list, &at); ok {
				list = narrowed
				continue
			}
			narrowing = t.Safe || t.order != nil && sel.comparable(t.order, list, &at)
		}
		left = append(left, t.test)
	}
	if len(left) == 0 {
		return list
	}
	return sel.scan(sel.s.listOf(list), left, &at)
}

func (sel *selector) scan(items []value.Value, tests []testFunc, at *place) value.Value {
	var kept keeper
	for i, item := range items {
		sel.s.Tick()
		in, f := sel.on(item, at)
		if !slices.ContainsFunc(tests, func(test testFunc) bool { return !test(in, f) }) {
			kept.add(i, len(items))
		}
	}
	return core.Seq(kept.of(sel.s, items))
}

// numbering returns the positions in a list, as a list that lasts as long as that
// one does and so can have indexes of its own.
type numbering func(list value.Value) value.Value

func (b *builder) numbering() numbering {
	s, cache := b.s, newListCache[value.Value](b, &plan.Inputs{})
	return func(list value.Value) value.Value {
		count := func() value.Value { return s.countFrom(0, len(list.Many())) }
		if len(list.Items()) < shortList {
			return count()
		}
		positions, _ := cache.get(list, nil, true, count)
		return positions
	}
}

// lambdaSelector builds the quick way to $filter an array with a lambda.
func (b *builder) lambdaSelector(selection *plan.Selection, scope *plan.Scope) func(array, in value.Value, f *frame) value.Value {
	s, sel, numbering := b.s, b.selector(selection, scope), b.numbering()
	return func(array, in value.Value, f *frame) value.Value {
		if sel.position < 0 {
			return sel.run(array, place{in: in, frame: f})
		}
		selected := s.Arena.List(sel.run(numbering(array), place{in: in, frame: f, items: array.Items()}).Items()...).Items()
		for i, position := range selected {
			selected[i] = array.Items()[int(position.Num())]
		}
		return core.Seq(selected)
	}
}
