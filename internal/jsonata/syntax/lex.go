package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/jsonata/jsregex"
	"github.com/plumbline-bim/plumbline/internal/value"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	operatorToken
	nameToken
	variableToken
	literalToken
	regexToken
)

type token struct {
	kind       tokenKind
	text       string
	value      value.Value
	regexp     *jsregex.Regexp
	start, end int
}

const (
	whitespace = " \t\n\r\v"
	symbols    = ".[]{}(),@#;:?+-*/%|=<>^&!~"
)

var digraphs = []string{"..", ":=", "!=", ">=", "<=", "**", "~>", "?:", "??"}

type lexer struct {
	source *Source
	at     int
}

func (l *lexer) fail(offset int, code, format string, args ...any) {
	panic(&Error{Code: code, Message: fmt.Sprintf(format, args...), Source: l.source, Offset: offset})
}

func (l *lexer) rest() string { return l.source.Text[l.at:] }

// scan returns the next token. After an operand, a slash divides; anywhere else
// it opens a regular expression.
func (l *lexer) scan(afterOperand bool) token {
	l.skipBlanks()
	start := l.at
	t := l.token(afterOperand)
	t.start, t.end = start, l.at
	return t
}

func (l *lexer) skipBlanks() {
	for {
		l.at = len(l.source.Text) - len(strings.TrimLeft(l.rest(), whitespace))
		if !strings.HasPrefix(l.rest(), "/*") {
			return
		}
		length := strings.Index(l.rest()[2:], "*/")
		if length < 0 {
			l.fail(l.at, "S0106", "this comment has no closing */")
		}
		l.at += length + len("/**/")
	}
}

func (l *lexer) token(afterOperand bool) token {
	rest := l.rest()
	switch {
	case rest == "":
		return token{kind: endToken}
	case rest[0] == '/' && !afterOperand:
		return l.regex()
	case strings.IndexByte(symbols, rest[0]) >= 0:
		text := rest[:1]
		for _, digraph := range digraphs {
			if strings.HasPrefix(rest, digraph) {
				text = digraph
			}
		}
		l.at += len(text)
		return token{kind: operatorToken, text: text}
	case rest[0] == '"' || rest[0] == '\'':
		return token{kind: literalToken, value: value.Str(l.quoted())}
	case digits(rest) > 0:
		return l.number()
	case rest[0] == '`':
		name, _, closed := strings.Cut(rest[1:], "`")
		if !closed {
			l.fail(l.at, "S0105", "this name has no closing backquote")
		}
		l.at += len(name) + 2
		return token{kind: nameToken, text: name}
	}
	return l.word()
}

func (l *lexer) word() token {
	word := l.rest()
	if end := strings.IndexAny(word, whitespace+symbols); end >= 0 {
		word = word[:end]
	}
	l.at += len(word)
	switch word {
	case "and", "or", "in":
		return token{kind: operatorToken, text: word}
	case "true", "false":
		return token{kind: literalToken, value: value.Boolean(word == "true")}
	case "null":
		return token{kind: literalToken, value: value.Nil()}
	}
	if name, ok := strings.CutPrefix(word, "$"); ok {
		return token{kind: variableToken, text: name}
	}
	return token{kind: nameToken, text: word}
}

func digits(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }

func (l *lexer) number() token {
	rest := l.rest()
	end := digits(rest)
	if rest[0] == '0' {
		end = 1
	}
	for _, prefixes := range [][]string{{"."}, {"e", "E", "e-", "E-", "e+", "E+"}} {
		for _, prefix := range prefixes {
			if after, ok := strings.CutPrefix(rest[end:], prefix); ok && digits(after) > 0 {
				end += len(prefix) + digits(after)
				break
			}
		}
	}
	f, err := strconv.ParseFloat(rest[:end], 64)
	if err != nil {
		l.fail(l.at, "S0102", "the number %s is too large", rest[:end])
	}
	l.at += end
	return token{kind: literalToken, value: value.Num(f)}
}

func (l *lexer) quoted() string {
	start, quote := l.at, l.rest()[0]
	var text []byte
	for l.at++; l.rest() != ""; {
		switch c := l.rest()[0]; c {
		case quote:
			l.at++
			return string(text)
		case '\\':
			text = l.escape(text)
		default:
			text = append(text, c)
			l.at++
		}
	}
	l.fail(start, "S0101", "this string has no closing %c", quote)
	return ""
}

func (l *lexer) escape(text []byte) []byte {
	rest := l.rest()
	if !strings.HasPrefix(rest, `\u`) {
		c, _ := utf8.DecodeRuneInString(rest[1:])
		i := strings.IndexRune(`"\/bfnrt`, c)
		if i < 0 {
			l.fail(l.at, "S0103", `\%c is no escape in a string; write \\ for a backslash`, c)
		}
		l.at += 2
		return append(text, "\"\\/\b\f\n\r\t"[i])
	}
	r := codeUnit(rest)
	if r < 0 {
		l.fail(l.at, "S0104", `\u must be followed by four hexadecimal digits`)
	}
	l.at += len(`\u0000`)
	if !utf16.IsSurrogate(r) {
		return utf8.AppendRune(text, r)
	}
	if pair := utf16.DecodeRune(r, codeUnit(l.rest())); pair != utf8.RuneError {
		l.at += len(`\u0000`)
		return utf8.AppendRune(text, pair)
	}
	return append(text, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F) // half a pair, kept as it is
}

// codeUnit reads \uXXXX from the start of s, or returns -1.
func codeUnit(s string) rune {
	if len(s) >= 6 && s[:2] == `\u` {
		if n, err := strconv.ParseUint(s[2:6], 16, 16); err == nil {
			return rune(n)
		}
	}
	return -1
}

// regex scans to the first slash outside any brackets.
func (l *lexer) regex() token {
	start, rest, depth := l.at, l.rest(), 0
	for i := 1; i < len(rest); i++ {
		switch rest[i] {
		case '\\':
			i++
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		case '/':
			if depth != 0 {
				continue
			}
			if i == 1 {
				l.fail(start, "S0301", "a regular expression cannot be empty; comments are written /* like this */")
			}
			end := len(rest) - len(strings.TrimLeft(rest[i+1:], "im"))
			re, err := jsregex.Compile(rest[1:i], rest[i+1:end])
			if err != nil {
				l.fail(start, "S0303", "this regular expression is not valid: %v", err)
			}
			l.at += end
			return token{kind: regexToken, regexp: re}
		}
	}
	l.fail(start, "S0302", "this regular expression has no closing /, or its brackets do not pair up")
	return token{}
}
