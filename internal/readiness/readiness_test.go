package readiness_test

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/readiness"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/ruletest"
	"github.com/plumbline-bim/plumbline/rule"
)

func parse(t *testing.T, filter, validate string) []*rulemodel.Rule {
	t.Helper()
	rules, err := rule.Parse(t.Context(), "r.yaml", []byte(`version: 1
params: {kinds: [FamilyInstanc]}
functions:
  ofType: function($name) { $records[type = $name] }
  forever: function($x) { $x ? $forever($x) & $forever($x) & $forever($x) & $forever($x) & $forever($x) }
rules:
- id: r
  validate: {`+validate+"}\n  filter: |\n    "+filter))
	if err != nil {
		t.Fatal(err)
	}
	return (*rulemodel.Handle)(rules).Rules()
}

func TestGaps(t *testing.T) {
	const (
		revit, ifc = "examples/mapping/revit.json", "fixtures/ifc/house.ifc"
		instances  = `$[type = "FamilyInstance"]`
		named      = "value: name, required: true"
		slip       = "empty: no record is of type FamilyInstanc; did you mean FamilyInstance?"
		onType     = "blocked: no FamilyInstance has values.assemblyCode; it lives on the FamilySymbol that parent.id leads to: read $byId(parent.id).values.assemblyCode"
	)
	for _, c := range []struct{ model, filter, validate, want string }{
		{revit, instances, "value: values.mark, required: true", "ready: "},
		{revit, `$[type = "FamilyInstanc"]`, named, slip},
		{revit, `$[type in $params.kinds]`, named, slip},
		{revit, `$ofType("FamilyInstanc")`, named, slip},
		{revit, `$ ~> $filter(function($e) { "FamilyInstanc" = $e.type })`, named, slip},
		{revit, `$@$e[$e.type = "FamilyInstanc"].$e`, named, slip},
		{revit, `$[type = "Pipe"]`, "value: values.bore, min: 1", "empty: no record is of type Pipe"},
		{revit, `$[type = "FamilyInstance" or type = "Pipe"]`, named, "ready: "},
		{revit, `$[type = "FamilyInstance" or type = "FamilySymbl"]`, named, "ready: no record is of type FamilySymbl; did you mean FamilySymbol?"},
		{revit, instances, "value: values.assemblyCode, required: true", onType},
		{revit, instances + `.($v := values; {"id": id, "c": $v.assemblyCode, "unused": values.nothing})`, "value: c, required: true", onType},
		{revit, `$map(` + instances + `, function($e) { {"id": $e.id, "c": $trim($e.values.assemblyCode)} })`, "value: c, required: true", onType},
		{revit, instances, "value: $byId(parent).values.mark, required: true", "blocked: no FamilySymbol has values.mark; it lives on the FamilyInstance records under them"},
		{revit, instances, "value: values.Mark, required: true", "blocked: no FamilyInstance has values.Mark; the model has it as values.mark"},
		{revit, instances, "value: value.mark, required: true", "blocked: no FamilyInstance has value.mark; the model has it as values.mark"},
		{revit, instances, "value: values.widht, min: 1, missing: pass", "ready: no FamilyInstance has values.widht; did you mean values.width?"},
		{revit, instances, "value: values.depth, min: 1, missing: unknown", "unknown: no FamilyInstance has values.depth"},
		{revit, instances, "when: values.external, " + named, "blocked: no FamilyInstance has values.external"},
		{revit, instances, "value: 'values.code ?? values.mark', equals: x", "ready: "},
		{revit, instances, "any: [{value: values.code, equals: x}, {value: values.mark, equals: x}]", "ready: "},
		{revit, instances, `value: '$sharedParam($, "FireRating").value', equals: x`, "ready: "},
		{revit, instances, `value: '$sharedParam($, "FireRatin").value', equals: x`, `blocked: no FamilyInstance has $sharedParam($, "FireRatin").value; did you mean $sharedParam($, "FireRating").value?`},
		{revit, `$[type = "FamilySymbol" and values.category.label = "OST_Door"]`, named, `empty: no FamilySymbol has values.category.label = "OST_Door"; did you mean "OST_Doors"?`},
		{revit, `$[type = "FamilyInstance" and values.width = "900"]`, named, `empty: no FamilyInstance has values.width = "900"; it holds the number 900, which is not the text "900"`},
		{revit, instances, "assert: $not($exists($forever(false)))", "ready: "},
		{ifc, `$[$isA($, "IfcRoof")]`, named, "empty: no record is of type IfcRoof"},
		{ifc, `$[type = "IFCDOOR"]`, named, "empty: no record is of type IFCDOOR; did you mean IfcDoor?"},
		{ifc, `$[type = "Door"]`, named, "empty: no record is of type Door; did you mean IfcDoor?"},
		{ifc, `$[type = "IfcElement"]`, named, `empty: no record is of type IfcElement; IfcWall is a subclass, which $isA($, "IfcElement") takes in`},
		{ifc, `$[$isA($, "IfcDoor")]`, "value: values.psets.*.FireRating, equals: x", "ready: "},
		{ifc, `$[$isA($, "IfcDoor")]`, "value: values.FireRating, equals: x", "blocked: no IfcDoor has values.FireRating; the model has it as values.psets.Pset_DoorCommon.FireRating"},
	} {
		report, err := readiness.Assess(t.Context(), ruletest.Model(t, c.model), parse(t, c.filter, c.validate))
		if err != nil {
			t.Fatal(err)
		}
		var gaps []string
		for _, g := range report.Rules[0].Gaps {
			gaps = append(gaps, g.String())
		}
		if got := report.Rules[0].Status + ": " + strings.Join(gaps, " | "); got != c.want {
			t.Errorf("%s, %s:\n got %s\nwant %s", c.filter, c.validate, got, c.want)
		}
	}
}

func TestNoSuggestionBreaksAnotherRule(t *testing.T) {
	const named = "value: name, required: true"
	rules := append(parse(t, `$[type = "FamilyInstanc"]`, named), parse(t, `$[type = "FamilyInstance"]`, named)...)
	if report, err := readiness.Assess(t.Context(), ruletest.Model(t, "examples/mapping/revit.json"), rules); err != nil || report.Mapping != nil {
		t.Errorf("got %+v, %v", report.Mapping, err)
	}
}

func TestHintIsAboutTheFilter(t *testing.T) {
	model, r := ruletest.Model(t, "examples/mapping/revit.json"), parse(t, `$[type = "FamilyInstanc"]`, "value: values.depth, min: 1")[0]
	if got := readiness.Hint(model, r); got != "no record is of type FamilyInstanc; did you mean FamilyInstance?" {
		t.Errorf("got %q", got)
	}
	r = parse(t, `$[type = "Pipe"]`, "value: name, required: true")[0]
	if r.Empty = rulemodel.Allow; readiness.Hint(model, r) != "" {
		t.Error("a rule that may be empty needs no hint without a near miss")
	}
}

func TestBuiltInRulesRaiseNoAlarmOnAGoodModel(t *testing.T) {
	rules, err := rule.Load(t.Context(), "ifc-basics")
	if err != nil {
		t.Fatal(err)
	}
	report, err := readiness.Assess(t.Context(), ruletest.Model(t, "fixtures/ifc/house.ifc"), (*rulemodel.Handle)(rules).Rules())
	if err != nil || report.Blockers != nil || report.Mapping != nil {
		t.Errorf("got %+v, %v", report, err)
	}
}
