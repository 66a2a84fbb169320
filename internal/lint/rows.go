package lint

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// rows is what can be told of a filter's result by reading it.
type rows struct {
	rule    *rulemodel.Rule
	origins []*origin
	nulls   []*syntax.Node // null literals that stand where a row would
	unsure  bool           // some rows come from something that is not followed here
}

// origin is one way in which rows come about: records are selected, and may then
// be projected and selected again.
type origin struct {
	root          *syntax.Node // the $ that the records come from, if they do
	before, after []test       // on the records, and on the projected rows
	object        *syntax.Node // the projection; nil when the records are the rows
	item          string       // the variable that holds the record there; "" for the context
}

// test is a condition on the context, or on the variable item.
type test struct {
	node *syntax.Node
	item string
}

func rowsOf(rule *rulemodel.Rule) *rows {
	r := &rows{rule: rule}
	if rule.Filter != nil {
		r.origins = r.follow(rule.Filter.Tree, nil, "", 0)
	}
	return r
}

// definition returns the expression that a variable stands for, if it is bound in
// just one place.
func (r *rows) definition(variable *syntax.Node) (found *syntax.Node) {
	count := 0
	for _, e := range r.rule.Set.Reach(r.rule.Exprs()...) {
		if e.Tree.Source != variable.Source {
			continue
		}
		e.Tree.Walk(func(n *syntax.Node) bool {
			if n.Kind == syntax.Bind && n.Text == variable.Text {
				found, count = n.Args[0], count+1
			} else if slices.Contains(n.Params, variable.Text) || n.Focus == variable.Text {
				count += 2
			}
			return true
		})
	}
	if f := r.rule.Set.Function(variable.Text); count == 0 && f != nil {
		return f.Tree
	} else if count != 1 {
		return nil
	}
	return found
}

const maxHops = 12

// follow returns the origins of the value of n. The current item, known as the
// context or by the variable item, has the origins in from; nil stands for the dataset.
func (r *rows) follow(n *syntax.Node, from []*origin, item string, hops int) (origins []*origin) {
	switch {
	case hops > maxHops || n.Group != nil || n.Focus != "":
		r.unsure = true
	case n.Kind == syntax.Variable:
		origins = r.variable(n, from, item, hops)
	case n.Kind == syntax.Block && len(n.Args) > 0:
		origins = r.follow(n.Args[len(n.Args)-1], from, item, hops)
	case n.Kind == syntax.Array:
		for _, member := range n.Args {
			origins = append(origins, r.follow(member, from, item, hops)...)
		}
	case n.Kind == syntax.Condition:
		origins = r.condition(n, from, item, hops)
	case n.Kind == syntax.Object:
		origins = projected(n, from, item)
	case n.Kind == syntax.Path:
		origins = r.path(n, from, item, hops)
	case n.Kind == syntax.Call:
		origins = r.call(n.Args[0], n.Args[1:], from, item, hops)
	case n.Kind == syntax.Chain && n.Args[1].Kind == syntax.Call:
		origins = r.call(n.Args[1].Args[0], append(n.Args[:1:1], n.Args[1].Args[1:]...), from, item, hops)
	case n.Kind == syntax.Literal && n.Value.Is(value.Null):
		r.nulls = append(r.nulls, n)
	case n.Kind != syntax.Block:
		r.unsure = true
	}
	for _, filter := range n.Filters {
		origins = tested(origins, test{filter, ""})
	}
	return origins
}

func (r *rows) variable(n *syntax.Node, from []*origin, item string, hops int) []*origin {
	switch {
	case n.Text == "$" || n.Text == "records" || n.Text == "" && (from == nil || item != ""):
		return []*origin{{root: n}}
	case n.Text == item:
		return from
	case r.definition(n) != nil && from == nil:
		return r.follow(r.definition(n), nil, "", hops+1)
	}
	r.unsure = true
	return nil
}

func (r *rows) condition(n *syntax.Node, from []*origin, item string, hops int) []*origin {
	var otherwise []*origin
	if len(n.Args) > 2 {
		otherwise = r.follow(n.Args[2], from, item, hops)
	}
	if otherwise == nil && from != nil {
		from = tested(from, test{n.Args[0], item})
	}
	return append(r.follow(n.Args[1], from, item, hops), otherwise...)
}

func (r *rows) path(n *syntax.Node, from []*origin, item string, hops int) (origins []*origin) {
	unsure := r.unsure
	for i, step := range n.Args {
		if step.Kind == syntax.Sort {
			for _, filter := range step.Filters {
				origins = tested(origins, test{filter, ""})
			}
			continue
		}
		if i > 0 { // only the last step gives rows
			r.unsure, r.nulls, from, item = unsure, nil, origins, ""
		}
		if i > 0 && from == nil {
			from = []*origin{{}}
		}
		origins = r.follow(step, from, item, hops)
	}
	return origins
}

func (r *rows) call(callee *syntax.Node, args []*syntax.Node, from []*origin, item string, hops int) (origins []*origin) {
	last := callee
	if len(args) > 0 {
		last = args[len(args)-1]
	}
	if last.Kind == syntax.Variable && r.definition(last) != nil && last != callee {
		last = r.definition(last)
	}
	takesLambda := len(args) == 2 && last.Kind == syntax.Lambda && len(last.Params) > 0
	switch name := callee.Text; {
	case callee.Kind != syntax.Variable || r.definition(callee) != nil || len(args) == 0:
		r.unsure = true
	case name == "append":
		for _, arg := range args {
			origins = append(origins, r.follow(arg, from, item, hops)...)
		}
	case name == "sort" || name == "reverse" || name == "distinct":
		return r.follow(args[0], from, item, hops)
	case name == "filter" && takesLambda:
		return tested(r.follow(args[0], from, item, hops), test{last.Args[0], last.Params[0]})
	case name == "map" && takesLambda:
		unsure := r.unsure
		from = r.follow(args[0], from, item, hops)
		if from == nil {
			from = []*origin{{}}
		}
		r.unsure = unsure
		return r.follow(last.Args[0], from, last.Params[0], hops+1)
	default:
		r.unsure = true
	}
	return origins
}

func tested(origins []*origin, t test) (result []*origin) {
	for _, o := range origins {
		copied := *o
		if o.object == nil {
			copied.before = append(slices.Clip(o.before), t)
		} else {
			copied.after = append(slices.Clip(o.after), t)
		}
		result = append(result, &copied)
	}
	return result
}

func projected(object *syntax.Node, from []*origin, item string) (result []*origin) {
	for _, o := range from {
		if o.object == nil {
			result = append(result, &origin{root: o.root, before: o.before, object: object, item: item})
		} else { // of a projection: its tests are what comes before this one
			result = append(result, &origin{before: o.after, object: object, item: item})
		}
	}
	if result == nil {
		return []*origin{{object: object}}
	}
	return result
}

// keys returns the fields of the rows, if they are known.
func (o *origin) keys() (keys []string, known bool) {
	if o.object == nil {
		return []string{"id", "type", "name", "parent", "values"}, o.root != nil
	}
	for pair := range slices.Chunk(o.object.Args, 2) {
		if pair[0].Kind != syntax.Literal {
			return nil, false
		}
		keys = append(keys, pair[0].Value.Str())
	}
	return keys, true
}

// field returns the expression of a field of the projection, or nil.
func (o *origin) field(key string) *syntax.Node {
	for i := 0; o.object != nil && i < len(o.object.Args); i += 2 {
		if o.object.Args[i].Value.Str() == key {
			return o.object.Args[i+1]
		}
	}
	return nil
}

// fieldPath is a path of names into an item.
type fieldPath []string

func (p fieldPath) String() string { return strings.Join(p, ".") }

func (p fieldPath) holds(other fieldPath) bool {
	return len(p) <= len(other) && slices.Equal(p, other[:len(p)])
}

// read is a place where an expression reads a field of its item.
type read struct {
	node *syntax.Node
	path fieldPath
}

// pathOf returns the field of the item that n is, through any variables.
func (r *rows) pathOf(n *syntax.Node, item string, hops int) (path fieldPath, ok bool) {
	switch n = n.Unwrap(); {
	case hops > maxHops:
	case n.Kind == syntax.Variable && n.Text == item:
		return fieldPath{}, true
	case n.Kind == syntax.Variable && n.Text != "" && r.definition(n) != nil && n.Plain():
		return r.pathOf(r.definition(n), item, hops+1)
	case n.Kind == syntax.Name && item == "":
		return fieldPath{n.Text}, true
	case n.Kind == syntax.Call && n.Args[0].Text == "sharedParam" && len(n.Args) == 3:
		path, ok = r.pathOf(n.Args[1], item, hops+1)
		return append(path, "$sharedParam("+n.Args[2].Code()+")"), ok
	case n.Kind == syntax.Call && n.Args[0].Text == "lookup" && len(n.Args) == 3 && n.Args[2].Value.Is(value.String):
		path, ok = r.pathOf(n.Args[1], item, hops+1)
		return append(path, n.Args[2].Value.Str()), ok
	case n.Kind == syntax.Path:
		path, ok = r.pathOf(n.Args[0], item, hops+1)
		for i := 1; i < len(n.Args) && n.Args[i].Kind == syntax.Name && n.Args[i-1].Filters == nil; i++ {
			path = append(path, n.Args[i].Text)
		}
	}
	return path, ok
}

// reads lists the fields of the item that n reads.
func (r *rows) reads(n *syntax.Node, item string) (found []read) {
	if path, ok := r.pathOf(n, item, 0); ok {
		return []read{{n, path}}
	}
	args := n.Args
	if n.Kind == syntax.Path || n.Kind == syntax.Transform { // later steps have a context of their own
		args = args[:1]
	}
	for _, arg := range args {
		found = append(found, r.reads(arg, item)...)
	}
	return found
}

// helperReads lists the fields of the item that n reads in the helpers to which it
// hands the item, or a part of it.
func (r *rows) helperReads(n *syntax.Node, item string) (found []read) {
	if n.Kind == syntax.Path || n.Kind == syntax.Transform {
		return r.helperReads(n.Args[0], item)
	}
	for _, arg := range n.Args {
		found = append(found, r.helperReads(arg, item)...)
	}
	if n.Kind != syntax.Call || n.Args[0].Kind != syntax.Variable || r.definition(n.Args[0]) == nil {
		return found
	}
	helper := r.definition(n.Args[0]).Unwrap()
	for i, param := range helper.Params[:min(len(helper.Params), len(n.Args)-1)] {
		if given, ok := r.pathOf(n.Args[i+1], item, 0); ok {
			for _, inner := range r.reads(helper.Args[0], param) {
				found = append(found, read{n, slices.Concat(given, inner.path)})
			}
		}
	}
	return found
}

// source returns the field of the record that a field of the row stands for.
func (r *rows) source(o *origin, inRow fieldPath) (fieldPath, bool) {
	if o.object == nil || len(inRow) == 0 {
		return inRow, o.object == nil
	}
	n := o.field(inRow[0])
	if n == nil {
		return nil, false
	}
	path, ok := r.pathOf(converted(n), o.item, 0)
	return append(path, inRow[1:]...), ok
}

// converted returns what n is a plain conversion of, as in $trim(x) or x * 1000, or n.
func converted(n *syntax.Node) *syntax.Node {
	switch n = n.Unwrap(); {
	case n.Kind == syntax.Call && len(n.Args) == 2 && slices.Contains(conversions, n.Args[0].Text):
		return converted(n.Args[1])
	case isOperator(n, "*", "/", "+", "-", "!=") && n.Args[1].Kind == syntax.Literal:
		return converted(n.Args[0])
	}
	return n
}

var conversions = []string{"string", "number", "trim", "lowercase", "uppercase", "length", "exists", "boolean"}
