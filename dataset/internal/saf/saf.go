// Package saf reads workbooks in the Structural Analysis Format.
package saf

import (
	"context"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/grid"
	"github.com/plumbline-bim/plumbline/dataset/internal/workbook"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Format is a SAF workbook. Its extension is left to the general workbook reader.
var Format = record.Format{
	Name:     "saf",
	Title:    "Structural Analysis Format",
	Rulesets: []string{"saf"},
	Sniff:    sniff,
	Read:     read,
}

func sniff(src *record.Source) record.Match {
	for _, s := range workbook.Peek(src) {
		if kind, known := sheetType(s.Name); known && !isTransposed(kind) {
			return record.Likely
		}
	}
	return record.No
}

type reader struct {
	record.Builder
	book   *workbook.Book
	sheets []*sheet
	model  value.Value // the values of the Model sheet

	owners map[string]string // for each Name the type that has it, or "" if several do
	named  []record.ID
}

func read(ctx context.Context, src *record.Source) (record.Parts, error) {
	book, err := workbook.Open(src)
	if err != nil {
		return record.Parts{}, err
	}
	r := &reader{book: book, owners: map[string]string{}}
	for _, s := range book.Sheets {
		content, err := book.Read(ctx, s, r.Report)
		if err != nil {
			return record.Parts{}, err
		}
		r.addSheet(s, content)
	}
	r.setKeys()
	r.addFacts()
	return grid.DistinctKeys(r.Parts()), nil
}

// setKeys keys each object by its Name, with its type in front if another sheet
// has that name too.
func (r *reader) setKeys() {
	for _, id := range r.named {
		object := r.Record(id)
		key := object.Get("name").Str()
		if r.owners[key] == "" {
			key = object.Get("type").Str() + "/" + key
		}
		r.SetKey(id, key)
	}
}

// fold drops case, spaces and punctuation, which mean nothing in a SAF name.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' || r > 0xBF {
			return r
		}
		return -1
	}, strings.ToLower(name))
}
