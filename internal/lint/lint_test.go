package lint_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/lint"
	"github.com/plumbline-bim/plumbline/internal/ruletest"
)

func lints(t *testing.T, filter, rest string) (names []string) {
	t.Helper()
	if rest == "" {
		rest = "validate: [{value: id, required: true}]"
	}
	text := fmt.Sprintf("functions: {rooms: '$[type = \"Room\"]'}\nrules:\n- {id: r, filter: %q, %s}", filter, rest)
	for _, f := range lint.Run(ruletest.Rules(t, text).Rules()) {
		names = append(names, f.Lint)
	}
	return names
}

func TestLints(t *testing.T) {
	const (
		code    = "validate: [{value: code, required: true}]"
		direct  = "validate: [{value: values.code, required: true}]"
		project = `.{"id": id, "code": values.code}`
		hides   = "filter-hides-value"
	)
	fired := map[string]bool{}
	for _, c := range []struct{ want, filter, rest string }{
		{hides, `$[type = "A" and values.code != null]`, direct},
		{hides, `$[type = "A" and $exists(values.code)]` + project, code},
		{hides, `$[type = "A"][values.code]` + project, code},
		{hides, `$[type = "A"]` + project + `[code != ""]`, code},
		{hides, `($a := $[type = "A" and values.code ~> /x/]; $a.($c := values.code; {"id": id, "code": $trim($c)}))`, code},
		{hides, `$rooms.(values.code ? {"id": id, "code": values.code})`, code},
		{hides, `$filter($, function($r) {$r.type = "A" and $r.values.code != ""})`, direct},
		{hides, `$rooms ~> $filter(function($r) {$r.values.code}) ~> $map(function($r) {{"id": $r.id, "code": $r.values.code}})`, code},
		{hides, `$rooms[$sharedParam($, "F").paramExist].{"id": id, "code": $sharedParam($, "F").value}`, code},
		{hides, `$rooms[values.width > 0]`, "validate: [{assert: values.width < 2}]"},
		{hides, `$rooms[$lookup(values, "code")]`, direct},
		{hides, `($coded := function($r) {$r.values.code != null}; $rooms[$coded($)])`, direct},
		{hides, `($set := function($v) {$v.code}; $rooms[$set(values)])` + project, code},
		{hides, `$rooms[values.width].{"id": id, "code": values.width * 1000}`, code},
		{hides, `$rooms[values.code != null].{"id": id, "code": $exists(values.code)}`, code},
		{"", `($big := function($r) {$r.values.area > 9}; $rooms[$big($)])`, direct},
		{"", `$rooms[values.code]`, direct + ", gates: [{field: values.code, reason: optional}]"},
		{"", `$rooms[$sharedParam($, "F").paramExist].{"id": id, "code": $sharedParam($, "F").value}`, code + ", gates: [{field: F, reason: optional}]"},
		{hides, `$rooms[$sharedParam($, "F G").paramExist].{"id": id, "code": $sharedParam($, "F G").value}`, code + ", gates: [{field: F, reason: optional}]"},
		{"", `$rooms[values.p.hasValue].{"id": id, "code": values.p.value}`, code + ", gates: [{field: values.p.hasValue, reason: optional}]"},
		{"", `$rooms[values.code]`, direct + ", lintIgnore: [filter-hides-value]"},
		{"", `$rooms[$exists(values.code)]`, "validate: [{value: values.code, pattern: x, missing: pass}]"},
		{"", `$rooms[values.kind = "a"]` + project, code},
		{"", `$rooms.($l := values.level; {"id": id, "code": $$[type = "Level" and values.code = $l].name})`, code},
		{"row-without-id", `$rooms.{"code": values.code}`, code},
		{"unknown-field", `$rooms` + project, "validate: [{value: cod, required: true}]"},
		{"unknown-field", `$rooms` + project, "validate: [{value: code, required: true, message: '{{name}}'}]"},
		{"unknown-field", `$rooms`, code},
		{"", `$rooms.$merge([$, {"code": 1}])`, code},
		{"", `$rooms`, `validate: [{value: 'values.doors[width > 1].code', required: true}]`},
		{"cannot-fail", `$rooms`, "validate: [{value: id, required: true, missing: pass}]"},
		{"no-type-test", `$[values.area > 5]`, ""},
		{"no-type-test", `$[type = "Room" or values.area > 5]`, ""},
		{"", `$[type = "Room" or (type = "Space" and values.area > 5)]`, ""},
		{"no-type-test", `$.{"id": id}`, ""},
		{"", `$[$isA($, "IfcWall")]^(name)`, ""},
		{"compare-undefined", `$rooms[values.a = undefined]`, ""},
		{"mixed-and-or", `$[type = "A" and values.a or values.b]`, ""},
		{"", `$[type = "A" and (values.a or values.b)]`, ""},
		{"always-true", `$[type != "A" or type != "B"]`, ""},
		{"always-true", `$rooms[$exists(parent)]`, ""},
		{"ignored-filter", `$rooms ~> $reverse()[0]`, ""},
		{"slow-join", `$rooms.($n := name; {"id": id, "n": $count($rooms[$contains(name, $n)])})`, ""},
		{"", `$rooms.($n := name; {"id": id, "n": $count($rooms[name = $n and id != 1])})`, ""},
		{"slow-join", `$rooms`, "validate: [{value: name, assert: '$count($records[$contains(name, $actual)]) = 1'}]"},
		{"filtered-array", `$rooms[[$rooms][id = 1].name = "a"]`, ""},
		{"", `($named := function($n) {$rooms[$contains(name, $n)]}; $named("a"))`, ""},
		{"slow-join", `($named := function($n) {$rooms[$contains(name, $n)]}; $rooms[$named(name)])`, ""},
		{"repeated-path", `($row := function($r) {{"id": $r.id, "code": $byId($r.parent).name}}; $rooms.$row($))`, ""},
		{"", `$rooms.{"id": id, "code": $byId(1).name}`, ""},
		{"null-row", `$rooms.(values.a ? {"id": id} : null)`, ""},
		{"single-braces", `$rooms`, "validate: [{value: id, required: true, message: '{name} is wrong'}]"},
		{"", `$rooms`, "validate: [{value: id, required: true, message: 'use {a, b}'}]"},
		{"wrong-level", `$[type = "FamilyInstance"].{"id": id, "code": values.assemblyCode}`, code},
		{"", `$[type = "FamilyInstance"].{"id": id, "code": $byId(parent).values.assemblyCode}`, code},
		{"category-name", `$[type = "FamilySymbol" and values.category.name = "Doors"]`, ""},
		{"category-name", `$[type = "FamilySymbol" and values.category.label in ["OST_Doors", "Walls"]]`, ""},
		{"room-as-instance", `$[type = "FamilySymbol" and values.category.label = "OST_Rooms"]`, ""},
		{"id-as-text", `$rooms[values.levelId = "Level 1"]`, ""},
		{"id-as-text", `($all := $merge($rooms.{id: $}); $[type = "Room"])`, ""},
		{"whole-slot", `$rooms.{"id": id, "code": $sharedParam($, "Fire")}`, code},
		{"unknown-lint", `$rooms`, direct + ", lintIgnore: [slowjoin]"},
	} {
		if got := lints(t, c.filter, c.rest); strings.Join(got, " ") != c.want {
			t.Errorf("%s with %s: got %v, want %q", c.filter, c.rest, got, c.want)
		}
		fired[c.want] = true
	}
	docs, err := os.ReadFile(filepath.Join(corpus.Root(t), "docs", "lint.md"))
	for _, name := range lint.Names() {
		if !fired[name] || !strings.Contains(string(docs), "| `"+name+"` |") {
			t.Errorf("%s needs a case here and a row in docs/lint.md (%v)", name, err)
		}
	}
}

func TestCorrectFiltersStayQuiet(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(corpus.Path(t, "..", "bench"), "*", "*.jsonata"))
	if err != nil || len(paths) < 30 {
		t.Fatalf("found %d filters: %v", len(paths), err)
	}
	for _, path := range paths {
		code, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if got := slices.Compact(lints(t, string(code), "")); got != nil {
			t.Errorf("%s: %v", path, got)
		}
	}
}
