package plan

import (
	"fmt"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// longestHelper bounds, in bytes of source, what is copied to each of its calls.
const longestHelper = 1000

// inliner writes helpers that compare their arguments into the predicates that call
// them, where an index can answer the comparison. With $same := function($a, $b)
// {$a.id = $b}, the filter [$same($, $id)] becomes [($a := $; $b := $id; $a.id = $b)].
type inliner struct {
	plan    *Plan
	helpers map[*slot]*syntax.Node // the Bind of each variable that only ever holds one lambda
	calls   int                    // how many it has written out
}

// inlined returns the tree with helpers written out, or nil if there are none.
func (p *Plan) inlined() *syntax.Node {
	in := &inliner{plan: p, helpers: map[*slot]*syntax.Node{}}
	bound := map[*slot]int{}
	p.Tree.Walk(func(n *syntax.Node) bool {
		if n.Kind == syntax.Bind {
			bound[p.info[n].In.innermost(n.Text)]++
		}
		for _, statement := range n.Args {
			if n.Kind == syntax.Block && statement.Kind == syntax.Bind && isPlainLambda(statement.Args[0]) {
				in.helpers[p.info[n].Scope.slots[statement.Text]] = statement
			}
		}
		return true
	})
	for variable := range in.helpers {
		if bound[variable] > 1 {
			delete(in.helpers, variable)
		}
	}
	if len(in.helpers) == 0 || p.Dynamic {
		return nil
	}
	if tree := in.node(p.Tree); in.calls > 0 {
		return tree
	}
	return nil
}

func isPlainLambda(n *syntax.Node) bool {
	return n.Kind == syntax.Lambda && n.Plain() && n.Signature == nil
}

// copyWith copies n, passing its operands and group through arg, and its filters through filter.
func copyWith(n *syntax.Node, arg, filter func(*syntax.Node) *syntax.Node) *syntax.Node {
	twin := *n
	twin.Args, twin.Filters = slices.Clone(n.Args), slices.Clone(n.Filters)
	for i, part := range n.Args {
		twin.Args[i] = arg(part)
	}
	for i, part := range n.Filters {
		twin.Filters[i] = filter(part)
	}
	if n.Group != nil {
		twin.Group = arg(n.Group)
	}
	return &twin
}

func (in *inliner) node(n *syntax.Node) *syntax.Node {
	if n.Kind == syntax.Lambda && n.Group == nil {
		return copyWith(n, in.predicate, in.predicate)
	}
	return copyWith(n, in.node, in.predicate)
}

// predicate copies a filter or the body of a lambda. The arguments of its helpers
// are bound first, which changes the order of work only for those that cannot fail.
func (in *inliner) predicate(predicate *syntax.Node) *syntax.Node {
	if in.plan.info[predicate].whole.binds {
		return in.node(predicate)
	}
	var binds []*syntax.Node
	first := true
	var term func(n *syntax.Node) *syntax.Node
	term = func(n *syntax.Node) *syntax.Node {
		inner := n.Unwrap()
		if isOperator(inner, "and", "or") {
			return copyWith(inner, term, nil)
		}
		lambda := in.comparison(inner)
		mayBind := lambda != nil && (first || !slices.ContainsFunc(inner.Args[1:], func(arg *syntax.Node) bool { return !in.plan.safe(arg) }))
		first = false
		if !mayBind {
			return in.node(n)
		}
		in.calls++
		names := map[string]string{}
		for i, param := range lambda.Params {
			names[param] = fmt.Sprint(param, " ", in.calls) // no source can spell it
			bind := spanning(inner.Args[i+1], syntax.Bind, in.node(inner.Args[i+1]))
			bind.Text = names[param]
			binds = append(binds, bind)
		}
		return renamed(lambda.Args[0], names)
	}
	test := term(predicate)
	if binds == nil {
		return test
	}
	return spanning(predicate, syntax.Block, append(binds, test)...)
}

// spanning makes a node that stands where another does in the source.
func spanning(at *syntax.Node, kind syntax.Kind, args ...*syntax.Node) *syntax.Node {
	return &syntax.Node{Kind: kind, Args: args, Source: at.Source, Start: at.Start, End: at.End, At: at.At}
}

func renamed(n *syntax.Node, names map[string]string) *syntax.Node {
	rename := func(part *syntax.Node) *syntax.Node { return renamed(part, names) }
	twin := copyWith(n, rename, rename)
	if name, ok := names[n.Text]; ok && n.Kind == syntax.Variable {
		twin.Text = name
	}
	return twin
}

// helper returns the lambda that a call is sure to call, or nil.
func (in *inliner) helper(call *syntax.Node) *syntax.Node {
	if call.Kind != syntax.Call || call.IsPartial() || call.Args[0].Kind != syntax.Variable || !call.Args[0].Plain() {
		return nil
	}
	bind := in.helpers[in.plan.info[call].In.innermost(call.Args[0].Text)]
	if bind == nil || bind.End > call.Start {
		return nil
	}
	return bind.Args[0]
}

// comparison is helper, for one whose body means the same in the place of the call.
func (in *inliner) comparison(call *syntax.Node) *syntax.Node {
	lambda := in.helper(call)
	if lambda == nil || !call.Plain() || len(lambda.Params) == 0 || len(lambda.Params) != len(call.Args)-1 {
		return nil
	}
	body := lambda.Args[0]
	fits := body.End-body.Start <= longestHelper && isOperator(body.Unwrap(), "and", "or", "=", "in") &&
		!in.plan.UsesContext(body) && !slices.Contains(lambda.Params, "")
	defined, called := in.plan.info[lambda].In, in.plan.info[call].In
	body.Walk(func(n *syntax.Node) bool {
		switch n.Kind {
		case syntax.Variable:
			fits = fits && (slices.Contains(lambda.Params, n.Text) || defined.innermost(n.Text) == called.innermost(n.Text))
		case syntax.Call:
			f := in.plan.Standard(n)
			fits = fits && (in.helper(n) != nil || f != nil && !n.IsPartial() && !f.Signature.MayTakeContext(len(n.Args)-1))
		case syntax.Literal, syntax.Regex, syntax.Name, syntax.Wildcard, syntax.Path, syntax.Block, syntax.Array,
			syntax.Negate, syntax.Binary, syntax.Condition:
		default:
			fits = false
		}
		fits = fits && !n.Tuple && n.Group == nil
		return fits
	})
	if !fits {
		return nil
	}
	return lambda
}
