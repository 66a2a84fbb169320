package xlsx

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

func TestLongTablesGoOnInFurtherSheets(t *testing.T) {
	for rows, want := range []string{"List[[N]]", "List[[N] [1]]", "List[[N] [1] [2]]", "List[[N] [1] [2]]List 2[[N] [3]]"} {
		var out bytes.Buffer
		table := Table{Name: "List", Columns: []Column{{"N", 5}}, Rows: slices.Values([][]any{{1}, {2.0}, {"3"}}[:rows])}
		if err := write(&out, 3, []Table{table}); err != nil {
			t.Fatal(err)
		}
		book, err := excelize.OpenReader(&out)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, name := range book.GetSheetList() {
			cells, err := book.GetRows(name)
			if err != nil {
				t.Fatal(err)
			}
			got += name + fmt.Sprint(cells)
		}
		if got != want {
			t.Errorf("%d rows give %s, want %s", rows, got, want)
		}
	}
}

func TestFit(t *testing.T) {
	for _, c := range []struct {
		letter       string
		count, units int
		cut          bool
	}{{"a", maxCell, maxCell, false}, {"é", maxCell, maxCell, false}, {"a", maxCell + 1, maxCell, true}, {"🏠", maxCell/2 + 1, maxCell, true}} {
		got := Fit(strings.Repeat(c.letter, c.count))
		if units := len(utf16.Encode([]rune(got))); units != c.units || strings.HasSuffix(got, c.letter+"…") != c.cut {
			t.Errorf("%d of %s give %d units that end in %q", c.count, c.letter, units, got[len(got)-8:])
		}
	}
}
