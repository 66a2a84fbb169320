package rule_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/ruletest"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlvalue"
	"github.com/plumbline-bim/plumbline/rule"
)

const head = "version: 1\nrules:\n  - id: r\n"

func ruleNamed(id string) string {
	return "  - {id: " + id + ", filter: $, validate: [{value: id, required: true}]}\n"
}

func TestMistakesHaveTheirPlace(t *testing.T) {
	const ok = "    validate: [{value: id, required: true}]\n"
	const filter = "    filter: $\n"
	for text, want := range map[string]string{
		head + "    filtr: $\n" + ok:                                                     `4:5: unknown key "filtr" in a rule; did you mean "filter"?`,
		head + "    filter: |\n      $[type = 1\n       and ]\n" + ok:                    `6:12: S0211`,
		head + "    filter: \"$[a = \\\"é\\\" and $cuont(b)]\"\n" + ok:                   `4:30: T1006: there is no function $cuont; did you mean "$count"?`,
		head + "    filter: >\n      ($rooms := $;\n      $room)\n" + ok:                 `6:7: T1006: there is no variable $room; did you mean "$rooms"?`,
		head + "    filter: $[a = $params.widht]\n" + ok + "params: {width: 1}":          `4:27: the ruleset declares no "widht" under params; did you mean "width"?`,
		head + filter + "    validate: [{value: a, patern: x}]":                          `5:27: unknown key "patern" in a validator; did you mean "pattern"?`,
		head + filter + "    validate: [{value: a, pattern: '('}]":                       `5:36: the pattern is not a valid`,
		head + filter + "    validate: [{value: a}]":                                     `5:16: this validator checks nothing`,
		head + filter + "    validate: [{required: true}]":                               `5:16: required needs the key "value"`,
		head + filter + "    validate: [{value: a, required: false}]":                    `5:37: required can only be true`,
		head + filter + "    validate: [{value: a, oneOf: []}]":                          `5:34: oneOf takes a list`,
		head + filter + "    validate: [{value: a, format: guid}]":                       `did you mean "uuid"?`,
		head + filter + "    validate: [{value: a, min: wide}]":                          `5:32: min takes a number`,
		head + filter + "    validate: [{value: a, min: 1, message: '{{a'}]":             `5:45: this {{ has no closing }}`,
		head + filter + "    validate: [{schema: {$ref: 'https://example.com/s.json'}}]": `$ref cannot reach outside`,
		head + filter + "    validate: [{schema: {$ref: 'file:///etc/hostname'}}]":       `$ref cannot reach outside`,
		head + filter + "    validate: []":                                               `5:15: the list of validators is empty`,
		head + filter:                                                                    `3:5: a rule needs the key "validate"`,
		head + filter + ok + "    severity: warn":                                        `6:15: "warn" is not one of error, warning, info`,
		head + filter + ok + ruleNamed("r"):                                              `6:10: the rule id "r" is taken; the first is at rules.yaml:3`,
		head + filter + filter + ok:                                                      `5:5: the key "filter" is given twice`,
		head + "    measure: 1\n    pass: ['=>', 1]":                                     `5:12: "=>" is not one of`,
		head + "    filterFile: ../secret.jsonata\n" + ok:                                `4:17: ../secret.jsonata is outside the ruleset's folder`,
		head + "    filterFile: C:\\secret.jsonata\n" + ok:                               `is outside the ruleset's folder`,
		"version: 2\nrules:\n" + ruleNamed("r"):                                          `1:10: this release reads version 1`,
		"version: 1\nrules: []":                                                          `the ruleset has no rules`,
		"version: 1\ninclude: [ifc-basic]":                                               `did you mean "ifc-basics"?`,
		"version: 1\nrules:\n\t- id: a":                                                  `3:1:`,
	} {
		_, err := rule.Parse(t.Context(), "rules.yaml", []byte(text))
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s\n got %v\nwant the one error %s", text, err, want)
		}
	}
}

func TestErrorShowsLineAndMarker(t *testing.T) {
	_, err := rule.Parse(t.Context(), "rules.yaml", []byte(head+"    filter: $[a = ]\n    validate: [{assert: a}]"))
	if want := "\n      filter: $[a = ]\n                    ^"; !strings.HasSuffix(diag.Long(err), want) {
		t.Errorf("got %s", diag.Long(err))
	}
}

func load(t *testing.T, source string, options ...rule.Option) *rulemodel.Ruleset {
	t.Helper()
	rules, err := rule.Load(t.Context(), source, options...)
	if err != nil {
		t.Fatal(diag.Long(err))
	}
	return (*rulemodel.Handle)(rules).Sets()[0]
}

func TestIncludesTablesAndParams(t *testing.T) {
	ruletest.InFolder(t, map[string]string{
		"rules/main.yaml":       "version: 1\ninclude: [parts/a.yaml, parts\\b.yaml]\nparams: {width: 2}\nrules:\n" + ruleNamed("main"),
		"rules/parts/a.yaml":    "version: 1\ninclude: [lib.yaml]\nparams: {width: 1}\nrules:\n" + ruleNamed("a"),
		"rules/parts/b.yaml":    "version: 1\ninclude: [lib.yaml]\nparams: {width: 3, codes: ['1']}\nrules:\n" + ruleNamed("b"),
		"rules/parts/lib.yaml":  "version: 1\nfunctions: {one: '1'}\ntables: {codes: {file: codes.csv, columns: [code, Long Name]}}",
		"rules/parts/codes.csv": "CODE;long_name\r\n007;a\r\n32.30;b\r\n",
		"rules/tests.yaml":      "version: 1\nruleset: main.yaml\ncases: []",
		"own.csv":               "code,other\n1,2\n",
	})
	set := load(t, "rules", rule.WithParam("codes", 30))
	if got, want := set.Params.String(), `{"width":2,"codes":["30"]}`; got != want {
		t.Errorf("params are %s, want %s", got, want)
	}
	if got, want := set.Table("codes").Rows.String(), `[{"code":"007","Long Name":"a"},{"code":"32.30","Long Name":"b"}]`; got != want {
		t.Errorf("the table is %s, want %s", got, want)
	}
	if rules, _ := rule.Load(t.Context(), "rules"); !slices.Equal(rules.IDs(), []string{"a", "b", "main"}) {
		t.Errorf("the folder has the rules %v", rules.IDs())
	}
	text, _ := yamlvalue.Marshal(set.Document())
	alone, err := rule.Parse(t.Context(), "elsewhere/alone.yaml", text)
	if err != nil || !value.Equal((*rulemodel.Handle)(alone).Sets()[0].Document(), set.Document()) {
		t.Errorf("the document does not stand alone: %v\n%s", err, text)
	}
	for want, option := range map[string]rule.Option{
		`no param "widht"`:          rule.WithParam("widht", 1),
		`is not a number`:           rule.WithParam("width", "wide"),
		`has no column "Long Name"`: rule.WithTable("codes", "own.csv"),
	} {
		if _, err := rule.Load(t.Context(), "rules", option); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFilesThatDoNotFitTogether(t *testing.T) {
	ruletest.InFolder(t, map[string]string{
		"cycle/a.yaml":  "version: 1\ninclude: [b.yaml]\nrules:\n" + ruleNamed("a"),
		"cycle/b.yaml":  "version: 1\ninclude: [a.yaml]\nrules:\n" + ruleNamed("b"),
		"params/m.yaml": "version: 1\ninclude: [a.yaml, b.yaml]\nrules:\n" + ruleNamed("m"),
		"params/a.yaml": "version: 1\nparams: {n: 1}",
		"params/b.yaml": "version: 1\nparams: {n: 2}",
		"twins/a.yaml":  "version: 1\nrules:\n" + ruleNamed("a"),
		"twins/b.yaml":  "version: 1\nrules: [{id: a, measure: 1, pass: ['=', 1]}]",
		"broken/a.yaml": "version: 1\nrules:\n" + ruleNamed("a"),
		"broken/b.yaml": "version: 1\nrulez: []",
		"up/a.yaml":     "version: 1\ninclude: [../twins/a.yaml]",
		"link/a.yaml":   "version: 1\ninclude: [out.yaml]",
	})
	cases := map[string]string{
		"cycle": "form a cycle", "params": `param "n" has another value`, "twins": `id "a" is taken`,
		"broken": `unknown key "rulez"`, "up": "outside the ruleset's folder", "nowhere": "there is no rule file",
	}
	if os.Symlink("../twins/a.yaml", "link/out.yaml") == nil {
		cases["link/a.yaml"] = "escapes"
	}
	for source, want := range cases {
		if _, err := rule.Load(t.Context(), source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
	if set := load(t, "up/a.yaml", rule.WithRoot(".")); len(set.Rules) != 1 {
		t.Errorf("under a wider root, there are %d rules", len(set.Rules))
	}
}

func TestEncodingsAndLineEndings(t *testing.T) {
	const clean = "version: 1\nrules:\n  - id: r\n    title: Türen\n    filter: |\n      $[name = \"é\"\n      ]\n    validate: [{assert: a}]\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	legacy, _ := charmap.Windows1252.NewEncoder().String(clean)
	files := map[string]string{
		"clean.yaml": clean, "bom.yaml": "\uFEFF" + clean, "utf16.yaml": utf16, "legacy.yaml": legacy,
		"crlf.yaml": strings.ReplaceAll(clean, "\n", "\r\n"), "cr.yaml": strings.ReplaceAll(clean, "\n", "\r"),
	}
	ruletest.InFolder(t, files)
	for name := range files {
		if got, want := load(t, name).Rules[0].Form, load(t, "clean.yaml").Rules[0].Form; !value.Equal(got, want) {
			t.Errorf("%s reads as %s", name, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(head + "    filter: $[a = 1]\n    validate: [{value: a, any: [{min: 1}, {not: {oneOf: [a]}}], when: b, message: '{{a}}'}]\n")
	f.Add(head + "    measure: $count($)\n    pass: ['>', {query: $params.n}]\nparams: {n: 1}\ntables: {t: {rows: [{a: 1}], columns: [a]}}\nfunctions: {f: &x '1', g: *x}")
	f.Add(head + "    filter: $\n    decide: {q: {value: a, equals: 1, true: pass, false: {fail: no}, unknown: q}}")
	f.Fuzz(func(t *testing.T, text string) {
		rules, err := rule.Parse(t.Context(), "testdata/none/rules.yaml", []byte(text))
		if err == nil && len(rules.IDs()) == 0 {
			t.Error("a ruleset without rules was loaded")
		}
	})
}
