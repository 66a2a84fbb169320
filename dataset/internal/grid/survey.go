package grid

import (
	"github.com/plumbline-bim/plumbline/dataset/internal/display"
)

// evidence is what the numbers in a sample show beyond doubt.
type evidence struct {
	decimal marks // used as a decimal mark, or implied to be
	grouped bool  // thousands are grouped by the other mark
}

// survey settles each column's unit, and how it reads 1,234 and 1.234.
func (t *table) survey(sample []Row) {
	found := make([]evidence, len(t.columns))
	for i, c := range t.columns {
		if c.role < label {
			found[i] = c.survey(sample, i)
			if found[i].decimal == dot || c.role == measure || c.unit != nil || t.Separator == ';' { // elsewhere 1,2 may be a list
				t.decimal |= found[i].decimal
			}
		}
	}
	for i, c := range t.columns {
		t.settle(c, found[i])
	}
}

func (c *column) survey(sample []Row, i int) evidence {
	var found evidence
	var commonest *display.Unit
	uses := map[*display.Unit]int{}
	for _, r := range sample {
		n, ok := display.Parse(r.cell(i))
		if !ok || i < len(r.Stored) && r.Stored[i].Exists() {
			continue
		}
		if !n.Either {
			found.decimal |= markOf(n.Decimal)
			found.grouped = found.grouped || n.Grouped && n.Decimal != 0
		}
		if n.Unit != nil {
			if uses[n.Unit]++; uses[n.Unit] > uses[commonest] {
				commonest = n.Unit
			}
		}
	}
	// Revit may leave out zero feet, so 6" stands among lengths such as 3' - 0".
	if commonest == display.Inch && uses[display.Foot] > 0 {
		commonest = display.Foot
	}
	if c.unit == nil {
		c.unit = commonest
	}
	return found
}

func (t *table) settle(c *column, found evidence) {
	const both = dot | comma
	if choice := t.src.Options.Decimal; choice != "" {
		c.decimals = markOf(choice[0])
		c.groups, c.forbids = both&^c.decimals, both&^c.decimals
		return
	}
	c.listy = t.Separator == ',' || t.Separator != ';' && t.decimal&comma == 0
	switch {
	case found.grouped && found.decimal != both:
		c.decimals, c.groups, c.listy = found.decimal, both&^found.decimal, false
	case t.Separator == ',', found.decimal == dot, t.decimal == dot, t.decimal == 0 && t.Separator != ';':
		c.decimals = dot
	case found.decimal == comma, t.decimal == comma:
		c.decimals = comma
	}
}
