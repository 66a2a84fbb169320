package revit

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/tabletest"
	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// BenchmarkExports repeats the rows of each fixture up to a megabyte.
func BenchmarkExports(b *testing.B) {
	for _, c := range []struct {
		format            record.Format
		fixture, from, to string
		separator         rune
	}{
		{Schedule, "room-schedule.csv", "01.001", "Grand total", ','},
		{Warnings, "warnings.html", "<tr>", "</table>", ','},
		{SharedParameters, "shared-parameters.txt", "PARAM\t6", "# A group", '\t'},
		{IfcMapping, "ifc-mapping.txt", "Ceilings", "Grids\tBubble", '\t'},
	} {
		text, err := tabletest.Fixture(b, "revit/"+c.fixture).Text()
		if err != nil {
			b.Fatal(err)
		}
		rows := text.Content[strings.Index(text.Content, c.from):strings.Index(text.Content, c.to)]
		data := strings.Replace(text.Content, rows, strings.Repeat(rows, 1<<20/len(rows)), 1)
		b.Run(c.format.Name, func(b *testing.B) { texttest.Reader(c.format).Benchmark(b, []byte(data), c.separator) })
	}
}
