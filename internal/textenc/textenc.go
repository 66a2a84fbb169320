// Package textenc turns the bytes of a text file into UTF-8. Every reader, and
// the loader of rule files, goes through it.
package textenc

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// GuessNote tells the user of a Text that is Guessed.
const GuessNote = "the text is not UTF-8 and was read as Windows-1252; if accented letters look wrong, name its code page with --encoding"

// Text is a decoded file. Its line endings are as they were written.
type Text struct {
	Content  string // UTF-8, without a byte order mark
	Encoding string // such as "utf-8", "utf-16le" or "windows-1252"
	BOM      bool   // the file began with a byte order mark
	Guessed  bool   // the bytes were not UTF-8 and nothing named their code page
}

var marks = []struct {
	prefix, name string
	encoding     encoding.Encoding
}{
	{"\xEF\xBB\xBF", "utf-8", nil},
	{"\xFF\xFE\x00\x00", "utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", "utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xFF\xFE", "utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xFE\xFF", "utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// Decode decodes data, which the caller must not change afterwards. A byte order
// mark decides the encoding; then name, unless it is ""; then the content, with
// Windows-1252 as the last resort.
func Decode(data []byte, name string) (Text, error) {
	for _, mark := range marks {
		if rest, ok := bytes.CutPrefix(data, []byte(mark.prefix)); ok {
			return decode(rest, mark.encoding, Text{Encoding: mark.name, BOM: true})
		}
	}
	if name == "" {
		name = unmarkedUTF16(data)
	}
	if name == "" {
		if valid(data) {
			return Text{Content: asString(data), Encoding: "utf-8"}, nil
		}
		name = declaredInXML(data)
	}
	if name == "" {
		return Text{Content: mixed(data), Encoding: "windows-1252", Guessed: true}, nil
	}
	enc, err := htmlindex.Get(name)
	if err != nil {
		return Text{}, fmt.Errorf("unknown encoding %q; try utf-8, utf-16le, utf-16be or windows-1252", name)
	}
	name, _ = htmlindex.Name(enc) // every encoding of the index has a name
	return decode(data, enc, Text{Encoding: name})
}

func decode(data []byte, enc encoding.Encoding, text Text) (Text, error) {
	if text.Encoding == "utf-8" {
		text.Content = asString(data)
		switch {
		case valid(data):
			return text, nil
		case text.BOM:
			return Text{}, fmt.Errorf("line %d is not UTF-8, though the file is marked as such; retype the damaged character and save it again", firstBadLine(text.Content))
		}
		return Text{}, fmt.Errorf("line %d is not UTF-8; save the file as UTF-8 or name its code page with --encoding", firstBadLine(text.Content))
	}
	if strings.HasPrefix(text.Encoding, "utf-16") && len(data)%2 != 0 {
		return Text{}, errors.New("the UTF-16 text ends in the middle of a character; the file is cut short")
	}
	decoded, err := enc.NewDecoder().Bytes(data)
	if err != nil {
		return Text{}, fmt.Errorf("the text is not %s: %w", text.Encoding, err)
	}
	text.Content = asString(decoded)
	return text, nil
}

// mixed reads data as Windows-1252, except for what is plainly UTF-8: a file edited
// by two programs holds both, and may be one long line.
func mixed(data []byte) string {
	out := make([]byte, 0, len(data)+len(data)/16)
	wholeIsUTF8 := mostlyUTF8(data)
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			out = append(out, line...)
			continue
		}
		for keep := wholeIsUTF8 || mostlyUTF8(line); len(line) > 0; {
			r, size := utf8.DecodeRune(line)
			if size == 1 || !keep && !isWestern(r) {
				r, size = charmap.Windows1252.DecodeByte(line[0]), 1
			}
			out, line = utf8.AppendRune(out, r), line[size:]
		}
	}
	return asString(out)
}

// isWestern reports whether Windows-1252 has r too. Nobody writes the UTF-8 of such
// a character, Ã© for é, on purpose.
func isWestern(r rune) bool {
	_, ok := charmap.Windows1252.EncodeRune(r)
	return ok
}

// mostlyUTF8 reports whether characters of several bytes outnumber stray bytes.
func mostlyUTF8(line []byte) bool {
	balance := 0
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		line = line[size:]
	}
	return balance > 0
}

// declaredInXML returns the code page that an XML declaration names, or "".
func declaredInXML(data []byte) string {
	declaration, _, _ := strings.Cut(string(data[:min(len(data), 200)]), "?>")
	_, rest, _ := strings.Cut(declaration, "encoding=")
	quoted := strings.FieldsFunc(rest, func(r rune) bool { return r == '"' || r == '\'' })
	if !strings.HasPrefix(declaration, "<?xml") || len(quoted) == 0 || strings.HasPrefix(strings.ToLower(quoted[0]), "utf") {
		return ""
	}
	return quoted[0]
}

// unmarkedUTF16 recognises UTF-16 by the zero bytes of its Latin characters.
func unmarkedUTF16(data []byte) string {
	head := data[:min(len(data), 512)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := max(len(head)/4, 1); {
	case zeros[1] >= enough && zeros[0] < zeros[1]/8+1:
		return "utf-16le"
	case zeros[0] >= enough && zeros[1] < zeros[0]/8+1:
		return "utf-16be"
	}
	return ""
}

func firstBadLine(text string) int {
	for number, line := range Lines(text) {
		if !utf8.ValidString(line) {
			return number
		}
	}
	return 0
}

func asString(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
