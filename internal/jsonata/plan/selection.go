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
	Item     string // the variable that holds the item; "" for the context
	Position string // the variable that holds its position, if the terms need one
	Terms    []Term
	Binds    []*syntax.Node // they come before the terms, in a scope of their own
}

// Term is one operand of the "and".
type Term struct {
	Node *syntax.Node
	Safe bool // it cannot raise an error
	Bind bool // it is the value of one of the Binds, and passes unless it raises an error

	// At most one of these is set.
	Whole   bool     // it is the same for every item, so it passes all or none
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

	lasts bool
}

// Indexed reports whether an index takes part in s, which may be nil.
func (s *Selection) Indexed() bool {
	return s != nil && slices.ContainsFunc(s.Terms, func(t Term) bool { return t.Lookups != nil })
}

func isOperator(n *syntax.Node, operators ...string) bool {
	return n.Kind == syntax.Binary && n.Plain() && slices.Contains(operators, n.Text)
}

// selection returns nil for a predicate that may give something other than a boolean.
func (c *chooser) selection(predicate *syntax.Node) *Selection {
	binds, test := c.open(predicate)
	if !c.plan.boolean(test.Unwrap()) || !c.needs(test).reusable() {
		return nil
	}
	s := &Selection{Item: c.item, Position: c.position, Binds: binds}
	for _, bind := range binds {
		if n := bind.Args[0]; !c.plan.safe(n) {
			s.Terms = append(s.Terms, Term{Node: n, Bind: true, Whole: !c.usesItem(n)})
		}
	}
	for _, n := range test.Terms("and") {
		s.Terms = append(s.Terms, Term{Node: n, Safe: c.plan.safe(n), Whole: !c.usesItem(n), Lookups: c.lookups(n), Order: c.order(n)})
	}
	c.arrange(s.Terms)
	return s
}

// arrange settles which terms narrow the list. Before a term that changes from row
// to row, the list must stay the same in memory, or the index for that term would
// be built anew each time.
func (c *chooser) arrange(terms []Term) {
	reachable, exact, last := true, -1, -1
	for i := range terms {
		term := &terms[i]
		if !reachable {
			term.Lookups = nil
		}
		steady := c.steady(term.Node)
		if term.Lookups != nil && !steady {
			if last = i; term.exact() {
				exact = i
			}
		}
		reachable = reachable && (term.Safe || term.Whole || term.Lookups != nil || term.Order != nil || steady)
	}
	for i := range terms {
		switch term := &terms[i]; {
		case i >= last:
			term.Order = nil
		case term.exact() || term.Whole:
		case c.steady(term.Node):
			term.Lookups, term.Order, term.Guard = nil, nil, c.inputs(term.Node)
		case term.Safe && i < exact:
			term.Lookups = nil
		}
	}
	dropUnreachable(terms)
}

// exact reports whether the term picks one bucket of one index.
func (t *Term) exact() bool { return len(t.Lookups) == 1 && t.Lookups[0].Mode != KeyInProbe }

// dropUnreachable takes the indexes from terms behind one that can neither narrow
// the list nor be passed over.
func dropUnreachable(terms []Term) {
	reachable := true
	for i := range terms {
		term := &terms[i]
		if !reachable {
			term.Lookups = nil
		}
		reachable = reachable && (term.Safe || term.Whole || term.Lookups != nil || term.Guard != nil || term.Order != nil)
	}
}

func (c *chooser) lookups(term *syntax.Node) (lookups []Lookup) {
	for _, n := range term.Terms("or") {
		if n = n.Unwrap(); !isOperator(n, "=", "in") {
			return nil
		}
		lookup := c.sides(n)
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

func (c *chooser) order(term *syntax.Node) *Lookup {
	if n := term.Unwrap(); isOperator(n, "<", "<=", ">", ">=") {
		return c.sides(n)
	}
	return nil
}

// sides tells the key of a comparison from its probe.
func (c *chooser) sides(comparison *syntax.Node) *Lookup {
	key, probe := comparison.Args[0], comparison.Args[1]
	if c.usesItem(probe) {
		key, probe = probe, key
	}
	keyInputs := c.inputs(key)
	if keyInputs == nil || !c.usesItem(key) || c.usesItem(probe) {
		return nil
	}
	lookup := &Lookup{Key: key, Probe: probe, Inputs: keyInputs, lasts: c.lasts(key)}
	if c.block == nil {
		lookup.Path, lookup.SafeProbe = plainPath(key.Unwrap(), c.item), c.plan.safe(probe)
	}
	return lookup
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
