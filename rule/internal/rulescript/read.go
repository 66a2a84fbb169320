package rulescript

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/value"
)

type kind uint8

const (
	symbol kind = iota
	keyword
	text
	number // its text is in JSON's spelling
	regex
	list
	vector
	set
	shorthand // #(...), a function of %
	quoted    // '(...), a list that is data
)

// form is a piece of Clojure as it is written.
type form struct {
	kind       kind
	text       string
	items      []*form
	start, end int
}

// head returns the symbol that a list starts with, or "".
func (f *form) head() string {
	if f.kind == list && len(f.items) > 0 && f.items[0].kind == symbol {
		return f.items[0].text
	}
	return ""
}

// source is a file. Its faults unwind as a panic with a *diag.Error.
type source struct{ name, text string }

func (s source) fail(offset int, format string, args ...any) {
	panic(diag.At(s.name, s.text, offset, format, args...))
}

const maxNesting = 100

type reader struct {
	source
	at, depth int
}

// skipSpace returns what follows spaces, commas and comments.
func skipSpace(s string) string {
	for {
		if s = strings.TrimLeftFunc(s, isSpace); !strings.HasPrefix(s, ";") {
			return s
		}
		s = strings.TrimLeftFunc(s, func(c rune) bool { return c != '\n' && c != '\r' })
	}
}

func isSpace(c rune) bool { return unicode.IsSpace(c) || c == ',' }

// forms reads up to a closing bracket, or to the end of the file for "".
func (r *reader) forms(opened int, closer string) (forms []*form) {
	discard := 0
	for {
		rest := skipSpace(r.text[r.at:])
		r.at = len(r.text) - len(rest)
		switch {
		case rest == "" && closer != "":
			r.fail(opened, "this bracket is never closed; a %s is missing", closer)
		case rest == "" || rest[:1] == closer:
			if discard > 0 {
				r.fail(r.at, "#_ needs something to leave out")
			}
			r.at += len(closer)
			return forms
		case strings.HasPrefix(rest, "#_"):
			r.at, discard = r.at+2, discard+1
		case discard > 0:
			r.form(rest)
			discard--
		default:
			forms = append(forms, r.form(rest))
		}
	}
}

var brackets = []struct {
	open, close string
	kind        kind
}{{"(", ")", list}, {"[", "]", vector}, {"#{", "}", set}, {"#(", ")", shorthand}, {"'(", ")", quoted}}

func (r *reader) form(rest string) *form {
	f := &form{start: r.at}
	defer func() { f.end = r.at }()
	for _, b := range brackets {
		if strings.HasPrefix(rest, b.open) {
			if r.depth++; r.depth > maxNesting {
				r.fail(r.at, "brackets are nested more than %d deep", maxNesting)
			}
			r.at += len(b.open)
			f.kind, f.items = b.kind, r.forms(f.start, b.close)
			r.depth--
			return f
		}
	}
	switch {
	case rest[0] == '"':
		f.kind, f.text = text, r.unescape(f.start, r.quotedText())
	case strings.HasPrefix(rest, `#"`):
		r.at++
		f.kind, f.text = regex, r.quotedText()
	case strings.ContainsAny(rest[:1], ")]}"):
		r.fail(r.at, "this %c closes nothing that is open here", rest[0])
	case strings.ContainsAny(rest[:1], "{#'`~@^\\"):
		r.fail(r.at, "Clojure's forms that start with %c are not supported", rest[0])
	default:
		r.word(f, rest)
	}
	return f
}

// quotedText returns what stands between two quotes, as it is written.
func (r *reader) quotedText() string {
	start := r.at
	for r.at++; r.at < len(r.text); r.at++ {
		switch r.text[r.at] {
		case '\\':
			r.at++
		case '"':
			r.at++
			return r.text[start+1 : r.at-1]
		}
	}
	r.fail(start, "this text has no closing quote")
	return ""
}

func (r *reader) unescape(start int, written string) string {
	var units []uint16 // \u gives half of a character beyond the first plane
	for rest := strings.ReplaceAll(written, "\r\n", "\n"); rest != ""; {
		c, size := utf8.DecodeRuneInString(rest)
		if c == '\\' {
			size = 2
			if i := strings.IndexByte(`"\ntrbf`, rest[1]); i >= 0 {
				c = rune("\"\\\n\t\r\b\f"[i])
			} else if code, err := strconv.ParseUint(rest[2:min(6, len(rest))], 16, 16); rest[1] == 'u' && len(rest) >= 6 && err == nil {
				units, rest = append(units, uint16(code)), rest[6:]
				continue
			} else {
				r.fail(start, `this text has an unknown escape; write \\ for a backslash`)
			}
		}
		units, rest = utf16.AppendRune(units, c), rest[size:]
	}
	return string(utf16.Decode(units))
}

func (r *reader) word(f *form, rest string) {
	length := strings.IndexFunc(rest, func(c rune) bool { return isSpace(c) || strings.ContainsRune(`()[]{}";`, c) })
	if length < 0 {
		length = len(rest)
	}
	f.text, r.at = rest[:length], r.at+length
	digits := strings.TrimLeft(f.text, "+-")
	switch {
	case f.text[0] == ':':
		f.kind, f.text = keyword, f.text[1:]
	case digits != "" && digits[0]-'0' < 10:
		n, err := strconv.ParseFloat(strings.TrimRight(f.text, "MN"), 64)
		octal := len(digits) > 1 && digits[0] == '0' && !strings.ContainsAny(digits, ".eE") // Clojure reads 010 as 8
		if err != nil || octal || math.IsInf(n, 0) || strings.ContainsAny(digits, "_xX") {
			r.fail(f.start, "%s is not a plain decimal number; put a field's name in quotes", f.text)
		}
		f.kind, f.text = number, value.Num(n).String()
	}
}
