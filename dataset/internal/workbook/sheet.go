package workbook

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// The size of a worksheet.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// Cell is a filled cell. Rows and columns count from 1.
type Cell struct {
	Row, Column int
	Text        string

	// Stored is the number, boolean or date of the cell, null for a formula that
	// was never calculated, and Missing for text.
	Stored value.Value
}

// Range is a block of merged cells.
type Range struct{ Top, Left, Bottom, Right int }

// Content is what a worksheet holds.
type Content struct {
	Rows   [][]Cell // the rows that have a filled cell, in order
	Merged []Range
	Width  int // the last filled column
}

// Read returns the content of a sheet, and reports the cells that have no value.
func (b *Book) Read(ctx context.Context, sheet Sheet, report func(record.Problem)) (Content, error) {
	if !b.loaded {
		b.loaded = true
		if err := errors.Join(b.loadStrings(ctx), b.loadFormats()); err != nil {
			return Content{}, err
		}
	}
	r := sheetReader{Book: b, sheet: sheet.Name, report: report}
	if err := b.walk(ctx, sheet.part, visitor{r.start, r.end}); err != nil {
		return Content{}, err
	}
	// Records have a slot for every column, however few cells the file stores.
	const slotSize = 16
	if limit := b.src.Limits().UnpackedSize; int64(len(r.Rows))*int64(r.Width)*slotSize > limit {
		return Content{}, b.src.Errorf(0, "sheet %q spans %d rows of %d columns, past the limit of %d unpacked bytes; delete its stray cells or raise --max-unpacked-size",
			sheet.Name, len(r.Rows), r.Width, limit)
	}
	return r.Content, nil
}

type sheetReader struct {
	*Book
	Content
	sheet  string
	report func(record.Problem)

	row, column int
	kind        string
	format      format
	formula     bool
	raw         string
	hasRaw      bool
	inline      richText
}

func (r *sheetReader) start(t tag) (err error) {
	switch name := t.name; name {
	case "row":
		r.row, r.column = r.row+1, 0
		if number := t.attribute("r"); number != "" {
			r.row, err = strconv.Atoi(number)
		}
	case "c":
		r.column++
		if ref := t.attribute("r"); ref != "" {
			r.row, r.column, err = position(ref)
		}
		r.kind, r.format, r.formula, r.raw, r.hasRaw = t.attribute("t"), format{}, false, "", false
		if style := t.attribute("s"); style != "" {
			if i, err := strconv.Atoi(style); err == nil && i >= 0 && i < len(r.formats) {
				r.format = r.formats[i]
			}
		}
	case "f":
		r.formula = true
	case "mergeCell":
		return r.merge(t.attribute("ref"))
	default:
		r.inline.start(name)
	}
	return err
}

func (r *sheetReader) end(name, text string) error {
	switch name {
	case "v":
		r.raw, r.hasRaw = text, true
	case "c":
		cell, err := r.cell()
		if err != nil || strings.TrimSpace(cell.Text) == "" && !cell.Stored.Exists() {
			return err
		}
		return r.add(cell)
	default:
		r.inline.end(name, text)
	}
	return nil
}

func (r *sheetReader) merge(ref string) error {
	from, to, isRange := strings.Cut(ref, ":")
	if !isRange {
		return nil
	}
	top, left, err1 := position(from)
	bottom, right, err2 := position(to)
	r.Merged = append(r.Merged, Range{top, left, bottom, right})
	return errors.Join(err1, err2)
}

func (r *sheetReader) add(cell Cell) error {
	if cell.Row < 1 || cell.Row > maxRows || cell.Column < 1 || cell.Column > maxColumns {
		return fmt.Errorf("cell %s lies outside a sheet", r.ref())
	}
	r.Width = max(r.Width, cell.Column)
	if n := len(r.Rows) - 1; n >= 0 {
		switch last := r.Rows[n][len(r.Rows[n])-1]; {
		case cell.Row == last.Row && cell.Column > last.Column:
			r.Rows[n] = append(r.Rows[n], cell)
			return nil
		case cell.Row <= last.Row:
			return fmt.Errorf("cell %s is out of order", r.ref())
		}
	}
	r.Rows = append(r.Rows, append(make([]Cell, 0, min(r.Width, 32)), cell))
	return nil
}

func (r *sheetReader) cell() (Cell, error) {
	c := Cell{Row: r.row, Column: r.column, Text: r.inline.take()}
	switch {
	case r.formula && r.raw == "" && c.Text == "" && (r.kind != "str" || !r.hasRaw):
		c.Stored = value.Nil()
		r.problem("uncalculated-formula", true, "holds a formula without its result; open the workbook in a spreadsheet program and save it")
	case r.raw == "":
	case r.kind == "s":
		i, err := strconv.Atoi(strings.TrimSpace(r.raw))
		if err != nil || i < 0 || i >= len(r.strings) {
			return c, fmt.Errorf("cell %s refers to a text that is not there", r.ref())
		}
		c.Text = r.strings[i]
	case r.kind == "b":
		c.Stored = value.Boolean(r.raw == "1" || r.raw == "true")
		c.Text = strings.ToUpper(c.Stored.Text())
	case r.kind == "e":
		c.Text = r.raw
		r.problem("cell-error", false, "holds the error "+r.raw+", which is kept as text")
	case r.kind == "d":
		c.Text = strings.TrimSuffix(strings.TrimSuffix(r.raw, "Z"), "T00:00:00")
		c.Stored = value.Str(c.Text)
	default:
		c.Text = unescape(r.raw)
		if x, ok := r.numeric(); ok {
			c.Text, c.Stored = r.number(x, r.format)
		}
	}
	return c, nil
}

// numeric returns the cell's number. A whole number too long to hold is none.
func (r *sheetReader) numeric() (float64, bool) {
	if r.kind != "" && r.kind != "n" || len(r.raw) > 15 && strings.Trim(r.raw, "0123456789") == "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(r.raw), 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

func (r *sheetReader) problem(code string, lost bool, what string) {
	r.report(record.Problem{Code: code, Lost: lost, Message: "cell " + r.ref() + " " + what, Place: record.Place{Sheet: r.sheet, Row: r.row, Column: r.column}})
}

func (r *sheetReader) ref() string {
	letters := ""
	for n := r.column; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(r.row)
}

// position reads a reference such as B7.
func position(ref string) (row, column int, err error) {
	i := 0
	for ; i < len(ref) && i < 3 && ref[i]&^0x20 >= 'A' && ref[i]&^0x20 <= 'Z'; i++ {
		column = column*26 + int(ref[i]&^0x20-'A') + 1
	}
	if row, err = strconv.Atoi(ref[i:]); err != nil || i == 0 || row < 1 || row > maxRows || column > maxColumns {
		return 0, 0, fmt.Errorf("%q is not the name of a cell", ref)
	}
	return row, column, nil
}
