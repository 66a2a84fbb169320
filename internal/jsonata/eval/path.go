package eval

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// step is one step of a path.
type step struct {
	node    *syntax.Node
	eval    evalFunc
	filters []filterFunc
	sort    *sorter
}

// stream is what passes from step to step. A lone item needs no array.
type stream struct {
	v     value.Value
	state streamState
}

type streamState uint8

const (
	lone    streamState = iota // v is the only item
	several                    // the items of v, if any
	intact                     // v is the result of the path as it stands
)

func (st stream) items(s *Session) []value.Value {
	if st.state == lone {
		return s.Arena.List(st.v).Items()
	}
	return st.v.Items()
}

// result returns the stream as a value that is not yet settled.
func (st stream) result(s *Session) value.Value {
	if st.state == intact {
		return st.v
	}
	return core.Seq(st.items(s)).WithMarks(core.Sequence | st.lasting())
}

func (st stream) lasting() value.Marks {
	if st.state == several {
		return st.v.Marks() & core.Lasting
	}
	return 0
}

func (b *builder) path(n *syntax.Node, info *plan.Info) evalFunc {
	for _, step := range n.Args {
		b.steps[step] = slices.ContainsFunc(n.Args[1:], func(n *syntax.Node) bool { return n.Kind != syntax.Sort })
	}
	if info.Scope != nil {
		return b.tuplePath(n, info)
	}
	s, walk := b.s, b.walker(n.Args, true)
	if n.Group != nil || n.KeepArray {
		finish := b.pathSuffix(n)
		return func(in value.Value, f *frame) value.Value { return finish(walk(in, f).result(s), f) }
	}
	general := func(in value.Value, f *frame) value.Value {
		st := walk(in, f)
		if st.state == lone {
			return st.v
		}
		return core.Settle(st.result(s))
	}
	return b.fieldPath(n.Args, general)
}

// pathSuffix applies a path's [] and its group to its result.
func (b *builder) pathSuffix(n *syntax.Node) evalFunc {
	s, group := b.s, evalFunc(nil)
	if n.Group != nil {
		group = b.object(n.Group)
	}
	onStep := slices.ContainsFunc(n.Args, func(step *syntax.Node) bool { return step.KeepArray }) // and not after a sort
	return func(v value.Value, f *frame) value.Value {
		if onStep && v.Marks()&core.Built != 0 {
			v = core.Seq(s.Arena.List(v).Items())
		}
		if n.KeepArray && v.Marks()&core.Sequence != 0 {
			v = v.WithMarks(v.Marks() | core.Keep)
		}
		if group != nil {
			return group(v, f)
		}
		return core.Settle(v)
	}
}

// fieldPath puts a short cut before a path of plain names, such as
// values.category.label or $slot.value, for as long as it meets only objects.
func (b *builder) fieldPath(steps []*syntax.Node, general evalFunc) evalFunc {
	var start evalFunc
	if steps[0].Kind == syntax.Variable && steps[0].Plain() {
		start, steps = b.node(steps[0]), steps[1:]
	}
	if slices.ContainsFunc(steps, func(step *syntax.Node) bool { return step.Kind != syntax.Name || !step.Plain() }) {
		return general
	}
	fields := make([]value.Field, len(steps))
	for i, step := range steps {
		fields[i].Key = step.Text
	}
	if start == nil && len(fields) == 1 {
		field := &fields[0]
		return func(in value.Value, f *frame) value.Value {
			v, known := field.Known(in)
			if !known {
				v = field.Of(in)
			}
			if v.Marks() == 0 && !in.Is(value.Array) {
				return v
			}
			return general(in, f)
		}
	}
	return func(in value.Value, f *frame) value.Value {
		v := in
		if start != nil {
			v = start(in, f)
		}
		for i := range fields {
			if next, known := fields[i].Known(v); known {
				v = next
			} else if v.Is(value.Array) {
				return general(in, f)
			} else {
				v = fields[i].Of(v)
			}
		}
		if v.Marks() != 0 {
			return general(in, f)
		}
		return v
	}
}

type walkFunc func(in value.Value, f *frame) stream

// walker builds the steps of a path, or with final false the first part of one.
func (b *builder) walker(nodes []*syntax.Node, final bool) walkFunc {
	start, rest := b.opening(nodes, final)
	s, steps := b.s, make([]step, len(rest))
	for i, n := range rest {
		steps[i] = b.step(n)
	}
	return func(in value.Value, f *frame) stream {
		st := start(in, f)
		for i := range steps {
			if st.state == intact || st.state == several && len(st.v.Items()) == 0 {
				break
			}
			st = s.advance(&steps[i], st, f, final && i == len(steps)-1)
		}
		return st
	}
}

// opening builds what gives a path its first stream, and returns the steps left.
func (b *builder) opening(nodes []*syntax.Node, final bool) (walkFunc, []*syntax.Node) {
	for i := len(nodes) - 1; i > 0 && b.s.planned; i-- {
		if b.plan.Of(nodes[i]).Gather != nil {
			return b.gather(nodes[:i], nodes[i], final && i == len(nodes)-1), nodes[i+1:]
		}
	}
	if len(nodes) > 0 && nodes[0].Kind == syntax.Array && b.steps[nodes[0]] && (len(nodes) > 1 || !final) {
		s, array := b.s, b.node(nodes[0])
		return func(in value.Value, f *frame) stream {
			if !in.Is(value.Array) {
				in = core.Seq(s.Arena.List(in).Items())
			}
			if v := array(in, f); len(v.Items()) > 0 || !v.Is(value.Array) {
				return stream{v, several}
			}
			return stream{value.List().WithMarks(core.Built), intact}
		}, nodes[1:]
	}
	return inputStream(nodes[0]), nodes
}

// inputStream passes the context to the first step: item by item if it is an
// array, unless the step is a variable.
func inputStream(first *syntax.Node) walkFunc {
	return func(in value.Value, _ *frame) stream {
		if in.Is(value.Array) && first.Kind != syntax.Variable {
			return stream{in, several}
		}
		return stream{in, lone}
	}
}

func (b *builder) step(n *syntax.Node) step {
	st := step{node: n}
	if n.Kind == syntax.Sort {
		st.sort = b.sorter(n)
	} else {
		st.eval = b.node(n)
	}
	if n.Staged {
		st.filters = b.filters(n.Filters)
	}
	return st
}

func (p *step) filtered(v value.Value, f *frame) value.Value {
	for _, filter := range p.filters {
		v = filter(v, f)
	}
	return v
}

// advance takes a stream through one step, and flattens what comes out.
func (s *Session) advance(p *step, st stream, f *frame, last bool) stream {
	if p.sort != nil {
		sorted := p.filtered(p.sort.values(st.items(s), f), f)
		if last && sorted.Marks()&core.Sequence == 0 {
			return stream{sorted, intact}
		}
		return stream{sorted, several}
	}
	if st.state == lone {
		return streamOf(p.filtered(p.eval(st.v, f), f), last)
	}
	inputs := st.v.Items()
	var first value.Value
	var out []value.Value
	for i, item := range inputs {
		s.Tick()
		v := p.eval(item, f)
		if p.filters != nil {
			v = p.filtered(v, f)
		}
		switch {
		case !v.Exists():
		case out != nil && !v.Is(value.Array):
			out = append(out, v)
		case out != nil:
			out = s.flatten(out, v)
		case !first.Exists():
			first = v
		default:
			out = s.flatten(s.flatten(s.Arena.Cells(len(inputs) - i + 1)[:0], first), v)
		}
	}
	if out == nil {
		return streamOf(first, last)
	}
	return stream{value.List(out...), several}
}

// streamOf is the stream of a step that gave one result.
func streamOf(v value.Value, last bool) stream {
	switch marks := v.Marks(); {
	case !v.Exists():
		return stream{v, several}
	case !v.Is(value.Array):
		return stream{v, lone}
	case last && marks&core.Sequence == 0:
		return stream{v, intact}
	case marks&core.Built != 0:
		return stream{v, lone}
	}
	return stream{v, several}
}

func (s *Session) flatten(out []value.Value, v value.Value) []value.Value {
	if v.Is(value.Array) && v.Marks()&core.Built == 0 {
		return s.Spread(out, v)
	}
	return append(out, v)
}
