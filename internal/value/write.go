package value

import (
	"cmp"
	"context"
	"io"
)

// WriteLines writes items as a JSON array with one item to a line.
func WriteLines(ctx context.Context, w io.Writer, items []Value) (err error) {
	const chunk = 32 << 10
	text := []byte("[")
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		if text, err = (Encoder{}).Append(append(text, '\n'), item); err != nil {
			return err
		}
		if len(text) >= chunk {
			if _, err := w.Write(text); err != nil || ctx.Err() != nil {
				return cmp.Or(err, ctx.Err())
			}
			text = text[:0]
		}
	}
	_, err = w.Write(append(text, "\n]\n"...))
	return err
}
