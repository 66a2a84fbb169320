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

// damage is a new value for the source.
type damage struct {
	kind string
	v    value.Value
	also []edit // done to other fields at the same time
}

type edit struct {
	record int // its position in the model
	path   path
	v      value.Value
}

func blanks() []damage {
	return []damage{{kind: Delete}, {kind: Null, v: value.Nil()}, {kind: Blank, v: value.Str("")}}
}

func (a *attack) target() *target { return a.targets[a.index] }

func (a *attack) run() {
	retyped := damage{kind: Retype, v: otherType(a.source.value)}
	switch s := a.source; {
	case a.target().operand:
		for _, d := range blanks() {
			if s.role == copied && a.rejects(d.v) {
				a.probe(d, true)
			}
		}
	case s.isFrame():
		a.spoilCopy()
	case s.role == links:
		for _, d := range append(blanks()[:2], damage{kind: Dangling, v: a.dangling(s.value)}) {
			a.blank(d, value.Value{})
		}
	case s.role == present:
		a.blank(damage{kind: Delete}, value.Value{})
	case s.role == feeds && a.describesSlot():
		a.spoilInput()
		a.spoilHolders()
	default:
		for _, d := range blanks() {
			a.blank(d, d.v)
		}
		if s.role == feeds || a.rejects(retyped.v) {
			a.probe(retyped, false)
		}
		if s.role == feeds {
			a.spoilInput()
		} else {
			a.spoilCopy()
		}
		a.spoilHolders()
	}
}

// isSlot reports whether v is the slot of a Revit shared parameter that is set.
func isSlot(v value.Value) bool { return v.Get("hasValue").Bool() }

// describesSlot reports whether the source is what an exporter writes beside a shared
// parameter's value, and never leaves out.
func (a *attack) describesSlot() bool {
	at := a.source.path
	last := at[len(at)-1]
	return last != "value" && last != "valueAsString" && isSlot(at[:len(at)-1].get(a.model.Records()[a.source.record]))
}

// blank probes damage for which a faithful filter would hand a blank value to the
// validator.
func (a *attack) blank(d damage, arriving value.Value) {
	if a.target().whole || a.rejects(arriving) {
		a.probe(d, true)
	} else {
		a.allow(d, "the validator allows an absent value")
	}
}

// suppose returns the verdict that the validators would give on v, in the target and
// in any others. It is nil if they would raise an error.
func (a *attack) suppose(v value.Value, others ...*target) *judge.Verdict {
	old := rowsOf(a.rows, a.id)[a.row]
	row, texts := old, []string{}
	for _, t := range append(others, a.target()) {
		texts = append(texts, t.text)
		if t.path != nil {
			row = t.path.set(row, v)
		}
	}
	verdict, err := a.prober.run.Suppose(old, row, texts, v)
	if err != nil {
		return nil
	}
	return &verdict
}

func (a *attack) rejects(v value.Value, others ...*target) bool {
	verdict := a.suppose(v, others...)
	return verdict == nil || verdict.Status > judge.Pass
}

func (a *attack) failsFor(v value.Value, reason validator.Reason) bool {
	verdict := a.suppose(v)
	return verdict != nil && slices.ContainsFunc(verdict.Outcomes, func(o judge.Outcome) bool { return o.Status == judge.Fail && o.Reason == reason })
}

// apply returns a set with the damage done; place gives a record's position in it.
// A link that comes from another record is one of many, all of which must go.
func (a *attack) apply(d damage, set *record.Set, place func(int) int) *record.Set {
	s, records, changed := a.source, set.Records(), map[int]value.Value{}
	for i := 0; i < len(records) && s.role == links && value.Equal(s.value, a.id); i++ {
		if value.Equal(s.path.get(records[i]), s.value) {
			changed[i] = s.path.set(records[i], d.v)
		}
	}
	own := place(s.record)
	changed[own] = s.path.set(records[own], d.v)
	for _, e := range d.also {
		i := place(e.record)
		if !changed[i].Exists() {
			changed[i] = records[i]
		}
		changed[i] = e.path.set(changed[i], e.v)
	}
	return set.Replace(changed)
}

// probe runs the real rule on the damaged model. If the damage need not be bad,
// an element that still passes says nothing.
func (a *attack) probe(d damage, surelyBad bool) {
	p, o := a.describe(d), a.inflict(d)
	switch {
	case o.err != nil:
		p.Verdict, p.Message = Error, o.err.Error()
	case o.status > judge.Pass:
		p.Verdict, p.Message = Caught, o.message
	case a.gate(d) != nil:
		a.allow(d, "a gate: "+a.gate(d).Reason)
		return
	case o.gone(a.real) && o.rows > 0 && d.kind == Delete && a.source.path.isItem():
		a.allow(d, "a shorter list has a row less")
		return
	case o.gone(a.real):
		blamed := a.blame(d)
		if gate := a.gateOn(blamed); gate != nil {
			a.allow(d, "a gate: "+gate.Reason)
			return
		}
		p.Verdict, p.Message = Hidden, "the element left the rows: "+terms.Blame(blamed)
	case o.excused > a.real.excused:
		a.allow(d, "when or missing: pass lets it by")
		return
	case !surelyBad:
		return
	case a.isPartOfKey():
		a.allow(d, "the key is unique without this part")
		return
	case a.fallsBack(d):
		a.allow(d, "the value then comes from another field, or from a table")
		return
	default:
		p.Verdict, p.Message = Missed, fmt.Sprintf("it still passes, with %s as %s", a.target().name(), o.values[a.index].Str())
	}
	p.sample = a.sample(d)
	a.result.Probes = append(a.result.Probes, p)
}

// largeModel is the number of records from which a run of the rule is worth saving.
const largeModel = 10_000

// inflict observes the element on the damaged model. On a large one, damage that was
// caught there for an earlier element need only be caught on this one's few records.
func (a *attack) inflict(d damage) observation {
	key := fmt.Sprint(a.index, a.source.path, d.kind)
	if a.caught[key] && len(a.model.Records()) >= largeModel {
		if o := a.observe(a.damage(a.positions, d)); o.err == nil && o.status > judge.Pass {
			return o
		}
	}
	o := a.glance(a.apply(d, a.model.Set, func(i int) int { return i }))
	a.caught[key] = o.err == nil && o.status > judge.Pass
	return o
}

// damage returns some of the model's records, with the damage done.
func (a *attack) damage(positions []int, d damage) *record.Set {
	return a.apply(d, a.model.Subset(positions), func(i int) int { return slices.Index(positions, i) })
}

// blame finds the terms that hide the element, by experiment on the few records.
func (a *attack) blame(d damage) []terms.Term {
	return terms.Excluding(a.ctx, judge.NewModel(a.damage(a.positions, d), a.model.Options), a.rule, a.id)
}

// isPartOfKey reports whether the source is one of several that make up a value
// which need only be unique.
func (a *attack) isPartOfKey() bool {
	return a.source.role == feeds && len(a.keyParts()) > 1 && len(a.target().checks) == 1 && a.target().checks[0].Kind == validator.Unique
}

// fallsBack reports whether a copied value now comes from another field of the
// model, as with own ?? inherited, or from a lookup table. A default written into the
// rule does not count.
func (a *attack) fallsBack(d damage) (found bool) {
	if a.source.role == feeds || validator.Blank(d.v) == "" && d.kind != Unset && a.source.role == copied {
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
	return found || !before.gone(a.base) && a.comesFromTable(set, before.values[a.index])
}

// comesFromTable reports whether the value v changes with the cells that hold it.
func (a *attack) comesFromTable(set *record.Set, v value.Value) bool {
	if validator.Blank(v) != "" || nested(v) {
		return false
	}
	rule, ruleset := *a.rule, *a.rule.Set
	rule.Set, ruleset.Tables = &ruleset, nil
	for _, table := range a.rule.Set.Tables {
		changed := *table
		changed.Rows = mapScalars(table.Rows, func(cell value.Value) value.Value {
			if cell.Text() == v.Text() {
				return tweakAll(cell)
			}
			return cell
		})
		ruleset.Tables = append(ruleset.Tables, &changed)
	}
	o := a.under(&rule).observe(set)
	return !o.gone(a.base) && !value.Equal(o.values[a.index], v)
}

func (a *attack) describe(d damage) Probe {
	var also []string
	for _, e := range d.also {
		also = append(also, e.path.String())
	}
	return Probe{
		Source: a.model.Name(), ElementID: a.id.Text(), Value: a.target().name(), Damage: d.kind, Given: d.v.String(),
		RecordID: a.model.Records()[a.source.record].Get("id").Text(), Field: a.source.path.String(), Also: also,
	}
}

func (a *attack) allow(d damage, why string) {
	p := a.describe(d)
	p.Message = why
	a.result.Allowed = append(a.result.Allowed, p)
}

// gate returns the rule's gate on a damaged field, on a part that holds it, or on
// the validated value.
func (a *attack) gate(d damage) *rulemodel.Gate {
	for i, g := range a.rule.Gates {
		if g.Covers(a.source.path.String()) || g.Field == a.target().name() ||
			slices.ContainsFunc(d.also, func(e edit) bool { return g.Covers(e.path.String()) }) {
			return &a.rule.Gates[i]
		}
	}
	return nil
}

// gateOn returns the rule's gate on all that some terms read, such as a field inScope
// that the filter computes.
func (a *attack) gateOn(blamed []terms.Term) *rulemodel.Gate {
	var fields []string
	for _, term := range blamed {
		read := fieldsRead(term.Node)
		if read == nil { // as with $sharedParam($, "Fire").paramExist
			read = []string{term.Text()}
		}
		fields = append(fields, read...)
	}
	for i, g := range a.rule.Gates {
		if fields != nil && !slices.ContainsFunc(fields, func(field string) bool { return !g.Covers(field) }) {
			return &a.rule.Gates[i]
		}
	}
	return nil
}
