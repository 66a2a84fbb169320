package value

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// MaxDepth is the deepest nesting that code walking a value has to follow.
const MaxDepth = 10_000

// Errors of an Encoder.
var (
	ErrTooDeep = errors.New("the value is nested more than " + strconv.Itoa(MaxDepth) + " levels deep")
	ErrTooLong = errors.New("the value is too long to write as text")
)

// Encoder writes values as JSON, spelled as JavaScript's JSON.stringify spells
// them. A function is written as "", and a Missing item as null.
type Encoder struct {
	Indent   string                       // one level of indentation; "" writes one line
	MaxBytes int                          // the length at which to give up; 0 for none
	Number   func([]byte, float64) []byte // replaces AppendNumber when set
}

// Append appends v to dst. On an error it returns the text written so far.
func (e Encoder) Append(dst []byte, v Value) ([]byte, error) { return e.append(dst, v, 0) }

func (e *Encoder) append(dst []byte, v Value, depth int) ([]byte, error) {
	if e.MaxBytes > 0 && len(dst) > e.MaxBytes {
		return dst, ErrTooLong
	}
	switch v.Kind() {
	case Bool:
		return strconv.AppendBool(dst, v.Bool()), nil
	case Number:
		if e.Number != nil {
			return e.Number(dst, v.Num()), nil
		}
		if f := v.Num(); !math.IsInf(f, 0) && !math.IsNaN(f) {
			return AppendNumber(dst, f), nil
		}
	case String, Function:
		return AppendQuoted(dst, v.Str()), nil
	case Array:
		return e.appendNested(dst, "[]", nil, v.Items(), depth)
	case Object:
		return e.appendNested(dst, "{}", v.Shape(), v.Slots(), depth)
	}
	return append(dst, "null"...), nil
}

func (e *Encoder) appendNested(dst []byte, brackets string, shape *Shape, members []Value, depth int) (_ []byte, err error) {
	if depth >= MaxDepth {
		return dst, ErrTooDeep
	}
	dst = append(dst, brackets[0])
	empty := true
	for i, member := range members {
		if shape != nil && !member.Exists() {
			continue
		}
		if !empty {
			dst = append(dst, ',')
		}
		empty = false
		dst = e.newline(dst, depth+1)
		if shape != nil {
			dst = append(AppendQuoted(dst, shape.keys[i]), ':')
			if e.Indent != "" {
				dst = append(dst, ' ')
			}
		}
		if dst, err = e.append(dst, member, depth+1); err != nil {
			return dst, err
		}
	}
	if !empty {
		dst = e.newline(dst, depth)
	}
	return append(dst, brackets[1]), nil
}

func (e *Encoder) newline(dst []byte, depth int) []byte {
	if e.Indent == "" {
		return dst
	}
	dst = append(dst, '\n')
	for range depth {
		dst = append(dst, e.Indent...)
	}
	return dst
}

// AppendNumber appends the shortest text that reads back as f, in JavaScript's
// notation: an exponent only from 1e21 up and below 1e-6.
func AppendNumber(dst []byte, f float64) []byte {
	size := math.Abs(f)
	switch {
	case size < 1<<53 && f == math.Trunc(f):
		return strconv.AppendInt(dst, int64(f), 10)
	case size >= 1e-6 && size < 1e21:
		return strconv.AppendFloat(dst, f, 'f', -1, 64)
	}
	dst = strconv.AppendFloat(dst, f, 'e', -1, 64)
	if n := len(dst); n >= 4 && dst[n-4] == 'e' && dst[n-2] == '0' { // e-07 is e-7
		dst = append(dst[:n-2], dst[n-1])
	}
	return dst
}

// AppendQuoted appends s as a JSON string. Bytes that are not UTF-8 become
// U+FFFD, except for a lone surrogate, which keeps its \u escape.
func AppendQuoted(dst []byte, s string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	start := 0
	for i := 0; i < len(s); {
		r, size := rune(s[i]), 1
		if r >= utf8.RuneSelf {
			if r, size = utf8.DecodeRuneInString(s[i:]); size > 1 {
				i += size
				continue
			}
			if i+2 < len(s) && s[i] == 0xED && s[i+1]&0xE0 == 0xA0 && s[i+2]&0xC0 == 0x80 {
				r, size = 0xD000|rune(s[i+1]&0x3F)<<6|rune(s[i+2]&0x3F), 3
			}
		} else if r >= ' ' && r != '"' && r != '\\' {
			i++
			continue
		}
		dst = append(dst, s[start:i]...)
		if short := strings.IndexRune("\"\\\b\f\n\r\t", r); short >= 0 {
			dst = append(dst, '\\', `"\bfnrt`[short])
		} else {
			dst = append(dst, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		}
		i += size
		start = i
	}
	return append(append(dst, s[start:]...), '"')
}

// MarshalJSON writes v on one line.
func (v Value) MarshalJSON() ([]byte, error) { return Encoder{}.Append(nil, v) }

// String returns v as JSON on one line, and "" for Missing.
func (v Value) String() string {
	if !v.Exists() {
		return ""
	}
	text, err := v.MarshalJSON()
	if err != nil {
		text = append(text, "…"...)
	}
	return string(text)
}

// Text returns a string as it is, and any other value as String does. It is the
// form in which ids and keys are shown and compared.
func (v Value) Text() string {
	if v.Is(String) {
		return v.Str()
	}
	return v.String()
}

// Preview returns the start of v as JSON, short enough to quote in a message.
func (v Value) Preview() string {
	const limit = 80
	if !v.Exists() {
		return "nothing"
	}
	text, err := Encoder{MaxBytes: limit}.Append(nil, v)
	if err == nil && len(text) <= limit {
		return string(text)
	}
	return strings.ToValidUTF8(string(text[:min(len(text), limit)]), "") + "…"
}
