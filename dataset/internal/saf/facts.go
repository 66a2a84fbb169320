package saf

import (
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/display"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

var (
	unitsShape  = value.NewShape("system", "declared", "length")
	sheetShape  = value.NewShape("type", "written", "known", "hidden", "columns", "rows")
	columnShape = value.NewShape("sheet", "name", "written", "position", "kind", "unit", "writtenUnit")
	titleShape  = value.NewShape("text", "cells", "sheet")
)

// addFacts adds the records that describe the workbook, after all its objects.
func (r *reader) addFacts() {
	imperial := r.addUnits()
	for _, s := range r.sheets {
		at := s.place(0)
		if len(s.columns) > 0 {
			at = s.columns[0].place
		}
		values := sheetShape.Of(value.Str(s.kind), value.Str(s.Name), value.Boolean(s.known), value.Boolean(s.Hidden), value.Strings(s.names()), value.Int(s.rows))
		r.Add(record.Entry{Type: "Sheet", Name: value.Str(s.kind), Values: values, Place: at, Key: "Sheet/" + s.kind})
		for _, c := range s.columns {
			r.addColumnFact(s, c, imperial)
		}
		for _, row := range s.titles {
			var cells []string
			for _, cell := range row {
				cells = append(cells, strings.TrimSpace(cell.Text))
			}
			title := value.Str(strings.Join(cells, " "))
			r.Add(record.Entry{Type: "Title", Name: title, Values: titleShape.Of(title, value.Strings(cells), value.Str(s.kind)), Place: s.place(row[0].Row)})
			r.Report(record.Problem{Code: "title-row", Place: s.place(row[0].Row), Message: "SAF allows nothing above the header; the row is kept as a Title record"})
		}
	}
}

// addUnits adds the system of units, which is metric unless the Model sheet says otherwise.
func (r *reader) addUnits() (imperial bool) {
	written := fold(r.model.Get("System of units").Str())
	system, length := "metric", "m"
	if imperial = strings.HasPrefix(written, "imperial"); imperial {
		system, length = "imperial", "ft"
	}
	values := unitsShape.Of(value.Str(system), value.Boolean(strings.HasPrefix(written, system)), value.Str(length))
	r.Add(record.Entry{Type: "Units", Name: value.Str(system), Values: values, Key: "Units"})
	return imperial
}

func (r *reader) addColumnFact(s *sheet, c *column, imperial bool) {
	symbol, other, _ := strings.Cut(c.units, "|")
	if imperial {
		symbol = other
	}
	var unit, writtenUnit value.Value
	if symbol != "" {
		unit = value.Str(symbol)
	}
	if c.writtenUnit != "" {
		writtenUnit = value.Str(c.writtenUnit)
	}
	if want, got := display.UnitOf(symbol), display.UnitOf(c.writtenUnit); want != nil && got != nil && want != got {
		r.Report(record.Problem{Code: "unit-mismatch", Place: c.place, Message: fmt.Sprintf(
			"the header %q names another unit than %s, which the model's system of units gives it; the values were not converted", c.header, symbol)})
	}
	values := columnShape.Of(value.Str(s.kind), value.Str(c.name), value.Str(c.header), value.Int(c.position), value.Str(string(c.kind)), unit, writtenUnit)
	r.Add(record.Entry{Type: "Column", Name: value.Str(c.name), Values: values, Place: c.place, Key: "Column/" + s.kind + "/" + c.name})
}
