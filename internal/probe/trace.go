package probe

import (
	"fmt"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/terms"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// trace knows where the validated values of one row come from.
type trace struct {
	*prober
	id   value.Value
	row  int // which of the element's rows
	own  int // the position of the element's record, or -1
	real observation

	positions []int // of the records that the row needs
	small     *record.Set
	base      observation // on small
	fields    []*field
	sources   [][]source // by target
}

// field is a part of a record that the row depends on.
type field struct {
	record int // its position in the model
	path   path
	value  value.Value

	deleted observation
	tweaked observation
	tweak   value.Value
}

// source is a field that a validated value comes from.
type source struct {
	*field
	role role
}

type role uint8

const (
	copied  role = iota // the value is the field
	feeds               // the value is computed from it
	links               // it leads to the record that the value comes from
	present             // the value tells whether it is there
)

func (p *prober) traceOf(row value.Value) *trace {
	id := row.Get("id")
	rows := rowsOf(p.rows, id)
	t := &trace{prober: p, id: id, own: p.model.Find(id)}
	t.row = slices.IndexFunc(rows, func(other value.Value) bool { return other.Identity() == row.Identity() })
	key := fmt.Sprint(id, t.row)
	if known, ok := p.traces[key]; ok {
		return known
	}
	p.traces[key], t.real = nil, t.look(p.run, rows)
	t.positions = t.cut()
	if t.positions == nil {
		return nil
	}
	// Records that stand in for each other hide what each contributes, so the fewest
	// are tried first. Some values show their source only on more: a count of faults.
	wide, runs := t.positions, maxRuns
	own := slices.DeleteFunc([]int{t.own}, func(i int) bool { return i < 0 })
	t.survey(union(own, t.needed(own, wide, true, &runs)))
	if fewest := *t; len(t.positions) < len(wide) && t.traced() < len(t.targets) {
		t.survey(wide)
		if t.traced() <= fewest.traced() {
			*t = fewest
		}
	}
	// A filter that hides every change to a value hides its sources too.
	if t.lacksSource() {
		for _, loose := range t.loosened() {
			loose.survey(t.positions)
			for i, sources := range loose.sources {
				if t.sources[i] == nil {
					t.sources[i] = sources
				}
			}
		}
	}
	p.traces[key] = t
	return t
}

// lacksSource reports whether a value that is there has not been traced.
func (t *trace) lacksSource() bool {
	for i, target := range t.targets {
		if t.sources[i] == nil && !target.operand && t.base.values[i].Exists() {
			return true
		}
	}
	return false
}

// under returns a copy of t that observes another rule.
func (t *trace) under(rule *rulemodel.Rule) *trace {
	p, copied := *t.prober, *t
	p.rule, copied.prober = rule, &p
	return &copied
}

// loosened returns copies of t whose filters each lack one term, and still give the
// element's row as it is.
func (t *trace) loosened() (traces []*trace) {
	for _, term := range terms.Of(t.rule) {
		rule, err := terms.Rewrite(t.rule, terms.Edit{Node: term.Node, Text: "true"})
		if err != nil || term.Join {
			continue
		}
		if loose := t.under(rule); loose.observe(t.small).same(t.base) {
			traces = append(traces, loose)
		}
	}
	return traces
}

func (t *trace) traced() (targets int) {
	for _, sources := range t.sources {
		targets += min(len(sources), 1)
	}
	return targets
}

// survey finds the sources among the records at these positions.
func (t *trace) survey(positions []int) {
	t.positions, t.fields, t.sources, t.small = positions, nil, nil, t.model.Subset(positions)
	t.base = t.observe(t.small)
	for i, r := range t.small.Records() {
		// One run tells whether the row needs the record at all.
		if t.positions[i] == t.own || !t.observe(t.small.Replace(map[int]value.Value{i: tweakAll(r).With("id", r.Get("id"))})).same(t.base) {
			members(r.With("id", value.Value{}), func(key any, v value.Value) { t.explore(t.positions[i], path{key}, v) })
		}
	}
	for target := range t.targets {
		t.sources = append(t.sources, t.sourcesOf(target))
	}
}

// try observes the few records with one field changed.
func (t *trace) try(position int, at path, v value.Value) observation {
	i := slices.Index(t.positions, position)
	return t.observe(t.small.Replace(map[int]value.Value{i: at.set(t.small.Records()[i], v)}))
}

// explore notes the parts of v that the row depends on, from the outside in.
func (t *trace) explore(position int, at path, v value.Value) {
	f := &field{record: position, path: at, value: v, deleted: t.try(position, at, value.Value{})}
	candidates := []value.Value{tweakAll(v)}
	if !nested(v) {
		candidates = tweaks(v)
	}
	for _, tweak := range candidates {
		o := t.try(position, at, tweak)
		if !f.tweak.Exists() || !o.gone(t.base) && !o.same(t.base) {
			f.tweak, f.tweaked = tweak, o
		}
		if !o.gone(t.base) && (!o.same(t.base) || f.deleted.same(t.base)) {
			break
		}
	}
	if f.deleted.same(t.base) && f.tweaked.same(t.base) || t.ctx.Err() != nil {
		return
	}
	t.fields = append(t.fields, f)
	members(v, func(step any, member value.Value) { t.explore(position, at.with(step), member) })
}

// sourcesOf picks, among the fields that the row depends on, those of one target.
func (t *trace) sourcesOf(target int) []source {
	const most = 4
	v := t.base.values[target]
	changes := func(o observation) bool { return !o.gone(t.base) && !value.Equal(o.values[target], v) }
	// One of many records that add up to the value is not its source.
	entire := value.Equal(v, t.real.values[target])
	gives := func(f *field) bool { return entire && value.Equal(f.value, v) && validator.Blank(v) == "" }
	computes := func(f *field) bool { return !nested(f.value) && !f.isType() && t.joined(f) < 0 }
	var found []source
	for _, rule := range []struct {
		role role
		fits func(f *field) bool
	}{
		{copied, func(f *field) bool {
			return gives(f) && changes(f.tweaked) && value.Equal(f.tweaked.values[target], f.tweak)
		}},
		// A filter that lets no other value through hides every tweak.
		{copied, func(f *field) bool { return gives(f) && f.tweaked.gone(t.base) && !f.isType() && t.joined(f) < 0 }},
		{feeds, func(f *field) bool {
			return f.record == t.own && computes(f) && changes(f.tweaked) && validator.Blank(f.tweaked.values[target]) == ""
		}},
		{feeds, func(f *field) bool {
			return entire && computes(f) && changes(f.tweaked) && validator.Blank(f.tweaked.values[target]) == ""
		}},
		{feeds, func(f *field) bool {
			return f.record == t.own && computes(f) && (changes(f.deleted) || changes(f.tweaked))
		}},
		{present, func(f *field) bool {
			return f.record == t.own && f.value.Is(value.Object) && len(f.path) > 1 && v.Is(value.Bool) && changes(f.deleted) && !changes(f.tweaked)
		}},
	} {
		for _, f := range t.fields {
			if len(found) < most && rule.fits(f) && (found == nil || rule.role == feeds) {
				found = append(found, source{f, rule.role})
			} else if rule.role == present && rule.fits(f) { // the innermost
				found[0].field = f
			}
		}
		if found != nil {
			break
		}
	}
	return append(found, t.linksTo(found, func(f *field) bool { return changes(f.tweaked) })...)
}

// linksTo returns the links on the way from the element to its sources, and any
// other link that changes the value.
func (t *trace) linksTo(sources []source, changes func(*field) bool) (found []source) {
	var wanted []int
	for _, s := range sources {
		wanted = append(wanted, s.record)
	}
	for i := 0; i == 0 || i < len(wanted); i++ {
		for _, f := range t.fields {
			taken := func(s source) bool { return s.field == f }
			to := t.joined(f)
			if to < 0 || slices.ContainsFunc(sources, taken) || slices.ContainsFunc(found, taken) {
				continue
			}
			leads := i < len(wanted) && to == wanted[i] && to != t.own && (f.record == t.own || t.model.Find(f.value) == to)
			if leads || sources == nil && changes(f) && (f.record == t.own || t.model.Find(f.value) == t.own) {
				found = append(found, source{f, links})
				if !slices.Contains(wanted, f.record) {
					wanted = append(wanted, f.record)
				}
			}
		}
	}
	return found
}

// joined returns the position of the record that f joins its own to, by id or by a
// value that matters in both, or -1.
func (t *trace) joined(f *field) int {
	if f.isType() || !f.value.Is(value.Number) && !f.value.Is(value.String) || f.tweaked.same(t.base) {
		return -1
	}
	// A count of 1 is no link to record 1: a link that is tweaked leads nowhere, as if deleted.
	if !f.tweaked.gone(t.base) && !f.deleted.gone(t.base) && !f.tweaked.same(f.deleted) {
		return -1
	}
	if i := t.model.Find(f.value); i != f.record && slices.Contains(t.positions, i) {
		return i
	}
	for _, other := range t.fields {
		if other.record != f.record && !other.isType() && value.Equal(other.value, f.value) && !other.tweaked.same(t.base) {
			return other.record
		}
	}
	return -1
}

// isType reports whether f says what kind of record this is, which is scope and no data.
func (f *field) isType() bool {
	return slices.Equal(f.path, path{"type"}) || slices.Equal(f.path, path{"parent", "type"})
}

// isFrame reports whether f is a part that no record is without.
func (f *field) isFrame() bool { return f.isType() || slices.Equal(f.path, path{"values"}) }
