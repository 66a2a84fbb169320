package grid

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/display"
)

// sampleSize is how many rows decide a table's layout, units and decimal mark.
const sampleSize = 200

// Layout is the top of a table.
type Layout struct {
	Titles []Row // the filled rows above the header
	Header []Row // none if the table is empty
	Units  Row   // a row of units under the header; it has no cells if there is none
	Body   []Row // the rest of the sample

	// Spaced is set when a row of empty cells parts the header from the body.
	Spaced bool

	// Headerless is set when the source has no header, and Header numbers the columns.
	Headerless bool
}

func findLayout(sample []Row) Layout {
	filled := make([]int, 0, len(sample))
	for i, r := range sample {
		if r.count() > 0 {
			filled = append(filled, i)
		}
	}
	if len(filled) == 0 {
		return Layout{}
	}
	rows := make([]Row, min(len(filled), 32))
	for i := range rows {
		rows[i] = sample[filled[i]]
	}
	spacedAfter := func(i int) bool {
		next := filled[i] + 1
		return next < len(sample) && sample[next].blank() && len(sample[next].Cells) > 1
	}
	first, headerless := findTop(rows, spacedAfter)
	if headerless {
		return Layout{Titles: rows[:first], Header: []Row{numberedHeader(rows[first:])}, Body: sample[filled[first]:], Headerless: true}
	}
	end := first + 1
	for last := first + 1; last < len(rows) && last < first+6 && continuesHeader(rows[first:last], rows[last]); last++ {
		if rows[last-1].Spans || spacedAfter(last) || labelsNumbers(rows[last], rows[last+1:]) {
			end = last + 1
		}
	}
	if end == first+1 {
		first += headerBelow(rows[first:])
		end = first + 1
	}
	layout := Layout{Titles: rows[:first], Header: rows[first:end]}
	if end < len(rows) && isUnits(rows[end]) && labelsNumbers(rows[end], rows[end+1:]) {
		layout.Units = rows[end]
		end++
	}
	layout.Body, layout.Spaced = sample[filled[end-1]+1:], spacedAfter(end-1)
	return layout
}

// findTop returns the position of the first row below the titles, and whether that
// row is data already.
func findTop(rows []Row, spacedAfter func(int) bool) (first int, headerless bool) {
	lone := max(slices.IndexFunc(rows, func(r Row) bool { return r.count() > 1 }), 0)
	if !spacedAfter(lone) && isData(rows[lone], rows[lone+1:]) {
		if lone > 0 && knownWords(rows[lone-1]) > 0 { // a header that names only one column
			return lone - 1, false
		}
		return lone, true
	}
	first = countTitles(rows)
	if !spacedAfter(first) && !towersOver(rows[:first], rows[first+1:]) {
		return 0, false
	}
	return first, false
}

// towersOver reports whether the rows below a header are fuller than the titles
// above it. If not, the "header" is one long row of a narrow table.
func towersOver(titles, below []Row) bool {
	fullest, fuller := 0, 0
	for _, r := range titles {
		if !strings.HasPrefix(r.cell(0), "# ") {
			fullest = max(fullest, r.count())
		}
	}
	for _, r := range below {
		if r.count() > fullest {
			fuller++
		}
	}
	return 3*fuller >= len(below) && (len(below) > 0 || len(titles) == 1 && fullest == 1)
}

func unitIn(cell string) *display.Unit { return display.UnitOf(strings.Trim(cell, "()[]")) }

// isUnits reports whether a row holds nothing but units and dashes.
func isUnits(r Row) bool {
	cells := r.filled()
	return slices.ContainsFunc(cells, func(cell string) bool { return unitIn(cell) != nil }) &&
		!slices.ContainsFunc(cells, func(cell string) bool { return unitIn(cell) == nil && strings.Trim(cell, "-()[]") != "" })
}

// countTitles returns how many rows stand above the header: lone cells, comments,
// and a label with its value over a much wider table.
func countTitles(rows []Row) int {
	widest := 0
	for _, r := range rows {
		widest = max(widest, r.count())
	}
	lone := 0
	for i, r := range rows[:min(len(rows), 20)] {
		cells := r.filled()
		switch {
		case len(cells) == 1 && widest > 1, len(cells[0]) > 2 && strings.HasPrefix(cells[0], "# ") && !isFullHeader(r, widest):
			if lone == i {
				lone++
			}
		case len(cells) == 2 && r.width() == 2 && (widest >= 4 || widest == 3 && strings.HasSuffix(cells[0], ":")):
		case r.wordy():
			return i
		default:
			return titlesOverNumbers(rows, lone)
		}
	}
	return 0
}

func isFullHeader(r Row, widest int) bool { return r.count() == widest && r.wordy() }

// titlesOverNumbers settles lone cells above a row with numbers in it. That row is
// more likely data than a header, unless its numbers are years.
func titlesOverNumbers(rows []Row, lone int) int {
	if lone > 0 && len(rows[lone-1].Cells) == len(rows[lone].Cells) && !isYears(rows[lone]) {
		return lone - 1
	}
	if lone > 0 && isNumber(rows[lone].cell(0)) {
		return lone - 1
	}
	return lone
}

// isYears reports whether every number in the row looks like a year.
func isYears(r Row) bool {
	return !slices.ContainsFunc(r.filled(), func(text string) bool {
		return isNumber(text) && (len(text) != 4 || text < "1900" || text > "2100")
	})
}

// continuesHeader reports whether next names a column that the rows above have
// left to the label on its left.
func continuesHeader(above []Row, next Row) bool {
	if !next.wordy() {
		return false
	}
	started := false
	for i := range next.Cells {
		named := slices.ContainsFunc(above, func(r Row) bool { return r.cell(i) != "" })
		if started && !named && next.cell(i) != "" && next.cell(i-1) != "" && i < len(above[0].Cells) {
			return true
		}
		started = started || named
	}
	return false
}

// labelsNumbers reports whether r has words over two columns of numbers, or over
// one while it leaves its first cell to the row above.
func labelsNumbers(r Row, below []Row) bool {
	columns := 0
	for i := range r.Cells {
		numbers := 0
		for _, b := range below {
			if isNumber(b.cell(i)) {
				numbers++
			}
		}
		if r.cell(i) != "" && 2*numbers > len(below) {
			columns++
		}
	}
	return columns >= 2 || columns == 1 && r.cell(0) == ""
}

// paths returns the labels over each column, from the top. A label spans to the
// right until the next one in its row or a higher row, over columns that have a
// label further down.
func paths(header []Row) [][]string {
	width := 0
	for _, r := range header {
		width = max(width, r.width())
	}
	all := make([][]string, width)
	current := make([]string, len(header))
	for i := range all {
		lowest := -1
		for level, r := range header {
			if label := r.cell(i); label != "" && (level == 0 || label != header[level-1].cell(i)) {
				clear(current[level:])
				current[level], lowest = strings.Join(strings.Fields(label), " "), level
			}
		}
		all[i] = slices.DeleteFunc(slices.Clone(current[:lowest+1]), func(label string) bool { return label == "" })
	}
	return all
}
