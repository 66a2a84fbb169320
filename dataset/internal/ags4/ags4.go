// Package ags4 reads AGS4 ground investigation files: a record for each DATA row,
// and records that describe the file, its groups and their columns.
package ags4

import (
	"context"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/textenc"
)

// Format is the AGS4 reader.
var Format = record.Format{
	Name:       "ags4",
	Title:      "AGS4 ground investigation data",
	Extensions: []string{".ags"},
	Rulesets:   []string{"ags4"},
	Sniff:      sniff,
	Read:       read,
}

// preamble is how many lines may stand above the first group of a file that is
// still recognised by its content.
const preamble = 20

func sniff(src *record.Source) record.Match {
	head := src.Head()
	if isAGS3(head) {
		return record.Certain
	}
	s := newScanner(head)
	afterGroup := false
	for rows := 0; rows < preamble && s.next(); rows++ {
		switch kind := descriptorOf(s.fields[0]); {
		case afterGroup && kind == headingRow:
			return record.Certain
		case kind == groupRow && len(trimEmpty(s.fields)) == 2:
			if src.Extension() == ".ags" {
				return record.Certain
			}
			afterGroup = true
		case !s.blank():
			afterGroup = false
		}
	}
	return record.No
}

// isAGS3 looks for a "**PROJ" line with starred headings under it.
func isAGS3(text string) bool {
	afterGroup := false
	for number, line := range textenc.Lines(text) {
		line = strings.Trim(line, "\",; \t")
		name, starred := strings.CutPrefix(line, "**")
		switch {
		case number > preamble:
			return false
		case starred:
			afterGroup = len(name) >= 4 && len(name) <= 5 && !strings.ContainsAny(name, "* ")
		case afterGroup && strings.HasPrefix(line, "*") && strings.Contains(line, "_"):
			return true
		case line != "":
			afterGroup = false
		}
	}
	return false
}

func read(ctx context.Context, src *record.Source) (record.Parts, error) {
	if isAGS3(src.Head()) {
		var out record.Builder
		out.Report(record.Problem{
			Code: "ags3", Place: record.Place{Line: 1}, Lost: true,
			Message: "this is an AGS3 file, and only AGS4 can be read; export it again as AGS4, or convert it",
		})
		return out.Parts(), nil
	}
	f, err := parse(ctx, src)
	if err != nil {
		return record.Parts{}, err
	}
	dict, err := chooseDictionary(ctx, f)
	if err != nil {
		return record.Parts{}, err
	}
	dict.extend(f, definedInFile)
	return flatten(ctx, f, dict)
}
