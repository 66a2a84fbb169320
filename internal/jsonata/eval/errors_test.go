package eval_test

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
)

// TestErrors checks the message of each error, and that it points where ‸ stands.
func TestErrors(t *testing.T) {
	input := parseJSON(t, `[{"id": 1, "name": "é", "width": "wide"}, {"id": 2, "name": null, "width": 2}]`)
	for marked, want := range map[string]string{
		`$[type = ‸"Door]`:                      `S0101: this string has no closing "`,
		`$[type = "Door"‸`:                      `S0203: expected "]" before the end of the expression`,
		`$[type =‸= "Door"]`:                    `S0211: expected a value, found "="`,
		`$[‸!name]`:                             `S0204: ! is not an operator; use $not(...) to negate`,
		"(\n$a := 1\n‸$a)":                      `S0202: expected ")", found $a`,
		`values.‸1`:                             "S0213: 1 cannot be a step of a path; put a name like that in `backquotes`",
		`$[name = "é" and width ‸> 1]`:          `T2009: > cannot compare "wide" with 1: their types differ`,
		`$.(width ‸* 2)`:                        `T2001: the left side of * must be a number, not "wide"`,
		`$.‸$length(name)`:                      `T0410: $length: argument 1 must be of type string, not null`,
		`$.‸$number(width)`:                     `D3030: "wide" cannot be read as a number`,
		`‸$cuont($)`:                            `T1006: there is no function $cuont; did you mean "$count"?`,
		`‸count($)`:                             `T1005: count is not a function; did you mean $count?`,
		`${‸id: name}`:                          `T1003: a key must be a string, not 1; $string(...) makes one`,
		`$^(‸width)`:                            `T2007: the sort keys "wide" and 2 differ in type`,
		`$map($, function($e) {$e.width ‸+ 1})`: `T2001: the left side of + must be a number, not "wide"`,
		`‸$single($, function($e) {$e.id > 0 and $string($e.id)})`: `D3138: $single found more than one match`,
		`‸$replace("a", /a/, function($m) {$count($m)})`:           `D3012: the replacement function must return a string, not 1`,
		`‸$sum([1, $string(2)])`:                                   `T0412: $sum: argument 1 must be an array of numbers, not [1,"2"]`,
		`($abs(1); 1 ‸/ 0 ? 1 : 2)`:                                `D1001: a number is out of range; something may have been divided by zero`,
		`($abs(1); $[id ‸/ 0])`:                                    `D1001: a number is out of range; something may have been divided by zero`,
	} {
		before, after, _ := strings.Cut(marked, "‸")
		switch _, failure := evaluate(t, before+after, input, eval.Env{}); {
		case failure == nil:
			t.Errorf("%s: no error", marked)
		case failure.Offset != len(before) || failure.Code+": "+failure.Message != want:
			t.Errorf("%s\ngot  %s: %s, at %d\nwant %s", marked, failure.Code, failure.Message, failure.Offset, want)
		}
	}
}

// TestFoundDifferences keeps what the generators have found.
func TestFoundDifferences(t *testing.T) {
	input := parseJSON(t, `{"a": [1, 2], "n": 1, "o": {"k": 1}}`)
	for code, want := range map[string]string{
		`n.[true].$`:            `[true]`,
		`a.[$, 0].$count($)`:    `[2,2]`,
		`a.[none].$string()`:    `["[]","[]"]`,
		`none@$x{"k": 1}`:       `{}`,
		`a@$x[false]{"k": 1}`:   `{}`,
		`none.z@$x{"k": 1}`:     `{"k":1}`,
		`($map(n, $keys))`:      ``,
		`true ? $map(o, $keys)`: `"k"`,
		`$ ~> |o|null|`:         `T2011`,
		`[none].a#$i.$i`:        `[]`,
		`o ~> |$|{"1": 2}|`:     `{"1":2,"k":1}`,
		`[none].a^($)[]`:        `[]`,
		`$pad("", 10000001)`:    `D2016`,
	} {
		if got := outcomeOf(t, code, input, eval.Env{}); got.String() != want {
			t.Errorf("%s: got %s, want %s", code, got, want)
		}
	}
}
