// Package table reads any table: separated text, and the sheets of a workbook.
package table

import (
	"context"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/grid"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// CSV is text separated by commas, semicolons, tabs or bars.
var CSV = record.Format{
	Name:       "csv",
	Title:      "CSV or TSV table",
	Extensions: []string{".csv", ".tsv", ".tab"},
	Rulesets:   []string{"table"},
	Sniff:      sniffCSV,
	Read: func(ctx context.Context, src *record.Source) (record.Parts, error) {
		return grid.ReadText(ctx, src, false)
	},
}

// sniffCSV asks for rows of one width, since prose and code hold commas too.
func sniffCSV(src *record.Source) record.Match {
	head := strings.TrimSpace(src.Head())
	if head == "" || head[0] == '{' || head[0] == '[' || head[0] == '<' {
		return record.No
	}
	layout := grid.Outline(src.Head())
	if len(layout.Header) == 0 {
		return record.No
	}
	// With its own extension, a table need not be tidy to be preferred to YAML.
	if slices.Contains([]string{".csv", ".tsv", ".tab"}, src.Extension()) {
		return record.Maybe
	}
	width, even, rows := len(layout.Header[0].Cells), 0, 0
	for _, r := range layout.Body {
		if len(r.Cells) == width {
			even++
		}
		if len(r.Cells) > 1 || r.Cells[0] != "" {
			rows++
		}
	}
	usual := src.Extension() == ".txt" || src.Extension() == ""
	if width < 2 || even == 0 || 4*even < 3*rows || !usual && (even < rows-1 || len(layout.Titles) > 0) {
		return record.No
	}
	return record.Maybe
}
