package lint

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// judged calls visit on each field of the row that a validator judges.
func (p *pass) judged(visit func(v *rulemodel.Validator, field fieldPath)) {
	p.validators(func(v *rulemodel.Validator) {
		var trees []*syntax.Node
		if v.Value != nil && v.Checks != nil {
			trees = append(trees, v.Value.Tree)
		}
		for _, c := range v.Checks {
			if c.Kind == validator.Assert {
				trees = append(trees, c.Query.Tree)
			}
		}
		for _, tree := range trees {
			for _, read := range p.rows.reads(tree, "") {
				visit(v, read.path)
			}
		}
	})
}

func filterHidesValue(p *pass) {
	p.judged(func(v *rulemodel.Validator, inRow fieldPath) {
		for _, o := range p.rows.origins {
			p.hidden(v, o.after, inRow, inRow)
			if source, ok := p.rows.source(o, inRow); ok {
				p.hidden(v, o.before, source, inRow)
			}
		}
	})
}

// hidden reports the terms among tests that look at the validated field.
func (p *pass) hidden(v *rulemodel.Validator, tests []test, field, inRow fieldPath) {
	if len(field) == 0 || field.String() == "type" || field.String() == "id" || p.gated(field) || p.gated(inRow) {
		return
	}
	for _, t := range tests {
		for _, term := range t.node.Terms("and") {
			if v.Missing == rulemodel.Pass && testsPresence(term) {
				continue
			}
			reads := append(p.rows.reads(term, t.item), p.rows.helperReads(term, t.item)...)
			if slices.ContainsFunc(reads, func(r read) bool { return concerns(r.path, field) && !p.gated(r.path) }) {
				p.report(term, "the filter tests %s, which the rule validates, so an element with a bad value leaves the rows and passes unseen; "+
					"remove the term, or declare a gate with its reason", field)
			}
		}
	}
}

// concerns reports whether a test on one field is a test on the validated one: the
// same, what holds it, or the flags beside a shared parameter's value.
func concerns(tested, validated fieldPath) bool {
	last := len(tested) - 1
	if last > 0 && len(validated) == len(tested) && slices.Contains([]string{"hasValue", "paramExist", "valueAsString"}, tested[last]) {
		tested = tested[:last]
	}
	return len(tested) > 0 && tested.String() != "values" && tested.holds(validated)
}

func testsPresence(term *syntax.Node) bool {
	n := term.Unwrap()
	return n.Kind == syntax.Call && n.Args[0].Text == "exists" || n.Kind == syntax.Path ||
		n.Kind == syntax.Binary && n.Text == "!=" && n.Args[1].Kind == syntax.Literal && validator.Blank(n.Args[1].Value) != ""
}

func (p *pass) gated(field fieldPath) bool {
	return slices.ContainsFunc(p.rule.Gates, func(g rulemodel.Gate) bool { return g.Covers(field.String()) })
}

func rowWithoutID(p *pass) {
	for _, o := range p.rows.origins {
		if keys, known := o.keys(); known && !slices.Contains(keys, "id") {
			p.report(o.object, `these rows have no id, so no finding could name its element; add "id": id`)
		}
	}
}

func nullRow(p *pass) {
	for _, n := range p.rows.nulls {
		p.report(n, "null stays in the result and is no row; write () to leave an element out")
	}
}

func unknownField(p *pass) {
	var keys []string
	for _, o := range p.rows.origins {
		own, known := o.keys()
		keys = append(keys, own...)
		if !known {
			return
		}
	}
	if p.rows.unsure || keys == nil {
		return
	}
	for _, e := range p.rowExprs() {
		for _, r := range p.rows.reads(e.Tree, "") {
			if len(r.path) == 0 || slices.Contains(keys, r.path[0]) || r.path[0] == "undefined" || strings.HasPrefix(r.path[0], "$") {
				continue
			}
			hint := diag.Suggest(r.path[0], keys)
			if hint == "" && slices.Contains(keys, "values") {
				hint = "; did you mean values." + r.path[0] + "?"
			}
			p.report(r.node, "the rows have no field %q (they have %s)%s", r.path[0], strings.Join(unique(keys), ", "), hint)
		}
	}
}

func unique(words []string) (distinct []string) {
	for _, word := range words {
		if !slices.Contains(distinct, word) {
			distinct = append(distinct, word)
		}
	}
	return distinct
}

// rowExprs returns the expressions whose context is the row.
func (p *pass) rowExprs() []*rulemodel.Expr {
	var others []*rulemodel.Expr
	for i, test := range p.rule.Tests() {
		linked := p.rule.Decision != nil && p.rule.Decision.Questions[i].Follow != nil
		test.Walk(func(v *rulemodel.Validator) {
			if linked {
				others = append(others, v.Value)
			}
			for _, c := range v.Checks {
				if linked || c.Kind == validator.ReferencesQuery {
					others = append(others, c.Query)
				}
			}
		})
	}
	return slices.DeleteFunc(p.rule.Exprs(), func(e *rulemodel.Expr) bool {
		return e == p.rule.Filter || p.rule.EmptyMessage != nil && slices.Contains(p.rule.EmptyMessage.Holes, e) || slices.Contains(others, e)
	})
}

func cannotFail(p *pass) {
	for _, v := range p.rule.Validators {
		if len(v.Nested()) == 0 && !slices.ContainsFunc(v.Checks, func(c *rulemodel.Check) bool { return canFail(v, c) }) {
			p.reportKey(v.Node, "nothing can fail this validator")
		}
	}
}

func canFail(v *rulemodel.Validator, c *rulemodel.Check) bool {
	switch {
	case c.Kind == validator.Assert:
		return !c.Query.Tree.Unwrap().Value.Bool() || v.Value != nil && v.Missing != rulemodel.Pass
	case v.Missing != rulemodel.Pass:
		return true
	case c.Kind == validator.Pattern:
		return !slices.Contains([]string{".*", "^.*$", "^.*", ".+", "^.+$"}, c.Constant.Str())
	}
	return !c.Kind.Presence || c.Constant.Is(value.Bool) && !c.Constant.Bool()
}

func noTypeTest(p *pass) {
	for _, o := range p.rows.origins {
		typed := slices.ContainsFunc(slices.Concat(o.before, o.after), func(t test) bool { return p.testsType(t.node, t.item) })
		if o.root != nil && !typed {
			p.report(o.root, `this selects among records of every type, the file's own facts included; add a test such as type = "Room"`)
		}
	}
}

// testsType reports whether no item meets n without a test of its type.
func (p *pass) testsType(n *syntax.Node, item string) bool {
	switch n = n.Unwrap(); {
	case isOperator(n, "and"), mixesAndOr(n) != nil: // the second is another lint's
		return p.testsType(n.Args[0], item) || p.testsType(n.Args[1], item)
	case isOperator(n, "or"):
		return p.testsType(n.Args[0], item) && p.testsType(n.Args[1], item)
	}
	// A test on the whole record, as $isA is, is taken to be one of its type.
	return slices.ContainsFunc(p.rows.reads(n, item), func(r read) bool { return len(r.path) == 0 || r.path[0] == "type" })
}

func singleBraces(p *pass) {
	for _, test := range p.rule.Tests() {
		test.Walk(func(v *rulemodel.Validator) {
			if v.Message == nil {
				return
			}
			for _, text := range v.Message.Texts {
				for _, after := range strings.Split(text, "{")[1:] {
					if inside, _, closed := strings.Cut(after, "}"); closed && p.isField(inside) {
						p.reportKey(v.Node.Get("message"), "{%s} is printed as it stands; write {{%s}}", inside, inside)
					}
				}
			}
		})
	}
}

func (p *pass) isField(text string) bool {
	first, _, _ := strings.Cut(text, ".")
	return text == "$actual" || text == "$expected" || slices.ContainsFunc(p.rows.origins, func(o *origin) bool {
		keys, _ := o.keys()
		return slices.Contains(keys, first)
	})
}
