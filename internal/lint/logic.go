package lint

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func isOperator(n *syntax.Node, operators ...string) bool {
	return n.Kind == syntax.Binary && slices.Contains(operators, n.Text)
}

func compareUndefined(p *pass) {
	p.nodes(func(n *syntax.Node) {
		if isOperator(n, "=", "!=") && (n.Args[0].Code() == "undefined" || n.Args[1].Code() == "undefined") {
			p.report(n, "a comparison with undefined is false for every element, with = and with !=; use $exists(...)")
		}
	})
}

func mixedAndOr(p *pass) {
	p.nodes(func(n *syntax.Node) {
		if and := mixesAndOr(n); and != nil {
			p.report(and, "and binds tighter than or, so this is one alternative by itself; add parentheses to show what is meant")
		}
	})
}

// mixesAndOr returns the and that stands bare beside the or n, if any.
func mixesAndOr(n *syntax.Node) *syntax.Node {
	for _, side := range n.Args {
		if isOperator(n, "or") && isOperator(side, "and") {
			return side
		}
	}
	return nil
}

func alwaysTrue(p *pass) {
	p.nodes(func(n *syntax.Node) {
		if n.Kind == syntax.Call && n.Args[0].Text == "exists" && len(n.Args) == 2 && n.Args[1].Code() == "parent" {
			p.report(n, "$exists(parent) is true for a parent that is null too; test parent.id")
		}
		if !isOperator(n, "or") {
			return
		}
		a, b := n.Args[0].Unwrap(), n.Args[1].Unwrap()
		if isOperator(a, "!=") && isOperator(b, "!=") && a.Args[0].Code() == b.Args[0].Code() &&
			a.Args[1].Kind == syntax.Literal && b.Args[1].Kind == syntax.Literal && !value.Equal(a.Args[1].Value, b.Args[1].Value) {
			p.report(n, "every value differs from one of the two; write $not(%s in [...])", a.Args[0].Code())
		}
	})
}

func ignoredFilter(p *pass) {
	p.nodes(func(n *syntax.Node) {
		if n.Kind == syntax.Chain && n.Args[1].Kind == syntax.Call && (n.Args[1].Filters != nil || n.Args[1].Group != nil) {
			p.report(n.Args[1], "JSONata ignores a [...] or {...} after this call; put the whole ~> in parentheses first")
		}
	})
}

func filteredArray(p *pass) {
	p.nodes(func(n *syntax.Node) {
		if n.Kind == syntax.Path && len(n.Args) > 1 && n.Args[0].Kind == syntax.Array && n.Args[0].Filters != nil && !n.Args[0].KeepArray {
			p.report(n, "when exactly one item is left, JSONata finds nothing in a path that starts [...][...]; put the two in parentheses")
		}
	})
}
