package workbook

import (
	"context"
	"strconv"
	"strings"
)

// richText joins the runs of a string, without its phonetic guides.
type richText struct {
	runs []byte
	kept int // the length of runs before the current guide
}

func (r *richText) start(name string) {
	if name == "rPh" {
		r.kept = len(r.runs)
	}
}

func (r *richText) end(name, text string) {
	switch name {
	case "t":
		r.runs = append(r.runs, text...)
	case "rPh":
		r.runs = r.runs[:min(r.kept, len(r.runs))]
	}
}

func (r *richText) take() string {
	text := unescape(string(r.runs))
	r.runs = r.runs[:0]
	return text
}

// unescape undoes the _x000D_ spelling of characters that XML cannot hold.
func unescape(text string) string {
	var out strings.Builder
	for {
		i := strings.Index(text, "_x")
		if i < 0 || len(text) < i+7 {
			break
		}
		if code, err := strconv.ParseUint(text[i+2:i+6], 16, 16); err == nil && text[i+6] == '_' {
			out.WriteString(text[:i] + string(rune(code)))
			text = text[i+7:]
		} else {
			out.WriteString(text[:i+2])
			text = text[i+2:]
		}
	}
	if out.Len() == 0 {
		return text
	}
	return out.String() + text
}

func (b *Book) loadStrings(ctx context.Context) error {
	part, ok := b.parts["sharedStrings"]
	if !ok {
		return nil
	}
	var current richText
	return b.walk(ctx, part, visitor{
		start: func(t tag) error {
			current.start(t.name)
			return nil
		},
		end: func(name, text string) error {
			current.end(name, text)
			if name == "si" {
				b.strings = append(b.strings, current.take())
			}
			return nil
		},
	})
}
