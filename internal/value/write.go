package value

import (
	"cmp"
	"context"
	"io"
)

// maxItemText bounds the text of one item that is written. A value whose parts
// are shared can be far longer as text than in memory.
const maxItemText = 256 << 20

// Write writes v as JSON and a line end, indented unless indent is "". A long array
// is written as it is encoded.
func Write(ctx context.Context, w io.Writer, v Value, indent string) error {
	e := Encoder{Indent: indent, MaxBytes: maxItemText}
	if len(v.Items()) > 0 {
		return e.writeItems(ctx, w, v.Items(), string(e.newline(nil, 1)), string(e.newline(nil, 0)))
	}
	text, err := e.Append(nil, v)
	if err == nil {
		_, err = w.Write(append(text, '\n'))
	}
	return err
}

// WriteLines writes items as a JSON array with one item to a line.
func WriteLines(ctx context.Context, w io.Writer, items []Value) error {
	return Encoder{MaxBytes: maxItemText}.writeItems(ctx, w, items, "\n", "\n")
}

func (e Encoder) writeItems(ctx context.Context, w io.Writer, items []Value, beforeItem, beforeEnd string) (err error) {
	const chunk = 32 << 10
	text := []byte("[")
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		if text, err = e.append(append(text, beforeItem...), item, 1); err != nil {
			return err
		}
		if len(text) >= chunk {
			if _, err := w.Write(text); err != nil || ctx.Err() != nil {
				return cmp.Or(err, ctx.Err())
			}
			text = text[:0]
		}
	}
	_, err = w.Write(append(append(text, beforeEnd...), "]\n"...))
	return err
}
