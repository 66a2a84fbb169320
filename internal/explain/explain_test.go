package explain_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/explain"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/ruletest"
	"github.com/plumbline-bim/plumbline/rule"
)

func TestTermsOfTheDesk(t *testing.T) {
	model := ruletest.Model(t, "examples/mapping/revit.json")
	for filter, want := range map[string]string{
		`$[type = "FamilyInstance" and name = "Desk"]`:                                          `pass: met "FamilyInstance", met "Desk"`,
		`$[type = "FamilyInstance" and values.mark != null]`:                                    `outOfScope: met "FamilyInstance", unmet null`,
		`$[type = "Room" and values.area > 1]`:                                                  `outOfScope: unmet "FamilyInstance", unmet `,
		`$filter($, function($e) { $e.type = "FamilyInstance" and $e.name = "Chair" })`:         `outOfScope: met "FamilyInstance", unmet "Desk"`,
		`($names := ["Chair"]; $[type = "FamilyInstance" and name in $names])`:                  `outOfScope: met "FamilyInstance", unmet "Desk"`,
		`($s := $[type = "FamilySymbol" and values.assemblyCode != ""]; $[parent.id in $s.id])`: `outOfScope: met 3"FamilySymbol", unmet 3"", other`,
		`($s := $[name = "Bed"]; $[type = "FamilyInstance" and parent.id in $s.id])`:            `outOfScope: unmet "Desk", met "FamilyInstance", unmet 3`,
		`$[type = "FamilyInstance"].parent`:                                                     `outOfScope: met "FamilyInstance"`,
	} {
		rules, err := rule.Parse(t.Context(), "r.yaml", []byte("version: 1\nrules:\n- id: r\n  validate: {value: id, required: true}\n  filter: |\n    "+filter))
		if err != nil {
			t.Fatal(err)
		}
		r := explain.Element(t.Context(), model, (*rulemodel.Handle)(rules).Rules(), model.FindText("5")).Rules[0]
		var terms []string
		for _, term := range r.Terms {
			if terms = append(terms, term.Status); term.Seen != nil {
				terms[len(terms)-1] += " " + term.About + term.Seen[0].Value.String()
			}
		}
		if got := r.Status + ": " + strings.Join(terms, ", "); got != want {
			t.Errorf("%s:\n got %s\nwant %s", filter, got, want)
		}
	}
}

func TestAnExtractKeepsEveryVerdict(t *testing.T) {
	for model, ruleset := range map[string]string{
		"fixtures/ifc/house.ifc":         "ifc-basics",
		"examples/fire-doors/doors.json": filepath.Join(corpus.Root(t), "examples/fire-doors/fire-doors.yaml"),
		"examples/mapping/revit.json":    filepath.Join(corpus.Root(t), "examples/mapping/doors.yaml"),
	} {
		loaded, err := rule.Load(t.Context(), ruleset)
		if err != nil {
			t.Fatal(err)
		}
		whole, rules := ruletest.Model(t, model), (*rulemodel.Handle)(loaded).Rules()
		for i, r := range whole.Records() {
			part := judge.NewModel(record.New(record.Parts{Records: inspect.New(whole.Set).Extract([]int{i}, false)}), judge.Options{})
			after := explain.Element(t.Context(), part, rules, part.Find(r.Get("id")))
			for n, was := range explain.Element(t.Context(), whole, rules, i).Rules {
				if was.Status != after.Rules[n].Status || was.Status == explain.Error {
					t.Errorf("%s, element %s, %s: %s, and in the extract %s", model, r.Get("id"), was.Rule, was.Status, after.Rules[n].Status)
				}
			}
		}
	}
}
