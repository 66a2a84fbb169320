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
	Rescan = "rescan" // a Scan of a list that is the same for every row, with a term that is not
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
	e := explainer{plan: p, covered: map[*syntax.Node]bool{}}
	p.Tree.Walk(e.visit)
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
	covered map[*syntax.Node]bool // the "in" operators that an index answers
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

func (e *explainer) visit(n *syntax.Node) bool {
	info := e.plan.info[n]
	if info.repeated && (info.Hoist != nil || info.HoistBase != nil) && !constant(n) {
		e.add(n, Once, "%s", brief(n))
	}
	if isOperator(n, "in") && info.repeated && !e.covered[n] && e.fixed(n.Args[1]) && !constant(n.Args[1]) {
		e.add(n, Set, "%s", brief(n))
	}
	if n.Kind == syntax.Path {
		e.path(n)
	}
	if !n.Staged {
		e.filters(n.Filters, info.repeated && info.Hoist == nil && (info.HoistBase != nil || e.outer(n)))
	}
	if n.Kind == syntax.Call && len(n.Args) > 1 && n.Args[0].Text == "filter" && e.plan.Standard(n) != nil {
		if test := n.Args[len(n.Args)-1]; test.Kind == syntax.Lambda {
			e.filter(test.Args[0], e.plan.info[test].Selection, info.repeated && info.Hoist == nil && e.fixed(n.Args[1]))
		}
	}
	return true
}

func (e *explainer) path(path *syntax.Node) {
	info := e.plan.info[path]
	joined := false
	for _, step := range path.Args {
		if step.Staged {
			e.filters(step.Filters, joined || info.repeated && info.Hoist == nil && e.outer(path.Args[0]))
		}
		joined = joined || step.Focus != ""
	}
}

// outer reports whether n starts from a variable that is bound outside the loop
// that n stands in.
func (e *explainer) outer(n *syntax.Node) bool {
	info := e.plan.info[n]
	if n.Kind != syntax.Variable || n.Text == "" {
		return false
	}
	slot := info.In.innermost(n.Text)
	return slot == nil || slot.level <= 1
}

// fixed reports whether n is the same list for every row.
func (e *explainer) fixed(n *syntax.Node) bool {
	n = n.Unwrap()
	return e.plan.info[n].Hoist != nil || n.Plain() && e.outer(n)
}

func constant(n *syntax.Node) bool {
	only := true
	n.Walk(func(part *syntax.Node) bool {
		only = only && part.Kind != syntax.Variable && part.Kind != syntax.Name
		return only
	})
	return only
}

func (e *explainer) filters(filters []*syntax.Node, again bool) {
	for _, filter := range filters {
		if filter.Kind == syntax.Literal || filter.Kind == syntax.Position {
			continue
		}
		info := e.plan.info[filter]
		again = !e.filter(filter, info.Selection, again && info.Cached == nil) && again
	}
}

// filter explains one filter, and reports whether an index narrows it to the row.
func (e *explainer) filter(filter *syntax.Node, selection *Selection, again bool) (narrowed bool) {
	terms := []Term{{Node: filter}}
	if selection != nil {
		terms = selection.Terms
	}
	for _, term := range terms {
		for _, lookup := range term.Lookups {
			narrowed = narrowed || e.perRow(lookup.Probe)
		}
	}
	for _, term := range terms {
		switch {
		case term.Lookups != nil:
			for _, alternative := range term.Node.Terms("or") {
				e.covered[alternative.Unwrap()] = true
			}
			e.add(term.Node, Index, "on %s, for %s", brief(term.Lookups[0].Key), brief(term.Node))
		case term.Guard != nil:
			e.add(term.Node, Once, "scan for %s", brief(term.Node))
		case again && !narrowed && e.perRow(term.Node) && !e.picksByPosition(term.Node, selection):
			e.add(term.Node, Rescan, "for each row: %s", brief(term.Node))
		default:
			e.add(term.Node, Scan, "%s", brief(term.Node))
		}
	}
	return narrowed
}

func (e *explainer) picksByPosition(filter *syntax.Node, selection *Selection) bool {
	return selection == nil && !e.plan.UsesContext(filter) && filter.Kind != syntax.Call
}

// perRow reports whether n uses a variable that changes from row to row.
func (e *explainer) perRow(n *syntax.Node) bool {
	info := e.plan.info[n]
	return slices.ContainsFunc(info.whole.free, func(ref reference) bool {
		slot := info.In.innermost(ref.name)
		return slot != nil && slot.level > 1
	})
}
