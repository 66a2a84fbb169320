package rulesets_test

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/rule"
)

const revitAudit = "../fixtures/revit/audit/"

// revitResults runs a ruleset on a file, and returns the results by rule.
func revitResults(t *testing.T, ruleset, path string, options ...rule.Option) map[string]check.Result {
	t.Helper()
	rules, err := rule.Load(t.Context(), ruleset, options...)
	if err != nil {
		t.Fatal(err)
	}
	data, err := dataset.Open(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	report, err := check.Run(t.Context(), data, rules, check.WithPasses())
	if err != nil {
		t.Fatal(err)
	}
	results := map[string]check.Result{}
	for _, r := range report.Results {
		results[r.Rule] = r
	}
	return results
}

// revitFailures counts the failures of each rule that has any. No rule may end in an error.
func revitFailures(t *testing.T, results map[string]check.Result) map[string]int {
	t.Helper()
	failures := map[string]int{}
	for id, r := range results {
		if r.Status == check.Error {
			t.Errorf("%s: %s", id, r.Message)
		}
		if r.Failed > 0 {
			failures[id] = r.Failed
		}
	}
	return failures
}

func revitFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRevitDefaultsOnRealFiles(t *testing.T) {
	for _, c := range []struct {
		ruleset, file string
		want          map[string]int
	}{
		{"revit-schedules", "schedule-doors-imperial.csv", nil},
		{"revit-schedules", "schedule-walls-imperial.csv", nil},
		{"revit-schedules", "schedule-rooms-grand-total.csv", nil},
		{"revit-schedules", "schedule-doors-grouped-headers.csv", map[string]int{"schedule-column-used": 4}},
		{"revit-warnings", "warnings-floors-utf8.html", nil},
		{"revit-warnings", "warnings-stairs-utf16.html", map[string]int{"warning-element": 2, "warning-top-fix": 2, "warning-kind": 1}},
		{"revit-shared-parameters", "shared-params-ifc-instance.txt", nil},
		{"revit-shared-parameters", "shared-params-ifc4.txt", nil},
		{"revit-shared-parameters", "shared-params-ifc-all.txt", nil},
		// IfcOpening, IfcAssembly and IfcReinforcementMesh are in no schema.
		{"revit-ifc-export", "ifc-mapping-osarch-utf8.txt", map[string]int{"revit-ifc-class-exists": 7, "revit-ifc-mapping-class": 20}},
		{"revit-ifc-export", "ifc-mapping-osarch-utf16.txt", map[string]int{"revit-ifc-class-exists": 7, "revit-ifc-mapping-class": 22}},
	} {
		if got := revitFailures(t, revitResults(t, c.ruleset, corpus.Path(t, "revit", c.file))); !maps.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.file, got, c.want)
		}
	}
}

func TestElementsIsQuietOnOtherRecords(t *testing.T) {
	quiet := func(t *testing.T, path string) {
		t.Helper()
		if got := revitFailures(t, revitResults(t, "elements", path)); len(got) > 0 {
			t.Errorf("%s: %v", path, got)
		}
	}
	quiet(t, revitFile(t, "bare.json", `[{"id": "a", "type": "Pump"}, {"id": "b", "type": "Pump", "parent": "a", "values": null},
		{"id": "c", "type": "Pipe", "parent": {"id": "a"}, "values": {"category": "Pipes", "mark": 7, "ends": [{"ref": "Pump"}]}}]`))
	for _, path := range []string{"../fixtures/ifc/house.ifc", "../fixtures/revit/shared-parameters.txt", "../fixtures/table/doors.xlsx"} {
		quiet(t, path)
	}
	t.Run("real IFC", func(t *testing.T) { quiet(t, corpus.Path(t, "ifc", "revit2011-duplex-architecture.ifc")) })
}

func TestRevitChoosesTheClassInOrder(t *testing.T) {
	result := revitResults(t, "revit-ifc-export", "../fixtures/elements/ifc-export-faults.json", rule.WithTable("ifcMapping", revitAudit+"ifc-mapping.txt"))["revit-ifc-class"]
	got := map[string]string{}
	for _, f := range slices.Concat(result.Passes, result.Findings) {
		got[f.ElementID] = f.Actual
	}
	for class, ids := range map[string]string{
		"IfcDoor": "30 31 32 33 35 41 49 53", "IfcWindow": "34", "Not Exported": "36 44 45 46", "IfcCovering": "37",
		"IfcBuildingElementProxy": "38 47", "IfcBeam": "39", "IfcSystemFurnitureElement": "40", "IfcSpace": "50", "IfcPlate": "63",
	} {
		for id := range strings.FieldsSeq(ids) {
			if strings.Trim(got[id], `"`) != class {
				t.Errorf("element %s becomes %s, want %s", id, got[id], class)
			}
		}
	}
}

func TestRevitWarningsAreRanked(t *testing.T) {
	results := revitResults(t, "revit-warnings", revitAudit+"warnings-many.html")
	var got []string
	for _, f := range results["warning-top-fix"].Findings {
		got = append(got, f.ElementID+" "+f.ElementName+": "+f.Message)
	}
	want := []string{
		"501 Walls : Basic Wall : Brick: one fix may clear 3 warnings; ids: 501, 502, 505",
		"512 Walls : Basic Wall : Brick: one fix may clear 2 warnings; ids: 512, 513",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// Each column of an audit's input is renamed in turn. The rules that read it must not pass.
func TestRevitAuditsNeverPassForWantOfAColumn(t *testing.T) {
	for _, c := range []struct {
		ruleset, file, table, standard string
		readers                        map[string]string
	}{
		{"revit-families", "families.csv", "sharedParameters", "shared-parameters.csv", map[string]string{
			"FamilyName": "family-pass-rate family-summary", "FamilyCategory": "family-required-parameter family-pass-rate",
			"ParameterName": "family-required-parameter family-guid-one-name family-parameter-type family-parameter-name",
			"ParameterType": "family-parameter-type", "IsShared": "family-parameter-shared", "IsInstance": "family-parameter-binding",
			"GUID": "family-guid-one-name family-name-one-guid family-shared-guid family-pass-rate",
		}},
		{"revit-view-templates", "view-templates.csv", "viewTemplateStandards", "view-template-standards.csv", map[string]string{
			"TemplateName": "template-name template-scale template-banned-categories template-compliance", "ViewType": "template-view-type",
			"DetailLevel": "template-detail-level template-compliance", "ScaleValue": "template-scale", "Discipline": "template-discipline",
			"VisibilityOverrides": "template-required-categories template-banned-categories template-compliance",
		}},
		{"revit-worksets", "worksets.csv", "worksetStandards", "workset-standards.csv", map[string]string{
			"WorksetName": "workset-share workset-owner workset-category workset-size workset-score", "Owner": "workset-owner",
			"ElementCount": "workset-share workset-size workset-score", "Category": "workset-category workset-score",
		}},
		{"revit-schedules", "doors.csv", "scheduleStandard", "door-schedule-standard.csv", map[string]string{
			"Mark": "schedule-key-unique schedule-format schedule-completeness", "Width": "schedule-range schedule-data-type",
			"Fire Rating": "schedule-allowed-value schedule-standard-column",
		}},
	} {
		good, err := os.ReadFile(revitAudit + c.file)
		if err != nil {
			t.Fatal(err)
		}
		for column, readers := range c.readers {
			path := revitFile(t, c.file, strings.Replace(string(good), column, "Other", 1))
			results := revitResults(t, c.ruleset, path, rule.WithTable(c.table, revitAudit+c.standard))
			revitFailures(t, results)
			for id := range strings.FieldsSeq(readers) {
				if r, ran := results[id]; !ran || r.Status == check.Pass {
					t.Errorf("without %s, %s ends as %q", column, id, r.Status)
				}
			}
		}
	}
}

func TestRevitScheduleStandardIsReadOrRefused(t *testing.T) {
	const header = "column name,data_type,Is Required,AllowedValues,MinValue,MaxValue,Format\n"
	rooms := revitFile(t, "rooms.csv", "Room Schedule,,\nNumber,Area,Sill\n,,\n1,54 SF,900\n2,53 SF,900\n")
	run := func(row, id string) check.Result {
		return revitResults(t, "revit-schedules", rooms, rule.WithTable("scheduleStandard", revitFile(t, "standard.csv", header+row+"\n")))[id]
	}
	for _, bound := range []string{"5 m²", "53.5", `"4,99 m2"`, "54 SF"} {
		if r := run("Area,,,,"+bound+",,", "schedule-range"); r.Failed != 1 || r.Findings[0].ElementID != "2" {
			t.Errorf("at least %s: %s, %d failed: %s", bound, r.Status, r.Failed, r.Message)
		}
	}
	for row, id := range map[string]string{
		"Area,,,,five,,": "schedule-range", `Area,,,,"1,200",,`: "schedule-range", "Area,,,,5 acres,,": "schedule-range", "Sill,,,,1 m,,": "schedule-range",
		"Area,,perhaps,,,,": "schedule-required-cell", "Number,,,,,,ROOM_NO": "schedule-format",
	} {
		if r := run(row, id); r.Status != check.Error || !strings.Contains(r.Message, "cannot use") {
			t.Errorf("%s: %s ends as %s: %s", row, id, r.Status, r.Message)
		}
	}
}
