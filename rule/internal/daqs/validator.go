package daqs

import (
	"errors"
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

// check is a validator string, translated.
type check struct {
	foreign.Validator
	wants    string // completes "it must"
	expected string // what {ExpectedValue} shows

	// A validator fails every blank value, spaces included, and DAQS does not. Where
	// they differ, passes gives the JSONata for exactly when DAQS passes a value.
	passes func(subject string) string
}

type checks = map[string]any

// written is a validator string in its parts. The operator is in lower case.
type written struct {
	operator, operand string
	hasOperand        bool
}

var errOperator = errors.New("unknown operator")

var families = []struct {
	names     []string
	operators string
	translate func(written) (check, error)
}{
	{[]string{"propertyShouldExist"}, "True, False", existence},
	{[]string{"null"}, "ShouldBeNull, ShouldNotBeNull", nullness},
	{[]string{"string"}, "Empty, NotEmpty, Matches, Equal, NotEqual, Contains, NotContains, PartOf, NotPartOf", text},
	{[]string{"bool", "boolean"}, "Is, IsNot", truth},
	{[]string{"int", "integer"}, comparisons, func(w written) (check, error) { return number(w, "integer") }},
	{[]string{"float"}, comparisons, func(w written) (check, error) { return number(w, "number") }},
	{[]string{"list"}, "IsIn, IsNotIn, Equals, NotEquals, AnyWordIsIn, NoWordIsIn", list},
}

const comparisons = "EqualTo, NotEqualTo, LessThan, LessThanOrEqualTo, GreaterThan, GreaterThanOrEqualTo"

// check translates the validator string at p, for the value of a query.
func (m *importer) check(p place, query string) check {
	if !p.Exists() {
		return check{}
	}
	c, err := translate(p.Text())
	if err != nil {
		m.fault(p, "the validator %s: %v", p.Preview(), err)
	}
	if c.passes != nil {
		if c.Checks == nil {
			c.Checks = checks{"assert": m.useAll(c.passes("$actual"))}
		}
		blanks := foreign.Validator{When: m.useAll(c.passes(operand(query))), Checks: checks{"required": true}, Missing: "pass"}
		c.Validator = foreign.Validator{Any: []foreign.Validator{c.Validator, blanks}}
	}
	c.Value = query
	return c
}

// operand puts parentheses round a query that is more than a path.
func operand(query string) string {
	if query == foreign.FieldPath(strings.Split(query, ".")...) {
		return query
	}
	return "(" + query + ")"
}

func translate(validator string) (check, error) {
	family, rest, _ := strings.Cut(strings.TrimLeft(validator, " \t"), ":")
	w := split(strings.TrimLeft(rest, " "))
	var names []string
	for _, f := range families {
		if names = append(names, f.names[0]); spelling(strings.TrimSpace(family), f.names) == "" {
			continue
		}
		if strings.Contains(w.operand, "{{") && w.operator != "matches" {
			return check{}, errors.New("an operand with {{...}} comes from a row, a table or project data in a way that DAQS does not document")
		}
		c, err := f.translate(w)
		if errors.Is(err, errOperator) {
			err = fmt.Errorf("%w; %s has %s", err, f.names[0], f.operators)
		}
		return c, err
	}
	return check{}, fmt.Errorf("unknown type %q; the types are %s", family, strings.Join(names, ", "))
}

// split takes the operand after the first colon or space, and resolves aliases.
func split(config string) written {
	w := written{operator: config}
	if i := strings.IndexAny(config, ": "); i >= 0 {
		w = written{config[:i], config[i+1:], config[i] == ':' || i+1 < len(config)}
	}
	w.operator = strings.ToLower(w.operator)
	if stem, ok := strings.CutSuffix(w.operator, "equalto"); ok {
		w.operator = stem + "equal"
	} else if stem, ok := strings.CutSuffix(w.operator, "equals"); ok {
		w.operator = stem + "equal"
	}
	return w
}

func (w written) noOperand() error {
	if strings.TrimSpace(w.operand) != "" {
		return errors.New("it takes no operand")
	}
	return nil
}

func (w written) needsOperand() error {
	if !w.hasOperand {
		return errors.New("it needs an operand, after a colon or a space")
	}
	return nil
}

func simple(wants, expected string, tests checks) check {
	return check{Validator: foreign.Validator{Checks: tests}, wants: wants, expected: expected}
}

// condition makes a check of a JSONata condition, in which § is the value and ¤ the operand.
func condition(wants, expected, code, operand string) check {
	return check{wants: wants, expected: expected, passes: func(subject string) string {
		return strings.NewReplacer("§", subject, "¤", operand).Replace(code)
	}}
}

// either makes a check of a condition on values that fit, or its negation. A negation passes an absent value.
func either(negated bool, wants, expected, fits, code, operand string) check {
	if negated {
		return condition("not "+wants, expected, "$daqsAbsent(§) or ("+fits+" and $not("+code+"))", operand)
	}
	return condition(wants, expected, fits+" and "+code, operand)
}
