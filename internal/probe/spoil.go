package probe

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// hides reports whether the damage takes the element out of the rows, on the few
// records. That is cheap enough to ask of far more damage than can be probed.
func (a *attack) hides(d damage) bool {
	o := a.observe(a.damage(a.positions, d))
	return o.err == nil && o.rows == 0
}

// spoilCopy gives the field, for each check, a value that the check must reject. If
// the filter lets that through, it looks for another that the filter does not.
func (a *attack) spoilCopy() {
	var used value.Table
	for _, c := range a.target().checks {
		probed := false
		for _, d := range a.candidates(c) {
			hides := a.hides(d)
			if probed && !hides || validator.Blank(d.v) != "" || !a.decidedBy(a.suppose(d.v), c) {
				continue
			}
			if _, fresh := used.Add(d.v); fresh {
				a.probe(d, true)
			}
			probed = true
			if hides {
				break
			}
		}
	}
}

// decidedBy reports whether the verdict is a failure that c had a say in.
func (a *attack) decidedBy(verdict *judge.Verdict, c *rulemodel.Check) bool {
	return verdict != nil && verdict.Status == judge.Fail && (a.rule.Decision != nil ||
		slices.ContainsFunc(verdict.Outcomes, func(o judge.Outcome) bool { return o.Status == judge.Fail && o.Check == c }))
}

// spoilInput looks for a value of the field from which a bad value is computed.
func (a *attack) spoilInput() {
	var candidates, hiding []damage
	for _, c := range a.target().checks {
		candidates = append(candidates, a.candidates(c)...)
	}
	for _, d := range candidates {
		switch o := a.observe(a.damage(a.positions, d)); {
		case o.err != nil || d.v.Kind() != a.source.value.Kind():
		case o.gone(a.base):
			hiding = append(hiding, d)
		case o.status > judge.Pass:
			a.probe(d, false)
			return
		}
	}
	// A duplicate shows only beside its twin, on the whole model.
	for _, d := range slices.Concat(hiding[:min(len(hiding), 1)], a.twin()) {
		a.probe(d, false)
	}
}

// spoilHolders takes the field away as authoring tools do: with the property set or
// the shared parameter's slot that holds it, or by unsetting the slot. Deleting the
// field alone gets past a filter that tests only those.
func (a *attack) spoilHolders() {
	if a.gate(damage{}) != nil || !a.rejects(value.Value{}) {
		return
	}
	for depth := len(a.source.path) - 1; depth > 1; depth-- {
		at := a.source.path[:depth]
		holder := *a
		holder.source.field = &field{record: a.source.record, path: at, value: at.get(a.model.Records()[a.source.record])}
		deleted := damage{kind: Delete}
		switch slot := holder.source.value; {
		case isSlot(slot):
			unset := slot.With("value", value.Nil()).With("valueAsString", value.Nil()).With("hasValue", value.Boolean(false))
			holder.probe(damage{kind: Unset, v: unset}, a.source.role == copied)
			holder.probe(deleted, a.source.role == copied)
			return
		case at.isItem() || a.holdsScope(at):
			return
		case holder.hides(deleted):
			holder.probe(deleted, true)
			return
		}
	}
}

// holdsScope reports whether a part of the source's record holds a field without which
// the element is no row. If it is the source, that has been reported already.
func (a *attack) holdsScope(at path) bool {
	return slices.ContainsFunc(a.fields, func(f *field) bool {
		return f.record == a.source.record && len(f.path) > len(at) && slices.Equal(f.path[:len(at)], at) && f.deleted.gone(a.base)
	})
}

// spoilAlternatives blanks, all at once, the values of a top validator that may each
// be absent while another is there, as under any.
func (t *trace) spoilAlternatives(top int, result *Result) {
	var optional []*attack
	var targets []*target
	for i, target := range t.targets {
		for _, s := range t.sources[i] {
			a := &attack{trace: t, index: i, source: s, result: result}
			if slices.Contains(target.tops, top) && s.role != links && !s.isFrame() && !a.rejects(value.Value{}) {
				optional, targets = append(optional, a), append(targets, target)
			}
		}
	}
	if len(optional) < 2 {
		return
	}
	for _, d := range blanks() {
		for _, other := range optional[1:] {
			d.also = append(d.also, edit{other.source.record, other.source.path, d.v})
		}
		if optional[0].rejects(d.v, targets...) {
			optional[0].probe(d, true)
		}
	}
}

// intrude gives the element a field that a top validator forbids, and reports whether
// it found such a field.
func (t *trace) intrude(top int, result *Result) bool {
	index := slices.IndexFunc(t.targets, func(target *target) bool { return slices.Contains(target.tops, top) })
	if index < 0 || t.own < 0 {
		return false
	}
	d, places := damage{kind: Invalid, v: value.Str("x")}, recordPaths(t.rule.Set.Reach(t.rule.Filter, t.targets[index].expr))
	for _, variant := range append([]*trace{t}, t.loosened()...) {
		for _, at := range places {
			if o := variant.try(t.own, at, d.v); !o.gone(t.base) && value.Equal(o.values[index], d.v) {
				(&attack{trace: t, index: index, source: source{&field{record: t.own, path: at}, copied}, result: result}).probe(d, true)
				return true
			}
		}
	}
	return false
}

// impersonate gives the element the fields of another, to probe a rule that counts
// duplicates by itself: a count of 0 comes from no field. It reports whether the
// target depends on that.
func (t *trace) impersonate(target int, result *Result) bool {
	others := slices.DeleteFunc(spread(t.rows, 2, 2), func(row value.Value) bool { return value.Equal(row.Get("id"), t.id) })
	if t.own < 0 || len(others) == 0 || t.model.Find(others[0].Get("id")) < 0 {
		return false
	}
	twin := t.model.Find(others[0].Get("id"))
	own, other := t.model.Records()[t.own], t.model.Records()[twin]
	edits := []edit{{t.own, path{"name"}, other.Get("name")}}
	for key, v := range other.Get("values").Fields() {
		edits = append(edits, edit{t.own, path{"values", key}, v})
	}
	attackWith := func(edits []edit) (*attack, damage) {
		f := &field{record: t.own, path: edits[0].path, value: edits[0].path.get(own)}
		return &attack{trace: t, index: target, source: source{f, feeds}, result: result}, damage{Duplicate, edits[0].v, edits[1:]}
	}
	notices := func(edits []edit) bool {
		a, d := attackWith(edits)
		o := t.observe(a.damage(union(t.positions, []int{twin}), d))
		return !o.gone(t.base) && o.status > judge.Pass && !value.Equal(o.values[target], t.base.values[target])
	}
	if !notices(edits) {
		return false
	}
	for i := len(edits) - 1; i >= 0 && len(edits) > 1; i-- {
		if fewer := slices.Delete(slices.Clone(edits), i, i+1); notices(fewer) {
			edits = fewer
		}
	}
	a, d := attackWith(edits)
	a.probe(d, true)
	return true
}
