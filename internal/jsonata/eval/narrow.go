package eval

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// narrow returns the items of list that pass t, if it can tell without testing each.
func (sel *selector) narrow(t *term, list value.Value, at *place) (value.Value, bool) {
	if t.whole != nil {
		passes, ok := sel.probe(t.whole, list, at)
		if !passes.Bool() {
			return core.Seq(nil), ok
		}
		return core.Seq(list.Items()).WithMarks(core.Sequence | list.Marks()&core.Lasting), ok
	}
	if t.guard != nil {
		return t.guard.get(list, at.frame, false, func() value.Value { return sel.scan(list.Items(), []testFunc{t.test}, at) })
	}
	var positions []int32
	for _, l := range t.lookups {
		x, ok := sel.index(l, list, at)
		if !ok {
			return list, false
		}
		probe, ok := sel.probe(&l.probe, list, at)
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
			if sel.s.CheckSize(key); len(keys) == 1 && len(t.lookups) == 1 {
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

func (sel *selector) index(l *lookup, list value.Value, at *place) (*index, bool) {
	shared, members := sel.s.env.Indexes, l.Mode == plan.ProbeInKey
	build := func() *index {
		key := l.key
		if !sel.plain() || at.items != nil {
			key = func(item value.Value, _ *frame) value.Value { return l.key(sel.on(item, at)) }
		}
		return sel.s.newIndex(list.Items(), members, key, at.frame)
	}
	// Nearly every rule selects from the root, so its indexes pay from the first use.
	return l.indexes.get(list, at.frame, l.Path != "" && shared.isRoot(list), func() *index {
		if l.Path != "" && shared.covers(list) {
			// Its keys outlive the session, so they cannot lie in borrowed memory.
			defer func(own value.Arena) { sel.s.Arena = own }(sel.s.Arena)
			sel.s.Arena = value.Arena{}
			return shared.get(sharedKey{list.WithMarks(0).Identity(), l.Path, members}, build)
		}
		return build()
	})
}

// probe evaluates p before any item has asked for it, so it must not fail.
func (sel *selector) probe(p *probe, list value.Value, at *place) (v value.Value, ok bool) {
	if p.safe {
		return p.eval(at.in, at.frame), true
	}
	ok = p.Try(&sel.s.Runtime, func() { v = p.eval(sel.on(list.Items()[0], at)) })
	return v, ok
}

// comparable reports whether a comparison can fail on no item of list.
func (sel *selector) comparable(o *ordering, list value.Value, at *place) bool {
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
	probe, ok := sel.probe(&o.probe, list, at)
	return ok && (!probe.Exists() || probe.Is(kind))
}
