package table

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/plumbline-bim/plumbline/dataset/internal/grid"
	"github.com/plumbline-bim/plumbline/dataset/internal/workbook"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// XLSX is a workbook with one table on each sheet.
var XLSX = record.Format{
	Name:       "xlsx",
	Title:      "Excel workbook",
	Extensions: []string{".xlsx", ".xlsm"},
	Rulesets:   []string{"table"},
	Sniff:      sniffXLSX,
	Read:       readXLSX,
}

func sniffXLSX(src *record.Source) record.Match {
	// An old workbook is taken so that it is refused with the reason.
	old := workbook.IsLegacy(src) && src.Extension() == ".xls" || src.IsZip() && src.Extension() == ".xlsb"
	if old || len(workbook.Peek(src)) > 0 {
		return record.Maybe
	}
	return record.No
}

func readXLSX(ctx context.Context, src *record.Source) (record.Parts, error) {
	book, err := workbook.Open(src)
	if err != nil {
		return record.Parts{}, err
	}
	r, filled := grid.NewReader(src), false
	for _, sheet := range book.Sheets {
		content, err := book.Read(ctx, sheet, r.Report)
		if err != nil {
			return record.Parts{}, err
		}
		filled = filled || len(content.Rows) > 0
		if err := r.Read(ctx, rowsOf(sheet.Name, content), grid.Options{Sheet: sheet.Name, Hidden: sheet.Hidden}); err != nil {
			return record.Parts{}, err
		}
	}
	if !filled {
		return record.Parts{}, src.Errorf(0, "the workbook has no filled cell")
	}
	return r.Parts(), nil
}

// rowsOf lays the filled cells out as rows. One empty row stands for each gap.
func rowsOf(sheet string, content workbook.Content) iter.Seq[grid.Row] {
	return func(yield func(grid.Row) bool) {
		row := grid.Row{Cells: make([]string, content.Width), Stored: make([]value.Value, content.Width), Place: record.Place{Sheet: sheet}}
		merges := newMerges(content)
		for _, cells := range content.Rows {
			clear(row.Cells)
			clear(row.Stored)
			row.Spans = false
			if row.Place.Row++; row.Place.Row < cells[0].Row && !yield(row) {
				return
			}
			row.Place.Row = cells[0].Row
			for _, c := range cells {
				row.Cells[c.Column-1], row.Stored[c.Column-1] = c.Text, c.Stored
			}
			if merges.apply(&row); !yield(row) {
				return
			}
		}
	}
}

// merges carries the value of a merged cell down to the rows that it covers.
type merges struct {
	ahead  []workbook.Range // by top row
	active []mergedCell     // by column
}

type mergedCell struct {
	bottom int
	text   string
	stored value.Value
}

func newMerges(content workbook.Content) *merges {
	slices.SortFunc(content.Merged, func(a, b workbook.Range) int { return cmp.Compare(a.Top, b.Top) })
	return &merges{ahead: content.Merged, active: make([]mergedCell, content.Width)}
}

func (m *merges) apply(row *grid.Row) {
	for i, cell := range m.active {
		if cell.bottom >= row.Place.Row && row.Cells[i] == "" {
			row.Cells[i], row.Stored[i] = cell.text, cell.stored
		}
	}
	for ; len(m.ahead) > 0 && m.ahead[0].Top <= row.Place.Row; m.ahead = m.ahead[1:] {
		if r, i := m.ahead[0], m.ahead[0].Left-1; r.Top == row.Place.Row && i < len(row.Cells) && row.Cells[i] != "" {
			m.active[i] = mergedCell{r.Bottom, row.Cells[i], row.Stored[i]}
			row.Spans = row.Spans || r.Right > r.Left && r.Bottom == r.Top
		}
	}
}
