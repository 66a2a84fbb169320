package syntax

import "strconv"

// ancestorSlot follows one % back through the steps before it, to the step whose
// input it means. That step then binds its input to a hidden variable.
type ancestorSlot struct {
	node  *Node
	level int // the steps still to go back
}

func (s *shaper) openSlot(n *Node) {
	s.slots++
	n.Text, n.slot = "%"+strconv.Itoa(s.slots), &ancestorSlot{node: n, level: 1}
}

func noParent(n *Node) *Error {
	return n.Errorf("S0217", "%% has no parent to refer to here; it must follow a step that is a name or *")
}

// inheritSlots hands up to n the slots that are still open in its operand.
func (n *Node) inheritSlots(operand *Node) { n.seeking = append(n.seeking, operand.openSlots()...) }

func (n *Node) openSlots() []*ancestorSlot {
	if n.Kind == Parent {
		return append(n.seeking[:len(n.seeking):len(n.seeking)], n.slot)
	}
	return n.seeking
}

// resolveSlots settles the open slots of the last step among the steps before it.
func resolveSlots(path *Node) {
	steps := path.Args
	for _, slot := range steps[len(steps)-1].openSlots() {
		for i := len(steps) - 2; slot.level > 0; i-- {
			if i < 0 {
				path.seeking = append(path.seeking, slot)
				break
			}
			// Steps bound with @ keep the context, so a run of them counts once.
			for i > 0 && steps[i].Focus != "" && steps[i-1].Focus != "" {
				i--
			}
			slot.seek(steps[i])
		}
	}
}

// seek takes the slot back across one step.
func (slot *ancestorSlot) seek(step *Node) {
	switch step.Kind {
	case Name, Wildcard:
		if slot.level--; slot.level > 0 {
			return
		}
		if step.Ancestor == "" {
			step.Ancestor = slot.node.Text
		}
		slot.node.Text, step.Tuple = step.Ancestor, true
	case Parent:
		slot.level++
	case Block:
		if len(step.Args) > 0 {
			step.Tuple, step.Staged = true, true
			slot.seek(step.Args[len(step.Args)-1])
		}
	case Path:
		step.Tuple = true
		for i := len(step.Args) - 1; i >= 0 && slot.level > 0; i-- {
			slot.seek(step.Args[i])
		}
	default:
		panic(noParent(slot.node))
	}
}
