package profile

import (
	"fmt"
	"strings"
	"testing"
)

const sound = `{"file data": {"profile name": "P", "version": 3, "purpose": "Trial", "rqmts": [
{"ref": "A 1", "description": "D", "error": "E {{x}}", "dimension": "Validity",
 "sql": "select json_type(loca_gl) as hole_n from loca join \"UNTY\" on heading = 'LOCA_STAR' /* GEOL_TOP */",
 "pass_criteria": [">=", 75]}]}}`

func TestImport(t *testing.T) {
	set, err := read("p.json", sound)
	if err != nil {
		t.Fatal(err)
	}
	r := set.Rules[0]
	got := fmt.Sprintf("%s|%s|%s|%s|%v|%s", set.Title, set.Description, r.ID, r.Dimension, r.Tags, r.Message)
	want := "P|Version: 3\nPurpose: Trial|A-1|validity|[input:LOCA_GL input:LOCA input:UNTY input:LOCA_STAR]|" + `E {{"{{"}}x}}`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestCriteria(t *testing.T) {
	for written, want := range map[string]string{`"e_0"`: "[= 0]", `"gt_75"`: "[>= 75]", `[">", 75]`: "[> 75]", `["<>", "1.5"]`: "[!= 1.5]"} {
		set, err := read("p.json", strings.Replace(sound, `[">=", 75]`, written, 1))
		if err != nil || fmt.Sprint(set.Rules[0].Pass) != want {
			t.Errorf("%s: got %v, %v; want %s", written, set, err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range [][3]string{
		{`[">=", 75]`, `"lt_5"`, `p.json:4:19: "pass_criteria" must be`},
		{`[">=", 75]`, `["~", 75]`, `p.json:4:19: "pass_criteria" must be`},
		{`[">=", 75]`, `[">", "NaN"]`, `p.json:4:19: "pass_criteria" must be`},
		{`"pass_criteria"`, `"pass criteria"`, `p.json:4:2: a requirement has no key "pass criteria"`},
		{`"description": "D", `, ``, `p.json:2:1: a requirement needs "description"`},
		{`"D"`, `["D"]`, `p.json:2:31: "description" must be a text`},
		{`"error"`, `"ref"`, `the key "ref" is given twice`},
		{`75]}`, `75]}, {"ref": "A-1"}`, `p.json:4:40: an earlier requirement has the ref "A-1"`},
		{`75]}`, `75]}, 7`, `p.json:4:32: expected a requirement`},
		{`"rqmts"`, `"rqmt"`, `did you mean "rqmts"?`},
		{`"file data"`, `"data"`, `expected "file data"`},
		{`]}}`, ``, `p.json:4:`},
	} {
		text := strings.Replace(sound, c[0], c[1], 1)
		if _, err := read("p.json", text); !sniff("", text) || err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s for %s: got %v, want %s", c[1], c[0], err, c[2])
		}
	}
	if sniff("", `{"version": 1, "title": "rqmts"}`) {
		t.Error("a ruleset was taken for a profile")
	}
}

func FuzzImport(f *testing.F) {
	f.Add(sound)
	f.Fuzz(func(t *testing.T, text string) {
		if set, err := read("p.json", text); err == nil && len(set.Rules) == 0 {
			t.Error("a profile without requirements was accepted")
		}
	})
}
