package workbook

import (
	"context"
	"errors"
	"html"
	"strings"
)

var errCutShort = errors.New("it is cut short")

// tag is an opening tag. Its name has no namespace prefix.
type tag struct{ name, attributes string }

// visitor hears of each element, but not of the root's end. end gets the text that
// stands directly before the closing tag.
type visitor struct {
	start func(tag) error
	end   func(name, text string) error
}

// walk visits the elements of a part.
func (b *Book) walk(ctx context.Context, part string, v visitor) error {
	text, err := b.text(part)
	if err != nil {
		return err
	}
	switch err := v.scan(ctx, text); {
	case ctx.Err() != nil:
		return b.src.Errorf(0, "%w", ctx.Err())
	case err != nil:
		return b.damaged(part, err)
	}
	return nil
}

// scan does for the two large parts what encoding/xml does for the others, several
// times faster. It does not check that the XML is well formed: the archive's
// checksum has shown that it is as it was written.
func (v visitor) scan(ctx context.Context, xml string) (err error) {
	var pieces []string // of the current text
	for depth, count := 0, 0; err == nil; count++ {
		if count%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		var before, markup string
		if before, markup, xml, err = cutMarkup(xml); err != nil {
			return err
		}
		if before != "" {
			pieces = append(pieces, decodeText(before))
		}
		switch markup[0] {
		case '?', '!':
			if data, ok := strings.CutPrefix(markup, "![CDATA["); ok {
				pieces = append(pieces, data)
			}
		case '/':
			if depth--; depth <= 0 {
				return nil
			}
			err = v.end(parseTag(markup[1:]).name, strings.Join(pieces, ""))
			pieces = pieces[:0]
		default:
			inner, empty := strings.CutSuffix(markup, "/")
			t := parseTag(inner)
			pieces, err = pieces[:0], v.start(t)
			switch {
			case !empty:
				depth++
			case err != nil || depth == 0:
				return err
			default:
				err = v.end(t.name, "")
			}
		}
	}
	return err
}

// cutMarkup splits xml round its next tag, comment or CDATA section, which comes
// without its brackets and is never empty.
func cutMarkup(xml string) (before, markup, after string, err error) {
	open := strings.IndexByte(xml, '<')
	if open < 0 || open+1 == len(xml) {
		return "", "", "", errCutShort
	}
	before, xml = xml[:open], xml[open+1:]
	if closing := closingOf(xml); closing != "" {
		if markup, after, ok := strings.Cut(xml[1:], closing); ok {
			return before, xml[:1+len(markup)], after, nil
		}
		return "", "", "", errCutShort
	}
	var quote byte
	for i := 1; i < len(xml); i++ {
		switch c := xml[i]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return before, xml[:i], xml[i+1:], nil
		}
	}
	return "", "", "", errCutShort
}

// closingOf returns what ends markup that is no tag, and "" for a tag.
func closingOf(markup string) string {
	switch {
	case markup[0] == '?':
		return "?>"
	case markup[0] != '!':
		return ""
	case strings.HasPrefix(markup, "!--"):
		return "-->"
	case strings.HasPrefix(markup, "![CDATA["):
		return "]]>"
	}
	return ">"
}

func parseTag(inner string) tag {
	start, end := 0, 0
	for ; end < len(inner) && inner[end] > ' '; end++ {
		if inner[end] == ':' {
			start = end + 1
		}
	}
	return tag{inner[start:end], inner[end:]}
}

// attribute returns the value of an attribute that has no prefix, or "".
func (t tag) attribute(name string) string {
	for rest := t.attributes; ; {
		equals := strings.IndexByte(rest, '=')
		if equals < 0 {
			return ""
		}
		key, quoted := strings.TrimSpace(rest[:equals]), strings.TrimSpace(rest[equals+1:])
		if quoted == "" {
			return ""
		}
		var text string
		if text, rest, _ = strings.Cut(quoted[1:], quoted[:1]); key == name {
			return decodeText(text)
		}
	}
}

// decodeText resolves line endings and references such as &amp;.
func decodeText(text string) string {
	if strings.IndexByte(text, '\r') >= 0 {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	return html.UnescapeString(text)
}
