package syntax

import "github.com/plumbline-bim/plumbline/internal/value"

// shaper turns the parser's chains of . [ { @ # and ^ into paths with steps.
type shaper struct{ slots int }

func shapeTree(raw *Node) *Node {
	tree := new(shaper).shape(raw)
	if tree.Kind == Parent {
		panic(noParent(tree))
	}
	if len(tree.seeking) > 0 {
		panic(noParent(tree.seeking[0].node))
	}
	return tree
}

func (s *shaper) shape(raw *Node) *Node {
	keep, descending := raw.KeepArray, raw.Descending
	var n *Node
	switch raw.Kind {
	case dot:
		n = s.join(raw)
	case filterOn:
		n = s.filter(raw)
	case groupOn:
		n = s.group(raw)
	case focusOn:
		n = s.focus(raw)
	case indexOn:
		n = s.index(raw)
	case sortOn:
		n = s.sort(raw)
	case Name:
		n, raw.Descending = asPath(raw), false
	default:
		n = s.operands(raw)
	}
	n.End, n.KeepArray, n.Descending = raw.End, n.KeepArray || keep, descending
	return n
}

func (s *shaper) operands(n *Node) *Node {
	if n.Kind == Parent {
		s.openSlot(n)
	}
	for i, arg := range n.Args {
		n.Args[i] = s.shape(arg)
		// The reference does not look for the parent of a % in these places.
		if n.Kind != Lambda && n.Kind != Transform && n.Kind != Chain && (n.Kind != Call || i > 0) {
			n.inheritSlots(n.Args[i])
		}
	}
	if n.Kind == Negate && n.Args[0].Kind == Literal && n.Args[0].Value.Is(value.Number) {
		number := n.Args[0]
		number.Value, number.Start = value.Num(-number.Value.Num()), n.Start
		return number
	}
	return n
}

func asPath(n *Node) *Node {
	if n.Kind == Path {
		return n
	}
	return &Node{Kind: Path, Args: []*Node{n}, Source: n.Source, Start: n.Start, End: n.End, At: n.At}
}

// lastStep returns the node that a [, @ or # after n belongs to.
func lastStep(n *Node) *Node {
	if n.Kind == Path {
		return n.Args[len(n.Args)-1]
	}
	return n
}

func (s *shaper) join(raw *Node) *Node {
	left := s.shape(raw.Args[0])
	if left.Kind == Path && left.Group != nil { // the next step reads the grouped object
		left = &Node{Kind: Block, Args: []*Node{left}, Source: left.Source, Start: left.Start, End: left.End, At: left.At}
	}
	path := asPath(left)
	if left.Kind == Parent {
		path.seeking = []*ancestorSlot{left.slot}
	}
	if right := s.shape(raw.Args[1]); right.Kind == Path {
		path.Args = append(path.Args, right.Args...)
	} else {
		right.Staged = true
		path.Args = append(path.Args, right)
	}
	for _, step := range path.Args {
		if step.Kind == Literal {
			if !step.Value.Is(value.String) {
				panic(step.Errorf("S0213", "%s cannot be a step of a path; put a name like that in `backquotes`", step.Value))
			}
			step.Kind, step.Text = Name, step.Value.Str()
		}
		path.KeepArray = path.KeepArray || step.KeepArray
	}
	resolveSlots(path)
	return path
}

func (s *shaper) filter(raw *Node) *Node {
	n := s.shape(raw.Args[0])
	step := lastStep(n)
	if step.Group != nil {
		panic(raw.Errorf("S0209", "a filter cannot follow a {...} grouping; put the grouping in parentheses"))
	}
	predicate := s.shape(raw.Args[1])
	for _, slot := range predicate.seeking {
		if slot.level == 1 {
			slot.seek(step)
		} else {
			slot.level--
		}
		step.seeking = append(step.seeking, slot)
	}
	step.Filters, step.Staged, step.End = append(step.Filters, predicate), step.Staged || n.Kind == Path, raw.End
	return n
}

func (s *shaper) group(raw *Node) *Node {
	n := s.shape(raw.Args[0])
	if n.Group != nil {
		panic(raw.Errorf("S0210", "a step can have only one {...} grouping"))
	}
	n.Group = s.operands(raw.Args[1])
	return n
}

func (s *shaper) focus(raw *Node) *Node {
	n := s.shape(raw.Args[0])
	step := lastStep(n)
	if step.Filters != nil {
		panic(raw.Errorf("S0215", "@ must come before the filters of its step"))
	}
	if step.Kind == Sort {
		panic(raw.Errorf("S0216", "@ must come before the ^(...) sort"))
	}
	step.Focus, step.Tuple, step.KeepArray = raw.Text, true, step.KeepArray || raw.KeepArray
	return n
}

func (s *shaper) index(raw *Node) *Node {
	path := asPath(s.shape(raw.Args[0]))
	step := lastStep(path)
	if step.Tuple = true; step.Filters == nil {
		step.Index = raw.Text
		return path
	}
	raw.Kind, raw.Args, raw.Start = Position, nil, raw.At
	step.Filters, step.Staged = append(step.Filters, raw), true
	return path
}

func (s *shaper) sort(raw *Node) *Node {
	path := asPath(s.shape(raw.Args[0]))
	step := s.operands(&Node{Kind: Sort, Args: raw.Args[1:], Source: raw.Source, Start: raw.At, End: raw.End, At: raw.At})
	path.Args = append(path.Args, step)
	resolveSlots(path)
	return path
}
