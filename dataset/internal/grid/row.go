// Package grid turns rows of cells into records, for separated text, worksheets
// and Revit schedules alike.
//
// Each cell is typed by its own text and its header. A stray cell therefore never
// changes the type of the others in its column.
package grid

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/display"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Row is one row of a source.
type Row struct {
	Cells []string
	Place record.Place

	// Stored is nil for text. For a worksheet it has, for each cell, the number,
	// boolean, date or null that the file stores, and Missing for a text cell.
	Stored []value.Value
	Spans  bool // a merged cell of the row spans several columns
}

func (r Row) clone() Row { return Row{slices.Clone(r.Cells), r.Place, slices.Clone(r.Stored), r.Spans} }

// cell returns the trimmed text of cell i, and "" past the end of the row.
func (r Row) cell(i int) string {
	if i >= len(r.Cells) {
		return ""
	}
	return trim(r.Cells[i])
}

// trim is strings.TrimSpace with a shortcut for the usual cell.
func trim(text string) string {
	if text == "" || text[0]-'!' < 0x5F && text[len(text)-1]-'!' < 0x5F {
		return text
	}
	return strings.TrimSpace(text)
}

// width returns the number of cells up to the last filled one.
func (r Row) width() int {
	n := len(r.Cells)
	for n > 0 && trim(r.Cells[n-1]) == "" && (n > len(r.Stored) || !r.Stored[n-1].Exists()) {
		n--
	}
	return n
}

func (r Row) blank() bool { return r.width() == 0 }

// filled returns the trimmed cells that are not empty.
func (r Row) filled() []string {
	var cells []string
	for i := range r.Cells {
		if text := r.cell(i); text != "" {
			cells = append(cells, text)
		}
	}
	return cells
}

// count returns how many cells are not empty.
func (r Row) count() int {
	n := 0
	for _, cell := range r.Cells {
		if trim(cell) != "" {
			n++
		}
	}
	return n
}

func isNumber(text string) bool {
	_, ok := display.Parse(text)
	return ok
}

// wordy reports whether the row could be a header: it holds no number.
func (r Row) wordy() bool { return !slices.ContainsFunc(r.filled(), isNumber) }
