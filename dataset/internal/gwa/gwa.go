// Package gwa reads the text files of Oasys GSA: a record for each keyword line,
// with named fields in SI units where the layout of the keyword is known.
package gwa

import (
	"context"
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Format is the reader of GSA text files. Those named .csv or .txt are recognised
// by content alone, so that a plain table is never taken for one.
var Format = record.Format{
	Name:       "gwa",
	Title:      "Oasys GSA text file",
	Extensions: []string{".gwa"},
	Rulesets:   []string{"gwa"},
	Sniff:      sniff,
	Read:       read,
}

// hasBanner reports whether GSA itself saved the file, which then closes with END.
func hasBanner(head string) bool {
	before, _, found := strings.Cut(head[:min(len(head), 1024)], "This file was originally written by GSA")
	return found && strings.HasSuffix(strings.TrimRight(before, "\" \t,;"), "!")
}

func sniff(src *record.Source) record.Match {
	const sample = 40
	if hasBanner(src.Head()) {
		return record.Certain
	}
	var lines, keywords, versioned int
	knownFirst := false
	for l := newLexer(src.Head()); lines < sample && l.next(); lines++ {
		head := splitHead(l.fields)
		k, ok := parseKeyword(head.keyword)
		if !ok || len(head.fields) == 0 && k.name != "END" {
			continue
		}
		keywords++
		if known := isKnown(k.name); known && (k.version != "" || head.command != "") {
			versioned++
		} else if known && lines == 0 {
			knownFirst = isCount(head.fields[0]) || k.name == "UNIT_DATA" && len(head.fields) == 3
		}
	}
	switch {
	case 2*keywords <= lines:
		return record.No
	case versioned > 0:
		return record.Certain
	case knownFirst:
		return record.Likely
	}
	return record.No
}

// reader holds what carries over from one record to the next.
type reader struct {
	out     record.Builder
	decimal byte
	units   units
	kinds   map[keyword]*kind
	last    struct {
		text string
		kind *kind
	}
	cursor  cursor // reused, since the steps would move a new one to the heap
	count   int
	endLine int
}

// kind is a keyword of one version.
type kind struct {
	name    string
	version value.Value
	layout  *layout
}

func read(ctx context.Context, src *record.Source) (record.Parts, error) {
	text, err := src.Text()
	if err != nil {
		return record.Parts{}, err
	}
	r := &reader{kinds: map[keyword]*kind{}, units: siUnits()}
	if r.decimal, err = decimalMark(ctx, src, text.Content); err != nil {
		return record.Parts{}, err
	}
	r.out.Grow(min(strings.Count(text.Content, "\n")+1, len(text.Content)/8))
	l := newLexer(text.Content)
	for n := 0; l.next(); n++ {
		if n%4096 == 0 && ctx.Err() != nil {
			return record.Parts{}, src.Errorf(l.line, "%w", ctx.Err())
		}
		r.add(l)
	}
	switch {
	case r.count == 0:
		return record.Parts{}, src.Errorf(0, "the file holds no GSA record: no line starts with a keyword")
	case l.dangling:
		r.report("truncated", l.lines, true, `the last record is continued with \ but the file ends; it is cut short`)
	case r.endLine == 0 && hasBanner(text.Content):
		r.report("truncated", l.lines, true, "GSA closes a saved file with END, and this one has none; it is cut short")
	}
	parts := r.out.Parts()
	records := parts.Records
	parts.Key = func(i int) string { return keyOf(records[i]) }
	return parts, nil
}

// keyOf returns the keyword and the number that GSA knows a record by.
func keyOf(r value.Value) string {
	for _, field := range []string{"num", "index"} {
		if n := r.At("values", field); n.Is(value.Number) {
			return r.Get("type").Str() + ":" + n.Text()
		}
	}
	return ""
}

func (r *reader) report(code string, line int, lost bool, format string, args ...any) {
	r.out.Report(record.Problem{Code: code, Message: fmt.Sprintf(format, args...), Place: record.Place{Line: line}, Lost: lost})
}

func (r *reader) add(l *lexer) {
	head := splitHead(l.fields)
	if head.command == "GET" {
		r.report("query", l.line, false, "GET asks for data and holds none; the line was not read")
		return
	}
	k, sid := r.kindOf(head.keyword)
	if k == nil || r.count == 0 && head.command == "" && k.isProse(head.keyword) {
		// Text above the first record is a title, and no data.
		lost := r.count > 0 || head.command != "" || head.keyword == "" || isCount(head.keyword)
		r.report("bad-keyword", l.line, lost, "%s is not a keyword; the line was not read", value.Str(head.keyword).Preview())
		return
	}
	if l.unclosed {
		r.report("quoting", l.line, true, "a quote is never closed, so the rest of the line was read as one field")
	}
	if r.endLine > 0 {
		r.report("after-end", l.line, false, "the record stands after the END on line %d, where GSA may not read it", r.endLine)
	}
	c := &r.cursor
	*c = cursor{reader: r, kind: k, fields: head.fields, line: l.line}
	values := c.read(sid, head)
	var name value.Value
	if k.layout.name >= 0 {
		name = c.slots[k.layout.name]
	}
	r.out.Add(record.Entry{Type: k.name, Name: name, Values: values, Place: record.Place{Line: l.line}})
	r.count++
	switch k.name {
	case "END":
		r.endLine = l.line
	case "UNIT_DATA":
		r.changeUnit(head.fields, l.line)
	}
}

// isProse reports whether a word that could be a keyword, such as Project, is
// more likely the start of a title.
func (k *kind) isProse(written string) bool {
	word := written[:len(k.name)]
	return word != k.name && word != strings.ToLower(word) && !k.version.Is(value.Number) && !isKnown(k.name)
}

// kindOf returns nil when text is no keyword.
func (r *reader) kindOf(text string) (_ *kind, sid string) {
	text, sid, _ = strings.Cut(text, ":")
	if text == r.last.text {
		return r.last.kind, sid
	}
	word, ok := parseKeyword(text)
	if !ok {
		return nil, ""
	}
	k := r.kinds[word]
	if k == nil {
		k = &kind{name: word.name, version: value.Nil(), layout: layoutOf(word)}
		if version, ok := r.number(word.version); ok {
			k.version = value.Num(version)
		}
		r.kinds[word] = k
	}
	r.last.text, r.last.kind = text, k
	return k, sid
}
