package lint

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

// slowJoin plans each expression again as a part of its rule: shared selections are
// as large as the model, and a validator runs for every row.
func slowJoin(p *pass) {
	for _, e := range p.exprs() {
		before := "("
		if p.perRow(e) {
			before = "$.($actual := $; "
		}
		program, err := eval.Compile(before+e.Text()+")", p.large()...)
		if err != nil {
			continue
		}
		for _, step := range program.Steps() {
			if step.Action == plan.Rescan && !p.inIdleHelper(e, step.Node.Start-len(before)) {
				p.add(e.Origin.At(step.Node.Start-len(before), "no index can answer this, so the list is searched again for every row; "+
					"start the filter with an = or in between the item and the row"))
			}
		}
	}
}

// inIdleHelper reports whether an offset lies in a named function, outside its own
// loops, and nothing calls that function row by row.
func (p *pass) inIdleHelper(e *rulemodel.Expr, offset int) bool {
	name, body := "", e.Tree
	for _, f := range p.rule.Set.Functions {
		if f.Expr == e && e.Tree.Kind == syntax.Lambda {
			name, body = f.Name, e.Tree.Args[0]
		}
	}
	e.Tree.Walk(func(n *syntax.Node) bool {
		if n.Kind == syntax.Bind && n.Args[0].Kind == syntax.Lambda && n.Start <= offset && offset < n.End {
			name, body = n.Text, n.Args[0].Args[0]
		}
		return true
	})
	alone, err := eval.Compile(body.Code(), p.large()...)
	if name == "" || err != nil || slices.ContainsFunc(alone.Steps(), func(s plan.Step) bool { return s.Action == plan.Rescan }) {
		return false
	}
	idle := true
	for _, user := range p.exprs() {
		callees := map[*syntax.Node]bool{}
		user.Tree.Walk(func(n *syntax.Node) bool {
			if n.Kind == syntax.Call {
				callees[n.Args[0]] = true
			}
			if n.Kind == syntax.Variable && n.Text == name {
				idle = idle && callees[n] && !user.Repeats(n) && !p.perRow(user)
			}
			return true
		})
	}
	return idle
}

func (p *pass) perRow(e *rulemodel.Expr) bool {
	return p.rule.Filter != nil && slices.Contains(p.rowExprs(), e)
}

// large lists the globals that can be as large as the model.
func (p *pass) large() []string {
	large := []string{"records"}
	for _, f := range p.rule.Set.Functions {
		if f.Tree.Kind != syntax.Lambda && slices.ContainsFunc(p.rule.Set.Reach(f.Expr), func(e *rulemodel.Expr) bool { return e.UsesContext(e.Tree) }) {
			large = append(large, f.Name)
		}
	}
	return large
}

// repeatedPath finds a path that runs once for each record of the model. Inside
// {...} the context is the dataset's items, and a first step that is no variable
// is evaluated for each of them.
func repeatedPath(p *pass) {
	var walk func(e *rulemodel.Expr, n *syntax.Node, inObject bool)
	walk = func(e *rulemodel.Expr, n *syntax.Node, inObject bool) {
		args := n.Args
		switch n.Kind {
		case syntax.Transform:
			return
		case syntax.Path:
			if first := args[0]; inObject && (first.Kind == syntax.Call || first.Kind == syntax.Block) && !e.UsesContext(first) {
				p.report(n, "here this path is evaluated once for each record of the model, and repeats its result; bind its first step to a variable before the {...}")
			}
			args = args[:1]
		}
		for _, arg := range args {
			walk(e, arg, inObject || n.Kind == syntax.Object)
		}
	}
	for _, e := range p.exprs() {
		if !p.perRow(e) {
			walk(e, e.Tree, false)
		}
	}
}
