package nested

import (
	"testing"

	"github.com/plumbline-bim/plumbline/internal/record"
)

func TestSniffSchema(t *testing.T) {
	const draft = `"$schema": "http://json-schema.org/draft-07/schema#"`
	for _, c := range []struct {
		name, text string
		want       record.Match
	}{
		{"a.json", `{` + draft + `}`, record.Certain},
		{"a.json", `{"title": "{\"", ` + draft + `}`, record.Certain},
		{"a.json", `{"$schema": "https:\/\/json-schema.org\/draft\/2020-12\/schema"}`, record.Certain},
		{"A.Schema.json", `{"type": "object"}`, record.Certain},
		{"a.json", `{"$schema": "https://example.com/doors.json", "see": "json-schema.org"}`, record.No},
		{"a.json", `{"embedded": {` + draft + `}}`, record.No},
		{"a.json", `[{` + draft + `}]`, record.No},
		{"a.yaml", `{` + draft + `}`, record.No},
	} {
		if got := SchemaFormat.Sniff(&record.Source{Name: c.name, Data: []byte(c.text)}); got != c.want {
			t.Errorf("%s %s: got %v, want %v", c.name, c.text, got, c.want)
		}
	}
}
