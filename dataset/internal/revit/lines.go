package revit

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/delimited"
	"github.com/plumbline-bim/plumbline/dataset/internal/grid"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// lines walks a settings file of Revit's: tabs, no quoting, and # comments. A copy
// saved from a spreadsheet may have another separator, and quotes.
type lines struct {
	*delimited.Scanner
	record.Builder
	width int // the cells of the current row up to its last filled one
}

func newLines(text string) *lines {
	rows := withoutComments(text[:min(len(text), 4<<10)])
	dialect, splits := delimited.Detect(rows)
	if !splits {
		dialect.Separator = '\t'
	}
	if dialect.Separator == '\t' && !strings.HasPrefix(rows, `"`) {
		dialect.Quote = 0
	}
	return &lines{Scanner: delimited.NewScanner(text, dialect)}
}

func withoutComments(head string) string {
	var kept strings.Builder
	for line := range strings.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line[0] != '#' {
			kept.WriteString(line)
			kept.WriteByte('\n')
		}
		if kept.Len() > 1<<10 {
			break
		}
	}
	return kept.String()
}

// readLines calls row for each line of src that is neither empty nor a comment.
func readLines(ctx context.Context, src *record.Source, row func(*lines)) (*lines, error) {
	text, err := src.Text()
	if err != nil {
		return nil, err
	}
	l := newLines(text.Content)
	for count := 0; l.next(); count++ {
		if count%1024 == 0 && ctx.Err() != nil {
			return nil, src.Errorf(0, "%w", ctx.Err())
		}
		row(l)
	}
	return l, nil
}

func (l *lines) next() bool {
	for l.Scan() {
		l.width = 0
		for i, cell := range l.Cells {
			if cell == "" {
				continue
			}
			if c := cell[0]; c <= '"' || cell[len(cell)-1] <= ' ' {
				cell = unquote(strings.TrimSpace(cell))
				l.Cells[i] = cell
			}
			if cell != "" {
				l.width = i + 1
			}
		}
		if l.width > 0 && !strings.HasPrefix(l.Cells[0], "#") {
			return true
		}
	}
	return false
}

// unquote takes off the quotes that a spreadsheet puts round a comma or a quote.
func unquote(cell string) string {
	if len(cell) < 3 || cell[0] != '"' || cell[len(cell)-1] != '"' {
		return cell
	}
	inner := cell[1 : len(cell)-1]
	if !strings.ContainsAny(inner, `,;"`) || strings.Contains(strings.ReplaceAll(inner, `""`, ""), `"`) {
		return cell
	}
	return strings.ReplaceAll(inner, `""`, `"`)
}

// cell returns cell i of the current row, and Missing past its end.
func (l *lines) cell(i int) value.Value {
	if i >= len(l.Cells) {
		return value.Value{}
	}
	return value.Str(l.Cells[i])
}

// rest returns the cells from i on as a list, and Missing if none is filled.
func (l *lines) rest(i int) value.Value {
	if i >= l.width {
		return value.Value{}
	}
	return value.Strings(l.Cells[i:l.width])
}

func (l *lines) place() record.Place { return record.Place{Line: l.Line} }

func (l *lines) problem(code string, lost bool, format string, args ...any) {
	l.Report(record.Problem{Code: code, Lost: lost, Place: l.place(), Message: fmt.Sprintf(format, args...)})
}

// short reports a row with fewer cells than it should have.
func (l *lines) short(want int) {
	if l.Unended {
		l.problem("truncated", true, "the file ends in the middle of a row; it seems to be cut short")
	} else {
		l.problem("short-row", false, "the row has %d of %d cells; the others are missing from its record", len(l.Cells), want)
	}
}

func (l *lines) parts() record.Parts { return grid.DistinctKeys(l.Parts()) }

// whole returns a text as a number where it is written as a plain whole one.
func whole(v value.Value) value.Value {
	text := v.Str()
	if len(text) == 1 && text[0]-'0' <= 9 {
		return value.Int(int(text[0] - '0'))
	}
	if text == "" || len(text) > 15 || text[0] == '0' || text[0] == '+' {
		return v
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return value.Num(float64(n))
	}
	return v
}
