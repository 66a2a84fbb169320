package grid

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

var (
	tableShape  = value.NewShape("title", "sheet", "hidden", "separator", "headerRows", "columns", "keyColumn", "rows")
	columnShape = value.NewShape("name", "path", "position", "sheet", "unit", "toSI", "numbers", "texts", "blanks")
	titleShape  = value.NewShape("text", "cells", "sheet")
	groupShape  = value.NewShape("label", "rowIds")
	totalShape  = value.NewShape("label", "count", "sums", "cells", "sheet")
)

// optional returns text, or Missing for "".
func optional(text string) value.Value {
	if text == "" {
		return value.Value{}
	}
	return value.Str(text)
}

// addFacts adds the records that describe the table. They follow its rows, so a
// title more or less does not shift the id of a row.
func (t *table) addFacts() {
	at := record.Place{Sheet: t.Sheet}
	if len(t.Header) > 0 {
		at = t.Header[0].Place
		t.explainLayout(at)
	}
	var names []string
	for i, c := range t.columns {
		if len(c.path) == 0 && c.numbers+c.texts == 0 {
			continue
		}
		if len(c.path) == 0 && i < t.named {
			t.problem("blank-header", at, "column %d has no header, and is named %q", i+1, c.name)
		}
		names = append(names, c.name)
		t.Add(record.Entry{Type: "Column", Name: value.Str(c.name), Values: t.columnValues(i), Place: at, Key: t.factKey("Column/" + c.name)})
		c.report(&t.Builder)
	}
	var title, hidden, separator, keyColumn value.Value
	for _, r := range t.Titles {
		title = value.Str(strings.Join(r.filled(), " "))
		t.Add(record.Entry{Type: "Title", Name: title, Values: titleShape.Of(title, value.Strings(r.filled()), optional(t.Sheet)), Place: r.Place})
	}
	if cells := t.Units.filled(); len(cells) > 0 {
		t.Add(record.Entry{Type: "UnitRow", Values: titleShape.Of(value.Value{}, value.Strings(cells), optional(t.Sheet)), Place: t.Units.Place})
		t.notes = append(t.notes, describe(t.Units.Place)+" was read as the units of its columns and not as a Row")
	}
	if len(t.Titles) > 0 {
		title = value.Str(strings.Join(t.Titles[0].filled(), " "))
	}
	name := title
	if t.Sheet != "" {
		name, hidden = value.Str(t.Sheet), value.Boolean(t.Hidden)
	} else {
		separator = value.Str(string(rune(t.Separator)))
	}
	if t.key >= 0 {
		keyColumn = value.Str(t.columns[t.key].name)
	}
	headerRows := len(t.Header)
	if t.Headerless {
		headerRows = 0
	}
	values := tableShape.Of(title, optional(t.Sheet), hidden, separator, value.Int(headerRows), value.Strings(names), keyColumn, value.Int(t.rows))
	t.Add(record.Entry{Type: "Table", Name: name, Values: values, Place: at, Key: t.factKey("Table")})
}

func (t *table) factKey(key string) string {
	if t.Sheet == "" {
		return key
	}
	return t.Sheet + "/" + key
}

func (t *table) columnValues(i int) value.Value {
	c := t.columns[i]
	var unit, toSI value.Value
	if c.unit != nil {
		if unit = value.Str(c.unit.Symbol); c.unit.ToSI != 0 {
			toSI = value.Num(c.unit.ToSI)
		}
	}
	return columnShape.Of(value.Str(c.name), value.Strings(c.path), value.Int(i+1), optional(t.Sheet), unit, toSI,
		value.Int(c.numbers), value.Int(c.texts), value.Int(c.blanks))
}

// explainLayout tells the user of each row that was judged not to be data. Titles
// and totals are expected in a schedule, and need no word there.
func (t *table) explainLayout(at record.Place) {
	if t.Headerless {
		t.problem("no-header", at, `the first row looks like data, so it was read as a Row and the columns were named "Column 1" and so on; add a row of column names`)
	} else if header := t.Header[0]; !header.wordy() && !isYears(header) {
		t.problem("numeric-header", at, "the row read as the header holds numbers; if it is data, add a row of column names above it")
	}
	if t.Schedule {
		if i := slices.IndexFunc(t.outline.suspects, func(s *suspect) bool { return strings.HasPrefix(s.kind, "Group") }); i >= 0 {
			t.notes = append(t.notes, describe(t.outline.suspects[i].Place)+" and rows like it were read as GroupHeader or GroupFooter records, and not as Rows")
		}
		return
	}
	if !t.Headerless && (len(t.Titles) > 0 || len(t.Header) > 1) {
		t.notes = append(t.notes, fmt.Sprintf("the header was taken to start at %s, with %d title row(s) above it and %d row(s) of its own",
			describe(at), len(t.Titles), len(t.Header)))
	}
	if i := slices.IndexFunc(t.outline.suspects, func(s *suspect) bool { return s.kind != "" }); i >= 0 {
		t.notes = append(t.notes, describe(t.outline.suspects[i].Place)+" was read as a Total record and not as a Row")
	}
}

func describe(at record.Place) string {
	if at.Sheet != "" {
		return fmt.Sprintf("row %d of sheet %q", at.Row, at.Sheet)
	}
	return "line " + strconv.Itoa(at.Line)
}

// DistinctKeys numbers the keys that repeat: the second D1 becomes "D1#2". The
// work is done when a key is first asked for.
func DistinctKeys(parts record.Parts) record.Parts {
	key, count := parts.Key, len(parts.Records)
	repeats := sync.OnceValue(func() map[int]int {
		uses, nth := make(map[string]int, count), map[int]int{}
		for i := range count {
			if k := key(i); k != "" {
				if uses[k]++; uses[k] > 1 {
					nth[i] = uses[k]
				}
			}
		}
		return nth
	})
	parts.Key = func(i int) string {
		if nth := repeats()[i]; nth > 0 {
			return key(i) + "#" + strconv.Itoa(nth)
		}
		return key(i)
	}
	return parts
}
