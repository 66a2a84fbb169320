package daqs_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/rule"
)

func codeTable(t *testing.T, name string) rule.Option {
	t.Helper()
	path := filepath.Join(t.TempDir(), "codes.csv")
	if err := os.WriteFile(path, []byte("CODE,TITLE\n21.10,Wall\nO'Neill,Quote\nx-7,Joined\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	return rule.WithTable(name, path)
}

func TestTableQueries(t *testing.T) {
	table := codeTable(t, "r")
	for _, c := range []struct{ query, value, want string }{
		{`$[CODE='{{v}}'].TITLE`, `"21.10"`, "Wall"},
		{`$[CODE='{{v}}'].TITLE`, `"21.1"`, ""},
		{`$[CODE='{{v}}'].TITLE`, `null`, ""},
		{`$[CODE='{{v}}'].TITLE`, `"O'Neill"`, "Quote"},
		{`$[CODE='{{v}}'].TITLE`, `"' or true or '"`, ""},
		{`$[CODE="x-{{ v.k }}"][0].TITLE`, `{"k": 7}`, "Joined"},
		{`$[CODE='{{v}}'and TITLE!='{{name}}'].TITLE`, `"21.10"`, "Wall"},
		{`$[CODE='{{v}}'] ? $[CODE='{{v}}'].TITLE : 'none'`, `"9"`, "none"},
		{`$count($) & $[1].TITLE & $$[0].TITLE & '{{v}}'`, `1`, "3QuoteWall1"},
		{`$count(CODE[$ != '{{v}}']) & $count(*) & $count($filter($, function($r) { $r.CODE = '{{v}}' }))`, `"x-7"`, "261"},
		{`$lookup(${CODE: TITLE}, '{{v}}')`, `"21.10"`, "Wall"},
	} {
		text := document(everyRow, validation(c.query, "bool:Is true", "<{ActualValue}>"))
		if got := runWith(t, text, []rule.Option{table}, c.value).Findings[0].Message; got != "<"+c.want+">" {
			t.Errorf("%s with %s: got %s, want %q", c.query, c.value, got, c.want)
		}
	}
}

func TestEachTableQueryNeedsItsTable(t *testing.T) {
	unlisted := validation(`$[CODE='{{v}}']`, "null:ShouldBeNull", "")
	text := document(everyRow, "["+unlisted+","+unlisted+"]")
	if got := runWith(t, text, []rule.Option{codeTable(t, "r")}, `"9"`); got.Status != check.Unknown || !strings.Contains(got.Message, "--table r-2=") {
		t.Errorf("got %s: %s", got.Status, got.Message)
	}
	if got := runWith(t, text, []rule.Option{codeTable(t, "r"), codeTable(t, "r-2")}, `"9"`); got.Status != check.Pass {
		t.Errorf("got %s: %s", got.Status, got.Message)
	}
}
