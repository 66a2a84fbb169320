package form

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

var ruleKeys = []string{
	"id", "title", "description", "help", "notes", "severity", "tags", "empty", "dimension",
	"filter", "filterFile", "validate", "decide", "measure", "pass", "unit", "message", "gates", "lintIgnore",
}

func (d *decoder) rule(n yamlform.Node) {
	mistakes := len(n.File.Errors)
	fields := n.Fields("a rule", ruleKeys...)
	// A misspelt key has been reported, and is not missing on top of that.
	complete := len(n.File.Errors) == mistakes
	r := &rulemodel.Rule{
		Set: d.set, Node: n, Form: n.Value(), Borrowed: d.file.Builtin() && len(d.including) > 1,
		ID: d.ruleID(fields["id"]), Title: strings.TrimSpace(fields["title"].Text()),
		Description: strings.TrimSpace(fields["description"].Text()), Help: strings.TrimSpace(fields["help"].Text()),
		Severity:  cmp.Or(fields["severity"].OneOf(rulemodel.Severities...), rulemodel.Severities[0]),
		Notes:     fields["notes"].Texts(),
		Tags:      fields["tags"].Texts(),
		Empty:     fields["empty"].OneOf(rulemodel.Fail, rulemodel.Allow),
		Dimension: fields["dimension"].Text(),
	}
	for _, gate := range fields["gates"].List() {
		parts := gate.Fields("a gate", "field", "reason")
		gate.Require("a gate", "field", "reason")
		r.Gates = append(r.Gates, rulemodel.Gate{Field: parts["field"].Text(), Reason: parts["reason"].Text(), Node: gate})
	}
	for _, name := range fields["lintIgnore"].List() {
		r.Ignores = append(r.Ignores, rulemodel.Ignore{Name: name.Text(), Node: name})
	}
	if fields["measure"].Exists() {
		forbid(fields, "a measure", "filter", "filterFile", "validate", "decide")
		r.Measure = d.measure(fields)
	} else {
		forbid(fields, "a rule without a measure", "pass", "unit")
		r.EmptyMessage = d.template(fields["message"])
		if r.Empty != rulemodel.Fail {
			forbid(fields, "a rule without a measure or empty: fail", "message")
		}
		d.rowRule(r, fields)
	}
	if complete {
		requireParts(n, fields)
	}
	d.set.Rules = append(d.set.Rules, r)
}

func (d *decoder) ruleID(n yamlform.Node) string {
	id := n.Text()
	if id == "" {
		return ""
	}
	if strings.ContainsFunc(id, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == ',' }) {
		n.Errorf("a rule's id cannot hold spaces or commas; write it like door-fire-rating")
	}
	if earlier := d.declare("rule", n); earlier.Exists() {
		n.Errorf("the rule id %q is taken; the first is at %s:%d", id, earlier.File.Name, earlier.Line())
	}
	return id
}

func forbid(fields map[string]yamlform.Node, what string, keys ...string) {
	for _, key := range keys {
		if fields[key].Exists() {
			fields[key].Errorf("%s cannot have the key %q", what, key)
		}
	}
}

func requireParts(n yamlform.Node, fields map[string]yamlform.Node) {
	n.Require("a rule", "id")
	if fields["measure"].Exists() {
		n.Require("a measure", "pass")
		return
	}
	for _, pair := range [][2]string{{"filter", "filterFile"}, {"validate", "decide"}} {
		if first, second := fields[pair[0]], fields[pair[1]]; first.Exists() && second.Exists() {
			second.Errorf("a rule has %q or %q, not both", pair[0], pair[1])
		} else if !first.Exists() && !second.Exists() {
			n.Errorf("a rule needs the key %q (or %q), unless it is a measure", pair[0], pair[1])
		}
	}
}

func (d *decoder) rowRule(r *rulemodel.Rule, fields map[string]yamlform.Node) {
	r.Filter = d.expr(fields["filter"])
	if file := d.exprFile(fields["filterFile"]); file != nil {
		r.Filter, r.Form = file, renamed(r.Form, "filterFile", "filter", value.Str(file.Text()))
	}
	r.Validators = d.validators(fields["validate"], &rulemodel.Validator{Missing: rulemodel.Fail})
	if fields["decide"].Exists() {
		r.Decision = d.decision(fields["decide"])
	}
	for _, key := range []string{"validate", "decide"} {
		r.Form = r.Form.With(key, d.inlineSchemas(r.Form.Get(key)))
	}
}

// renamed returns object with one field replaced in its place.
func renamed(object value.Value, old, key string, v value.Value) value.Value {
	var b value.Builder
	for name, field := range object.Fields() {
		if name == old {
			name, field = key, v
		}
		b.Set(name, field)
	}
	return b.Object()
}

var operators = []string{"<", "<=", "=", "!=", ">=", ">"}

func (d *decoder) measure(fields map[string]yamlform.Node) *rulemodel.Measure {
	m := &rulemodel.Measure{Expr: d.expr(fields["measure"]), Unit: fields["unit"].Text(), Message: d.template(fields["message"])}
	pass := fields["pass"]
	if !pass.Exists() {
		return m
	}
	parts := pass.List()
	if len(parts) != 2 {
		pass.Errorf(`pass takes an operator and a number, such as [">=", 75]`)
		return m
	}
	m.Operator = parts[0].OneOf(slices.Concat(operators, []string{"=="})...)
	if m.Operator == "==" {
		m.Operator = "="
	}
	m.Bound = d.operand(parts[1])
	if m.Bound.Constant.Exists() {
		parts[1].Number()
	}
	return m
}

// operand decodes a constant or {query: ...}.
func (d *decoder) operand(n yamlform.Node) rulemodel.Operand {
	if query := n.Get("query"); query.Exists() {
		n.Fields("an operand", "query")
		return rulemodel.Operand{Query: d.expr(query)}
	}
	return rulemodel.Operand{Constant: n.Value()}
}
