package plan

import "github.com/plumbline-bim/plumbline/internal/jsonata/syntax"

// merges works out Info.Merges, which lets $reduce build an object in one pass.
func (p *Plan) merges(lambda *syntax.Node) bool {
	if len(lambda.Params) < 2 || lambda.Params[0] == "" || p.Dynamic || len(p.info[lambda].Scope.Names) != len(lambda.Params) {
		return false
	}
	name, mentions := lambda.Params[0], 0
	lambda.Walk(func(n *syntax.Node) bool {
		if (n.Kind == syntax.Variable || n.Kind == syntax.Bind) && n.Text == name {
			mentions++
		}
		return true
	})
	var returns func(n *syntax.Node) bool
	returns = func(n *syntax.Node) bool {
		switch {
		case !n.Plain():
			return false
		case n.Kind == syntax.Block && len(n.Args) > 0:
			return returns(n.Args[len(n.Args)-1])
		case n.Kind == syntax.Condition && len(n.Args) == 3:
			return returns(n.Args[1]) && returns(n.Args[2])
		case n.Kind == syntax.Call && len(n.Args) == 2 && p.calls(n, "merge"):
			if objects := n.Args[1]; objects.Kind == syntax.Array && objects.Plain() && len(objects.Args) > 0 {
				n = objects.Args[0]
			}
		}
		mentions--
		return n.Kind == syntax.Variable && n.Text == name && n.Plain()
	}
	return returns(lambda.Args[0]) && mentions == 0
}
