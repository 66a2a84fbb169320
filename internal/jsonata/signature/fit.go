package signature

import (
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Direct reports whether args fit one to one and need no change. It settles
// nearly every call; Fit settles the rest.
func (s *Signature) Direct(args []value.Value) bool {
	if len(args) < s.full || len(args) > len(s.params) || s.repeats {
		return false
	}
	for i, arg := range args {
		p := &s.params[i]
		if !p.accepts.has(arg) || p.array && arg.Exists() && (!arg.Is(value.Array) || !p.holds(arg)) {
			return false
		}
	}
	return true
}

// Fit returns the arguments as the function sees them: one for each parameter at
// least, with the context filled in and lone values wrapped in arrays.
func (s *Signature) Fit(args []value.Value, context value.Value) (fitted []value.Value, usedContext bool, err *Error) {
	m := matcher{params: s.params, args: args, counts: make([]int, len(s.params))}
	if !m.match(0, 0) {
		return nil, false, m.mismatch()
	}
	next := 0
	take := func() value.Value {
		if next++; next > len(args) {
			return value.Value{}
		}
		return args[next-1]
	}
	for i, p := range s.params {
		switch {
		case m.counts[i] > 0:
			for range m.counts[i] {
				arg := take()
				if p.array && arg.Exists() {
					if !p.holds(arg) {
						return nil, false, &Error{"T0412", fmt.Sprintf("argument %d must be an array of %ss, not %s",
							next, kindsOf(p.items[:1]).name(), arg.Preview())}
					}
					if !arg.Is(value.Array) {
						arg = value.List(arg)
					}
				}
				fitted = append(fitted, arg)
			}
		case !p.context:
			fitted = append(fitted, take())
		case p.accepts.has(context):
			fitted, usedContext = append(fitted, context), true
		default:
			return nil, false, &Error{"T0411", fmt.Sprintf("argument %d is left out, and the context cannot stand in: it must be of type %s, not %s",
				next+1, p.accepts.name(), context.Preview())}
		}
	}
	return fitted, usedContext, nil
}

// holds reports whether the items of arg, or arg alone, have the declared type.
func (p *param) holds(arg value.Value) bool {
	if p.items == "" {
		return true
	}
	if !arg.Is(value.Array) {
		return p.items == string(symbols[arg.Kind()])
	}
	for _, item := range arg.Items() {
		if symbols[item.Kind()] != p.items[0] {
			return false
		}
	}
	return true
}

// matcher shares arguments out among parameters, the earlier taking as many as
// they can.
type matcher struct {
	params   []param
	args     []value.Value
	counts   []int
	failed   map[[2]int]bool
	furthest int // the most arguments that any attempt placed
	blocked  int // the parameter at which that attempt first stopped
}

func (m *matcher) match(index, placed int) bool {
	if placed > m.furthest {
		m.furthest, m.blocked = placed, index
	}
	if index == len(m.params) {
		return placed == len(m.args)
	}
	if m.failed[[2]int{index, placed}] {
		return false
	}
	p, most := m.params[index], 0
	for placed+most < len(m.args) && p.accepts.has(m.args[placed+most]) && (most == 0 || p.repeats) {
		most++
	}
	for n := most; n > 0 || n == 0 && p.optional; n-- {
		if m.counts[index] = n; m.match(index+1, placed+n) {
			return true
		}
	}
	if len(m.params) > 4 { // a longer list could take exponential time without
		if m.failed == nil {
			m.failed = map[[2]int]bool{}
		}
		m.failed[[2]int{index, placed}] = true
	}
	return false
}

func (m *matcher) mismatch() *Error {
	n := m.furthest + 1
	switch {
	case m.blocked == len(m.params):
		return &Error{"T0410", fmt.Sprintf("argument %d is one too many", n)}
	case n > len(m.args):
		return &Error{"T0410", fmt.Sprintf("argument %d is left out", n)}
	}
	return &Error{"T0410", fmt.Sprintf("argument %d must be of type %s, not %s",
		n, m.params[m.blocked].accepts.name(), describe(m.args[n-1]))}
}

func describe(v value.Value) string {
	if v.Is(value.Function) {
		return "a function"
	}
	return v.Preview()
}

func (s kinds) name() string {
	var names []string
	for kind, symbol := range symbols {
		if symbol != 0 && (s&^missing)&(1<<kind) != 0 {
			names = append(names, value.Kind(kind).String())
		}
	}
	if names == nil {
		return "value"
	}
	return strings.Join(names, " or ")
}
