package plan

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// optimiser finds what does not depend on the row.
//
// It gives every value a level: 0 for a constant, 1 for what depends on the
// input, and one more for each step, filter or lambda that repeats. A node below
// the level at which it is evaluated is hoisted.
type optimiser struct {
	plan    *Plan
	deepest int      // the highest level in use
	rate    int      // the level at which the node at hand is evaluated
	context int      // the level of its context
	params  []string // of the enclosing lambda, whose callers may repeat some
}

func (p *Plan) optimise() {
	o := optimiser{plan: p, deepest: 1, rate: 1, context: 1}
	o.setLevels(p.Top)
	o.node(p.Tree)
}

func (o optimiser) setLevels(s *Scope) {
	for _, slot := range s.slots {
		slot.level = o.rate
	}
}

// repeating returns the optimiser for something that is evaluated many times.
func (o optimiser) repeating() optimiser {
	o.deepest++
	o.rate, o.params = o.deepest, nil
	return o
}

// perItem is repeating, with a new context each time.
func (o optimiser) perItem() optimiser {
	o = o.repeating()
	o.context = o.rate
	return o
}

// level returns the level of the inputs of n, apart from the ignored variables.
func (o optimiser) level(n needs, in *Scope, ignored ...string) int {
	level := 0
	if n.context {
		level = o.context
	}
	for _, ref := range n.free {
		if slot := in.innermost(ref.name); slot != nil && !slices.Contains(ignored, ref.name) {
			level = max(level, slot.level)
		}
	}
	return level
}

func inputs(n needs, in *Scope, ignored ...string) *Inputs {
	result := &Inputs{Context: n.context, Calls: n.calls}
	for _, ref := range n.free {
		seen := slices.ContainsFunc(result.Variables, func(v Variable) bool { return v.Name == ref.name })
		if v := in.Resolve(ref.name); len(v.Slots) > 0 && !seen && !slices.Contains(ignored, ref.name) {
			result.Variables = append(result.Variables, v)
		}
	}
	return result
}

// hoist returns the inputs of a value that is worth keeping, or nil, and lowers
// the rate for the nodes inside it.
func (o *optimiser) hoist(n needs, in *Scope, costly bool) *Inputs {
	if !n.reusable() {
		return nil
	}
	if level := o.level(n, in); level < o.rate {
		o.rate, o.params = level, nil
		return inputs(n, in)
	}
	if costly && o.oftenSame(n, in) {
		o.params = nil
		return inputs(n, in)
	}
	return nil
}

// oftenSame reports whether n changes only with some of the parameters of its
// lambda. Callers often pass a list or a name that stays the same beside the row.
func (o optimiser) oftenSame(n needs, in *Scope, ignored ...string) bool {
	omits := slices.ContainsFunc(o.params, func(param string) bool { return !n.uses(param) })
	return omits && o.level(n, in, slices.Concat(o.params, ignored)...) < o.rate
}

func computed(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Path, syntax.Array, syntax.Object, syntax.Binary, syntax.Negate, syntax.Condition, syntax.Chain:
		return true
	case syntax.Block:
		return n.Unwrap() == n
	case syntax.Call:
		return !n.IsPartial()
	}
	return false
}

func (o optimiser) node(n *syntax.Node) {
	o.operand(n, n.Kind == syntax.Call || n.Kind == syntax.Binary && n.Text == "&")
}

func (o optimiser) operand(n *syntax.Node, costly bool) {
	info := o.plan.info[n]
	filtered := n.Filters != nil && !n.Staged || n.Group != nil && n.Kind != syntax.Path
	handsOutTuples := HandsOutTuples(n)
	if (filtered || computed(n)) && !handsOutTuples {
		info.Hoist = o.hoist(info.whole, info.In, costly || filtered)
	}
	info.baseLevel, info.level, info.rate = o.level(info.base, info.In), o.level(info.whole, info.In), o.rate
	base := o
	if filtered && (computed(n) || n.Kind == syntax.Block) && !handsOutTuples {
		info.HoistBase = base.hoist(info.base, info.In, true)
	}
	base.inside(n, info)
	if !n.Staged {
		o.filters(n.Filters, "", "")
	}
	if n.Group != nil && n.Kind != syntax.Path {
		o.group(n.Group)
	}
}

func (o optimiser) inside(n *syntax.Node, info *Info) {
	switch n.Kind {
	case syntax.Path:
		o.path(n, info)
		return
	case syntax.Lambda, syntax.Transform:
		o.function(n, info)
		return
	case syntax.Block:
		if info.Scope != nil {
			o.setLevels(info.Scope)
		}
	}
	for i, arg := range n.Args {
		switch {
		case i == 1 && n.Kind == syntax.Binary && n.Text == "in":
			o.operand(arg, true)
		case i == 1 && n.Kind == syntax.Chain && arg.Kind == syntax.Call:
			o.inside(arg, o.plan.info[arg]) // it is no value by itself
		default:
			o.node(arg)
		}
		if n.Kind != syntax.Block || arg.Kind != syntax.Bind {
			continue
		}
		if slot, bound := info.Scope.slots[arg.Text], arg.Args[0]; bound.Kind == syntax.Lambda {
			slot.lambda = bound
		} else {
			slot.level = o.level(o.plan.info[bound].whole, info.Scope)
		}
	}
}

func (o optimiser) function(n *syntax.Node, info *Info) {
	body := o.repeating()
	if n.Kind == syntax.Transform {
		body = o.perItem()
	}
	body.params = n.Params
	body.setLevels(info.Scope)
	for _, arg := range n.Args {
		body.node(arg)
	}
	if n.Kind == syntax.Lambda && n.Signature == nil {
		info.Selection, info.Merges = o.lambdaSelection(n), o.plan.merges(n)
	}
}

// lambdaSelection plans a lambda as the test of $filter, which passes it the item,
// its position and the array.
func (o optimiser) lambdaSelection(n *syntax.Node) *Selection {
	used := slices.Clone(n.Params)
	for len(used) > 1 && !o.plan.info[n.Args[0]].whole.uses(used[len(used)-1]) && !o.plan.Dynamic {
		used = used[:len(used)-1]
	}
	if len(used) == 0 || len(used) > 2 || slices.Contains(used, "") || len(o.plan.info[n].Scope.Names) != len(n.Params) {
		return nil
	}
	used = append(used, "")
	return o.chooser(n.Args[0], used[0], used[1]).selection(n.Args[0])
}

func (o optimiser) group(group *syntax.Node) {
	for _, arg := range group.Args {
		o.perItem().node(arg)
	}
}

func (o optimiser) path(n *syntax.Node, info *Info) {
	var prefix needs // of the steps so far
	at := o
	for i, step := range n.Args {
		stepInfo := o.plan.info[step]
		if i == 1 || i > 0 && info.Scope != nil {
			at = at.perItem()
		}
		at.node(step)
		if info.Scope != nil {
			at.perItem().setLevels(info.Scope)
		}
		own := stepInfo.whole
		own.context = i == 0 && info.base.context
		prefix.add(own)
		if !step.Staged {
			continue
		}
		if info.Scope != nil {
			at.tupleFilters(step)
			continue
		}
		at.filters(step.Filters, "", "")
		if i > 0 && o.gatherable(step) {
			around := o
			stepInfo.Gather = around.hoist(prefix, info.In, true)
		}
		for _, filter := range step.Filters {
			own = o.plan.info[filter].whole
			own.context = false
			prefix.add(own)
		}
	}
	if n.Group != nil {
		at.group(n.Group)
	}
}

// gatherable reports whether the filters of a step can take its items as one list,
// to some gain; a last one such as [0] is applied to each item's own. Gathering
// changes the order of work, so only one part may raise errors.
func (o optimiser) gatherable(step *syntax.Node) bool {
	indexed, risks := false, 0
	if step.Kind != syntax.Name {
		risks++
	}
	for i, filter := range step.Filters {
		selection := o.plan.info[filter].Selection
		if selection == nil {
			indexed = indexed && i == len(step.Filters)-1 && filter.Kind == syntax.Literal && filter.Plain()
			break
		}
		if indexed = indexed || selection.Indexed(); !o.plan.safe(filter) {
			risks++
		}
	}
	return indexed && risks <= 1 && step.Kind != syntax.Sort
}

// tupleFilters plans the filters of a step that binds variables. Each incoming
// tuple selects among its own items, which is how a join uses an index.
func (o optimiser) tupleFilters(step *syntax.Node) {
	o = o.perItem()
	for _, name := range []string{step.Focus, step.Index} {
		if name != "" { // it changes with the item, not just with the tuple
			o.plan.info[step].In.innermost(name).level = o.perItem().rate
		}
	}
	o.filters(step.Filters, step.Focus, step.Index)
}

func (o optimiser) filters(filters []*syntax.Node, item, position string) {
	for i, filter := range filters {
		o.perItem().node(filter)
		info := o.plan.info[filter]
		info.Selection = o.chooser(filter, item, position).selection(filter)
		if c := o.chooser(filter, item, position); i < len(filters)-1 && info.repeated && c.steady(filter) {
			info.Cached = c.inputs(filter)
		}
	}
}
