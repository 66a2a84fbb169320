package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// The things that a Step can do.
const (
	Index  = "index"  // a hash index answers a term
	Scan   = "scan"   // every item that is left is tested
	Rescan = "rescan" // a Scan of one and the same part of the input for every row
	Once   = "once"   // computed once, not for each row
	Set    = "set"    // "in" looks in a hash set
)

// Step is one decision of the plan.
type Step struct {
	Node   *syntax.Node
	Action string
	Detail string
}

// Steps lists the scans, indexes and hoisted values in the order of the source.
func (p *Plan) Steps() []Step {
	e := explainer{plan: p.Best, covered: map[*syntax.Node]bool{}, inPath: map[*syntax.Node]bool{}}
	p.Best.Tree.Walk(e.visit)
	slices.SortStableFunc(e.steps, func(a, b Step) int { return cmp.Compare(a.Node.Start, b.Node.Start) })
	return e.steps
}

// String lists the Steps, one to a line.
func (p *Plan) String() string {
	var out strings.Builder
	for _, step := range p.Steps() {
		line, column := diag.Position(p.Tree.Source.Text, step.Node.Start)
		fmt.Fprintf(&out, "%-7s %-6s  %s\n", fmt.Sprintf("%d:%d", line, column), step.Action, step.Detail)
	}
	return cmp.Or(out.String(), "no filter to plan\n")
}

type explainer struct {
	plan    *Plan
	steps   []Step
	covered map[*syntax.Node]bool // the "in" operators that an index answers, and calls after ~>
	inPath  map[*syntax.Node]bool // steps, whose filters are explained with their path
}

func brief(n *syntax.Node) string {
	code := []rune(strings.Join(strings.Fields(n.Code()), " "))
	if len(code) > 60 {
		code = append(code[:59], '…')
	}
	return string(code)
}

func (e *explainer) add(n *syntax.Node, action, format string, args ...any) {
	e.steps = append(e.steps, Step{n, action, fmt.Sprintf(format, args...)})
}

// list is what a filter or a loop is about to go through.
type list struct {
	root    bool // the input itself
	lasting bool // it may come again, and so get an index
	wide    bool // a part of the input that every row goes through again
	tuples  bool // its items come with variables, and only leading Selections use indexes
}

// listAt describes a value of some level that is needed at some rate.
func listAt(n *syntax.Node, needs needs, level, rate int) list {
	return list{
		root:    n.Kind == syntax.Variable && (n.Text == "$" || n.Text == "" && level == 1),
		lasting: rate > 1 && (level < rate || !needs.context),
		wide:    rate > 1 && level == 1,
	}
}

func (e *explainer) visit(n *syntax.Node) bool {
	info := e.plan.info[n]
	if info.repeated && (info.Hoist != nil || info.HoistBase != nil) && !constant(n) {
		e.add(n, Once, "%s", brief(n))
	}
	if isOperator(n, "in") && !e.covered[n] && e.plan.info[n.Args[1]].level < info.rate && info.repeated && !constant(n.Args[1]) {
		e.add(n, Set, "%s", brief(n))
	}
	switch {
	case n.Kind == syntax.Path:
		e.path(n)
	case n.Kind == syntax.Call && len(n.Args) > 2:
		e.loop(n, n.Args[1], n.Args[2], info.rate)
	case n.Kind == syntax.Chain && n.Args[1].Kind == syntax.Call && len(n.Args[1].Args) > 1:
		e.loop(n.Args[1], n.Args[0], n.Args[1].Args[1], info.rate)
		e.covered[n.Args[1]] = true
	}
	if !e.inPath[n] {
		e.filters(n.Filters, listAt(n, info.base, info.baseLevel, info.rate))
	}
	return true
}

func (e *explainer) path(path *syntax.Node) {
	tuples := HasTuples(path)
	gathered := 0
	for i, step := range path.Args {
		if e.plan.info[step].Gather != nil {
			gathered = i
		}
	}
	var l list
	for i, step := range path.Args {
		info := e.plan.info[step]
		switch own := listAt(step, info.base, info.baseLevel, e.plan.info[path].rate+min(i, 1)); {
		case i < gathered:
			l = list{}
		case info.Gather != nil:
			l = list{lasting: true, wide: l.wide || e.plan.info[path.Args[0]].baseLevel == 1}
		case l.wide: // the step runs for each item of a wide list
			if l.root, l.lasting = false, false; step.Filters == nil && e.compares(step) {
				e.add(step, Rescan, "for each row: %s", brief(step))
				l.wide = false
			}
		case i == 0 || tuples:
			// After an @, a name reads from the context that the path began with.
			own.wide = own.wide || i > 0 && path.Args[i-1].Focus != "" && info.base.free == nil && e.plan.info[path].level == 1
			own.lasting, own.tuples = own.lasting || own.wide, tuples && step.Staged
			l = own
		default:
			l = list{lasting: own.lasting}
		}
		l = e.filters(step.Filters, l)
		e.inPath[step] = true
	}
}

// loop explains a call that passes each item of an array to a function.
func (e *explainer) loop(call, array, function *syntax.Node, rate int) {
	if e.covered[call] || !e.plan.calls(call, "filter", "single", "map", "reduce") {
		return
	}
	info := e.plan.info[array]
	l := listAt(array, info.whole, info.level, rate)
	if slot := info.In.innermost(function.Text); function.Kind == syntax.Variable && slot != nil && slot.lambda != nil {
		function = slot.lambda
	}
	selects := e.plan.calls(call, "filter", "single")
	switch {
	case selects && function.Kind == syntax.Lambda:
		e.filter(function.Args[0], e.plan.info[function].Selection, l)
	case l.wide && (selects || e.compares(function)):
		e.add(call, Rescan, "for each row: %s", brief(call))
	}
}

// compares reports whether a part of n looks for something of the row with = or in.
func (e *explainer) compares(n *syntax.Node) (found bool) {
	n.Walk(func(part *syntax.Node) bool {
		found = found || isOperator(part, "=", "in")
		return !found && part.Filters == nil
	})
	return found && e.perRow(n)
}

func constant(n *syntax.Node) bool {
	only := true
	n.Walk(func(part *syntax.Node) bool {
		only = only && part.Kind != syntax.Variable && part.Kind != syntax.Name
		return only
	})
	return only
}

// filters explains filters one after another, and returns what is left of l.
func (e *explainer) filters(filters []*syntax.Node, l list) list {
	for _, filter := range filters {
		info := e.plan.info[filter]
		switch {
		case filter.Kind == syntax.Position:
			l.lasting = false
		case l.tuples && info.Selection == nil:
			l.wide, l.lasting = e.filter(filter, nil, l), false
		case info.Selection == nil && !info.whole.context && (filter.Kind == syntax.Literal || filter.Kind == syntax.Variable || info.Hoist != nil):
			l.wide = false // one item, by its position
		case info.Cached != nil:
			e.filter(filter, info.Selection, list{root: l.root})
		default:
			l.wide = e.filter(filter, info.Selection, l)
		}
		l.root = false
	}
	return l
}

// filter explains one filter, and reports whether it leaves the list wide.
func (e *explainer) filter(filter *syntax.Node, selection *Selection, l list) (wide bool) {
	terms := []Term{{Node: filter}}
	if selection != nil {
		terms = selection.Terms
	}
	indexed := func(t Term) bool {
		return t.Lookups != nil && !slices.ContainsFunc(t.Lookups, func(k Lookup) bool { return !k.lasts || !l.lasting && (!l.root || k.Path == "") })
	}
	for _, term := range terms {
		l.wide = l.wide && (!indexed(term) || !slices.ContainsFunc(term.Lookups, func(k Lookup) bool { return e.perRow(k.Probe) }))
	}
	for _, term := range terms {
		switch {
		case term.Whole:
		case indexed(term):
			for _, alternative := range term.Node.Terms("or") {
				e.covered[alternative.Unwrap()] = true
			}
			e.add(term.Node, Index, "on %s, for %s", brief(term.Lookups[0].Key), brief(term.Node))
			l.root = false
		case term.Guard != nil && l.lasting:
			e.add(term.Node, Once, "scan for %s", brief(term.Node))
		case l.wide && e.perRow(term.Node):
			e.add(term.Node, Rescan, "for each row: %s", brief(term.Node))
			l.wide = false
		default:
			e.add(term.Node, Scan, "%s", brief(term.Node))
		}
	}
	return l.wide
}

// perRow reports whether n uses a variable that changes from row to row.
func (e *explainer) perRow(n *syntax.Node) bool {
	info := e.plan.info[n]
	return slices.ContainsFunc(info.whole.free, func(ref reference) bool {
		slot := info.In.innermost(ref.name)
		return slot != nil && slot.level > 1
	})
}
