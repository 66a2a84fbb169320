package element

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Digest returns 32 hexadecimal digits that stand for a list of texts.
func Digest(parts ...string) string {
	joined := make([]byte, 0, 256)
	for _, part := range parts {
		joined = append(binary.AppendUvarint(joined, uint64(len(part))), part...)
	}
	sum := sha256.Sum256(joined)
	return hex.EncodeToString(sum[:16])
}

// IsStable reports whether a key stays with its element. A path with an index in
// it, such as /doors/0, passes to another when a list changes.
func IsStable(key string) bool {
	return key != "" && (key[0] != '/' || !slices.ContainsFunc(strings.Split(key, "/"), isNumber))
}

// Anchor stands in for the key of a record that has no stable one. It is the name
// where no other record of the type has it, and else a digest of the content. It
// never depends on ids or line numbers. In doubt it changes, so that an old fault
// shows as new and not the reverse.
func (f *Finder) Anchor(i int) string {
	r := f.set.Records()[i]
	kind, name := r.Get("type").Str(), r.Get("name").Str()
	switch {
	case kind == record.ProblemType:
		return name + "~" + Digest(withoutNumbers(r.At("values", "message").Str()))[:12]
	case kind == "Header" && f.set.Format() == "ifc":
		return kind // all that it holds changes with each export
	case name != "" && f.names(kind)[name] == 1:
		return name
	}
	parts := content([]string{name}, r.Get("values"), f.isIFC(r))
	if parent := f.set.Find(r.At("parent", "id")); parent >= 0 && IsStable(f.set.Key(parent)) {
		parts = append(parts, f.set.Key(parent))
	} else if parent >= 0 {
		r := f.set.Records()[parent]
		parts = content(append(parts, r.Get("name").Str()), r.Get("values"), f.isIFC(r))
	}
	return name + "~" + Digest(parts...)[:12]
}

func (f *Finder) names(kind string) map[string]int {
	count, known := f.namesakes.Load(kind)
	if !known {
		count, _ = f.namesakes.LoadOrStore(kind, sync.OnceValue(func() map[string]int {
			counts, typeOf := map[string]int{}, value.Field{Key: "type"}
			for _, r := range f.set.Records() {
				if typeOf.Of(r).Str() == kind {
					counts[r.Get("name").Str()]++
				}
			}
			return counts
		}))
	}
	return count.(func() map[string]int)()
}

// placeKeys hold positions in a file, in the records that describe one.
var placeKeys = []string{"id", "line", "row", "rowIds"}

// content appends what v holds, apart from ids and places. In IFC any whole number
// may be a reference.
func content(parts []string, v value.Value, ifc bool) []string {
	switch {
	case v.Is(value.Object):
		for key, field := range v.Fields() {
			if field.Is(value.String) || !slices.Contains(placeKeys, key) {
				parts = content(append(parts, key), field, ifc)
			}
		}
	case v.Is(value.Array):
		for _, item := range v.Items() {
			parts = content(parts, item, ifc)
		}
	case !ifc || !v.Is(value.Number) || v.Num() != float64(int64(v.Num())):
		parts = append(parts, v.String())
	}
	return parts
}

// Subject tells apart the faults that one check can find on one element. A filter
// may give several rows for an element, such as one for each parameter that it
// needs, and the message then names which. So the subject is the texts of the row
// that the message quotes, and the texts in a list that was judged.
func Subject(row, element, actual value.Value, message string) string {
	var parts []string
	for _, item := range actual.Items() {
		if item.Is(value.String) {
			parts = append(parts, withoutPlaces(item.Str()))
		}
	}
	for key, field := range row.Fields() {
		for _, text := range quoted(field, message) {
			if key != "id" && text != actual.Str() && text != element.Get(key).Str() {
				parts = append(parts, withoutPlaces(text))
			}
		}
	}
	if len(parts) == 0 {
		return ""
	}
	slices.Sort(parts)
	subject := strings.Join(slices.Compact(parts), ", ")
	if len(subject) > 200 {
		return Digest(subject)
	}
	return subject
}

// quoted returns the texts of a field that stand in message as whole words.
func quoted(field value.Value, message string) (texts []string) {
	if field.Is(value.String) && hasWord(message, field.Str()) {
		return []string{field.Str()}
	}
	for _, item := range field.Items() {
		if hasWord(message, item.Str()) {
			texts = append(texts, item.Str())
		}
	}
	return texts
}

func hasWord(text, word string) bool {
	for from := 0; word != ""; from++ {
		at := strings.Index(text[from:], word)
		if at < 0 {
			break
		}
		from += at
		before, _ := utf8.DecodeLastRuneInString(text[:from])
		after, _ := utf8.DecodeRuneInString(text[from+len(word):])
		if !inWord(before) && !inWord(after) {
			return true
		}
	}
	return false
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// withoutPlaces drops the digits of "#40", "line 7" and "row 7".
func withoutPlaces(text string) string {
	for _, lead := range [...]string{"#", "line ", "row "} {
		if !strings.Contains(text, lead) {
			continue
		}
		pieces := strings.Split(text, lead)
		for i := 1; i < len(pieces); i++ {
			pieces[i] = strings.TrimLeft(pieces[i], "0123456789")
		}
		text = strings.Join(pieces, lead)
	}
	return text
}

func withoutNumbers(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsDigit), "")
}
