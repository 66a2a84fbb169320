// Package xlsx streams plain tables into an Excel workbook.
//
// It writes the XML itself because excelize builds its tables when the program
// starts, which every run of the command would pay for. The tests read the result
// with excelize.
package xlsx

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/plumbline-bim/plumbline/internal/report/internal/archive"
)

// What Excel can hold.
const (
	maxRows = 1 << 20 // of a sheet, the heading included
	maxCell = 32767   // UTF-16 units
)

// Column is a heading, and a width in characters.
type Column struct {
	Name  string
	Width int
}

// Table is a sheet of at most 26 columns. A cell is a string, an int, a float64,
// a Share or nil. A string is always text, and must hold only what XML allows.
type Table struct {
	Name    string // letters and spaces
	Columns []Column
	Rows    iter.Seq[[]any]
}

// Share is a number that is shown as a percentage: 1 is 100%.
type Share float64

// sheet is a table, or a part of it, that has been written.
type sheet struct {
	name          string
	columns, rows int
}

// Write writes a workbook. A table that is too long for a sheet goes on in "Name 2".
func Write(w io.Writer, tables ...Table) error { return write(w, maxRows, tables) }

func write(w io.Writer, rowLimit int, tables []Table) error {
	zip := archive.New(w)
	zip.AddText("_rels/.rels", relationships(relationship(1, "officeDocument", "xl/workbook.xml")))
	var sheets []sheet
	for _, table := range tables {
		next, stop := iter.Pull(table.Rows)
		row, more := next()
		for part, going := 1, true; going; part++ {
			s := sheet{name: table.Name, columns: len(table.Columns), rows: 1}
			going = false
			if part > 1 {
				s.name += " " + strconv.Itoa(part)
			}
			zip.Add("xl/"+sheetPath(len(sheets)), func(w *bufio.Writer) {
				startSheet(w, table.Columns)
				for ; more && s.rows < rowLimit; row, more = next() {
					s.rows++
					writeRow(w, s.rows, row, textStyle)
				}
				going = more
				w.Write(fmt.Appendf(w.AvailableBuffer(), sheetEnd, s.lastColumn(), s.rows))
			})
			sheets = append(sheets, s)
		}
		stop()
	}
	addIndex(zip, sheets)
	return zip.Close()
}

func (s sheet) lastColumn() rune { return rune('A' + s.columns - 1) }

func startSheet(w *bufio.Writer, columns []Column) {
	w.WriteString(sheetStart + "<cols>")
	var names []any
	for i, c := range columns {
		w.Write(fmt.Appendf(w.AvailableBuffer(), `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, c.Width))
		names = append(names, c.Name)
	}
	w.WriteString("</cols><sheetData>")
	writeRow(w, 1, names, headingStyle)
}

// writeRow gives style to the cells that are text.
func writeRow(w *bufio.Writer, n int, cells []any, style string) {
	number := strconv.Itoa(n)
	w.WriteString(`<row r="` + number + `">`)
	for i, cell := range cells {
		if cell == nil || cell == "" {
			continue
		}
		w.WriteString(`<c r="` + string(rune('A'+i)) + number + `" s="`)
		switch cell := cell.(type) {
		case string:
			w.WriteString(style + `" t="inlineStr"><is><t xml:space="preserve">`)
			writeText(w, Fit(cell))
			w.WriteString("</t></is></c>")
		case Share:
			w.Write(fmt.Appendf(w.AvailableBuffer(), `%s"><v>%v</v></c>`, shareStyle, cell))
		default:
			w.Write(fmt.Appendf(w.AvailableBuffer(), `%s"><v>%v</v></c>`, numberStyle, cell))
		}
	}
	w.WriteString("</row>")
}

func writeText(w *bufio.Writer, text string) {
	for i := range len(text) {
		switch c := text[i]; {
		case c == '&':
			w.WriteString("&amp;")
		case c == '<':
			w.WriteString("&lt;")
		case c == '>':
			w.WriteString("&gt;")
		case c == '_' && looksEscaped(text[i:]):
			w.WriteString("_x005F_")
		default:
			w.WriteByte(c)
		}
	}
}

// looksEscaped says whether text starts like _x0041_, which Excel would read as A.
func looksEscaped(text string) bool {
	return len(text) >= 7 && text[1] == 'x' && text[6] == '_' && strings.Trim(text[2:6], "0123456789abcdefABCDEF") == ""
}

// Fit cuts text to what a cell can hold, and ends what it has cut with an ellipsis.
func Fit(text string) string {
	if len(text) <= maxCell {
		return text
	}
	units, end := 0, 0
	for i, r := range text {
		if units < maxCell {
			end = i
		}
		units += utf16.RuneLen(r)
		if units > maxCell {
			return text[:end] + "…"
		}
	}
	return text
}
