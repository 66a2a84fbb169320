package judge_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/rule"
)

func decisionRule(questions string) []byte {
	return []byte("version: 1\nrules:\n  - id: d\n    filter: $[type = \"Door\"]\n    decide:\n      " + strings.ReplaceAll(questions, "\n", "\n      "))
}

// decideOn runs questions on a door with the given values, beside a wall with id 2.
func decideOn(t *testing.T, questions, values string) check.Result {
	t.Helper()
	rules, err := rule.Parse(t.Context(), "d.yaml", decisionRule(questions))
	if err != nil {
		t.Fatal(err)
	}
	model := `[{"id": 1, "type": "Door", "values": {` + values + `}}, {"id": 2, "type": "Wall", "values": {"fire": true}}]`
	data, err := dataset.Read(t.Context(), "m.json", strings.NewReader(model))
	if err != nil {
		t.Fatal(err)
	}
	report, err := check.Run(t.Context(), data, rules)
	if err != nil {
		t.Fatal(err)
	}
	return report.Results[0]
}

func TestQuestionsHaveThreeAnswers(t *testing.T) {
	for _, c := range []struct{ test, values, want string }{
		{`value: values.w, min: 2`, `"w": 2`, "pass"},
		{`value: values.w, min: 2`, `"w": 1`, "fail"},
		{`value: values.w, min: 2`, ``, "unknown missing: values.w is missing"},
		{`value: values.w, min: 2`, `"w": null`, "unknown null: values.w is null"},
		{`value: values.w, min: 2`, `"w": " "`, "unknown empty: values.w is empty"},
		{`value: values.w, min: 2`, `"w": "3"`, `unknown type: wrong type: values.w is "3"`},
		{`value: values.w, min: 2, missing: pass`, ``, "pass"},
		{`value: values.w, min: 2, missing: fail`, ``, "fail"},
		{`value: values.w, min: 2, missing: pass`, `"w": "3"`, "unknown type"},
		{`value: values.w, min: {query: values.least}`, `"w": 2`, "unknown missing: values.least is missing"},
		{`value: values.w, equals: 0`, `"w": 0`, "pass"},
		{`value: values.w, equals: true`, `"w": false`, "fail"},
		{`value: values.w, required: true`, ``, "fail"},
		{`value: values.w, exists: false`, ``, "pass"},
		{`value: values.w, type: number`, `"w": "3"`, "fail"},
		{`value: values.w * 1000, min: 2`, `"w": null`, "unknown null: values.w is null"},
		{`value: values.w * 1000, min: 2`, `"w": "x"`, "unknown type: wrong type in values.w * 1000"},
		{`not: {value: values.w, min: 2}`, ``, "unknown missing"},
		{`not: {value: values.w, min: 2}`, `"w": 1`, "pass"},
		{`all: [{value: values.x, min: 2}, {value: values.w, min: 2}]`, `"w": 1`, "fail"},
		{`all: [{value: values.x, min: 2}, {value: values.w, min: 2}]`, `"w": 2`, "unknown missing"},
		{`any: [{value: values.x, min: 2}, {value: values.w, min: 2}]`, `"w": 2`, "pass"},
		{`any: [{value: values.w, min: 2}, {assert: values.x = 2}]`, `"w": 1`, "unknown missing: values.x is missing"},
		{`when: values.x = 1, value: values.w, min: 2`, `"w": 1`, "unknown missing: values.x is missing"},
		{`when: values.x = 1, value: values.w, min: 2`, `"w": 1, "x": 2`, "unknown invalid: its when condition does not hold"},

		{`assert: values.w = 3`, ``, "unknown missing: values.w is missing"},
		{`assert: values.w != 3`, `"w": null`, "unknown null"},
		{`assert: values.w = 3`, `"w": "3"`, `unknown type: wrong type: values.w is "3"`},
		{`assert: values.w > 3`, `"w": "4"`, "unknown type"},
		{`assert: "values.w in [30, 60]"`, `"w": "30"`, "unknown type"},
		{`assert: "1 in values.w"`, `"w": []`, "fail"},
		{`assert: values.w = null`, `"w": null`, "pass"},
		{`assert: values.w = null`, `"w": 1`, "fail"},
		{`assert: values.w`, `"w": "yes"`, "unknown type"},
		{`assert: values.w = 3 or values.x = 3`, `"x": 2`, "unknown missing: values.w is missing"},
		{`assert: values.w = 3 or values.x = 3`, `"x": 3`, "pass"},
		{`assert: values.w = 3 and values.x = 3`, `"x": 2`, "fail"},
		{`assert: $exists(values.w) and values.w > 3`, ``, "fail"},
		{`assert: $not(values.w = 3)`, ``, "unknown missing"},
		{`assert: $lowercase(values.w) = "a"`, ``, "unknown missing: values.w is missing"},
		{`assert: $number(values.w) > 3`, `"w": "wide"`, "unknown type"},
		{`assert: "(values.w ?? 5) > 3"`, ``, "pass"},
		{`assert: "($w := values.w; $w = 3)"`, ``, "unknown missing"},
		{`assert: "($w := values.w; $w = 3)"`, `"w": 3`, "pass"},
		{`assert: "values.x = 1 ? values.w = 3 : true"`, ``, "unknown missing: values.x is missing"},
		{`assert: "values.w ~> /^EI/"`, `"w": "EI30"`, "pass"},
		{`assert: "values.w ~> /^EI/"`, `"w": "E30"`, "fail"},
		{`assert: "values.w ~> /^EI/"`, ``, "unknown missing"},
		{`assert: $count($children($)) > 0`, ``, "fail"},
		{`value: values.w, assert: $actual > 3`, `"w": 4`, "pass"},

		{`follow: values.host, value: values.fire, equals: true`, `"host": 2`, "pass"},
		{`follow: values.host, value: values.fire, equals: true`, `"host": {"id": 2}`, "pass"},
		{`follow: values.host, value: values.fire, equals: true`, ``, "unknown missing: values.host is missing"},
		{`follow: values.host, value: values.fire, equals: true`, `"host": 9`, "unknown invalid: broken link: values.host is 9"},
		{`follow: values.host, value: values.fire, equals: true`, `"host": [1, 2]`, "unknown type"},
		{`follow: values.host, value: values.w, min: 1`, `"host": 2`, "unknown missing: values.w is missing in element 2"},
		{`value: $byId(values.host).values.fire, equals: true`, `"host": 9`, "unknown invalid: broken link"},
		{`value: $byId(values.host).values.fire, required: true`, `"host": 9`, "unknown invalid: broken link"},
		{`assert: $byId(values.host).values.fire = true`, `"host": 9`, "unknown invalid: broken link"},
		{`assert: $byId(values.host).values.fire = true`, `"host": 2`, "pass"},
		{`assert: $error("stop")`, ``, "error d.yaml:6:"},
	} {
		result := decideOn(t, "q: {"+c.test+", true: pass, false: fail, unknown: unknown}", c.values)
		got := string(result.Status) + " " + strings.TrimPrefix(result.Message, "at element 1: ")
		for _, f := range result.Findings {
			got = fmt.Sprintf("%s %s: %s", f.Status, f.Reason, f.Message)
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s on {%s}:\n got %s\nwant %s", c.test, c.values, got, c.want)
		}
	}
}

func TestEndings(t *testing.T) {
	const questions = `a: {value: values.a, equals: true, true: fail, false: b, unknown: b}
b: {value: values.b, min: 2, true: pass, false: {fail: "b is {{$actual}}"}, unknown: {unknown: cannot tell}}`
	for values, want := range map[string]string{
		`"a": true`:          "a is true: values.a is true",
		`"a": false, "b": 1`: "b is 1",
		`"a": false`:         "cannot tell (values.b is missing)",
		`"a": 1`:             "cannot tell (wrong type: values.a is 1; values.b is missing)",
	} {
		if result := decideOn(t, questions, values); len(result.Findings) != 1 || result.Findings[0].Message != want {
			t.Errorf("{%s}: got %+v, want %s", values, result.Findings, want)
		}
	}
}

func TestMalformedDecisionsDoNotLoad(t *testing.T) {
	const ask = "assert: values.a, "
	for questions, want := range map[string]string{
		"{}": "at least one question",
		"a: {" + ask + "true: pass, false: fail}":                           `d.yaml:6:7: question "a" has no unknown branch`,
		"a: {" + ask + "true: pass, unknown: fail}":                         "has no false branch",
		"a: {" + ask + "true: pass, false: fail, unknown: }":                "has no value",
		"a: {" + ask + "true: pas, false: fail, unknown: fail}":             `did you mean "pass"`,
		"a: {" + ask + "true: {pass: x, fail: y}, false: fail, unknown: a}": "exactly one",
		"a: {" + ask + "true: a, false: fail, unknown: fail}":               "cycle: a -> a",
		"a: {ask: Is it, true: pass, false: fail, unknown: fail}":           "checks nothing",
		"pass: {" + ask + "true: fail, false: fail, unknown: fail}":         "cannot name a question",

		"a: {" + ask + "true: b, false: fail, unknown: fail}\nb: {" + ask + "true: pass, false: fail, unknown: a}":       "cycle: a -> b -> a",
		"a: {" + ask + "true: pass, false: fail, unknown: fail}\nb: {" + ask + "true: pass, false: fail, unknown: fail}": `"b" is unreachable`,
	} {
		if _, err := rule.Parse(t.Context(), "d.yaml", decisionRule(questions)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\n got %v\nwant %s", questions, err, want)
		}
	}
}
