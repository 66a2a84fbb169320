package step

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/plumbline-bim/plumbline/internal/textenc"
)

// Quality says how sure the decoding of a string is.
type Quality uint8

// The flags of a Quality. A sound string has none.
const (
	BadEscape Quality = 1 << iota // a backslash sequence is kept as it was written
	Guessed                       // bytes that are not UTF-8 were read as Windows-1252
)

var lineBreaks = strings.NewReplacer("\r", "", "\n", "")

// Decode returns the text that the content of a string stands for. A plain
// string is not copied.
func Decode(raw string) (string, Quality) {
	for i := range len(raw) {
		if c := raw[i]; c == '\\' || c == '\'' || c-' ' >= utf8.RuneSelf-' ' {
			return decode(raw)
		}
	}
	return raw, 0
}

func decode(raw string) (_ string, quality Quality) {
	if !utf8.ValidString(raw) {
		// The space keeps the first bytes from passing for a byte order mark.
		if text, err := textenc.Decode([]byte(" "+raw), "windows-1252"); err == nil {
			raw, quality = text.Content[1:], Guessed
		}
	}
	if !strings.ContainsAny(raw, "\\'\r\n") {
		return raw, quality
	}
	raw = lineBreaks.Replace(raw) // they only wrap long lines, and may split an escape
	var buffer [128]byte
	out, codePage := buffer[:0], byte(0)
	for raw != "" {
		var length int
		var ok bool
		if out, length, ok = readEscape(raw, out, &codePage); !ok {
			quality |= BadEscape
		}
		raw = raw[length:]
	}
	return string(out), quality
}

// readEscape appends what the escape or the plain byte at the start of s stands
// for, and returns its length. A faulty escape gives only its backslash.
func readEscape(s string, out []byte, codePage *byte) (_ []byte, length int, ok bool) {
	switch {
	case strings.HasPrefix(s, `''`), strings.HasPrefix(s, `\\`):
		return append(out, s[0]), 2, true
	case s[0] != '\\':
		return append(out, s[0]), 1, true
	case strings.HasPrefix(s, `\S\`) && len(s) > 3 && s[3] < utf8.RuneSelf:
		if length = 4; strings.HasPrefix(s[3:], `''`) {
			length++
		}
		return utf8.AppendRune(out, isoPart(*codePage).DecodeByte(s[3]|0x80)), length, true
	case len(s) > 3 && s[1] == 'P' && s[2]-'A' <= 'I'-'A' && s[3] == '\\':
		*codePage = s[2] - 'A'
		return out, 4, true
	case strings.HasPrefix(s, `\X\`) && len(s) > 4:
		if code, err := strconv.ParseUint(s[3:5], 16, 8); err == nil {
			return utf8.AppendRune(out, rune(code)), 5, true
		}
	case strings.HasPrefix(s, `\X2\`), strings.HasPrefix(s, `\X4\`):
		digits, rest, _ := strings.Cut(s[4:], `\`)
		if wide, ok := appendWide(out, digits, 2*int(s[2]-'0')); ok && strings.HasPrefix(rest, `X0\`) {
			return wide, len(digits) + len(`\X2\\X0\`), true
		}
	}
	return append(out, '\\'), 1, false
}

// appendWide appends characters written as width hexadecimal digits each.
func appendWide(out []byte, digits string, width int) (_ []byte, ok bool) {
	var high rune // the first half of a surrogate pair
	for ; len(digits) >= width; digits = digits[width:] {
		code, err := strconv.ParseUint(digits[:width], 16, 31)
		r := rune(code)
		switch {
		case err != nil || r > utf8.MaxRune:
			return nil, false
		case high != 0:
			if r, high = utf16.DecodeRune(high, r), 0; r == utf8.RuneError {
				return nil, false
			}
		case utf16.IsSurrogate(r):
			high = r
			continue
		}
		out = utf8.AppendRune(out, r)
	}
	return out, digits == "" && high == 0
}

// isoPart returns the part of ISO 8859 that \PA\ (0) to \PI\ (8) select.
func isoPart(n byte) *charmap.Charmap {
	return [...]*charmap.Charmap{
		charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
		charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
	}[n]
}
