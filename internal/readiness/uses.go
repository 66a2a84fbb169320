package readiness

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// role is what a rule uses a type or a field for. The greater matters less.
type role uint8

const (
	selecting role = iota // without it, the filter matches nothing
	judging               // without it, rows fail or end unknown
	gating                // without it, a when lets no row in
	optional              // the rule provides for its absence
)

// use is one place where a rule reads a field, or one of several.
type use struct {
	fields flow
	role   role
	texts  []string // that it is compared with
}

// as runs work in a role, unless the present one matters less.
func (t *tracer) as(r role, work func()) {
	before := t.role
	t.role = max(before, r)
	work()
	t.role = before
}

func (t *tracer) use(flows ...flow) {
	for _, f := range flows {
		t.compare(f, nil)
	}
}

// compare notes that f is read, and compared with texts if there are any.
func (t *tracer) compare(f flow, texts []string) {
	u := &use{role: t.role, texts: texts}
	for _, o := range f {
		if o.records == nil || len(o.path) == 0 {
			u.role = optional // a default, or something that may do in its place
		} else if own := o.path[0] == "id" || o.path[0] == "type"; !own && len(o.records.types) > 0 {
			u.fields = append(u.fields, o)
		}
		if o.converted {
			u.texts = nil
		}
	}
	if u.fields != nil {
		t.uses = append(t.uses, u)
	}
}

// trace finds the types and fields that a rule uses.
func (a *adviser) trace(rule *rulemodel.Rule) *tracer {
	t := &tracer{adviser: a, rule: rule, root: flow{{records: &selection{types: a.Types}}}, shared: map[string]flow{}, fuel: maxSteps}
	if rule.Measure != nil {
		t.use(t.eval(rule.Measure.Expr.Tree, t.root, scope{}))
		return t
	}
	rows := t.eval(rule.Filter.Tree, t.root, scope{})
	t.role = judging
	for _, v := range rule.Validators {
		t.validator(v, rows)
	}
	for i := 0; rule.Decision != nil && i < len(rule.Decision.Questions); i++ {
		q, about := rule.Decision.Questions[i], rows
		if q.Follow != nil {
			link := t.eval(q.Follow.Tree, rows, scope{})
			t.use(link)
			about = flow{{records: a.linked(link)}}
		}
		t.validator(q.Test, about)
	}
	return t
}

func (t *tracer) validator(v *rulemodel.Validator, row flow) {
	if v.When != nil {
		t.as(gating, func() { t.validator(v.When, row) })
	}
	actual, wanted := row, judging
	if v.Missing == rulemodel.Pass || len(v.Checks) == 1 && v.Checks[0].Kind == validator.Exists && !v.Checks[0].Constant.Bool() {
		wanted = optional
	}
	if v.Value != nil {
		actual = t.eval(v.Value.Tree, row, scope{})
	}
	t.as(wanted, func() {
		for _, c := range v.Checks {
			t.use(actual)
			if c.Query != nil && c.Kind == validator.ReferencesQuery {
				t.use(t.eval(c.Query.Tree, t.root, scope{}))
			} else if c.Query != nil {
				t.use(t.eval(c.Query.Tree, row, scope{"actual": actual}))
			}
		}
	})
	start := len(t.uses)
	for _, alternative := range v.Any {
		t.validator(alternative, row)
	}
	if slices.ContainsFunc(t.uses[start:], t.isMet) {
		for _, u := range t.uses[start:] {
			u.role = optional
		}
	}
	for _, nested := range v.Nested() {
		if !slices.Contains(v.Any, nested) {
			t.validator(nested, row)
		}
	}
}

// fieldKey is a field of a type.
type fieldKey struct {
	kind *inspect.Type
	path string
}

// presence is the most that any record has of a field.
type presence uint8

const (
	absent presence = iota + 1
	blank
	filled
)

func (a *adviser) isMet(u *use) bool {
	return slices.ContainsFunc(u.fields, func(o origin) bool { return a.presenceIn(o.records.types, o) == filled })
}

func (a *adviser) presenceIn(types []*inspect.Type, o origin) presence {
	most := absent
	for i := 0; i < len(types) && most < filled; i++ {
		key := fieldKey{types[i], o.code()}
		if a.fields[key] == 0 {
			a.fields[key] = absent
			a.values(types[i], o, func(v value.Value) bool {
				a.fields[key] = filled
				if validator.Blank(v) != "" {
					a.fields[key] = blank
				}
				return a.fields[key] != filled
			})
		}
		most = max(most, a.fields[key])
	}
	return most
}

// values calls visit with what each record of a type has in a field, until it
// returns false.
func (a *adviser) values(kind *inspect.Type, o origin, visit func(value.Value) bool) {
	records := value.List(kind.Records...)
	if o.parameter == "" {
		o.path.Visit(records, visit)
		return
	}
	guids := []string{strings.ToLower(strings.Trim(o.parameter, "{}"))}
	for _, p := range a.Parameters() {
		if p.Name == o.parameter || strings.EqualFold(p.GUID, guids[0]) {
			guids = append(guids, p.GUID)
		}
	}
	for _, guid := range append(guids, strings.ToUpper(guids[0])) {
		if !(fieldpath.Path{"values", "p_" + guid}).Visit(records, func(slot value.Value) bool { return visit(inspect.SlotValue(slot)) }) {
			return
		}
	}
}

// code returns the JSONata that reads the field.
func (o origin) code() string {
	if o.parameter != "" {
		return "$sharedParam($, " + value.Str(o.parameter).String() + ").value"
	}
	return strings.ReplaceAll(o.path.String(), "`*`", "*")
}
