package ags4

import (
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/numtext"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// numberColumns are the columns of a table whose TYPE is numeric.
type numberColumns struct {
	positions []int
	types     []string
	shape     *value.Shape
}

func (t *table) numberColumns() numberColumns {
	var n numberColumns
	var headings []string
	for i, heading := range t.headings {
		if dataType := canonical(t.cell(typeRow, i).Str()); isNumeric(dataType) {
			n.positions, n.types, headings = append(n.positions, i), append(n.types, dataType), append(headings, heading)
		}
	}
	n.shape = value.NewShape(headings...)
	return n
}

func isNumeric(dataType string) bool {
	if suffix := strings.TrimLeft(dataType, "0123456789"); suffix != dataType {
		return suffix == "DP" || suffix == "SF" || suffix == "SCI"
	}
	return dataType == "U" || dataType == "MC"
}

// typeNumbers replaces text by numbers, and keeps that text in the last cell.
func (fl *flattener) typeNumbers(columns numberColumns, cells []value.Value, line int) {
	var written []value.Value
	for i, position := range columns.positions {
		text := cells[position].Str()
		if text == "" {
			continue
		}
		number, ok := numtext.Parse(text, '.')
		if !ok {
			number, ok = fl.irregularNumber(strings.TrimSpace(text), columns.types[i], line)
		}
		if ok {
			if written == nil {
				cells[len(cells)-1], written = fl.out.Arena.Object(columns.shape)
			}
			written[i], cells[position] = cells[position], value.Num(number)
		}
	}
}

// irregularNumber reads a number that has spaces round it or a decimal comma.
func (fl *flattener) irregularNumber(text, dataType string, line int) (float64, bool) {
	if !strings.Contains(text, ",") {
		return numtext.Parse(text, '.')
	}
	decimal := fl.src.Options.Decimal
	if decimal == "" && numtext.Grouped(text, ',') && (fl.separator == ',' || dataType != "3DP" && dataType != "4SF") {
		fl.report("ambiguous-number", line, false, "the comma in %s may mark decimals or thousands, so it was kept as text; write a point, or give --decimal", quote(text))
		return 0, false
	}
	number, ok := numtext.Parse(text, ',')
	return number, ok && decimal != "."
}
