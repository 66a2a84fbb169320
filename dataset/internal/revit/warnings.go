package revit

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/grid"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Warnings is the error report that Revit's Review Warnings dialog exports.
var Warnings = record.Format{
	Name:       "revit-warnings",
	Title:      "Revit warnings report",
	Extensions: []string{".html", ".htm"},
	Rulesets:   []string{"revit-warnings"},
	Sniff:      sniffWarnings,
	Read:       readWarnings,
}

func sniffWarnings(src *record.Source) record.Match {
	head := strings.TrimSpace(src.Head())
	if !strings.HasPrefix(head, "<") {
		return record.No
	}
	head = strings.ToLower(head[:min(len(head), 8<<10)])
	switch {
	case strings.Contains(head, " error report (") && strings.Contains(head, "<h1"):
		return record.Certain
	case strings.Contains(head, "<table") && (strings.Contains(head, " : id ") || strings.HasPrefix(head, "<html><p><center><h1>")):
		return record.Likely // a report in another language
	}
	return record.No
}

var (
	warningShape = value.NewShape("Error message", "Elements", "elementIds", "extra")
	reportShape  = value.NewShape("title", "model", "date", "columns", "warnings")
)

type report struct {
	record.Builder
	title          string
	headers        []string
	opened, closed bool // the table
	warnings       int

	line   int      // where the current row starts
	pieces []string // the texts of its cells, split at <br>
	starts []int    // where each cell starts in pieces
	text   []string // the piece being read, split at tags of style
	inside string   // the tag that it is in: td, th, h1 or none
}

func readWarnings(ctx context.Context, src *record.Source) (record.Parts, error) {
	source, err := src.Text()
	if err != nil {
		return record.Parts{}, err
	}
	var r report
	m := newMarkup(source.Content)
	for count := 0; m.rest != ""; count++ {
		if count%4096 == 0 && ctx.Err() != nil {
			return record.Parts{}, src.Errorf(0, "%w", ctx.Err())
		}
		text, tag := m.next()
		r.take(text, tag, m.line)
	}
	r.endRow()
	switch {
	case strings.Contains(r.title, "Interference Report") || slices.Contains(r.headers, "A") && slices.Contains(r.headers, "B"):
		return record.Parts{}, src.Errorf(0, "this is an interference report; export the list of Manage > Warnings instead")
	case !r.opened || r.closed && !r.isRevits():
		return record.Parts{}, src.Errorf(0, "this is not a Revit warnings report, or is cut short: it has no table of messages and elements")
	case !r.closed:
		r.Report(record.Problem{Code: "truncated", Lost: true, Place: record.Place{Line: m.line}, Message: "the file ends inside the table; it seems to be cut short"})
	}
	r.addReport()
	return warningKeys(r.Parts()), nil
}

// isRevits tells a report from any other page with a table.
func (r *report) isRevits() bool {
	if r.warnings > 0 && r.Record(1).At("values", "elementIds").Len() > 0 {
		return true
	}
	return len(r.headers) == 2 && strings.HasSuffix(r.title, ")") || len(r.headers) > 1 && strings.EqualFold(r.headers[0], "Error message")
}

func (r *report) take(text, tag string, line int) {
	if r.inside != "" {
		r.text = append(r.text, text)
	}
	switch tag {
	case "br":
		r.endPiece()
	case "td", "th", "h1":
		r.endPiece()
		if r.inside = tag; tag == "td" {
			if len(r.starts) == 0 {
				r.line = line
			}
			r.starts = append(r.starts, len(r.pieces))
		}
	case "/td", "/th", "/h1":
		r.endPiece()
		r.inside = ""
	case "tr", "/tr":
		r.endRow()
	case "table", "/table":
		r.endRow()
		r.opened, r.closed = true, tag == "/table"
	}
}

func (r *report) endPiece() {
	text := clean(strings.Join(r.text, ""))
	switch r.text = r.text[:0]; {
	case text == "":
	case r.inside == "td":
		r.pieces = append(r.pieces, text)
	case r.inside == "th":
		r.headers = append(r.headers, text)
	case r.title == "":
		r.title = text
	}
}

func (r *report) endRow() {
	r.endPiece()
	if r.inside = ""; len(r.pieces) > 0 {
		r.starts = append(r.starts, len(r.pieces), len(r.pieces))
		message := strings.Join(r.pieces[:r.starts[1]], " ")
		if r.warnings == 0 && len(r.headers) == 0 && strings.EqualFold(message, "Error message") {
			r.headers = slices.Clone(r.pieces) // a spreadsheet saves the header as a row
		} else {
			r.addWarning(message, r.pieces[r.starts[1]:r.starts[2]], r.pieces[r.starts[2]:])
		}
	}
	r.pieces, r.starts = r.pieces[:0], r.starts[:0]
}

func (r *report) addWarning(message string, elements, extra []string) {
	at := record.Place{Line: r.line}
	texts, ids := r.Arena.Cells(len(elements)), r.Arena.Cells(len(elements))[:0]
	for i, element := range elements {
		texts[i] = value.Str(element)
		before := len(ids)
		if ids = appendIDs(ids, element); len(ids) == before {
			r.Report(record.Problem{Code: "no-element-id", Place: at, Message: fmt.Sprintf("the element %q does not end in an id", element)})
		}
	}
	values, slots := r.Arena.Object(warningShape)
	if slots[0], slots[1], slots[2] = value.Str(message), value.List(texts...), value.List(ids...); len(extra) > 0 {
		slots[3] = value.Strings(extra)
	}
	r.warnings++
	r.Add(record.Entry{Type: "Warning", Name: slots[0], Values: values, Place: at})
}

// appendIDs takes the id from the end of "Walls : Basic Wall : W1 : id 2131", where
// the word before it may be translated, or all from a bare list of ids.
func appendIDs(ids []value.Value, element string) []value.Value {
	start := len(element)
	for start > 0 && element[start-1]-'0' <= 9 {
		start--
	}
	word := strings.TrimSpace(element[strings.LastIndexByte(element[:start], ':')+1 : start])
	if id := whole(value.Str(element[start:])); id.Is(value.Number) && isIDWord(word) {
		return append(ids, id)
	}
	if strings.Trim(element, "0123456789,; ") == "" {
		for id := range strings.FieldsFuncSeq(element, func(r rune) bool { return r < '0' || r > '9' }) {
			ids = append(ids, whole(value.Str(id)))
		}
	}
	return ids
}

// isIDWord accepts "id", and its translation into another script.
func isIDWord(word string) bool {
	return strings.EqualFold(word, "id") || word != "" && !strings.Contains(word, " ") && word[0] >= 0x80
}

func (r *report) addReport() {
	var model, date value.Value
	if open := strings.LastIndexByte(r.title, '('); open >= 0 {
		date = value.Str(strings.TrimSuffix(r.title[open+1:], ")"))
		if name, ok := strings.CutSuffix(r.title[:open], " Error Report "); ok {
			model = value.Str(name)
		}
	}
	values := reportShape.Of(value.Str(r.title), model, date, value.Strings(r.headers), value.Int(r.warnings))
	r.Add(record.Entry{Type: "WarningsReport", Name: model, Values: values, Place: record.Place{Line: 1}, Key: "WarningsReport"})
}

// warningKeys keys a warning by its elements, in order of id, and its message.
func warningKeys(parts record.Parts) record.Parts {
	other := parts.Key
	parts.Key = func(i int) string {
		r := parts.Records[i]
		if r.Get("type").Str() != "Warning" {
			return other(i)
		}
		var ids []float64
		for _, id := range r.At("values", "elementIds").Items() {
			ids = append(ids, id.Num())
		}
		slices.Sort(ids)
		var key []byte
		for _, id := range ids {
			key = append(strconv.AppendFloat(key, id, 'f', 0, 64), ' ')
		}
		return string(key) + r.Get("name").Str()
	}
	return grid.DistinctKeys(parts)
}
