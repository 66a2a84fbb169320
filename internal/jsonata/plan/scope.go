package plan

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// Scope is a set of variables that live in one frame: those of a block, a lambda,
// a path with @, # or %, or the whole expression.
type Scope struct {
	Parent   *Scope
	Names    []string
	Captured bool // a function may keep the frame after the scope has ended

	owner   *Plan
	lambdas int // how many lambdas enclose the scope, its own included
	loops   int // likewise for steps and filters
	slots   map[string]*slot
}

type slot struct {
	index    int
	assigned bool // every later reference is sure to find a value here
	enclosed bool // a lambda has referred to it
	level    int  // how often its value changes; see optimiser

	lambda *syntax.Node // what was last bound to it, if that is a lambda
}

// Variable says where to look for a name. A slot that has not been bound yet
// leaves the search to the next, and the last leaves it to the globals.
type Variable struct {
	Name  string
	Slots []Slot
}

// Slot is a cell of the frame that lies Hops parents up.
type Slot struct{ Hops, Index int }

// Resolve returns the places that name can mean in s.
func (s *Scope) Resolve(name string) Variable {
	v := Variable{Name: name}
	for hops := 0; s != nil; s, hops = s.Parent, hops+1 {
		if found := s.slots[name]; found != nil {
			v.Slots = append(v.Slots, Slot{hops, found.index})
		}
	}
	return v
}

// Index returns the cell of a name that s itself declares.
func (s *Scope) Index(name string) int { return s.slots[name].index }

func (s *Scope) innermost(name string) *slot {
	for ; s != nil; s = s.Parent {
		if found := s.slots[name]; found != nil {
			return found
		}
	}
	return nil
}

func (s *Scope) declare(name string) *slot {
	if s.slots[name] == nil {
		s.slots[name] = &slot{index: len(s.Names)}
		s.Names = append(s.Names, name)
	}
	return s.slots[name]
}

// declareBinds declares each := that belongs to s among nodes.
func (s *Scope) declareBinds(nodes ...*syntax.Node) {
	for _, n := range nodes {
		if n.Kind == syntax.Bind {
			s.declare(n.Text)
		}
		if HasTuples(n) {
			continue
		}
		if n.Kind != syntax.Block && n.Kind != syntax.Lambda && n.Kind != syntax.Transform {
			s.declareBinds(n.Args...)
		}
		s.declareBinds(n.Filters...)
		if n.Group != nil {
			s.declareBinds(n.Group)
		}
	}
}

// declareTuples declares what the steps of a path bind, with what paths in
// parentheses hand out to it.
func (s *Scope) declareTuples(steps []*syntax.Node) {
	for _, step := range steps {
		for _, name := range []string{step.Focus, step.Index, step.Ancestor} {
			if name != "" {
				s.declare(name)
			}
		}
		for _, filter := range step.Filters {
			if filter.Kind == syntax.Position {
				s.declare(filter.Text)
			}
		}
		if step.Tuple && (step.Kind == syntax.Block || step.Kind == syntax.Path) {
			s.declareTuples(step.Args)
		}
	}
}

// HasTuples reports whether n is a path whose steps bind variables.
func HasTuples(n *syntax.Node) bool {
	return n.Kind == syntax.Path && slices.ContainsFunc(n.Args, func(step *syntax.Node) bool { return step.Tuple })
}

// HandsOutTuples reports whether the items of n come with variables, for a % in
// the path round it.
func HandsOutTuples(n *syntax.Node) bool {
	if n.Kind == syntax.Block && len(n.Args) > 0 {
		return HandsOutTuples(n.Args[len(n.Args)-1])
	}
	return n.Kind == syntax.Path && n.Tuple
}
