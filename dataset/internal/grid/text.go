package grid

import (
	"context"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/delimited"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// ReadText reads a source of separated text as one table.
func ReadText(ctx context.Context, src *record.Source, schedule bool) (record.Parts, error) {
	if src.IsZip() || !delimited.IsText(src.Head()) {
		return record.Parts{}, src.Errorf(0, "the file is not text, so it cannot be a table of separated values; save it as CSV or xlsx")
	}
	text, err := src.Text()
	if err != nil {
		return record.Parts{}, err
	}
	content := strings.TrimRight(text.Content, "\x1a") // the end mark of old DOS programs
	dialect, splits := delimited.Detect(content)
	if !splits {
		dialect.Separator = '\t' // one column: its commas are content
	}
	r := NewReader(src)
	s := delimited.NewScanner(content, dialect)
	rows := func(yield func(Row) bool) {
		for s.Scan() {
			if s.StrayQuote || s.Multiline {
				r.checkQuotes(s, dialect)
			}
			if !yield(Row{Cells: s.Cells, Place: record.Place{Line: s.Line}}) {
				return
			}
		}
	}
	t, err := r.read(ctx, rows, Options{Separator: dialect.Separator, Schedule: schedule})
	if err != nil {
		return record.Parts{}, err
	}
	if len(t.Header) == 0 {
		return record.Parts{}, src.Errorf(0, "the file has no filled row")
	}
	lastIsData := t.outline.last != 0 && t.Record(t.outline.last).Get("type").Str() == "Row"
	if s.Unended && (s.Unclosed || lastIsData && t.shortRows == 1 && len(s.Cells) < t.named && !(Row{Cells: s.Cells}).blank()) {
		r.Report(record.Problem{Code: "truncated", Place: record.Place{Line: s.Line}, Lost: true,
			Message: "the file ends in the middle of a row; it seems to be cut short"})
	}
	return r.Parts(), nil
}

func (r *Reader) checkQuotes(s *delimited.Scanner, d delimited.Dialect) {
	at := record.Place{Line: s.Line}
	if s.StrayQuote {
		r.Report(record.Problem{Code: "stray-quote", Place: at,
			Message: "a cell opens a quote and does not close it properly; the row was read from this line alone"})
	}
	for _, cell := range s.Cells {
		// An open quote that a later inch mark closes takes in whole rows.
		if breaks := strings.Count(cell, "\n"); breaks > 0 && len(s.Cells) > 1 && strings.Count(cell, string(rune(d.Separator))) >= breaks*(len(s.Cells)-1) {
			r.Report(record.Problem{Code: "rows-in-cell", Place: at,
				Message: "a quoted cell runs over several lines that look like rows; if they are, a quote on this line was left open"})
		}
	}
}

// Outline returns the layout of the first rows of a text, for telling formats apart.
func Outline(head string) Layout {
	dialect, splits := delimited.Detect(head)
	if !splits || !delimited.IsText(head) {
		return Layout{}
	}
	var sample []Row
	for s := delimited.NewScanner(head, dialect); len(sample) < 32 && s.Scan(); {
		sample = append(sample, Row{Cells: s.Cells}.clone())
	}
	return findLayout(sample)
}
