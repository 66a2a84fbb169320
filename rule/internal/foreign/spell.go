package foreign

import (
	"path"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Stem returns the name of a file without its folder and extension.
func Stem(file string) string {
	base := path.Base(strings.ReplaceAll(file, `\`, "/"))
	return strings.TrimSuffix(base, path.Ext(base))
}

// Slug makes a text fit for a rule's id: lower-case words with hyphens between.
func Slug(text string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "-")
}

// Quoted returns a text as a JSONata string, which can stand in a message's {{...}} too.
func Quoted(text string) string {
	return strings.ReplaceAll(value.Str(text).String(), "}", `\u007d`)
}

// FieldPath returns the JSONata path of some keys, or "" if it cannot be written.
func FieldPath(keys ...string) string {
	steps := make([]string, len(keys))
	for i, key := range keys {
		if key == "" || strings.Contains(key, "`") {
			return ""
		}
		odd := strings.ContainsFunc(key, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		if odd || unicode.IsDigit(rune(key[0])) || strings.Contains(" and or in true false null function λ ", " "+key+" ") {
			key = "`" + key + "`"
		}
		steps[i] = key
	}
	return strings.Join(steps, ".")
}

// Verbatim returns the part of a message that shows a text as it is, whatever follows.
func Verbatim(text string) string {
	if strings.Contains(text, "{{") || strings.HasSuffix(text, "{") {
		return "{{" + Quoted(text) + "}}"
	}
	return text
}
