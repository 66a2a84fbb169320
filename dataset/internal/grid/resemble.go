package grid

import (
	"slices"
	"strconv"
	"strings"
)

// knownWords counts the cells of r that are usual names of columns.
func knownWords(r Row) int {
	n := 0
	for _, cell := range r.filled() {
		if role, _ := readHeader(cell); role != unknown {
			n++
		}
	}
	return n
}

// headerBelow returns the position of a row near the top that is wider than every
// row above it, and reads more like a header than they do. It returns 0 for none.
func headerBelow(rows []Row) int {
	widest, known := 0, 1
	for i, r := range rows[:min(len(rows), 6)] {
		if i > 0 && r.count() > widest && r.wordy() && knownWords(r) > known && towersOver(rows[:i], rows[i+1:]) {
			return i
		}
		widest, known = max(widest, r.width()), max(known, knownWords(r))
	}
	return 0
}

// isData reports whether r is a row like those below it, and so no header. That
// takes a mark such as D1 over D2 and D3, or a text that recurs in its column
// beside a second likeness. A word over numbers rules it out, and the usual names of
// columns count against it.
func isData(r Row, below []Row) bool {
	below = slices.DeleteFunc(slices.Clone(below), func(b Row) bool { return slices.Equal(b.filled(), r.filled()) })
	most := func(column int, test func(string) bool) bool {
		n := 0
		for _, b := range below {
			if test(b.cell(column)) {
				n++
			}
		}
		return 2*n > len(below)
	}
	var marks, recurring, numbers int
	for i := range r.Cells {
		switch cell := r.cell(i); {
		case cell == "":
		case most(i, isNumber):
			if !isNumber(cell) {
				return false
			}
			numbers++
		case strings.ContainsAny(cell, "0123456789") && most(i, func(text string) bool { return pattern(text) == pattern(cell) }):
			marks++
		case slices.ContainsFunc(below, func(b Row) bool { return b.cell(i) == cell }):
			recurring++
		}
	}
	if marks > 0 {
		return marks+recurring+numbers > knownWords(r)
	}
	return recurring > 0 && recurring+numbers > 1 && knownWords(r) == 0 && !r.Spans
}

// pattern returns text with every digit as 0.
func pattern(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' {
			return '0'
		}
		return r
	}, text)
}

// numberedHeader stands in for the header that rows lack.
func numberedHeader(rows []Row) Row {
	header := Row{Place: rows[0].Place}
	for _, r := range rows {
		for len(header.Cells) < r.width() {
			header.Cells = append(header.Cells, "Column "+strconv.Itoa(len(header.Cells)+1))
		}
	}
	return header
}
