package form

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

func validatorKeys(extra ...string) []string {
	keys := []string{"value"}
	for _, kind := range validator.Kinds {
		keys = append(keys, kind.Name)
	}
	return slices.Concat(keys, []string{"all", "any", "not", "when", "missing", "ignoreCase", "tolerance"}, extra)
}

func (d *decoder) validators(n yamlform.Node, outer *rulemodel.Validator) (validators []*rulemodel.Validator) {
	if n.IsList() && len(n.List()) == 0 {
		n.Errorf("the list of validators is empty, so nothing could fail")
	}
	for _, item := range n.List() {
		validators = append(validators, d.validator(item, outer, "message"))
	}
	return validators
}

// validator decodes n, which takes its value and its options from outer unless it
// has its own, and may have the extra keys.
func (d *decoder) validator(n yamlform.Node, outer *rulemodel.Validator, extra ...string) *rulemodel.Validator {
	mistakes := len(n.File.Errors)
	fields := n.Fields("a validator", validatorKeys(extra...)...)
	complete := len(n.File.Errors) == mistakes
	v := &rulemodel.Validator{
		Node: n, Value: outer.Value, IgnoreCase: outer.IgnoreCase, Tolerance: outer.Tolerance,
		Missing: cmp.Or(fields["missing"].OneOf(rulemodel.Fail, rulemodel.Pass, rulemodel.Unknown), outer.Missing),
		Message: d.template(fields["message"]),
	}
	if fields["value"].Exists() {
		v.Value = cmp.Or(d.expr(fields["value"]), &rulemodel.Expr{}) // the second keeps a mistake from being reported twice
	}
	if fields["ignoreCase"].Exists() {
		v.IgnoreCase = fields["ignoreCase"].Bool()
	}
	if tolerance := fields["tolerance"]; tolerance.Exists() {
		v.Tolerance = tolerance.Number()
		if v.Tolerance < 0 {
			tolerance.Errorf("a tolerance cannot be negative")
		}
	}
	for _, kind := range validator.Kinds {
		if operand := fields[kind.Name]; operand.Exists() {
			v.Checks = append(v.Checks, d.check(kind, operand, v))
			if v.Value == nil && kind != validator.Assert && kind != validator.Schema && complete {
				n.Errorf(`%s needs the key "value" beside it, naming the field of the row to check`, kind.Name)
			}
		}
	}
	v.All, v.Any, v.When = d.validators(fields["all"], v), d.validators(fields["any"], v), d.gate(fields["when"], v)
	if not := fields["not"]; not.Exists() {
		v.Not = d.validator(not, v, "message")
	}
	if v.Checks == nil && len(v.Nested()) == 0 && len(n.File.Errors) == mistakes {
		n.Errorf("this validator checks nothing; add one of %s", strings.Join(validatorKeys()[1:len(validator.Kinds)+4], ", "))
	}
	return v
}

// gate decodes a when: an expression, or a validator.
func (d *decoder) gate(n yamlform.Node, gated *rulemodel.Validator) *rulemodel.Validator {
	gate := &rulemodel.Validator{Node: n, Missing: rulemodel.Fail}
	switch {
	case !n.Exists():
		return nil
	case n.IsMapping():
		gate.Value = gated.Value
		return d.validator(n, gate)
	}
	gate.Checks = []*rulemodel.Check{d.check(validator.Assert, n, gate)}
	return gate
}

func (d *decoder) check(kind *validator.Kind, n yamlform.Node, v *rulemodel.Validator) *rulemodel.Check {
	c := &rulemodel.Check{Kind: kind}
	written := n.Value()
	switch {
	case kind == validator.Assert:
		if query := n.Get("query"); query.Exists() {
			n = query
		}
		c.Query = d.expr(n, rulemodel.AssertParams...)
		if c.Query != nil {
			c.Constant = value.Str(c.Query.Text())
		}
		return c
	case kind == validator.Schema && written.Is(value.String):
		c.Constant = d.lookupFile(n)
		if !c.Constant.Exists() {
			return c
		}
		d.schemas[written.Str()] = c.Constant
	case kind == validator.References && strings.HasPrefix(written.Str(), "$"):
		c.Query = d.expr(n)
	default:
		c.Operand = d.operand(n)
	}
	if c.Query != nil {
		if kind == validator.References {
			c.Kind = validator.ReferencesQuery
		}
		d.checked = append(d.checked, func() { c.Loose = len(d.set.TablesOf(c.Query)) > 0 })
	} else if c.Constant.Exists() {
		checkOperand(c, n, v)
	}
	return c
}

func checkOperand(c *rulemodel.Check, n yamlform.Node, v *rulemodel.Validator) {
	if c.Kind == validator.OneOf || c.Kind == validator.NoneOf {
		if len(c.Constant.Items()) == 0 {
			n.Errorf("%s takes a list with at least one value, such as [a, b], or {query: ...}", c.Kind.Name)
			return
		}
	}
	if _, err := c.Kind.Prepare(validator.Setup{Operand: c.Constant, IgnoreCase: v.IgnoreCase}); err != nil {
		n.Errorf("%v", err)
	}
}

// inlineSchemas returns validators as written, with each schema file's name
// replaced by its content.
func (d *decoder) inlineSchemas(written value.Value) value.Value {
	if len(d.schemas) == 0 {
		return written
	}
	if written.Is(value.Array) {
		items := slices.Clone(written.Items())
		for i, item := range items {
			items[i] = d.inlineSchemas(item)
		}
		return value.List(items...)
	}
	for key, field := range written.Fields() {
		if content := d.schemas[field.Str()]; key == validator.Schema.Name && content.Exists() {
			written = written.With(key, content)
		} else if key != validator.Schema.Name {
			written = written.With(key, d.inlineSchemas(field))
		}
	}
	return written
}
