package gwa

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// layout says how the fields of a keyword become named values.
type layout struct {
	steps []step
	shape *value.Shape
	name  int // the slot of the record's name, or -1
	rest  int // the slot of the fields that no step reads
}

// The slots after layout.rest.
const (
	unitsSlot = iota + 1
	versionSlot
	sidSlot
	commandSlot
	indexSlot
)

// step reads one value, or tests one that was read.
type step struct {
	slot      int
	dimension dimension
	read      func(*cursor, *step) // nil for a test

	among  []string
	negate bool
	skip   int // how many steps a failed test jumps over
}

func layoutOf(k keyword) *layout {
	text := layoutText(strings.TrimSuffix(k.name+"."+k.version, "."))
	l := &layout{}
	var keys []string
	slot := func(name string) int {
		if !slices.Contains(keys, name) {
			keys = append(keys, name)
		}
		return slices.Index(keys, name)
	}
	var open []int
	for word := range strings.FieldsSeq(text) {
		switch {
		case word == "stop":
			l.steps = append(l.steps, step{read: (*cursor).stop})
		case word == "]":
			test := open[len(open)-1]
			open, l.steps[test].skip = open[:len(open)-1], len(l.steps)-test-1
		case word[0] == '[':
			name, among, _ := strings.Cut(word[1:], "=")
			name, negate := strings.CutSuffix(name, "!")
			open = append(open, len(l.steps))
			l.steps = append(l.steps, step{slot: slot(name), among: strings.Split(among, "|"), negate: negate})
		default:
			name, how, _ := strings.Cut(word, ":")
			s, companion := stepFor(how)
			s.slot = slot(name)
			if l.steps = append(l.steps, s); companion != "" {
				slot(companion)
			}
		}
	}
	rest := "extra"
	if text == "" {
		rest = "fields"
	}
	l.name, l.rest = slices.Index(keys, "name"), len(keys)
	l.shape = value.NewShape(append(keys, rest, "units", "version", "sid", "command", "index")...)
	return l
}

// stepFor returns the step that a layout means by how. Some steps also fill the
// next slot, which companion names.
func stepFor(how string) (s step, companion string) {
	switch how {
	case "":
		s.read = (*cursor).text
	case "any":
		s.read = (*cursor).numberOrText
	case "optional":
		s.read = (*cursor).optionalText
	case "position":
		s.read = (*cursor).position
	case "vector":
		s.read = (*cursor).vector
	case "prop":
		s.read, companion = (*cursor).prop, "prop_range"
	case "nodes":
		s.read = (*cursor).nodes
	case "topology":
		s.read, companion = (*cursor).topology, "nodes"
	case "restraint":
		s.read = (*cursor).restraint
	case "release":
		s.read = (*cursor).release
	case "releases":
		s.read = (*cursor).releases
	case "yield":
		s.read = (*cursor).yield
	case "strengthType":
		s.read = (*cursor).strengthType
	case "pointLoad":
		s.read, s.dimension = (*cursor).load, force
	case "lineLoad":
		s.read, s.dimension = (*cursor).load, lineLoad
	case "pressures":
		s.read, s.dimension = (*cursor).quantities, pressure
	case "temperatures":
		s.read, s.dimension = (*cursor).quantities, temperature
	default:
		s.read, s.dimension = (*cursor).quantity, dimensionNamed(how)
	}
	return s, companion
}

func dimensionNamed(name string) dimension {
	names := [dimensions]string{
		plain: "n", length: "length", area: "area", inertia: "inertia", pressure: "pressure", stress: "stress",
		density: "density", areaMass: "areaMass", lineMass: "lineMass", temperature: "temperature", expansion: "expansion",
	}
	return dimension(slices.Index(names[:], name))
}
