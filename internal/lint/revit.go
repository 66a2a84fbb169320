package lint

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// comparison is a field that is compared with texts.
type comparison struct {
	node  *syntax.Node
	field string // its path, with a dot before each step
	texts []string
}

// compared returns the comparison that n is, if it is one.
func compared(n *syntax.Node) (c comparison) {
	n = n.Unwrap()
	if !isOperator(n, "=", "!=", "in") {
		return c
	}
	field, other := n.Args[0], n.Args[1]
	if field.Kind == syntax.Literal {
		field, other = other, field
	}
	if field.Kind != syntax.Path {
		return c
	}
	c.node = n
	for _, step := range field.Args {
		c.field += "." + step.Text
	}
	for _, literal := range append([]*syntax.Node{other}, other.Args...) {
		if literal.Value.Is(value.String) && (literal == other || other.Kind == syntax.Array) {
			c.texts = append(c.texts, literal.Value.Str())
		}
	}
	return c
}

// selects returns the one record type that the origin's rows have, or "".
func (o *origin) selects() string {
	for _, t := range o.before {
		for _, term := range t.node.Terms("and") {
			if c := compared(term); len(c.texts) == 1 && c.node.Text == "=" && (c.field == ".type" || c.field == "."+t.item+".type") {
				return c.texts[0]
			}
		}
	}
	return ""
}

// belongsElsewhere lists, by record type, the fields that a Revit export keeps on
// the other of type and instance.
var belongsElsewhere = map[string][]string{
	"FamilyInstance": {"category", "assemblyCode", "typeMark"},
	"FamilySymbol":   {"mark", "levelId"},
}

func wrongLevel(p *pass) {
	for _, o := range p.rows.origins {
		var reads []read
		for _, t := range o.before {
			reads = append(reads, p.rows.reads(t.node, t.item)...)
		}
		if o.object != nil {
			reads = append(reads, p.rows.reads(o.object, o.item)...)
		} else {
			for _, e := range p.rowExprs() {
				reads = append(reads, p.rows.reads(e.Tree, "")...)
			}
		}
		for _, r := range reads {
			if kind := o.selects(); len(r.path) > 1 && r.path[0] == "values" && slices.Contains(belongsElsewhere[kind], r.path[1]) {
				hint := "read it from the type, with $byId(parent)." + r.path.String()
				if kind == "FamilySymbol" {
					hint = "select FamilyInstance"
				}
				p.report(r.node, "in a Revit export, a %s has no %s; %s", kind, r.path[1], hint)
			}
		}
	}
}

func categoryName(p *pass) {
	p.nodes(func(n *syntax.Node) {
		switch c := compared(n); {
		case c.node != n || c.texts == nil:
		case strings.HasSuffix(c.field, "values.category.name"):
			p.report(n, "category.name changes with the language of Revit; compare category.label with a name such as \"OST_Doors\"")
		case strings.HasSuffix(c.field, "ategory.label") && slices.ContainsFunc(c.texts, func(s string) bool { return !strings.HasPrefix(s, "OST_") }):
			p.report(n, "category.label holds names such as \"OST_Doors\", never the display name")
		}
	})
}

func roomAsInstance(p *pass) {
	for _, o := range p.rows.origins {
		for i := 0; strings.HasPrefix(o.selects(), "Family") && i < len(o.before); i++ {
			o.before[i].node.Walk(func(n *syntax.Node) bool {
				if c := compared(n); c.node == n && n.Text == "=" && (slices.Contains(c.texts, "OST_Rooms") || slices.Contains(c.texts, "OST_MEPSpaces")) {
					p.report(n, `rooms and spaces are no families; select type = "Room" or type = "Space"`)
				}
				return true
			})
		}
	}
}

func idAsText(p *pass) {
	revit := slices.ContainsFunc(p.rows.origins, func(o *origin) bool { return strings.HasPrefix(o.selects(), "Family") || o.selects() == "Room" })
	isID := func(n *syntax.Node) bool {
		return revit && slices.Contains([]string{"id", "parent.id", "values.levelId"}, n.Code())
	}
	p.nodes(func(n *syntax.Node) {
		if c := compared(n); c.node == n && c.texts != nil && strings.HasSuffix(c.field, "values.levelId") {
			p.report(n, "levelId is the number of a Level, and never equals a text; compare $byId(values.levelId).name")
		}
		for i := 0; n.Kind == syntax.Object && i < len(n.Args); i += 2 {
			if isID(n.Args[i]) {
				p.report(n.Args[i], "a key must be text, and a Revit id is a number; write $string(%s)", n.Args[i].Code())
			}
		}
		if n.Kind == syntax.Call && n.Args[0].Text == "lookup" && len(n.Args) == 3 && isID(n.Args[2]) {
			p.report(n.Args[2], "a key must be text, and a Revit id is a number; write $string(%s)", n.Args[2].Code())
		}
	})
}

func wholeSlot(p *pass) {
	p.validators(func(v *rulemodel.Validator) {
		scalar := slices.ContainsFunc(v.Checks, func(c *rulemodel.Check) bool {
			return !slices.Contains([]*validator.Kind{validator.Exists, validator.Assert, validator.Schema, validator.TypeOf}, c.Kind)
		})
		if v.Value == nil || !scalar {
			return
		}
		inRow, ok := p.rows.pathOf(v.Value.Tree, "", 0)
		for i := 0; ok && i < len(p.rows.origins); i++ {
			source, known := p.rows.source(p.rows.origins[i], inRow)
			if known && len(source) > 0 && isSlot(source[len(source)-1]) {
				p.report(v.Value.Tree, "this is the whole slot of a shared parameter, which is there even when the parameter is unset; validate its .value")
			}
		}
	})
}

func isSlot(key string) bool {
	return strings.HasPrefix(key, "$sharedParam(") || strings.HasPrefix(key, "p_") && strings.Count(key, "-") == 4
}
