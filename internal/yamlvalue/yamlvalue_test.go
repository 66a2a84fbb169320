package yamlvalue

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// load returns the documents of text as JSON, joined by spaces.
func load(text string, limits record.Limits) (string, error) {
	nodes, err := Parse("f", text)
	var documents []string
	for _, n := range nodes {
		v, err := FromNode("f", text, n, limits)
		if err != nil {
			return "", err
		}
		documents = append(documents, v.String())
	}
	return strings.Join(documents, " "), err
}

func TestMarksStayText(t *testing.T) {
	for _, mark := range strings.Fields(`007 01.001 1e3 12E4 2E-101 no yes on N 2020-02-07 2020-02-07T09:30:00Z 12:30 0x1F 0o17
		1_000 +31 5. 1.2.3 .inf .nan 1.0e999 12345678901234567891 -007 00 <<`) {
		if got, err := load("a: "+mark, record.Limits{}); err != nil || got != `{"a":"`+mark+`"}` {
			t.Errorf("%s: got %s, %v", mark, got, err)
		}
	}
}

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		"[1.50, 0, -3, .5, 1e-6, 1.0e3, true, FALSE, ~, null]":         `[1.5,0,-3,0.5,0.000001,1000,true,false,null,null]`,
		`["1", '', 'true', !!str 2, !!int "007", !!float 1e3]`:         `["1","","true","2",7,1000]`,
		"b:\na: |\n  1\n007: x\nnull: y":                               `{"b":null,"a":"1\n","007":"x","null":"y"}`,
		"- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- {x: 0, <<: [*b, *a]}": `[{"x":1,"y":1},{"y":2,"z":2},{"x":0,"y":2,"z":2}]`,
		"- &a {x: 1}\n- {<<: *a, x: 2, '<<': 3}":                       `[{"x":1},{"x":2,"<<":3}]`,
		"&k a: *k":                                                     `{"a":"a"}`,
		"%YAML 1.2\n---\na: 1\n---\n---\n[2]\n---\n":                   `{"a":1} [2]`,
		"# nothing\n": ``,
	} {
		if got, err := load(text, record.Limits{}); err != nil || got != want {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	bomb := "a0: &a0 [x, x]\n"
	for i := range 100 {
		bomb += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i+1, i)
	}
	for text, want := range map[string]string{
		"a: 1\nb: 2\na: 3":               `f:3:1: the key "a" is given twice; the first is on line 1`,
		"a: x: y":                        "f:1:5: not valid YAML: a colon is not allowed",
		"z: 1\na:\n  b: 1\n  c: 'x' y\n": "f:4:10: not valid YAML: a key was expected",
		"a: 1\nb\nc: 2":                  "f:2:1: not valid YAML: this line needs a colon",
		"a:\n\tb: 1":                     "f:2:1: not valid YAML: a tab",
		"é: 1\nb: [1, 2\nc: 3":           "f:2:4: not valid YAML: this list lacks",
		"a: 1\nb: 'x\n\n":                "f:2:4: not valid YAML: this quote is never closed",
		`a: "\d"`:                        "f:1:5: not valid YAML: in double quotes",
		"a: {query: x ? 1 : 2}":          "f:1:14: not valid YAML: inside {...} or [...], a text that holds ? needs quotes",
		"a: {query: $[0]}":               "f:1:13: not valid YAML: inside {...} or [...], a text that holds [ needs quotes",
		"a: {{name}} is bad":             "f:1:13: not valid YAML: put quotes around a text that starts with {",
		"a: 1\nb: *c":                    "f:2:4: not valid YAML: no anchor",
		"a: 1\nb: x\x01":                 "f:2:5: not valid YAML: control characters",
		"a: {{name}}":                    "f:1:5: a key must be plain text",
		"a: !Ref b":                      "f:1:4: the tag !Ref",
		"a: !!int x":                     `f:1:4: "x" cannot be read as !!int`,
		"<<: 1":                          "f:1:5: the merge key",
		"&a [*a]":                        "f:1:5: the alias *a stands inside",
		"[[[[[1]]]]]":                    "f:1:5: the YAML is nested deeper than the limit of 4",
		"- &a [[1]]\n- [[*a]]":           "f:2:5: the YAML is nested deeper",
	} {
		if _, err := load(text, record.Limits{Nesting: 4}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
	if _, err := load(bomb, record.Limits{}); err == nil || !strings.Contains(err.Error(), "limit of 1000000 values") {
		t.Errorf("got %v", err)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, "f", "a: 1"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzFromNode(f *testing.F) {
	f.Add("a: &a {b: [1, 007]}\nc: {<<: *a}\n---\n- !!int 3")
	f.Fuzz(func(t *testing.T, text string) {
		nodes, err := Parse("f", text)
		for i := 0; i < len(nodes) && err == nil; i++ {
			var v value.Value
			if v, err = FromNode("f", text, nodes[i], record.Limits{}); err == nil && !v.Exists() {
				t.Error("neither a value nor an error")
			}
		}
		if positioned := (*diag.Error)(nil); err != nil && (!errors.As(err, &positioned) || positioned.Line == 0) {
			t.Errorf("%v has no position", err)
		}
	})
}
