package grid

import (
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/display"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// column types the cells under one header, and remembers what it met.
type column struct {
	name string
	path []string // empty for a column without a header
	role role
	unit *display.Unit

	decimals marks // the marks that are surely decimal in 1,234 and 1.234
	groups   marks // those that surely group thousands there
	forbids  marks // those that the user has ruled out as decimal
	listy    bool  // 1,2 may well be a list

	textSlot int // its place in the _text object, from 1; 0 until it needs one

	numbers, texts, blanks int
	sum                    float64
	seen                   marks
	doubts                 [doubtKinds]doubt
	doubted                string // the latest cell that raised one
}

// marks is a set of the two marks that can be decimal.
type marks uint8

const (
	dot marks = 1 << iota
	comma
)

func markOf(c byte) marks {
	switch c {
	case '.':
		return dot
	case ',':
		return comma
	}
	return 0
}

// read returns the value of a trimmed cell that is not empty, and whether that
// value prints as the text.
func (c *column) read(text string, at *record.Place) (v value.Value, asWritten bool) {
	switch {
	case c.role >= label:
	case display.MayBeNumber(text):
		if n, ok := display.Parse(text); ok {
			if x, ok := c.accept(&n, text, at); ok {
				c.numbers++
				c.sum += x
				return value.Num(x), n.Plain && x == n.Value
			}
		} else if iso, isDate := display.Date(text); iso != "" {
			c.texts++
			return value.Str(iso), false
		} else if isDate {
			c.doubt(eitherDate, text, at)
		}
	case len(text) == 4 && text[0]|0x20 == 't' && strings.EqualFold(text, "true"):
		return value.Boolean(true), text == "true"
	case len(text) == 5 && text[0]|0x20 == 'f' && strings.EqualFold(text, "false"):
		return value.Boolean(false), text == "false"
	}
	if c.texts++; c.role == measure && text != "--" && text != "-" && text != c.doubted {
		c.doubt(notNumber, text, at)
	}
	return value.Str(text), true
}

// readStored is read for a cell whose type a worksheet gives.
func (c *column) readStored(stored value.Value, text string) (v value.Value, asWritten bool) {
	switch {
	case stored.Is(value.Null):
		c.blanks++
		return stored, true
	case stored.Is(value.Number) && c.role < label && (c.role == measure || !isPadded(text)):
		c.numbers++
		c.sum += stored.Num()
		return stored, true
	case stored.Is(value.Bool) && c.role < label:
		return stored, false
	}
	c.texts++
	return value.Str(text), true
}

// isPadded reports whether a number format has put zeros in front, as in 007.
func isPadded(text string) bool { return len(text) > 1 && text[0] == '0' && text[1] != '.' }

// accept returns n in the column's unit, unless reading it would be a guess.
func (c *column) accept(n *display.Number, text string, at *record.Place) (float64, bool) {
	x, mark := n.Value, markOf(n.Decimal)
	measured := c.role == measure || n.Unit != nil
	switch {
	case n.Either && c.groups&mark != 0:
		x, mark, n.Marklike = n.Thousands(), 0, false
	case n.Either && c.decimals&mark == 0:
		return c.doubt(eitherNumber, text, at)
	case c.forbids&mark != 0:
		return c.doubt(otherDecimal, text, at)
	}
	switch {
	case measured:
	case n.Marklike, text[0] == '+' && mark == 0, n.Grouped && !strings.Contains(text, ","):
		return c.doubt(markOrNumber, text, at)
	case c.listy && mark == comma && !n.Grouped:
		return c.doubt(eitherNumber, text, at)
	}
	if c.seen |= mark; c.seen == dot|comma && c.doubts[bothDecimals].count == 0 {
		c.doubt(bothDecimals, text, at)
	}
	if n.Unit == nil || n.Unit == c.unit {
		return x, true
	}
	return c.convert(x, n.Unit, text, at)
}

func (c *column) convert(x float64, from *display.Unit, text string, at *record.Place) (float64, bool) {
	if c.unit == nil {
		c.unit = from
		return x, true
	}
	x, ok := from.Convert(x, c.unit)
	if !ok {
		return c.doubt(foreignUnit, text, at)
	}
	if from != display.Inch || c.unit != display.Foot {
		c.doubt(convertedUnit, text, at)
	}
	return x, true
}

// A doubt is a kind of cell that the user is told about, once for each column.
type doubt struct {
	count int
	text  string
	place record.Place
}

const (
	eitherNumber = iota
	otherDecimal
	bothDecimals
	markOrNumber
	eitherDate
	notNumber
	convertedUnit
	foreignUnit
	doubtKinds
)

var doubtWording = [doubtKinds]struct{ code, message string }{
	eitherNumber:  {"ambiguous-number", `can be read in two ways and stays text; name the decimal mark with --decimal "." or --decimal ","`},
	otherDecimal:  {"ambiguous-number", "does not fit the decimal mark given with --decimal and stays text"},
	bothDecimals:  {"mixed-decimals", "has another decimal mark than the cells above it; check that both are meant as decimal marks"},
	markOrNumber:  {"mark-or-number", `may be a mark and stays text; if it is a number, put its unit or a word such as "amount" in the header, or use $number() in the rule`},
	eitherDate:    {"ambiguous-date", "does not show which part is the day, the month or the year and stays text; write dates as YYYY-MM-DD"},
	notNumber:     {"not-a-number", "is text among numbers"},
	convertedUnit: {"mixed-units", "is in another unit than its column and was converted to "},
	foreignUnit:   {"mixed-units", "stays text, since it cannot be converted to its column's unit, "},
}

// doubt notes a cell, and returns what accept does for one that stays text.
func (c *column) doubt(kind int, text string, at *record.Place) (float64, bool) {
	d := &c.doubts[kind]
	if kind != notNumber {
		c.doubted = text
	}
	if d.count++; d.count == 1 {
		d.text, d.place = text, *at
	}
	return 0, false
}

func (c *column) report(b *record.Builder) {
	for kind, d := range c.doubts {
		if d.count == 0 || kind == notNumber && c.numbers < d.count {
			continue
		}
		message := fmt.Sprintf("%q in column %q %s", d.text, c.name, doubtWording[kind].message)
		if kind >= convertedUnit {
			message += c.unit.Symbol
		}
		if d.count > 1 {
			message += fmt.Sprintf(" (and %d more in this column)", d.count-1)
		}
		b.Report(record.Problem{Code: doubtWording[kind].code, Message: message, Place: d.place})
	}
}
