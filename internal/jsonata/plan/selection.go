package plan

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// MaxInputs is the most variables that a Term, a Lookup or a Cached filter
// depends on.
const MaxInputs = 3

// Selection is a filter split at its "and"s.
//
// The evaluator narrows the list by the terms in order, as far as it can, and then
// tests what is left against the terms that it has not used. It may pass over a
// term only when that term cannot raise an error, so no error goes unseen.
type Selection struct {
	Item  string // the variable that holds the item; "" for the context
	Terms []Term
}

// Term is one operand of the "and".
type Term struct {
	Node *syntax.Node
	Safe bool // it cannot raise an error

	// At most one of these is set.
	Lookups []Lookup // indexes that answer it, several for an "or"
	Guard   *Inputs  // it is the same for every row, so its outcome can be kept
	Order   *Lookup  // a comparison that is safe when both sides have one type
}

// Mode is how a Lookup compares its key with its probe.
type Mode uint8

// The modes.
const (
	Equal      Mode = iota // key = probe
	KeyInProbe             // key in probe
	ProbeInKey             // probe in key
)

// Lookup compares something of the item, the key, with something that is the same
// for all items, the probe.
type Lookup struct {
	Key, Probe *syntax.Node
	Mode       Mode
	Inputs     *Inputs // of the key, apart from the item
	Path       string  // set for a plain path: other expressions can share its index
	SafeProbe  bool
}

// Indexed reports whether an index takes part in s, which may be nil.
func (s *Selection) Indexed() bool {
	return s != nil && slices.ContainsFunc(s.Terms, func(t Term) bool { return t.Lookups != nil })
}

func isOperator(n *syntax.Node, operators ...string) bool {
	return n.Kind == syntax.Binary && n.Plain() && slices.Contains(operators, n.Text)
}

func (o optimiser) selection(predicate *syntax.Node, item string) *Selection {
	if !isOperator(predicate.Unwrap(), "and", "or", "=", "!=", "in") || !o.plan.info[predicate].whole.reusable() {
		return nil
	}
	s := &Selection{Item: item}
	nodes := predicate.Terms("and")
	reachable, exact, last := true, -1, -1
	for i, n := range nodes {
		term := Term{Node: n, Safe: o.plan.safe(n)}
		if reachable {
			term.Lookups, term.Order = o.lookups(n, item), o.order(n, item)
			reachable = term.Safe || term.Lookups != nil || term.Order != nil || o.steady(n, item)
		}
		if term.Lookups != nil && !o.steady(n, item) {
			if last = i; term.exact() {
				exact = i
			}
		}
		s.Terms = append(s.Terms, term)
	}
	// Before a term that changes from row to row, the list must stay the same in
	// memory, or the index for that term would be built anew each time.
	for i := range s.Terms {
		term := &s.Terms[i]
		switch {
		case i >= last:
			term.Order = nil
		case term.exact():
		case o.steady(term.Node, item):
			term.Lookups, term.Order, term.Guard = nil, nil, o.itemInputs(term.Node, item)
		case term.Safe && i < exact:
			term.Lookups = nil
		}
	}
	s.dropUnreachable()
	return s
}

// exact reports whether the term picks one bucket of one index.
func (t *Term) exact() bool { return len(t.Lookups) == 1 && t.Lookups[0].Mode != KeyInProbe }

// dropUnreachable takes the indexes from terms behind one that can neither narrow
// the list nor be passed over.
func (s *Selection) dropUnreachable() {
	reachable := true
	for i := range s.Terms {
		term := &s.Terms[i]
		if !reachable {
			term.Lookups = nil
		}
		reachable = reachable && (term.Safe || term.Lookups != nil || term.Guard != nil || term.Order != nil)
	}
}

func (o optimiser) usesItem(n *syntax.Node, item string) bool {
	if item == "" {
		return o.plan.info[n].whole.context
	}
	return o.plan.info[n].whole.uses(item)
}

// itemInputs returns what n depends on apart from the item, or nil if that is too
// much to keep a result under.
func (o optimiser) itemInputs(n *syntax.Node, item string) *Inputs {
	info := o.plan.info[n]
	outer := inputs(info.whole, info.In, item)
	if !info.whole.reusable() || item != "" && outer.Context || len(outer.Variables) > MaxInputs {
		return nil
	}
	outer.Context = false
	return outer
}

// steady reports whether n gives the same for one item, whatever the row.
func (o optimiser) steady(n *syntax.Node, item string) bool {
	info := o.plan.info[n]
	outer := info.whole
	outer.context = false
	return o.itemInputs(n, item) != nil && o.level(outer, info.In, item) < o.rate
}

func (o optimiser) lookups(term *syntax.Node, item string) (lookups []Lookup) {
	for _, n := range term.Terms("or") {
		if n = n.Unwrap(); !isOperator(n, "=", "in") {
			return nil
		}
		lookup := o.sides(n, item)
		if lookup == nil {
			return nil
		}
		if n.Text == "in" {
			if lookup.Mode = ProbeInKey; lookup.Key == n.Args[0] {
				lookup.Mode = KeyInProbe
			}
		}
		lookups = append(lookups, *lookup)
	}
	return lookups
}

func (o optimiser) order(term *syntax.Node, item string) *Lookup {
	if n := term.Unwrap(); isOperator(n, "<", "<=", ">", ">=") {
		return o.sides(n, item)
	}
	return nil
}

// sides tells the key of a comparison from its probe.
func (o optimiser) sides(comparison *syntax.Node, item string) *Lookup {
	key, probe := comparison.Args[0], comparison.Args[1]
	if o.usesItem(probe, item) {
		key, probe = probe, key
	}
	keyInputs := o.itemInputs(key, item)
	if keyInputs == nil || !o.usesItem(key, item) || o.usesItem(probe, item) {
		return nil
	}
	return &Lookup{Key: key, Probe: probe, Inputs: keyInputs, Path: plainPath(key.Unwrap(), item), SafeProbe: o.plan.safe(probe)}
}

// plainPath spells a path of names from the item in one way, or returns "".
func plainPath(n *syntax.Node, item string) string {
	if n.Kind != syntax.Path || !n.Plain() {
		return ""
	}
	var path strings.Builder
	for i, step := range n.Args {
		switch {
		case !step.Plain() || step.Tuple:
			return ""
		case step.Kind == syntax.Name:
			path.WriteString("\x00" + step.Text)
		case i == 0 && step.Kind == syntax.Variable && step.Text == item:
			path.WriteString("$")
		default:
			return ""
		}
	}
	return path.String()
}

// safe reports whether n is sure to raise no error.
func (p *Plan) safe(n *syntax.Node) bool {
	if n.Filters != nil || n.Group != nil {
		return false
	}
	operands := n.Args
	switch n.Kind {
	case syntax.Literal, syntax.Variable, syntax.Name, syntax.Wildcard, syntax.Parent,
		syntax.Path, syntax.Block, syntax.Array, syntax.Condition:
	case syntax.Binary:
		if !slices.Contains([]string{"and", "or", "=", "!=", "in", "&", "??", "?:"}, n.Text) {
			return false
		}
	case syntax.Call:
		f := p.Standard(n)
		if f == nil || len(n.Args) != 2 || !slices.Contains([]string{"exists", "not", "boolean", "type", "count", "string"}, f.Name) {
			return false
		}
		operands = n.Args[1:]
	default:
		return false
	}
	return !slices.ContainsFunc(operands, func(operand *syntax.Node) bool { return !p.safe(operand) })
}
