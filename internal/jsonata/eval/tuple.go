package eval

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// tuple is an item of a path with @, # or %, together with its variables.
type tuple struct {
	item  value.Value
	frame *frame
}

func (t tuple) open() (value.Value, *frame) { return t.item, t.frame }

// itemKey holds the item when tuples leave their path as objects.
const itemKey = "@"

// tupleStep is a step from the first that binds a variable on.
type tupleStep struct {
	s                      *Session
	scope                  *plan.Scope
	eval                   evalFunc
	sort                   *sorter
	focus, index, ancestor int // cells, or -1

	// selectors are the leading filters that each incoming tuple can apply to its
	// own items, before they are multiplied out. The stages are the rest.
	selectors []selectFunc
	stages    []func([]tuple) []tuple
	numbering numbering // for selectors after a #
}

func (b *builder) tuplePath(n *syntax.Node, info *plan.Info) evalFunc {
	s, nodes, start := b.s, n.Args, inputStream(n.Args[0])
	plain := slices.IndexFunc(nodes, func(step *syntax.Node) bool { return step.Tuple })
	if nodes[0].Kind == syntax.Array && len(nodes) > 1 {
		plain = max(plain, 1)
	}
	if plain > 0 {
		start = b.walker(nodes[:plain], false)
	}
	var steps []*tupleStep
	for i, step := range nodes[plain:] {
		steps = append(steps, b.tupleStep(step, info.Scope, i == 0))
	}
	finish := b.tupleResult(n, info.Scope)
	return func(in value.Value, outer *frame) value.Value {
		f := &frame{outer, make([]value.Value, len(info.Scope.Names))}
		st := start(in, f)
		if st.state == intact && n.Group == nil {
			return st.v
		}
		items := st.items(s)
		if len(items) == 0 && plain > 0 && n.Group != nil { // nothing was bound, so it is grouped as any empty path is
			return finish([]tuple{{frame: f}}, f)
		}
		tuples := make([]tuple, len(items))
		for i, item := range items {
			tuples[i] = tuple{item, f}
		}
		for _, step := range steps {
			tuples = step.run(tuples)
		}
		return finish(tuples, f)
	}
}

func (b *builder) tupleStep(n *syntax.Node, scope *plan.Scope, first bool) *tupleStep {
	p := &tupleStep{s: b.s, scope: scope, focus: cellOf(scope, n.Focus), index: cellOf(scope, n.Index), ancestor: cellOf(scope, n.Ancestor)}
	if n.Kind != syntax.Sort {
		p.eval = b.node(n)
	} else if p.sort = b.sorter(n); !first {
		p.index = -1 // the reference numbers a sort only where nothing is bound before it
	}
	if !n.Staged {
		return p
	}
	if b.s.planned && p.sort == nil && !plan.HandsOutTuples(n) {
		p.selectors, p.numbering = b.selectors(n.Filters), b.numbering()
	}
	for _, filter := range n.Filters[len(p.selectors):] {
		p.stages = append(p.stages, b.tupleStage(filter, scope))
	}
	return p
}

func (b *builder) tupleStage(n *syntax.Node, scope *plan.Scope) func([]tuple) []tuple {
	s := b.s
	if n.Kind == syntax.Position {
		return func(tuples []tuple) []tuple { return s.numbered(tuples, scope.Index(n.Text)) }
	}
	predicate := b.node(n)
	return func(tuples []tuple) (kept []tuple) {
		for i, t := range tuples {
			for range s.picks(predicate(t.open()), i, len(tuples)) {
				kept = append(kept, t)
			}
		}
		return kept
	}
}

func (s *Session) copyFrame(f *frame) *frame {
	return &frame{f.parent, s.Arena.List(f.cells...).Items()}
}

func (s *Session) numbered(tuples []tuple, cell int) []tuple {
	for i := range tuples {
		tuples[i].frame = s.copyFrame(tuples[i].frame)
		tuples[i].frame.set(cell, value.Int(i))
	}
	return tuples
}

func (p *tupleStep) run(tuples []tuple) []tuple {
	if p.sort == nil {
		tuples = p.expand(tuples)
	} else if tuples = sorted(p.sort, tuples, tuple.open); p.index >= 0 {
		tuples = p.s.numbered(tuples, p.index)
	}
	for _, stage := range p.stages {
		tuples = stage(tuples)
	}
	return tuples
}

func (p *tupleStep) expand(tuples []tuple) []tuple {
	s, found := p.s, make([]value.Value, len(tuples))
	for i, t := range tuples {
		s.Tick()
		found[i] = p.eval(t.open())
	}
	positions := p.narrow(tuples, found)
	out := make([]tuple, 0, len(tuples))
	for i, t := range tuples {
		s.Tick()
		items := found[i].Many()
		if positions != nil {
			for _, position := range positions[i].Items() {
				out = append(out, p.bind(t, items[int(position.Num())], int(position.Num())))
			}
			s.CheckSequence(len(out))
			continue
		}
		s.CheckSequence(len(out) + len(items))
		for position, item := range items {
			if found[i].Marks()&core.Tuples != 0 {
				out = append(out, p.adopt(t, item))
			} else {
				out = append(out, p.bind(t, item, position))
			}
		}
	}
	return out
}

// narrow applies the selectors to what each tuple found. After a #, it leaves the
// lists as they are and returns the positions that were selected in each.
func (p *tupleStep) narrow(tuples []tuple, found []value.Value) (positions []value.Value) {
	lists := found
	if p.index >= 0 && p.selectors != nil {
		positions = make([]value.Value, len(found))
		for i, list := range found {
			positions[i] = p.numbering(list)
		}
		lists = positions
	}
	for _, selector := range p.selectors {
		for i, t := range tuples {
			if !found[i].Exists() {
				continue
			}
			at := place{in: t.item, frame: p.bind(t, value.Value{}, 0).frame}
			if positions != nil {
				at.items = found[i].Many()
			}
			lists[i] = selector(lists[i], at)
		}
	}
	return positions
}

// bind returns the tuple for an item that the step found from t.
func (p *tupleStep) bind(t tuple, item value.Value, position int) tuple {
	if max(p.focus, p.index, p.ancestor) < 0 {
		return tuple{item, t.frame}
	}
	f := p.s.copyFrame(t.frame)
	if p.focus >= 0 {
		f.set(p.focus, item)
		item = t.item
	}
	if p.index >= 0 {
		f.set(p.index, value.Int(position))
	}
	if p.ancestor >= 0 {
		f.set(p.ancestor, t.item)
	}
	return tuple{item, f}
}

// adopt takes over a tuple that a path in parentheses handed out.
func (p *tupleStep) adopt(t tuple, object value.Value) tuple {
	f := p.s.copyFrame(t.frame)
	for cell, name := range p.scope.Names {
		if v := object.Get(name); v.Exists() {
			f.cells[cell] = v
		}
	}
	return tuple{object.Get(itemKey), f}
}

func (b *builder) tupleResult(n *syntax.Node, scope *plan.Scope) func([]tuple, *frame) value.Value {
	s := b.s
	if n.Group != nil {
		return b.tupleGroup(n.Group)
	}
	finish := b.pathSuffix(n)
	shape := value.NewShape(append([]string{itemKey}, scope.Names...)...)
	return func(tuples []tuple, f *frame) value.Value {
		items := s.Arena.Cells(len(tuples))
		for i, t := range tuples {
			if items[i] = t.item; n.Tuple {
				items[i] = shape.Of(append([]value.Value{t.item}, t.frame.cells...)...)
			}
		}
		if n.Tuple {
			return core.Seq(items).WithMarks(core.Sequence | core.Tuples)
		}
		return finish(core.Seq(items), f)
	}
}

// tupleGroup groups tuples. A value sees the variables of its group merged, as it
// sees the items.
func (b *builder) tupleGroup(n *syntax.Node) func([]tuple, *frame) value.Value {
	s, g := b.s, b.grouping(n)
	return func(tuples []tuple, f *frame) value.Value {
		return g.run(len(tuples), func(i int) (value.Value, *frame) { return tuples[i].open() }, func(members []int32) (value.Value, *frame) {
			merged := s.copyFrame(f)
			for cell := range merged.cells {
				merged.cells[cell] = s.merged(len(members), func(i int) value.Value { return tuples[members[i]].frame.cells[cell] })
			}
			return s.merged(len(members), func(i int) value.Value { return tuples[members[i]].item }), merged
		})
	}
}
