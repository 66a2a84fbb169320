package table

import (
	"bytes"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/tabletest"
	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
)

func BenchmarkCSV(b *testing.B) {
	header, rows, _ := bytes.Cut(tabletest.Fixture(b, "table/doors.csv").Data, []byte("\n"))
	texttest.Reader(CSV).Benchmark(b, append([]byte(string(header)+"\n"), bytes.Repeat(rows, 5000)...), ',')
}

func BenchmarkXLSX(b *testing.B) {
	row := `<row><c t="inlineStr"><is><t>Single-Flush</t></is></c></row><row><c><v>826.5</v></c></row>`
	tabletest.Bench(b, XLSX, oneSheet(b, "", string(bytes.Repeat([]byte(row), 10000))).Data)
}
