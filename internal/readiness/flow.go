package readiness

import (
	"maps"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// origin is one place that the value of an expression can come from. The zero
// origin is a value that was computed, of which nothing is known.
type origin struct {
	records   *selection // with path, a field of these records, or they themselves
	path      fieldpath.Path
	parameter string // the field is this shared parameter
	converted bool   // by a function such as $lowercase

	constant value.Value
	object   map[string]flow // an object that the expression builds
	lambda   *syntax.Node
	closure  scope
}

// flow is all the origins of a value. They are alternatives: any one may give it.
type flow []origin

var computed = flow{{}}

// scope is the variables that an expression has bound.
type scope map[string]flow

// tracer follows values through the expressions of one rule without running them,
// and notes which types and fields they use.
type tracer struct {
	*adviser
	rule   *rulemodel.Rule
	root   flow
	shared map[string]flow
	role   role
	fuel   int // bounds the work on functions that call each other
	depth  int

	types []*wantedType
	uses  []*use
}

// Limits on following one rule.
const (
	maxSteps   = 200_000
	maxCalls   = 8
	maxOrigins = 32
)

// eval returns the flow of n, with in as its context.
func (t *tracer) eval(n *syntax.Node, in flow, vars scope) flow {
	t.fuel--
	if t.fuel < 0 {
		return computed
	}
	out := t.bare(n, in, vars)
	for _, filter := range n.Filters {
		out = t.filter(filter, out, "", vars)
	}
	if n.Group != nil {
		t.use(t.eval(n.Group, out, vars))
		return computed
	}
	return out[:min(len(out), maxOrigins)]
}

func (t *tracer) bare(n *syntax.Node, in flow, vars scope) (out flow) {
	switch n.Kind {
	case syntax.Literal:
		return flow{{constant: n.Value}}
	case syntax.Variable:
		return t.variable(n.Text, in, vars)
	case syntax.Name:
		return in.step(n.Text)
	case syntax.Wildcard:
		return in.step("*")
	case syntax.Path:
		return t.path(n, in, maps.Clone(vars))
	case syntax.Sort:
		return in
	case syntax.Block:
		vars = maps.Clone(vars)
		for _, arg := range n.Args {
			out = t.eval(arg, in, vars)
		}
		return out
	case syntax.Bind:
		vars[n.Text] = t.eval(n.Args[0], in, vars)
		return vars[n.Text]
	case syntax.Array:
		return t.union(n.Args, in, vars)
	case syntax.Object:
		return t.object(n, in, vars)
	case syntax.Condition:
		t.as(optional, func() { t.use(t.eval(n.Args[0], in, vars)) })
		return t.union(n.Args[1:], in, vars)
	case syntax.Lambda:
		return flow{{lambda: n, closure: vars}}
	case syntax.Binary, syntax.Negate:
		return t.operator(n, in, vars)
	case syntax.Call:
		return t.call(n.Args[0], t.arguments(n.Args[1:], in, vars), in, vars)
	case syntax.Chain:
		args := []flow{t.eval(n.Args[0], in, vars)}
		if callee := n.Args[1]; callee.Kind == syntax.Call {
			return t.call(callee.Args[0], append(args, t.arguments(callee.Args[1:], in, vars)...), in, vars)
		}
		return t.call(n.Args[1], args, in, vars)
	}
	return computed
}

func (t *tracer) variable(name string, in flow, vars scope) flow {
	if bound, ok := vars[name]; ok {
		return bound
	}
	if f := t.rule.Set.Function(name); f != nil {
		if _, known := t.shared[name]; !known {
			t.shared[name] = computed // for a definition that uses itself
			t.shared[name] = t.eval(f.Tree, t.root, scope{})
		}
		return t.shared[name]
	}
	switch name {
	case "":
		return in
	case "$", "records":
		return t.root
	case "params":
		return flow{{constant: t.rule.Set.Params}}
	}
	return computed
}

func (t *tracer) path(n *syntax.Node, in flow, vars scope) flow {
	for _, step := range n.Args {
		if step.Focus == "" {
			in = t.eval(step, in, vars)
			continue
		}
		vars[step.Focus] = t.bare(step, in, vars)
		for _, filter := range step.Filters {
			vars[step.Focus] = t.narrow(filter, vars[step.Focus], step.Focus, vars)
			t.use(t.eval(filter, in, vars))
		}
	}
	return in
}

// step returns the flow of a key of f.
func (f flow) step(key string) (out flow) {
	for _, o := range f {
		switch {
		case o.object != nil && key != "*":
			out = append(out, o.object[key]...)
		case o.records != nil && o.parameter == "":
			out = append(out, origin{records: o.records, path: o.path.Child(key)})
		default:
			out = append(out, origin{constant: o.constant.Get(key)})
		}
	}
	return out
}

func (t *tracer) arguments(nodes []*syntax.Node, in flow, vars scope) (args []flow) {
	for _, n := range nodes {
		args = append(args, t.eval(n, in, vars))
	}
	return args
}

func (t *tracer) union(nodes []*syntax.Node, in flow, vars scope) flow {
	return slices.Concat(t.arguments(nodes, in, vars)...)
}

func (t *tracer) object(n *syntax.Node, in flow, vars scope) flow {
	fields, open := map[string]flow{}, false
	for i := 0; i+1 < len(n.Args); i += 2 {
		v := t.eval(n.Args[i+1], in, vars)
		if key := n.Args[i]; key.Kind == syntax.Literal {
			fields[key.Value.Str()] = v
		} else {
			t.use(t.eval(key, in, vars))
			open = true
		}
	}
	if open {
		return computed
	}
	return flow{{object: fields}}
}

func (t *tracer) operator(n *syntax.Node, in flow, vars scope) flow {
	switch n.Text {
	case "??", "?:":
		return t.union(n.Args, in, vars)
	case "or":
		t.as(optional, func() { t.use(t.arguments(n.Args, in, vars)...) })
		return computed
	}
	args := t.arguments(n.Args, in, vars)
	if n.Text != "=" && n.Text != "in" {
		t.use(args...)
		return computed
	}
	for i, side := range args {
		other := args[1-i]
		if len(other) == 1 && other[0].constant.Is(value.Null) {
			t.as(optional, func() { t.use(side) })
		} else {
			t.compare(side, other.texts())
		}
	}
	return computed
}

// texts returns the strings that f can be, or nil if it can be anything else.
func (f flow) texts() (texts []string) {
	for _, o := range f {
		if !o.constant.Exists() {
			return nil
		}
		for _, item := range o.constant.Many() {
			if !item.Is(value.String) {
				return nil
			}
			texts = append(texts, item.Str())
		}
	}
	return texts
}

// filter returns the items of f that test lets through. It sees each as its
// context, or as the variable item.
func (t *tracer) filter(test *syntax.Node, f flow, item string, vars scope) flow {
	f = t.narrow(test, f, item, vars)
	if item != "" {
		vars[item] = f
	}
	t.use(t.eval(test, f, vars))
	return f
}
