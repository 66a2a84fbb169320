package eval

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/stdlib"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// frame holds the variables of one scope. A Missing cell is not bound yet.
type frame struct {
	parent *frame
	cells  []value.Value
}

// boundToNothing stands in the cell of a variable that is bound, and so hides any
// outer one, but has no value.
var boundToNothing = (&core.Function{}).Value()

func (f *frame) set(index int, v value.Value) {
	if !v.Exists() {
		v = boundToNothing
	}
	f.cells[index] = v
}

// cellOf returns the cell of a name that scope declares, or -1 for no name.
func cellOf(scope *plan.Scope, name string) int {
	if name == "" {
		return -1
	}
	return scope.Index(name)
}

// framePool hands out the frames of one scope, and reuses them where no function
// can have kept one.
type framePool struct {
	scope *plan.Scope
	spare *frame
}

func (p *framePool) enter(parent *frame) *frame {
	f := p.spare
	if f == nil {
		return &frame{parent, make([]value.Value, len(p.scope.Names))}
	}
	p.spare, f.parent = nil, parent
	for i := range f.cells {
		f.cells[i] = value.Value{}
	}
	return f
}

func (p *framePool) leave(f *frame) {
	if !p.scope.Captured {
		p.spare = f
	}
}

func (b *builder) variable(v plan.Variable) evalFunc {
	if len(v.Slots) == 0 {
		return b.global(v.Name)
	}
	hops, index := v.Slots[0].Hops, v.Slots[0].Index
	outer := b.variable(plan.Variable{Name: v.Name, Slots: v.Slots[1:]})
	return func(in value.Value, f *frame) value.Value {
		owner := f
		for range hops {
			owner = owner.parent
		}
		cell := owner.cells[index]
		switch {
		case !cell.Exists():
			return outer(in, f)
		case cell.Identity() == boundToNothing.Identity():
			return value.Value{}
		}
		return core.Settle(cell)
	}
}

// fixedGlobal returns a global that needs no evaluation, or Missing.
func (s *Session) fixedGlobal(name string) value.Value {
	if s.env.Definitions[name] != nil {
		return value.Value{}
	}
	if v, ok := s.env.Variables[name]; ok {
		return v
	}
	return stdlib.Lookup(name)
}

// definition is an entry of Env.Definitions as one session knows it.
type definition struct {
	value         value.Value
	running, done bool
}

func (b *builder) global(name string) evalFunc {
	s := b.s
	program := s.env.Definitions[name]
	if program == nil {
		return constant(s.fixedGlobal(name))
	}
	if s.definitions[name] == nil {
		s.definitions[name] = &definition{}
	}
	d := s.definitions[name]
	return func(value.Value, *frame) value.Value {
		if !d.done {
			s.define(name, d, program)
		}
		return d.value
	}
}

func (s *Session) define(name string, d *definition, program *Program) {
	if d.running {
		panic(program.Tree.Errorf(core.LimitCode, "$%s is defined by way of itself", name))
	}
	d.running = true
	defer func() { d.running = false }()
	d.value, d.done = s.program(program)(s.env.Root, nil), true
}

func (b *builder) bind(n *syntax.Node, info *plan.Info) evalFunc {
	s, operand, index, late := b.s, b.node(n.Args[0]), info.In.Index(n.Text), info.Late
	return func(in value.Value, f *frame) value.Value {
		v := operand(in, f)
		if f.set(index, v); late {
			s.epoch++
		}
		return v
	}
}

func (b *builder) block(n *syntax.Node, info *plan.Info) evalFunc {
	statements := b.nodes(n.Args)
	run := func(in value.Value, f *frame) (result value.Value) {
		for _, statement := range statements {
			result = statement(in, f)
		}
		return core.Settle(result) // $map can leave one sequence inside another
	}
	if info.Scope == nil {
		return run
	}
	frames := &framePool{scope: info.Scope}
	return func(in value.Value, f *frame) value.Value {
		inner := frames.enter(f)
		result := run(in, inner)
		frames.leave(inner)
		return result
	}
}
