package gwa

import (
	"context"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/numtext"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// decimalMark settles the decimal mark from the numbers that can be read in only
// one way. It fails when the file has none of those but has one like 1,250.
func decimalMark(ctx context.Context, src *record.Source, text string) (byte, error) {
	const enough = 200
	if src.Options.Decimal != "" {
		return src.Options.Decimal[0], nil
	}
	if !strings.Contains(text, ",") {
		return '.', nil
	}
	var points, commas int
	var doubt error
	for l := newLexer(text); points+commas < enough && ctx.Err() == nil && l.next(); {
		for _, field := range l.fields {
			if usesMark(field, '.') && !numtext.Grouped(field, '.') {
				points++
			} else if !usesMark(field, ',') {
				continue
			} else if l.separator == ';' || !numtext.Grouped(field, ',') {
				commas++
			} else if doubt == nil {
				doubt = src.Errorf(l.line, "the comma in %q may mark decimals or thousands; say which mark the file uses with --decimal", field)
			}
		}
	}
	switch {
	case commas > points:
		return ',', nil
	case points > 0:
		return '.', nil
	}
	return '.', doubt
}

func usesMark(field string, mark byte) bool {
	if strings.IndexByte(field, mark) < 0 {
		return false
	}
	_, ok := numtext.Parse(field, mark)
	return ok
}

// number reads a field with the file's decimal mark, or with the other one where
// that cannot be taken for a thousands mark.
func (r *reader) number(field string) (float64, bool) {
	if f, ok := numtext.Parse(field, r.decimal); ok {
		return f, true
	}
	other := '.' + ',' - r.decimal
	f, ok := numtext.Parse(field, other)
	return f, ok && !numtext.Grouped(field, other)
}

// guess types a field of which nothing is known.
func (r *reader) guess(field string) value.Value {
	if f, ok := numtext.Parse(field, r.decimal); ok && !numtext.Padded(field) {
		return value.Num(f)
	}
	return value.Str(field)
}
