package judge_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/ruletest"
	"github.com/plumbline-bim/plumbline/rule"
)

func runRules(t *testing.T, rules, records string) []check.Result {
	t.Helper()
	report, err := check.Run(t.Context(), (*dataset.Dataset)(ruletest.Records(t, records)), (*rule.Ruleset)(ruletest.Rules(t, rules)))
	if err != nil {
		t.Fatal(err)
	}
	return report.Results
}

// TestValidators gives each validator a row for each value, and expects the
// reasons in order: "ok" for a pass, and a leading ? for an unknown. A - is no value.
func TestValidators(t *testing.T) {
	for _, c := range []struct{ validator, values, want string }{
		{`required: true`, `"a"|0|false|-|null|""|" \t"|[]|{}`, "ok ok ok missing null empty empty empty empty"},
		{`required: true, missing: unknown`, `1|-`, "ok ?missing"},
		{`exists: true`, `null|""|-`, "ok ok missing"},
		{`exists: false`, `-|null`, "ok invalid"},
		{`equals: a`, `"a"|"A"|1|-`, "ok invalid type missing"},
		{`equals: Straße, ignoreCase: true`, `"STRAßE"|"b"`, "ok invalid"},
		{`equals: 0.9, tolerance: 0.01`, `0.91|0.89|0.9101|"0.9"`, "ok ok invalid type"},
		{`equals: null`, `null|""|-|1`, "ok empty missing invalid"},
		{`equals: [1, 2]`, `[1,2]|[2,1]`, "ok invalid"},
		{`equals: {query: values.same}`, `7|8|null`, "ok invalid null"},
		{`equals: {query: values.absent}`, `7|-`, "missing missing"},
		{`oneOf: ["30", "60"]`, `"30"|"45"|30|["30","60"]|["30","45"]|["30",null]`, "ok invalid type ok invalid null"},
		{`oneOf: ["007", 01.001]`, `"007"|"01.001"|7`, "ok ok type"},
		{`oneOf: [a], missing: pass`, `-|null|""|"b"`, "ok ok ok invalid"},
		{`oneOf: {query: $params.list}`, `"x"|"y"`, "ok invalid"},
		{`oneOf: {query: $tables.sizes.size}`, `"30"|30|31`, "ok ok invalid"},
		{`noneOf: ["30"]`, `"31"|"30"|30|-`, "ok invalid type missing"},
		{`pattern: '^\d\d\.\d\d$'`, `"32.31"|"32.31\n"|"x32.31"|32.31`, "ok invalid invalid type"},
		{`pattern: '^(?!tmp)[a-z]+$', ignoreCase: true`, `"Door"|"TMPx"`, "ok invalid"},
		{`min: 1, max: 2`, `1|2|0.99|2.01|"1"|true|[1,3]`, "ok ok invalid invalid type type invalid"},
		{`min: 1, tolerance: 0.1`, `0.9|0.89`, "ok invalid"},
		{`max: 2024-01-31`, `"2024-01-31"|"2024-02-01"|"31/01/2024"`, "ok invalid type"},
		{`min: {query: $tables.sizes.size}`, `30|29`, "ok invalid"},
		{`minLength: 2, maxLength: 3`, `"éé"|"é"|"abcd"|[1,2]|[1]|12`, "ok invalid invalid ok invalid type"},
		{`type: integer`, `1|1.5|"1"|null`, "ok type type null"},
		{`type: [string, "null"]`, `"a"|null|""|1`, "ok ok empty type"},
		{`format: date`, `"2024-02-29"|"2023-02-29"|"2024-2-1"`, "ok invalid invalid"},
		{`format: time`, `"14:30"|"14:30:00.5Z"|"4:30:00"|"24:00:00"`, "ok ok invalid invalid"},
		{`format: date-time`, `"2024-01-31T14:30:00+01:00"|"2024-01-31T14:30:00"|"2024-01-31"`, "ok ok invalid"},
		{`format: uri`, `"https://example.com/a"|"urn:x:y"|"example.com"|"C:\\a"|"http://a b"`, "ok ok invalid invalid invalid"},
		{`format: uuid`, `"8FE8f5ce-4979-4679-b5e0-ccfb362b9059"|"8fe8f5ce-4979-4679-b5e0-ccfb362b905g"`, "ok invalid"},
		{`format: ifc-guid`, `"3aaaaaaaaaaaaaaaaaa_$Z"|"4aaaaaaaaaaaaaaaaaaaaa"|"0aaa"|"0aaaaaaaaaaaaaaaaaaaa-"`, "ok invalid invalid invalid"},
		{`unique: true`, `"a"|"b"|"a"|"A"|null|null`, "invalid ok invalid ok null null"},
		{`unique: true, ignoreCase: true`, `["a",1]|["A",1]|["a",2]`, "invalid invalid ok"},
		{`unique: true, when: id != 1`, `"a"|"a"`, "ok ok"},
		{`references: true`, `1|99|"1"|{"id":100}`, "ok invalid invalid ok"},
		{`references: Level`, `100|1`, "ok invalid"},
		{`references: {query: '$[type = "Level"].name'}`, `"Ground"|"Roof"`, "ok invalid"},
		{`schema: {type: object, required: [a]}`, `{"a":1}|{"b":1}|-`, "ok invalid missing"},
		{`assert: $actual > 1`, `2|1|-|null`, "ok invalid missing null"},
		{`assert: '$actual ~> /a/', missing: pass`, `"a"|"b"|-`, "ok invalid ok"},
		{`assert: '$actual.($ > 1)'`, `[2,3]|[2,1]`, "ok invalid"},
		{`all: [{min: 1}, {max: 2}]`, `1|3`, "ok invalid"},
		{`any: [{equals: a}, {min: 1}]`, `"a"|1|0|-`, "ok ok invalid missing"},
		{`any: [{equals: a}, {when: "false", required: true}]`, `"a"|"b"`, "ok invalid"},
		{`not: {pattern: x}`, `"a"|"x"|1|-`, "ok invalid type missing"},
		{`not: {required: true}`, `-|"a"`, "ok invalid"},
		{`not: {any: [{equals: a}, {equals: b}]}`, `"c"|"b"|null`, "ok invalid null"},
		{`when: {min: 10}, max: 20`, `5|15|25|-`, "ok ok invalid ok"},
	} {
		t.Run(c.validator, func(t *testing.T) {
			records := []string{`{"id": 100, "type": "Level", "name": "Ground"}`}
			values := strings.Split(c.values, "|")
			for i, v := range values {
				if v = `, "x": ` + v; values[i] == "-" {
					v = ""
				}
				records = append(records, fmt.Sprintf(`{"id": %d, "type": "T", "values": {"same": 7%s}}`, i+1, v))
			}
			result := runRules(t, `params: {list: [x]}
tables: {sizes: {rows: [{size: "30"}]}}
rules: [{id: r, filter: '$[type = "T"]', validate: [{value: values.x, `+c.validator+`}]}]`, "["+strings.Join(records, ",")+"]")[0]
			got := strings.Fields(strings.Repeat("ok ", len(values)))
			for _, f := range result.Findings {
				var id int
				if _, err := fmt.Sscan(f.ElementID, &id); err != nil {
					t.Fatal(err)
				}
				if got[id-1] = f.Reason; f.Status == check.Unknown {
					got[id-1] = "?" + f.Reason
				}
			}
			if strings.Join(got, " ") != c.want || result.Checked != len(values) {
				t.Errorf("%s\n got %s (%s %s)\nwant %s", c.values, strings.Join(got, " "), result.Status, result.Message, c.want)
			}
		})
	}
}

const smallModel = `[
{"id": 1, "type": "Parameter", "name": "Fire", "values": {"guid": "8fe8f5ce-4979-4679-b5e0-ccfb362b9059"}},
{"id": 2, "type": "FamilySymbol", "name": "{{id}}", "values": {"width": 0.9}},
{"id": 3, "type": "FamilyInstance", "parent": {"id": 2}, "values": {"p_8fe8f5ce-4979-4679-b5e0-ccfb362b9059": {"value": "30", "hasValue": true}}},
{"id": 4, "type": "FamilyInstance", "parent": {"id": 2}, "values": {"p_8fe8f5ce-4979-4679-b5e0-ccfb362b9059": {"value": 0, "hasValue": false}}},
{"id": 5, "type": "IfcWallStandardCase", "values": {}}]`

func TestRuleStatuses(t *testing.T) {
	const required = `, validate: [{value: id, required: true}]`
	for _, c := range []struct {
		rule    string
		status  check.Status
		message string
	}{
		{`filter: '$[id = 2]'` + required, check.Pass, ""},
		{`filter: '$[id = 9]'` + required, check.Empty, "matched nothing"},
		{`filter: '[]', empty: fail` + required, check.Fail, "needs at least one"},
		{`filter: '$.id'` + required, check.Error, "not an object with an id"},
		{`filter: '$.{"name": name}'` + required, check.Error, "has no id"},
		{`filter: '[$[0], null]'` + required, check.Error, "result 2 is null"},
		{`filter: 'false'` + required, check.Error, "must return rows"},
		{`filter: '$[name > 1]'` + required, check.Error, "rules.yaml:2:33: T2009"},
		{`filter: '$[$isA($, "IfcWal")]'` + required, check.Error, `did you mean "IfcWall"`},
		{`filter: $, validate: [{assert: name > 1}]`, check.Error, "at element 1"},
		{`filter: $, validate: [{value: id, min: {query: '"x"'}}]`, check.Error, "operand of min"},
		{`filter: $, validate: [{value: id, noneOf: {query: '$tables.t.id'}}]`, check.Unknown, `needs the table "t"`},
		{`measure: 100 * 29 / 100, pass: [">=", 29]`, check.Pass, "measured 29"},
		{`measure: 74.999, pass: [">=", 75], unit: "%"`, check.Fail, "measured 74.999%"},
		{`measure: 1, pass: ["!=", 1]`, check.Fail, ""},
		{`measure: 1, pass: ["<", 1]`, check.Fail, ""},
		{`measure: 0 / 0, pass: ["<", 1]`, check.Empty, "nothing to measure"},
		{`measure: 1 / 0, pass: [">", 1]`, check.Error, "divides by zero"},
		{`measure: nothing, pass: ["<", 1]`, check.Unknown, "no value"},
		{`measure: '"5"', pass: ["<", 9]`, check.Error, "must give one number"},
	} {
		results := runRules(t, "rules: [{id: r, "+c.rule+"}, {id: next, filter: $"+required+"}]\ntables: {t: {columns: [id]}}", smallModel)
		if got := results[0]; got.Status != c.status || !strings.Contains(got.Message, c.message) {
			t.Errorf("%s: got %s %q, want %s %q", c.rule, got.Status, got.Message, c.status, c.message)
		}
		if results[1].Status != check.Pass {
			t.Errorf("%s: the next rule ends as %s", c.rule, results[1].Status)
		}
	}
}

func TestMessagesAndHelpers(t *testing.T) {
	for hole, want := range map[string]string{
		`name`:                               "{{id}}",
		`$actual & "/" & $expected`:          "0.9/1",
		`$reason`:                            "invalid",
		`nothing`:                            "(missing)",
		`{"a": {"b": 1}}.a.b`:                "1",
		`$children($).id`:                    "3, 4",
		`$byId(3).parent.id`:                 "2",
		`$byId([3, 9, 4]).id`:                "3, 4",
		`$isA($byId(5), "IfcWall")`:          "true",
		`$isA($byId(5), ["IfcSlab", "X"])`:   "false",
		`$twice(id)`:                         "4",
		`$sharedParam($byId(3), "Fire")`:     `{"paramExist":true,"value":"30","guid":"8fe8f5ce-4979-4679-b5e0-ccfb362b9059","name":"Fire"}`,
		`$sharedParam($, "Fire").paramExist`: "false",
		`$sharedParam($byId(4), "8FE8F5CE-4979-4679-B5E0-CCFB362B9059").value`: "null",
		`($byId := function($x) {"mine"}; $byId(1))`:                           "mine",
	} {
		result := runRules(t, fmt.Sprintf(`functions: {twice: 'function($n) {2 * $n}'}
rules: [{id: r, filter: '$[id = 2]', validate: [{value: values.width, min: 1, message: '{{%s}}'}]}]`, hole), smallModel)[0]
		if got := result.Findings[0].Message; got != want {
			t.Errorf("{{%s}} gives %q, want %q", hole, got, want)
		}
	}
}
