package daqs_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule"
	"github.com/plumbline-bim/plumbline/rule/internal/daqs"
)

const everyRow = `$.{"id": id, "type": type, "name": name, "v": values.v}`

func node(kind, property, text string) string {
	return fmt.Sprintf(`{"type": %q, "properties": [{"name": %q, "value": %s}]}`, kind, property, value.Str(text))
}

func validation(query, validator, message string) string {
	return fmt.Sprintf(`{"type": "validation", "name": "N", "errorMessage": %s, "properties": [
{"name": "valueToValidate", "value": %s},
{"name": "Validator", "value": %s}]}`, value.Str(message), node("querySelector", "query", query), node("value", "value", validator))
}

func document(filter, validation string) string {
	return `{"filter": ` + node("queryFilter", "Query", filter) + ",\n" + `"validation": ` + validation + "}"
}

// run checks the elements 0, 1, ..., which have these values as JSON; "" is none.
func run(t *testing.T, text string, values ...string) check.Result {
	t.Helper()
	return runWith(t, text, nil, values...)
}

func runWith(t *testing.T, text string, options []rule.Option, values ...string) check.Result {
	t.Helper()
	var records []string
	for i, v := range values {
		if v != "" {
			v = `"v": ` + v
		}
		records = append(records, fmt.Sprintf(`{"id": %d, "type": "Room", "name": "R", "parent": null, "values": {%s}}`, i, v))
	}
	data, err := dataset.Read(t.Context(), "m.json", strings.NewReader("["+strings.Join(records, ",")+"]"))
	if err != nil {
		t.Fatal(err)
	}
	rules, err := rule.Parse(t.Context(), "r.json", []byte(text), options...)
	if err != nil {
		t.Fatal(err)
	}
	report, err := check.Run(t.Context(), data, rules)
	if err != nil {
		t.Fatal(err)
	}
	if result := report.Results[0]; result.Status == check.Error {
		t.Fatalf("%s\n%s", text, result.Message)
	}
	return report.Results[0]
}

func TestValidators(t *testing.T) {
	values := []string{``, `null`, `""`, `" "`, `"a"`, `"a, b"`, `"2"`, `2`, `2.5`, `true`, `false`, `[]`, `["a"]`, `["a","b"]`, `{"k":1}`}
	for validator, passes := range map[string]string{
		"propertyShouldExist:True":       "-++++++++++++++",
		"propertyShouldExist:False":      "+--------------",
		"null:ShouldNotBeNull":           "--+++++++++++++",
		"null:ShouldBeNull":              "++-------------",
		"string:NotEmpty":                "---++++--------",
		"string:Empty":                   "--+------------",
		"string:Equal:a":                 "----+----------",
		"STRING:equals a, b":             "-----+---------",
		"string:Equal: ":                 "---+-----------",
		"string:NotEqual:a":              "++++-++--------",
		"string:NotEqualTo:":             "++-++++--------",
		"string:Contains: ":              "---+-+---------",
		"string:NotContains:a":           "++++--+--------",
		"string:PartOf:a:2":              "--+-+-+--------",
		"string:NotPartOf:a":             "++-+-++--------",
		`string:Matches:^(?:\d|)$`:       "--+---+--------",
		`string:Matches:(?i)A(?!,)`:      "----+----------",
		`string:Matches:\A\p{Ll}\z`:      "----+----------",
		"bool:Is true":                   "---------+-----",
		"boolean:IsNot:True":             "----------+----",
		"int:EqualTo:2":                  "-------+-------",
		"integer:NotEqualTo 3":           "-------+-------",
		"int:GreaterThan:2":              "---------------",
		"int:LessThanOrEqualTo:3":        "-------+-------",
		"float:LessThan:2.5":             "-------+-------",
		"float:GreaterThan:-1":           "-------++------",
		"float:GreaterThanOrEqualTo:2.5": "--------+------",
		"float:Equal:2.5":                "--------+------",
		"list:IsIn [1, 2, 3]":            "------++-------",
		`list:In:["a", ""]`:              "--+-+----------",
		"list:NotIn:a, 2":                "++++-+--+------",
		"list:Equals:a,b":                "-----+-------+-",
		`list:Equals:["a"]`:              "----+-------+--",
		"list:Equals:[]":                 "--++-------+---",
		"list:NotEquals:a,b":             "+++++-+----++--",
		"list:AnyWordIsIn:b,2":           "-----++--------",
		"list:NoWordIsIn:b":              "+++++-+--------",
	} {
		got := []byte(strings.Repeat("+", len(values)))
		for _, finding := range run(t, document(everyRow, validation("v", validator, "")), values...).Findings {
			var i int
			if _, err := fmt.Sscan(finding.ElementID, &i); err != nil {
				t.Fatal(err)
			}
			got[i] = '-'
		}
		if string(got) != passes {
			t.Errorf("%s\n got %s\nwant %s", validator, got, passes)
		}
	}
}

func TestMessages(t *testing.T) {
	const filter = `$.{"id": id, "v": values.v, "nil": null, "one": "x", "list": ["a", "{{id}} [[ 1 ]]"], "my key": 0, "rows": [{"k": 1}, {"k": 2}]}`
	for message, want := range map[string]string{
		"{ActualValue}, {{ActualValue}}, {ExpectedValue}, {{ExpectedValue}}": "7, 7, 1, 2, 1, 2",
		"<{{nil}}{{absent.x}}> {{ my key }} {{rows.k}} {one} {{{one}}}":      "<> 0 1, 2 {one} {x}",
		"{{list}} {{rows}}": `a, {{id}} [[ 1 ]] {"k":1}, {"k":2}`,
		"|H|\n  [[~ for $x in {{list}} ~]]  \n|[[ $x ]]|{{v}}|\n[[~ end ~]]\nend":                                "|H|\n|a|7|\n|{{id}} [[ 1 ]]|7|\nend",
		"[[ for $r in {{rows}} ]][[ for $join in {{one}} ]][[ $r.k ]][[ $join ]]}}[[ end ]][[ end ]]":            "1x}}2x}}",
		"<[[ for $x in {{absent}} ]]x[[ end ]]>":                                                                 "<>",
		"[[ for r in {{rows}} ]][[ if r.k == 1 ]]a[[ else if r.k > 5 || !{{v}} ]]b[[ else ]]c[[ end ]][[ end ]]": "ac",
		`[[ if {{absent}} == null && "<{{one}}>" != "" -]] yes [[- end ]]`:                                       "yes",
		`[[ {{list}} | array.size ]] [[ {{rows.k}} | array.join "+" ]] [[ {{one}} | string.upcase ]]`:            "2 1+2 X",
		"": "N: v is 7; it must be one of 1, 2",
	} {
		if got := run(t, document(filter, validation("v", "list:IsIn [1, 2]", message)), "7").Findings[0].Message; got != want {
			t.Errorf("%q\n got %q\nwant %q", message, got, want)
		}
	}
	own := document(`$.{"id": id, "ActualValue": "mine"}`, validation("v", "string:NotEmpty", "{{ActualValue}}"))
	if got := run(t, own, "7").Findings[0].Message; got != "mine" {
		t.Errorf("a field of the row must win, but got %q", got)
	}
}

func TestDialect(t *testing.T) {
	for _, query := range []string{
		`$not($exists($match(v, /x/)))`, `$not($exists(v ~> $match(/x/)))`, `$match("axx", /x/, 1).index = 1`, `name.$match(/R/).index = 0`,
		`$count($match("xx", /x/)) = 2`, `$number(v) = null`, `$map(["1"], $number) = 1`, `("2").$number() = 2`, `$not($exists($number(absent)))`,
		`$not($exists($lookup({"a": 1}, v)))`, `$lookup({"a": {"k": 1}}, ["a"][0]).k = 1`, `$lookup({"R": 1}, name) = 1`,
		`$count([1, 2, /* two */ ]) = 2 and {"a": "],",}.a = "],"`, `($number := function($x) { 5 }; $number(v) = 5)`, `name.($$.id) = 0`,
	} {
		if result := run(t, document(everyRow, validation(query, "bool:Is true", "")), "null"); result.Status != check.Pass {
			t.Errorf("%s: %+v", query, result.Findings)
		}
	}
	set, err := daqs.Language.Import("r.json", document(`$[type in ["Room",] and $not($match(values.v, /x/))]`, validation("id", "null:ShouldBeNull", "")))
	if want := "line 1, column 98 ($.filter.properties[0].value): a trailing comma"; err != nil || !strings.HasPrefix(strings.Join(set.Rules[0].Notes, ""), want) {
		t.Errorf("got %+v, %v; want %q", set, err, want)
	}
}

func TestCollectionMembersFailOnTheirOwn(t *testing.T) {
	members := "[" + validation("v", "int:LessThan:1", "low") + "," + validation("v", "int:EqualTo:7", "") + "," + validation("v", "string:Empty", "text") + "]"
	if findings := run(t, "["+document(everyRow, members)+"]", "7").Findings; len(findings) != 2 || findings[0].Message+findings[1].Message != "lowtext" {
		t.Errorf("got %+v", findings)
	}
}

func TestWhatIsNotUnderstoodIsRefusedAtItsPlace(t *testing.T) {
	good := document(everyRow, validation("v", "string:NotEmpty", ""))
	validating := func(validator string) string { return document(everyRow, validation("v", validator, "")) }
	saying := func(message string) string { return document(everyRow, validation("v", "string:NotEmpty", message)) }
	for text, want := range map[string]string{
		validating("range:1:2"):           `r.json:4:92: $.validation.properties[1].value.properties[0].value: the validator "range:1:2": unknown type`,
		validating("string:StartsWith:a"): "unknown operator",
		validating("string:Equal"):        "needs an operand",
		validating("string:Empty:x"):      "takes no operand",
		validating("string:Matches:("):    ".NET regular expression",
		validating("int:EqualTo:1.5"):     "a whole number",
		validating("float:LessThan:1,5"):  "a number",
		validating("bool:Is yes"):         "true or false",
		validating("list:IsIn"):           "needs a list",
		validating("list:IsIn [a]"):       "JSON array",
		validating("string:Equal:{{x}}"):  "does not document",
		saying("[[ for $x in {{a}} ]]"):   "no [[ end ]]",
		saying("[[ end ]]"):               "belongs to no",
		saying("[[ $x ]]"):                "not understood",
		saying("[[ {{a}} | date.now ]]"):  "not understood",
		saying("{{a"):                     "no closing",
		saying("[[ a"):                    "no closing",
		document("\"é\" &\n$nope(1)", validation("v", "string:Empty", "")):    "r.json:1:88: $.filter.properties[0].value: $nope is neither",
		document("$[", validation("v", "string:Empty", "")):                   "S0207",
		document(everyRow, validation("$.'{{v}}'", "string:NotEmpty", "")):    "only inside a text",
		document(everyRow, validation("$[C='{{v'].T", "string:NotEmpty", "")): "names a field",
		document(everyRow, `{"type": "or", "properties": []}`):                `$.validation.type: unknown node type "or"`,
		document(everyRow, `[]`):                                                       "needs a validation",
		strings.Replace(good, `"Validator"`, `"expectedValue"`, 1):                     `unknown property "expectedValue"`,
		strings.Replace(good, `"name": "N"`, `"subValidation": {"properties": []}`, 1): "$.validation.subValidation: this holds a node",
		strings.Replace(good, `"name": "N"`, `"name": "N", "name": "M"`, 1):            "twice",
		"[" + good + ", 1]": "$[1]: a rule must be an object",
		good[:len(good)-9]:  "r.json:4:",
	} {
		if _, err := rule.Parse(t.Context(), "r.json", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

// Whatever the importer accepts must load.
func FuzzImport(f *testing.F) {
	f.Add(everyRow, "$lookup($$, $number(v))", "list:IsIn [1]", `{{a.b}} [[~ for $x in {{c}} ~]][[ if $x.k == "{{d}}" ]]{ActualValue}[[ end ]][[ end ]]`)
	f.Add(everyRow, "$count(C[$ = 'a{{v}}']) & $$[0].C", "string:NotEmpty", "")
	f.Fuzz(func(t *testing.T, filter, query, validator, message string) {
		set, err := daqs.Language.Import("r.json", document(filter, validation(query, validator, message)))
		if err != nil {
			return
		}
		converted, err := set.YAML()
		if err == nil {
			_, err = rule.Parse(t.Context(), "r.yaml", converted)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}
