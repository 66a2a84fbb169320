package yamlvalue

import (
	"context"
	"errors"
	"io"
	"reflect"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

// Parse returns the top node of each document in text, which is the content of
// file. Documents that hold nothing are left out. An error is a *diag.Error.
func Parse(file, text string) ([]*yaml.Node, error) {
	return Read(context.Background(), file, text)
}

// Read is Parse that stops when ctx ends.
func Read(ctx context.Context, file, text string) ([]*yaml.Node, error) {
	input := text
	if rest, ok := strings.CutPrefix(text, "%YAML 1.2"); ok { // yaml.v3 reads 1.2 but refuses its label
		input = "%YAML 1.1" + rest
	}
	decoder := yaml.NewDecoder(contextReader{ctx, strings.NewReader(input)})
	var tops []*yaml.Node
	for {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case ctx.Err() != nil:
			return nil, &diag.Error{File: file, Message: "reading was stopped: " + ctx.Err().Error(), Cause: ctx.Err()}
		case errors.Is(err, io.EOF):
			return tops, nil
		case err != nil:
			return nil, syntaxError(file, text, decoder, err)
		}
		if top := document.Content[0]; top.Kind != yaml.ScalarNode || top.Value != "" || top.Style != 0 {
			tops = append(tops, top)
		}
	}
}

type contextReader struct {
	ctx context.Context
	r   io.Reader
}

func (c contextReader) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.Read(p)
}

// explanations put yaml.v3's commonest messages in plain words. Some faults show
// only later in the text, and are reported where their construct opened.
var explanations = []struct {
	match, message string
	atOpening      bool
}{
	{"mapping values are not allowed", `a colon is not allowed here; check the indentation, or put quotes around a text that holds ": "`, false},
	{"could not find expected ':'", "this line needs a colon and a space after its key, or more indentation", true},
	{"did not find expected key", "a key was expected here; check the indentation, and that quotes enclose the whole value", false},
	{"did not find expected '-'", `a list item ("- ") was expected here; check the indentation`, false},
	{"did not find expected ',' or ']'", `this list lacks a comma or its closing "]"; put quotes around a text that starts with [`, true},
	{"did not find expected ',' or '}'", `this mapping lacks a comma or its closing "}"; put quotes around a text that starts with {`, true},
	{"did not find expected node content", "a value was expected here", false},
	{"unexpected end of stream", "this quote is never closed; the file may be cut short", true},
	{"unknown escape character", `in double quotes a backslash starts an escape; use single quotes, or write \\`, false},
	{"cannot start any token", "a value cannot start with this character; put quotes around it", false},
	{"exceeded max depth", "it is nested over 10000 deep, which is past the most that --max-nesting can allow in YAML", false},
}

func syntaxError(file, text string, decoder *yaml.Decoder, cause error) error {
	message := strings.TrimPrefix(cause.Error(), "yaml: ")
	if strings.HasPrefix(message, "line ") {
		_, message, _ = strings.Cut(message, ": ")
	}
	offset := markOffset(text, decoder, "parser", "problem_mark")
	if strings.HasPrefix(message, "unknown anchor") {
		offset = markOffset(text, decoder, "event", "start_mark")
		message = "no anchor is defined for this alias; put quotes around a text that starts with *"
	} else if bad := decoderInt(decoder, "parser", "problem_offset"); bad > 0 {
		offset = bad
	}
	before, after := text[:min(offset, len(text))], text[min(offset, len(text)):]
	switch {
	case strings.Contains(message, "did not find expected ',' or") && strings.IndexAny(after, "?[{") == 0:
		message = "inside {...} or [...], a text that holds " + after[:1] + " needs quotes around it"
	case strings.Contains(message, "did not find expected key") && endsFlow(before):
		message = "put quotes around a text that starts with { or ["
	default:
		for _, e := range explanations {
			if strings.Contains(message, e.match) {
				if message = e.message; e.atOpening {
					offset = markOffset(text, decoder, "parser", "context_mark")
				}
				break
			}
		}
	}
	if strings.HasPrefix(text[min(offset, len(text)):], "\t") {
		message = "a tab cannot indent a line; use spaces"
	}
	err := diag.At(file, text, offset, "not valid YAML: %s", message)
	err.Cause = cause
	return err
}

// endsFlow reports whether the last line of text ends with a {...} or [...].
func endsFlow(text string) bool {
	text = strings.TrimRight(text, " ")
	return strings.HasSuffix(text, "}") || strings.HasSuffix(text, "]")
}

// markOffset reads a position out of the decoder. The text of yaml.v3's errors
// has no column, and often names the line before the enclosing block.
func markOffset(text string, decoder *yaml.Decoder, owner, mark string) int {
	return diag.Offset(text, decoderInt(decoder, owner, mark, "line")+1, decoderInt(decoder, owner, mark, "column")+1)
}

// decoderInt returns an unexported field of the decoder's parser, or 0 if this
// version of yaml.v3 lacks it.
func decoderInt(decoder *yaml.Decoder, path ...string) int {
	v := reflect.ValueOf(decoder)
	for _, name := range append([]string{"parser"}, path...) {
		if v = reflect.Indirect(v); v.Kind() != reflect.Struct {
			return 0
		}
		v = v.FieldByName(name)
	}
	if !v.IsValid() || !v.CanInt() {
		return 0
	}
	return int(v.Int())
}
