package lint

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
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
		for i := 0; isOperator(n, "or") && i < 2; i++ {
			if isOperator(n.Args[i], "and") {
				p.report(n.Args[i], "and binds tighter than or, so this is one alternative by itself; add parentheses to show what is meant")
				return
			}
		}
	})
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

// slowJoin plans each expression again as a part of its rule: shared selections are
// as large as the model, and a validator runs for every row.
func slowJoin(p *pass) {
	large := []string{"records"}
	for _, f := range p.rule.Set.Functions {
		if f.Tree.Kind != syntax.Lambda && slices.ContainsFunc(p.rule.Set.Reach(f.Expr), func(e *rulemodel.Expr) bool { return e.UsesContext(e.Tree) }) {
			large = append(large, f.Name)
		}
	}
	for _, e := range p.exprs() {
		before := "("
		if p.rule.Filter != nil && slices.Contains(p.rowExprs(), e) {
			before = "$.($actual := $; "
		}
		program, err := eval.Compile(before+e.Text()+")", large...)
		if err != nil {
			continue
		}
		for _, step := range program.Steps() {
			if step.Action == plan.Rescan {
				p.add(e.Origin.At(step.Node.Start-len(before), "no index can answer this, so the list is searched again for every row; "+
					"start the filter with an = or in between the item and the row"))
			}
		}
	}
}
