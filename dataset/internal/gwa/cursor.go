package gwa

import (
	"math"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/numtext"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// cursor walks along the fields of one record. A step runs only while there is a
// field left, so what a record leaves out stays missing.
type cursor struct {
	*reader
	kind    *kind
	line    int
	fields  []string // those not yet read
	slots   []value.Value
	passed  []string // those that a step went past without naming them
	stopped bool
}

func (c *cursor) read(sid string, h head) value.Value {
	l := c.kind.layout
	values, slots := c.out.Arena.Object(l.shape)
	c.slots = slots
	for i := 0; i < len(l.steps) && len(c.fields) > 0 && !c.stopped; i++ {
		if s := &l.steps[i]; s.read != nil {
			s.read(c, s)
		} else if slices.Contains(s.among, strings.ToUpper(slots[s.slot].Str())) == s.negate {
			i += s.skip
		}
	}
	rest := trimEmpty(c.fields)
	if c.passed != nil {
		rest = append(c.passed, rest...)
	}
	if len(rest) > 0 || len(l.steps) == 0 {
		items := c.out.Arena.Cells(len(rest))
		for i, field := range rest {
			items[i] = c.guess(field)
		}
		slots[l.rest], slots[l.rest+unitsSlot] = value.List(items...), c.units.changed
	}
	slots[l.rest+versionSlot] = c.kind.version
	if sid != "" {
		slots[l.rest+sidSlot] = value.Str(sid)
	}
	if h.command != "" {
		slots[l.rest+commandSlot] = value.Str(h.command)
	}
	if h.index != "" {
		slots[l.rest+indexSlot] = c.guess(h.index)
	}
	return values
}

// trimEmpty drops the empty fields that a spreadsheet pads a row with.
func trimEmpty(fields []string) []string {
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

func (c *cursor) take() string {
	field := c.fields[0]
	c.fields = c.fields[1:]
	return field
}

// pass leaves n fields unnamed.
func (c *cursor) pass(n int) {
	n = min(max(n, 0), len(c.fields))
	c.passed, c.fields = append(c.passed, c.fields[:n]...), c.fields[n:]
}

// earlier returns a text field that has been read, in capitals.
func (c *cursor) earlier(name string) string {
	return strings.ToUpper(c.slots[c.kind.layout.shape.Index(name)].Str())
}

// measure returns a field as a number in SI. What is no number stays text.
func (c *cursor) measure(field string, d dimension, slot int) value.Value {
	f, ok := numtext.Parse(field, c.decimal)
	if !ok && field != "" {
		f, ok = c.number(field)
	}
	if f /= c.units.factors[d]; ok && !math.IsInf(f, 0) || field == "" {
		return value.Num(f)
	}
	if strings.EqualFold(field, "NaN") {
		return value.Nil()
	}
	if metres, ok := c.ownUnit(field); ok && d == length {
		return value.Num(metres)
	}
	c.report("not-a-number", c.line, false, "%s of %s is %s, which is not a number; it was kept as text",
		c.kind.layout.shape.Keys()[slot], c.kind.name, value.Str(field).Preview())
	return value.Str(field)
}

// list reads up to n numbers.
func (c *cursor) list(n int, s *step) {
	items := c.out.Arena.Cells(min(n, len(c.fields)))
	for i := range items {
		items[i] = c.measure(c.take(), s.dimension, s.slot)
	}
	c.slots[s.slot] = value.List(items...)
}

func (c *cursor) stop(*step)           { c.stopped = true }
func (c *cursor) text(s *step)         { c.slots[s.slot] = value.Str(c.take()) }
func (c *cursor) numberOrText(s *step) { c.slots[s.slot] = c.guess(c.take()) }
func (c *cursor) quantity(s *step)     { c.slots[s.slot] = c.measure(c.take(), s.dimension, s.slot) }
func (c *cursor) quantities(s *step)   { c.list(len(trimEmpty(c.fields)), s) }
func (c *cursor) vector(s *step)       { c.list(3, s) }

func (c *cursor) optionalText(s *step) {
	if !isCount(c.fields[0]) {
		c.text(s)
	}
}

// position reads a length or a percentage, which stays text.
func (c *cursor) position(s *step) {
	if strings.HasSuffix(c.fields[0], "%") {
		c.text(s)
	} else {
		c.slots[s.slot] = c.measure(c.take(), length, s.slot)
	}
}

// load reads a force, or a moment where the direction is XX, YY or ZZ.
func (c *cursor) load(s *step) {
	d := s.dimension
	if direction := c.earlier("direction"); len(direction) == 2 && direction[0] == direction[1] {
		if d = force; s.dimension == force {
			d = moment
		}
	}
	c.slots[s.slot] = c.measure(c.take(), d, s.slot)
}

// yield reads the first of the four fields that close a steel.
func (c *cursor) yield(s *step) {
	c.pass(len(trimEmpty(c.fields)) - 4)
	c.slots[s.slot] = c.measure(c.take(), stress, s.slot)
}

// strengthType finds where the embedded material of a concrete ends.
func (c *cursor) strengthType(s *step) {
	n := slices.IndexFunc(c.fields, func(field string) bool { return field == "CYLINDER" || field == "CUBE" })
	if c.stopped = n < 0; !c.stopped {
		c.pass(n)
		c.text(s)
	}
}
