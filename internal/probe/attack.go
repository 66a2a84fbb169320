package probe

import (
	"fmt"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/terms"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// attack is the damage to one source of one value.
type attack struct {
	*trace
	index  int // of the target
	source source
	result *Result
}

type damage struct {
	kind string
	v    value.Value
}

func (a *attack) target() *target { return a.targets[a.index] }

func (a *attack) run() {
	old := a.source.value
	if a.source.isType() { // no record is without its type
		a.spoilCopy()
		return
	}
	blanks := []damage{{Delete, value.Value{}}, {Null, value.Nil()}, {Blank, value.Str("")}}
	if a.source.role == links {
		blanks = []damage{blanks[0], blanks[1], {Dangling, a.dangling(old)}}
	}
	for _, d := range blanks {
		arriving := d.v // what a faithful filter would hand to the validator
		if a.source.role == links {
			arriving = value.Value{}
		}
		if a.target().whole || a.rejects(arriving) {
			a.probe(d, true)
		} else {
			a.allow(d, "the validator allows an absent value")
		}
	}
	switch retyped := (damage{Retype, otherType(old)}); a.source.role {
	case copied:
		if a.rejects(retyped.v) {
			a.probe(retyped, false)
		}
		a.spoilCopy()
	case feeds:
		a.probe(retyped, false)
		a.spoilInput()
	}
}

// suppose returns the verdict that the validators would give on v. It is nil if
// they would raise an error.
func (a *attack) suppose(v value.Value) *judge.Verdict {
	old := rowsOf(a.rows, a.id)[a.row]
	row := old
	if at := a.target().path; at != nil {
		row = at.set(old, v)
	}
	verdict, err := a.prober.run.Suppose(old, row, a.target().text, v)
	if err != nil {
		return nil
	}
	return &verdict
}

func (a *attack) rejects(v value.Value) bool {
	verdict := a.suppose(v)
	return verdict == nil || verdict.Status > judge.Pass
}

func (a *attack) failsFor(v value.Value, reason validator.Reason) bool {
	verdict := a.suppose(v)
	return verdict != nil && slices.ContainsFunc(verdict.Outcomes, func(o judge.Outcome) bool { return o.Status == judge.Fail && o.Reason == reason })
}

// spoilCopy gives the field, for each check, a value that the check must reject.
func (a *attack) spoilCopy() {
	var used value.Table
	for _, c := range a.target().checks {
		for _, d := range a.candidates(c) {
			verdict := a.suppose(d.v)
			if verdict == nil || validator.Blank(d.v) != "" || !a.decidedBy(verdict, c) {
				continue
			}
			if _, fresh := used.Add(d.v); fresh {
				a.probe(d, true)
			}
			break
		}
	}
}

// decidedBy reports whether the verdict is a failure that c had a say in.
func (a *attack) decidedBy(verdict *judge.Verdict, c *rulemodel.Check) bool {
	return verdict.Status == judge.Fail && (a.rule.Decision != nil ||
		slices.ContainsFunc(verdict.Outcomes, func(o judge.Outcome) bool { return o.Status == judge.Fail && o.Check == c }))
}

// spoilInput looks for a value of the field from which a bad value is computed.
func (a *attack) spoilInput() {
	var candidates, hiding []damage
	for _, c := range a.target().checks {
		candidates = append(candidates, a.candidates(c)...)
	}
	for _, d := range candidates {
		switch o := a.try(a.source.record, a.source.path, d.v); {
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

// changes returns the damaged records by position. A link that comes from another
// record is one of many, all of which must go.
func (a *attack) changes(records []value.Value, position int, v value.Value) map[int]value.Value {
	s := a.source
	changed := map[int]value.Value{position: s.path.set(records[position], v)}
	for i := 0; i < len(records) && s.role == links && value.Equal(s.value, a.id); i++ {
		if value.Equal(s.path.get(records[i]), s.value) {
			changed[i] = s.path.set(records[i], v)
		}
	}
	return changed
}

// probe runs the real rule on the damaged model. If the damage need not be bad,
// an element that still passes says nothing.
func (a *attack) probe(d damage, surelyBad bool) {
	damaged := a.model.Replace(a.changes(a.model.Records(), a.source.record, d.v))
	p, o := a.describe(d), a.glance(damaged)
	switch {
	case o.err != nil:
		p.Verdict, p.Message = Error, o.err.Error()
	case o.status > judge.Pass:
		p.Verdict, p.Message = Caught, o.message
	case a.gate() != nil:
		a.allow(d, "a gate: "+a.gate().Reason)
		return
	case o.gone(a.real):
		p.Verdict, p.Message = Hidden, "the element left the rows: "+a.blame(d)
	case o.excused > a.real.excused:
		a.allow(d, "when or missing: pass lets it by")
		return
	case !surelyBad:
		return
	case a.fallsBack(d):
		a.allow(d, "the value then comes from another field")
		return
	default:
		p.Verdict, p.Message = Missed, fmt.Sprintf("it still passes, with %s as %s", a.target().name(), o.values[a.index].Str())
	}
	p.sample = a.sample(d)
	a.result.Probes = append(a.result.Probes, p)
}

// damage returns some of the model's records, with the damage done.
func (a *attack) damage(positions []int, d damage) *record.Set {
	set := a.model.Subset(positions)
	return set.Replace(a.changes(set.Records(), slices.Index(positions, a.source.record), d.v))
}

// blame names the terms that hide the element, by experiment on the few records.
func (a *attack) blame(d damage) string {
	return terms.Blame(terms.Excluding(a.ctx, judge.NewModel(a.damage(a.positions, d), a.model.Options), a.rule, a.id))
}

// fallsBack reports whether a copied value now comes from another field of the
// model, as with own ?? inherited. A default written into the rule does not count.
func (a *attack) fallsBack(d damage) (found bool) {
	if a.source.role == feeds || validator.Blank(d.v) == "" && a.source.role == copied {
		return false
	}
	positions := union(a.positions, a.outbound())
	set := a.damage(positions, d)
	before := a.observe(set)
	var search func(i int, at path, v value.Value)
	search = func(i int, at path, v value.Value) {
		members(v, func(step any, member value.Value) { search(i, at.with(step), member) })
		if !found && validator.Blank(v) == "" && value.Equal(v, before.values[a.index]) {
			tweak := tweakAll(v)
			o := a.observe(set.Replace(map[int]value.Value{i: at.set(set.Records()[i], tweak)}))
			found = !o.gone(before) && value.Equal(o.values[a.index], tweak)
		}
	}
	for i := 0; i < len(positions) && !before.gone(a.base); i++ {
		search(i, path{"values"}, set.Records()[i].Get("values"))
		search(i, path{"name"}, set.Records()[i].Get("name"))
	}
	return found
}

func (a *attack) describe(d damage) Probe {
	return Probe{
		Source: a.model.Name(), ElementID: a.id.Text(), Value: a.target().name(), Damage: d.kind, Given: d.v.String(),
		RecordID: a.model.Records()[a.source.record].Get("id").Text(), Field: a.source.path.String(),
	}
}

func (a *attack) allow(d damage, why string) {
	p := a.describe(d)
	p.Message = why
	a.result.Allowed = append(a.result.Allowed, p)
}

// gate returns the rule's gate on the field, on a part that holds it, or on the
// validated value.
func (a *attack) gate() *rulemodel.Gate {
	for i, g := range a.rule.Gates {
		if g.Covers(a.source.path.String()) || g.Field == a.target().name() {
			return &a.rule.Gates[i]
		}
	}
	return nil
}
