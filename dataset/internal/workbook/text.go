package workbook

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"
)

// walk calls start and end for each element of a part. end gets the text that
// stands directly before the closing tag, valid until it returns.
func (b *Book) walk(ctx context.Context, part string, start func(xml.StartElement) error, end func(name string, text []byte) error) error {
	d, err := b.decoder(part)
	if err != nil {
		return err
	}
	var text []byte
	for depth, count := 0, 0; err == nil; count++ {
		if count%4096 == 0 && ctx.Err() != nil {
			return b.src.Errorf(0, "%w", ctx.Err())
		}
		var token xml.Token
		token, err = d.RawToken()
		switch t := token.(type) {
		case xml.StartElement:
			depth++
			text, err = text[:0], start(t)
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			if depth--; depth == 0 {
				return nil
			}
			err = end(t.Name.Local, text)
		}
	}
	if errors.Is(err, io.EOF) {
		err = errors.New("it is cut short")
	}
	return b.damaged(part, err)
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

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

func (r *richText) end(name string, text []byte) {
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
	return b.walk(ctx, part, func(e xml.StartElement) error {
		current.start(e.Name.Local)
		return nil
	}, func(name string, text []byte) error {
		if current.end(name, text); name == "si" {
			b.strings = append(b.strings, current.take())
		}
		return nil
	})
}
