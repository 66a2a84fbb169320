package jsonparse

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

// ErrTooDeep is the Cause of the error for nesting past the limit.
var ErrTooDeep = errors.New("the nesting limit was passed")

// fault is all that is noted on failure: a wrong guess fails too, and must cost little.
type fault struct {
	offset int
	kind   faultKind
	cause  error // set when the context ended
}

type faultKind int

const (
	wantValue faultKind = iota
	wantKey
	wantColon
	wantNextItem
	wantNextMember
	wantNextLine
	wantEnd
	wantDigit
	wantQuote
	badEscape
	leadingZero
	tooLarge
	tooDeep
)

var wanted = [...]string{
	wantValue:      "a value",
	wantKey:        "a key in double quotes",
	wantColon:      "a colon after the key",
	wantNextItem:   `a comma or "]"`,
	wantNextMember: `a comma or "}"`,
	wantNextLine:   "the next record on a line of its own",
	wantEnd:        "nothing after the end of the JSON",
	wantDigit:      "a digit",
}

const cutShort = "the JSON ends before it is complete; the file is cut short, or a closing quote or bracket is missing"

func (f fault) explain(file, text string, options Options) *diag.Error {
	if f.cause != nil {
		return &diag.Error{File: file, Message: "reading was stopped: " + f.cause.Error(), Cause: f.cause}
	}
	if f.kind == tooDeep {
		err := diag.At(file, text, f.offset, "the JSON is nested deeper than the limit of %d levels; raise it with --max-nesting", options.Nesting)
		err.Cause = ErrTooDeep
		return err
	}
	before := lastBefore(text, f.offset)
	switch rest := text[f.offset:]; {
	case before < 0 && rest == "":
		return diag.At(file, text, 0, "there is no JSON here, only blank space")
	case f.endsEarly(rest):
		return diag.At(file, text, lastBefore(text, len(text))+1, cutShort)
	case f.kind <= wantKey && byteAt(text, before) == ',' && (rest[0] == ']' || rest[0] == '}'):
		return diag.At(file, text, before, "JSON allows no comma before the closing %q; remove the comma", rest[:1])
	default:
		return diag.At(file, text, f.offset, "%s", f.describe(rest))
	}
}

// endsEarly reports whether more text could have mended the fault. An
// interrupted copy may leave zero bytes in place of the rest.
func (f fault) endsEarly(rest string) bool {
	rest = strings.TrimRight(rest, " \t\r\n\x00")
	switch f.kind {
	case wantEnd, wantNextLine:
		return false
	case wantValue:
		return strings.HasPrefix("true", rest) || strings.HasPrefix("false", rest) || strings.HasPrefix("null", rest)
	case badEscape:
		return len(rest) < escapeLength && !strings.Contains(rest, `"`)
	}
	return rest == ""
}

func (f fault) describe(rest string) string {
	found := token(rest)
	switch {
	case f.kind == wantQuote && (rest[0] == '\n' || rest[0] == '\r'):
		return `a text is still open at the end of the line; close it with ", or write the line break as \n`
	case f.kind == wantQuote:
		return fmt.Sprintf(`a text holds the control character %q; write it as \u%04x`, rest[0], rest[0])
	case f.kind == badEscape && strings.HasPrefix(rest, `\u`):
		return `\u must be followed by four hexadecimal digits; write a backslash itself as \\`
	case f.kind == badEscape:
		return `this backslash starts no escape that JSON knows; write a backslash itself as \\`
	case f.kind == leadingZero:
		return "a number cannot start with a zero; put it in double quotes if it is a mark or a code"
	case f.kind == tooLarge:
		return "the number is too large to be held; the largest is about 1.8e308"
	case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") || found == "#":
		return "JSON allows no comments; remove this one"
	case f.kind <= wantKey && found == "'":
		return `JSON needs double quotes ("), not single quotes (')`
	case f.kind <= wantKey && strings.Contains("“”„‘’", found):
		return fmt.Sprintf(`JSON needs straight double quotes ("), not %s`, found)
	}
	return fmt.Sprintf("expected %s, but found %q%s", wanted[f.kind], found, f.advice(found))
}

func (f fault) advice(found string) string {
	switch word := strings.ToLower(found); {
	case word == "nan" || word == "infinity" || word == "inf":
		return "; JSON has no such number, so write null or a text"
	case f.kind == wantValue && (word == "true" || word == "false" || word == "null"):
		return "; JSON writes it as " + word
	case f.kind == wantValue && (word == "none" || word == "undefined"):
		return "; JSON writes no value as null"
	case f.kind == wantValue && unicode.IsLetter([]rune(found)[0]):
		return "; a text needs double quotes"
	case f.kind == wantKey && found[0]-'0' <= 9:
		return "; if this is a decimal comma, write a point"
	case f.kind == wantEnd && found == "{":
		return "; records need brackets around them and commas between them, unless the file is JSON Lines"
	}
	return ""
}

// token returns the word, or else the character, that rest starts with.
func token(rest string) string {
	const longest = 30
	_, end := utf8.DecodeRuneInString(rest)
	for i, r := range rest {
		if i >= longest || !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			break
		}
		end = i + utf8.RuneLen(r)
	}
	return rest[:end]
}
