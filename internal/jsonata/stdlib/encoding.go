package stdlib

import (
	"encoding/base64"
	"fmt"
	"net/url"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

const (
	alphanumeric = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
	urlMarks     = "-_.!~*'()"
	urlReserved  = ";/?:@&=+$,#"
)

func encodingFunctions() []builtin {
	return []builtin{
		{"base64encode", "<s-:s>", given(base64Encode)},
		{"base64decode", "<s-:s>", given(base64Decode)},
		{"encodeUrl", "<s-:s>", encodeURL(alphanumeric + urlMarks + urlReserved)},
		{"encodeUrlComponent", "<s-:s>", encodeURL(alphanumeric + urlMarks)},
		{"decodeUrl", "<s-:s>", decodeURL(urlReserved)},
		{"decodeUrlComponent", "<s-:s>", decodeURL("")},
	}
}

// base64Encode takes each character for one byte, as the language defines it.
func base64Encode(r *core.Runtime, args core.Args) value.Value {
	var data []byte
	for _, unit := range utf16.Encode([]rune(args[0].Str())) {
		data = append(data, byte(unit))
	}
	r.CheckText(base64.StdEncoding.EncodedLen(len(data)))
	return value.Str(base64.StdEncoding.EncodeToString(data))
}

// base64Decode passes over characters outside the alphabet, as Node.js does.
func base64Decode(_ *core.Runtime, args core.Args) value.Value {
	text, _, _ := strings.Cut(args[0].Str(), "=")
	text = strings.Map(func(r rune) rune {
		if i := strings.IndexRune("-_", r); i >= 0 {
			return rune("+/"[i])
		}
		if strings.ContainsRune(alphanumeric+"+/", r) {
			return r
		}
		return -1
	}, text)
	data, _ := base64.RawStdEncoding.DecodeString(text) // only a lone last digit can fail, and it holds no byte
	var decoded []byte
	for _, b := range data {
		decoded = utf8.AppendRune(decoded, rune(b))
	}
	return value.Str(string(decoded))
}

func encodeURL(unescaped string) body {
	return given(func(r *core.Runtime, args core.Args) value.Value {
		s := args[0].Str()
		if !utf8.ValidString(s) {
			r.Fail("D3140", "%s holds half of a surrogate pair and cannot be part of a URL", args[0].Preview())
		}
		var encoded []byte
		for i := range len(s) {
			if strings.IndexByte(unescaped, s[i]) >= 0 {
				encoded = append(encoded, s[i])
			} else {
				encoded = fmt.Appendf(encoded, "%%%02X", s[i])
			}
			r.Tick()
		}
		r.CheckText(len(encoded))
		return value.Str(string(encoded))
	})
}

func decodeURL(keptEscaped string) body {
	var pairs []string
	for _, c := range keptEscaped {
		pairs = append(pairs, fmt.Sprintf("%%%02X", c), fmt.Sprintf("%%25%02X", c), fmt.Sprintf("%%%02x", c), fmt.Sprintf("%%25%02x", c))
	}
	protect := strings.NewReplacer(pairs...)
	return given(func(r *core.Runtime, args core.Args) value.Value {
		decoded, err := url.PathUnescape(protect.Replace(args[0].Str()))
		if err != nil || !utf8.ValidString(decoded) {
			r.Fail("D3140", "%s is not a well-formed URL", args[0].Preview())
		}
		return value.Str(decoded)
	})
}
