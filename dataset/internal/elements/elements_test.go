package elements

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func source(name, text string) *record.Source { return &record.Source{Name: name, Data: []byte(text)} }

func load(t *testing.T, format record.Format, text string) *record.Set {
	t.Helper()
	parts, err := format.Read(t.Context(), source("f", text))
	if err != nil {
		t.Fatal(err)
	}
	return record.New(parts)
}

func TestRecordsAreAsGiven(t *testing.T) {
	records := []string{
		`{"type":"é","id":7,"extra":[1]}`,
		`{"id":"7","type":"B","name":null,"values":{"ifcGuid":"c","GlobalId":"a","uniqueId":"b"}}`,
		`{"id":2.5,"type":"C","values":{"GlobalId":"","ifcGuid":"c","uniqueId":"b"}}`,
		`{"id":-1,"type":"","values":{"GlobalId":null,"ifcGuid":"c"}}`,
	}
	array := "[" + strings.Join(records, ",") + "]"
	for _, c := range []struct {
		format record.Format
		text   string
		second record.Place
	}{
		{Format, array, record.Place{Line: 1, Column: 34}},
		{Format, "\uFEFF[\r\n  " + strings.Join(records, ",\r\n  ") + "\r\n]\r\n", record.Place{Line: 3, Column: 3}},
		{LinesFormat, strings.Join(records, "\n\n"), record.Place{Line: 3, Column: 1}},
	} {
		set := load(t, c.format, c.text)
		document, _ := set.Parts().Document()
		if set.Array().String() != array || document.String() != array || set.Place(1) != c.second {
			t.Errorf("got %s, the second at %+v", set.Array(), set.Place(1))
		}
		if keys := []string{set.Key(0), set.Key(1), set.Key(2), set.Key(3)}; !slices.Equal(keys, []string{"7", "a", "b", "c"}) {
			t.Errorf("got keys %q", keys)
		}
	}
}

func TestEachBadRecordIsNamed(t *testing.T) {
	_, err := Format.Read(t.Context(), source("f", `[
{"id": 1, "type": "A", "values": {}},
{"type": "A"},
{"id": 2},
{"id": 1.0, "type": "A"},
{"id": null, "type": 5},
{"id": 9007199254740993, "type": "A"},
{"id": "", "type": "A"},
"door",
{"id": 2, "type": "A"}]`))
	const want = `f:3:1: record 2 has no "id"
f:4:1: record 3 has no "type"
f:5:1: record 4 repeats the id 1 of record 1 (line 2, column 1)
f:6:1: record 5 has the id null; an id is a number or a text
f:6:1: record 5 has the type 5; a type is a text
f:7:1: record 6 has an id too large to be held exactly as a number; write it in double quotes
f:8:1: record 7 has an empty id
f:9:1: record 8 is "door", not an object with an id and a type
f:10:1: record 9 repeats the id 2 of record 3 (line 4, column 1)`
	if err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestManyBadRecords(t *testing.T) {
	_, err := LinesFormat.Read(t.Context(), source("f", strings.Repeat(`{"id": 1}`+"\n", 5000)))
	var list diag.List
	if !errors.As(err, &list) || len(list) != 9999 || list[9998].Line != 5000 || !strings.Contains(list[0].Message, "--input-format json") {
		t.Fatalf("got %v", err)
	}
	if got := list[19].Excerpt; got != "  {\"id\": 1}\n  ^" {
		t.Errorf("got the excerpt %q", got)
	}
}

func TestAnObjectIsNoElementArray(t *testing.T) {
	if _, err := Format.Read(t.Context(), source("f", `{"elements": []}`)); err == nil || !strings.Contains(err.Error(), "is an array of records") {
		t.Errorf("got %v", err)
	}
}

func TestRepeatedKeyIsLostData(t *testing.T) {
	set := load(t, Format, `[{"id": "problem-1", "type": "A", "values": {"mark": 1,`+"\n"+`"mark": 2}}]`)
	problems := set.Problems()
	if len(problems) != 1 || !problems[0].Lost || problems[0].Place.Line != 2 || set.Find(value.Str("problem-2")) != 1 || set.Key(1) != "" {
		t.Errorf("got %s", set.Array())
	}
	if again := load(t, Format, set.Array().String()); again.Array().String() != set.Array().String() || len(again.Problems()) != 1 {
		t.Errorf("read back as %s", again.Array())
	}
}

func TestCutIsNamedAsTheCause(t *testing.T) {
	const array = `[{"id": -1.5e3, "type": "A\u00e9", "parent": null, "values": {"a": [true, false]}}]`
	for end := 1; end < len(array); end++ {
		if _, err := Format.Read(t.Context(), source("f", array[:end])); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("%s: got %v", array[:end], err)
		}
	}
}

func TestOrdinaryArrayGetsANote(t *testing.T) {
	for text, want := range map[string]int{
		`[{"id": 1, "type": "door", "width": 9}]`:               1,
		`[{"id": 1, "type": "door", "name": "D1"}]`:             0,
		`[{"id": 1, "type": "door", "width": 9, "values": {}}]`: 0,
	} {
		if notes := load(t, Format, text).Parts().Notes; len(notes) != want {
			t.Errorf("%s: got %q", text, notes)
		}
	}
}

func TestSniff(t *testing.T) {
	const whole = `{"id": 1, "type": "A", "values": {}}`
	long := strings.Repeat("x", 100_000)
	for _, c := range []struct{ name, text, want string }{
		{"f", " [ ]\n", "elements"},
		{"f", `[{"id": 1, "type": "A"}]`, "elements"},
		{"f", `[{"type": "A", "values": {}}]`, "elements"},
		{"f", `[{"id": 1, "values": {}}]`, "elements"},
		{"f", `[{"id": 1, "type": "A", "val`, "elements"},
		{"f", `[null, {"name": "` + long + `"}, ` + whole + `]`, "elements"},
		{"f", `[{"id": 1, "name": "A"}, {"type": "B"}]`, ""},
		{"f", `[{"id": 1, "values": [1, 2]}]`, ""},
		{"f", `[{"owner": ` + whole + `}]`, ""},
		{"f", `{"elements": [` + whole + `]}`, ""},
		{"f.json", `{"name": "` + long + `"}` + "\n" + whole, "jsonl"},
		{"f", whole, "jsonl"},
		{"f.json", whole, ""},
		{"f.ndjson", `{"name": "A"}`, "jsonl"},
		{"f.jsonl", "# note\n" + whole, "jsonl"},
		{"f", "// note\n[" + whole + "]", "elements"},
		{"f.jsonl", "[\n" + whole + "]", "elements"},
		{"f.csv", "id,type\n1,A", ""},
	} {
		got := ""
		for _, format := range []record.Format{Format, LinesFormat} {
			if format.Sniff(source(c.name, c.text)) != record.No {
				got += format.Name
			}
		}
		if got != c.want {
			t.Errorf("%s holding %.60s: got %q, want %q", c.name, c.text, got, c.want)
		}
	}
}
