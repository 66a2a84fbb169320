package nested

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/elements"
	"github.com/plumbline-bim/plumbline/internal/record"
)

func source(name, text string) *record.Source { return &record.Source{Name: name, Data: []byte(text)} }

func load(t *testing.T, format record.Format, src *record.Source) *record.Set {
	t.Helper()
	parts, err := format.Read(t.Context(), src)
	if err != nil {
		t.Fatal(err)
	}
	return record.New(parts)
}

// show gives a line for each record: key, place, type, the parent's id and values.
func show(set *record.Set) string {
	var lines []string
	for i, r := range set.Records() {
		at := set.Place(i)
		lines = append(lines, fmt.Sprintf("%s %d:%d %s^%s %s", set.Key(i), at.Line, at.Column, r.Get("type").Str(), r.At("parent", "id"), r.Get("values")))
	}
	return strings.Join(lines, "\n")
}

func TestJSON(t *testing.T) {
	for text, want := range map[string]string{
		`{"a":null,"b":[],"c":[[1],[2]],"d":{},"e":[{"f":{"g":""}}]}`: `/ 1:1 Root^ {"a":null,"b":[],"c":[[1],[2]]}
/d 1:32 d^1 {}
/e/0 1:44 e^1 {}
/e/0/f 1:45 f^3 {"g":""}`,
		`{"a":[1,{"b":2},[3,{}]]}`: `/ 1:1 Root^ {"a":[1,{"id":2,"type":"a"},[3,{"id":3,"type":"a"}]]}
/a/1 1:9 a^1 {"b":2}
/a/2/1 1:20 a^1 {}`,
		`{"":{},"a/~":{}}`:  "/ 1:1 Root^ {}\n/~ 1:2 ^1 {}\n/a~1~0 1:8 a/~^1 {}",
		`[{"a":1},{"a":2}]`: "/0 1:2 Item^ {\"a\":1}\n/1 1:10 Item^ {\"a\":2}",
		`[1,{}]`:            "/ 1:1 Root^ {\"value\":[1,{\"id\":2,\"type\":\"Item\"}]}\n/1 1:4 Item^1 {}",
		`[]`:                `/ 1:1 Root^ {"value":[]}`,
		` null`:             `/ 1:2 Root^ {"value":null}`,
	} {
		set := load(t, JSONFormat, source("f", text))
		if got := show(set); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", text, got, want)
		}
		if document, _ := set.Parts().Document(); document.String() != strings.TrimSpace(text) {
			t.Errorf("%s: the document is %s", text, document)
		}
		flat := source("f", set.Array().String())
		if elements.Format.Sniff(flat) != record.Certain || load(t, elements.Format, flat).Array().String() != string(flat.Data) {
			t.Errorf("%s does not read back", flat.Data)
		}
	}
}

func TestJSONLinesOfAnyObjects(t *testing.T) {
	for _, name := range []string{"f.jsonl", "f.json", "-"} {
		got := show(load(t, JSONFormat, source(name, "{\"a\":1}\n{\"b\":{}}\n")))
		if want := "/0 1:1 Item^ {\"a\":1}\n/1 2:1 Item^ {}\n/1/b 2:2 b^2 {}"; got != want {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func TestRepeatedKey(t *testing.T) {
	set := load(t, JSONFormat, source("f", "{\"a\": {},\n\"a\": {\"b\": {}}}"))
	if problems := set.Problems(); len(problems) != 1 || !problems[0].Lost || problems[0].Place.Line != 2 || set.Place(2).Column != 7 || set.Key(3) != "" {
		t.Errorf("got\n%s", show(set))
	}
}

func TestYAML(t *testing.T) {
	for text, want := range map[string]string{
		"a: no\n---\n- b: 1e3\n---\n": "/0 1:1 Root^ {\"a\":\"no\"}\n/1/0 3:3 Item^ {\"b\":\"1e3\"}",
		"a: &a {x: 1, in: {}}\nb:\n  <<: *a\n  own: {}\nc: *a": `/ 1:1 Root^ {}
/a 1:1 a^1 {"x":1}
/a/in 1:14 in^2 {}
/b 2:1 b^1 {"x":1}
/b/in 2:1 in^4 {}
/b/own 4:3 own^4 {}
/c 5:1 c^1 {"x":1}
/c/in 5:1 in^7 {}`,
	} {
		if got := show(load(t, YAMLFormat, source("f", text))); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", text, got, want)
		}
	}
}

func TestJSONAndYAMLFlattenAlike(t *testing.T) {
	var arrays []string
	for _, format := range []record.Format{JSONFormat, YAMLFormat} {
		data, err := os.ReadFile("../../../fixtures/" + format.Name + "/building." + format.Name)
		if err != nil {
			t.Fatal(err)
		}
		arrays = append(arrays, load(t, format, source("f", string(data))).Array().String())
	}
	const door = `{"id":3,"type":"doors","name":null,"parent":{"id":2,"type":"storeys"},"values":{"mark":"007","width":0.9}}`
	if arrays[0] != arrays[1] || !strings.Contains(arrays[0], door) || !strings.Contains(arrays[0], `"type":"storeys","name":"Roof"`) {
		t.Errorf("got\n%s\n%s", arrays[0], arrays[1])
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		format     record.Format
		text, want string
	}{
		{YAMLFormat, "# nothing", "there is no YAML here"},
		{YAMLFormat, "a: {b: {c: {}}}", "limit of 3 levels"},
		{JSONFormat, "[\"\x95\\\"]", "name its code page with --encoding"},
		{JSONFormat, "[[[[]]]]", "limit of 3 levels"},
		{YAMLFormat, strings.Repeat("---\n[&a [1], *a]\n", 3), "limit of 5 values"},
	} {
		src := source("f", c.text)
		src.Options.Limits = record.Limits{Nesting: 3, Aliases: 5}
		if _, err := c.format.Read(t.Context(), src); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestFlatteningHeedsTheContext(t *testing.T) {
	whole, _ := load(t, JSONFormat, source("f", "["+strings.Repeat("{},", 5000)+"{}]")).Parts().Document()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := flatten(ctx, document{value: whole}, Dialect{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSniff(t *testing.T) {
	for _, c := range []struct {
		name, text string
		json, yaml record.Match
	}{
		{"f.txt", `{"a": 1}`, record.Likely, record.No},
		{"f", "[\n {\n  \"a\": 1}]", record.Likely, record.No},
		{"f", "[1, 2]", record.Maybe, record.No},
		{"f", "// note\n{}", record.Likely, record.No},
		{"f.json", "/* note */ {\"a\": 1, \"b\": 2}", record.Likely, record.No},
		{"f.json", "null", record.Maybe, record.No},
		{"f", "Note: see the drawings.\n", record.No, record.No},
		{"f.yml", `{"a": 1}`, record.No, record.Maybe},
		{"f", "# note\na: 1\nb:\n  - c\n", record.No, record.Maybe},
		{"f", "---\n- a\n", record.No, record.Maybe},
		{"f", "Project: Depot\nMark,Width\n1,2\n", record.No, record.No},
		{"f", "[Mark],[Width]\n1,2\n", record.No, record.No},
		{"f", "# IFC mapping\n", record.No, record.No},
	} {
		if json, yaml := sniffJSON(source(c.name, c.text)), sniffYAML(source(c.name, c.text)); json != c.json || yaml != c.yaml {
			t.Errorf("%s holding %q: got %d and %d", c.name, c.text, json, yaml)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(`{"a": [1, {"b": {}}, [{}]], "a": {"": {}}}`)
	f.Add("a: &a {x: [{}]}\nb: {<<: *a, y: {}}\n---\n[*a]")
	f.Fuzz(func(t *testing.T, text string) {
		for _, format := range []record.Format{JSONFormat, YAMLFormat} {
			src := source("f", text)
			src.Options.Limits.Aliases = 1000
			format.Sniff(src)
			parts, err := format.Read(t.Context(), src)
			keys := map[string]bool{}
			for i := 0; err == nil && i < len(parts.Records); i++ {
				if key := parts.Key(i); keys[key] || parts.Place(i).Line == 0 {
					t.Fatalf("%s: record %d has key %q and place %+v", format.Name, i, key, parts.Place(i))
				} else if key != "" {
					keys[key] = true
				}
			}
		}
	})
}
