package rulesets_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
)

// georefDifferences are the files on which a rule ends otherwise than their prefix
// says. docs/rulesets/ifc-georef.md gives the reasons.
var georefDifferences = map[string]string{
	"na-grf000-no_georeferencing.ifc":                     "grf000-georeferenced fail",
	"na-grf000-ifc4_no_georeferencing.ifc":                "grf000-georeferenced fail",
	"na-grf003-correct_building_with_georeferencing.ifc":  "pass",
	"na-grf003-railway_with_georeferencing.ifc":           "pass",
	"pass-grf005-scaled_foot_to_metre.ifc":                "grf005-scale-direction fail",
	"na-grf007-valid_vertical_and_compound_epsg_code.ifc": "pass",
}

// georefOutcome sums up the rules of one number as pass, na, or the rule that objects.
func georefOutcome(results map[string]check.Result, number string) string {
	outcome := "na"
	for id, result := range results {
		switch {
		case !strings.HasPrefix(id, number), result.Status == check.Empty:
		case result.Status != check.Pass:
			return id + " " + string(result.Status)
		case result.Checked > result.Skipped || result.Measure != nil:
			outcome = "pass"
		}
	}
	return outcome
}

func TestGeorefAgreesWithThePrefixes(t *testing.T) {
	rules := loadModelRules(t, "ifc-georef")
	for _, path := range modelFiles(t, "ifc-georef", "grf*/*.ifc") {
		name, number := filepath.Base(path), filepath.Base(filepath.Dir(path))
		got := georefOutcome(rules.results(t, path), number)
		want, differs := georefDifferences[name]
		if !differs {
			want, _, _ = strings.Cut(name, "-")
			if want == "fail" && got != "grf005-scale-direction fail" {
				_, got, _ = strings.Cut(got, " ")
			}
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestGeorefNamesBothDirectionsOfAnInverseScale(t *testing.T) {
	path := modelFiles(t, "ifc-georef", "grf005/pass-*scaled_foot_to_metre.ifc")[0]
	results := loadModelRules(t, "ifc-georef").results(t, path)
	if status := results["grf005-map-scale"].Status; status != check.Pass {
		t.Errorf("the error rule ends as %s; the inverse is only a warning", status)
	}
	findings := results["grf005-scale-direction"].Findings
	if len(findings) != 1 || !strings.Contains(findings[0].Message, "0.3048006") || !strings.Contains(findings[0].Message, "3.2808333") {
		t.Errorf("got %+v", findings)
	}
}
