package proof_test

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/proof"
	"github.com/plumbline-bim/plumbline/internal/ruletest"
)

const rules = `version: 1
rules:
  - id: width
    filter: $[type = "Door" and values.kind != "hatch"]
    validate: [{value: values.width, min: 1}]
  - {id: broken, filter: '$[name > 1]', validate: [{assert: a}]}
  - {id: count, measure: $count($), pass: [">=", 4]}
`

const doors = `[
{"id": 1, "type": "Door", "name": "a", "values": {"kind": "x", "width": 1, "ifcGuid": "KEY1"}},
{"id": 2, "type": "Door", "values": {"kind": "x", "width": 0.5}},
{"id": 3, "type": "Door", "values": {"width": 0.5}},
{"id": 4, "type": "Wall", "values": {"kind": "hatch"}}]`

func load(t *testing.T, strict bool, cases ...string) (*proof.Suite, error) {
	t.Helper()
	ruletest.InFolder(t, map[string]string{
		"rules.yaml": rules, "doors.json": doors,
		"tests.yaml": "version: 1\nruleset: rules.yaml\ncases:\n- {" + strings.Join(cases, "}\n- {") + "}",
	})
	return proof.Load(t.Context(), []string{"."}, proof.Options{Strict: strict})
}

func run(t *testing.T, strict bool, cases ...string) (*proof.Suite, *proof.Report) {
	t.Helper()
	suite, err := load(t, strict, cases...)
	if err != nil {
		t.Fatal(err)
	}
	report, err := suite.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return suite, report
}

const width = "rule: width, fixture: doors.json, "

func TestEachMissHasItsKind(t *testing.T) {
	for text, want := range map[string]string{
		width + "fails: [2], passes: [KEY1], ignores: [3, 4]": "",
		width + "status: fail":                                "",
		width + "fails: [2, 3]":                               "dropped: the filter dropped element 3, which should fail: it does not meet `values.kind != \"hatch\"` (rules.yaml:4:33)",
		width + "fails: [2], passes: [4]":                     "dropped: the filter dropped element 4, which should pass: it does not meet `type = \"Door\"` (rules.yaml:4:15) nor `values.kind",
		width + "fails: [1, 2]":                               "let-through: the validator let element 1 (a) through: values.width is 1",
		width + "passes: [1]":                                 "flagged: a good element was flagged: element 2 is not listed",
		width + "passes: [2]":                                 "flagged: a good element was flagged: element 2 ends as fail",
		width + "fails: [], status: fail":                     "flagged",
		width + "fails: [2, 9]":                               "not-in-fixture: 9 is not in the fixture",
		width + "fails: [2], ignores: [9]":                    "not-in-fixture",
		width + "fails: [2], ignores: [1]":                    "in-scope",
		width + "unknown: [2]":                                "other-status: element 2 should be unknown, but ends as fail",
		"rule: count, fixture: doors.json, status: fail":      "other-status: the rule ends as pass",
		"rule: broken, fixture: doors.json, status: fail":     "error: the rule could not run",
	} {
		t.Run(text, func(t *testing.T) {
			_, report := run(t, false, text)
			var got []string
			for _, miss := range report.Cases[0].Misses {
				got = append(got, miss.Kind+": "+miss.Message)
			}
			if len(got) != min(len(want), 1) || !strings.HasPrefix(strings.Join(got, ""), want) {
				t.Errorf("got %q\nwant %s", got, want)
			}
		})
	}
}

func TestProofNeedsFailingAndPassingCases(t *testing.T) {
	const (
		mixed   = width + "fails: [2], passes: [1]"
		clean   = "rule: width, elements: [{id: 1, type: Door, values: {kind: x, width: 2}}], status: pass"
		missing = "rule: width, elements: [{id: 1, type: Door, values: {kind: x}}], fails: [1]"
	)
	for _, c := range []struct {
		strict bool
		cases  []string
		want   string
	}{
		{false, []string{width + "fails: [2]"}, "no case shows that it can pass"},
		{false, []string{clean}, "no case shows that it can fail"},
		{false, []string{clean, width + "fails: [2, 3]"}, "no case shows that it can fail"},
		{false, []string{mixed}, ""},
		{true, []string{mixed}, "--strict needs a case for: missing, clean"},
		{true, []string{mixed, clean, missing}, ""},
	} {
		t.Run(c.want, func(t *testing.T) {
			_, report := run(t, c.strict, c.cases...)
			if got := report.Rules[0].Message; got != c.want || report.Rules[1].Message != "it has no case" || report.Status != "fail" {
				t.Errorf("got %q, want %q; %+v", got, c.want, report)
			}
		})
	}
}

func TestMistakesInCases(t *testing.T) {
	for text, want := range map[string]string{
		"rule: widht, fixture: doors.json, fails: [2]": `4:10: the ruleset has no rule "widht"; did you mean "width"?`,
		"rule: width, fixture: doors.json":             "this case expects nothing",
		width + "fail: [2]":                            `did you mean "fails"?`,
		width + "fails: [2], passes: [2]":              "listed under both",
		width + "fails: [2], params: {n: 1}":           `no param "n"`,
		"rule: width, fixture: none.json, fails: [2]":  "cannot read the file",
		"rule: width, elements: [{id: 1}], fails: [1]": "a record needs an id and a type",
		"rule: count, fixture: doors.json, fails: [2]": "is a measure",
	} {
		t.Run(text, func(t *testing.T) {
			if _, err := load(t, false, text); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		})
	}
}

func TestMutantsThatNoCaseNotices(t *testing.T) {
	suite, _ := run(t, false, "rule: width, elements: [{id: 1, type: Door, values: {kind: x, width: -5}}], fails: [1]")
	mutation, err := suite.Mutate(t.Context(), 90)
	var got []string
	for _, s := range mutation.Survivors {
		if s.Rule == "width" {
			got = append(got, s.Change)
		}
	}
	want := "drop the term `type = \"Door\"`; drop the term `values.kind != \"hatch\"`; move min from 1 to 0"
	if strings.Join(got, "; ") != want || mutation.Status != "fail" || err != nil {
		t.Errorf("got %q, %s, %v", got, mutation.Status, err)
	}
}
