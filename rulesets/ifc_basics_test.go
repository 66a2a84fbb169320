package rulesets_test

import (
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
)

// In the text of this file, every door's Pset_DoorCommon has IFCLABEL('Fire Rating'),
// and the only types are those of doors, windows and furniture.
func TestIfcBasicsOnTheDuplex(t *testing.T) {
	path := modelFiles(t, "ifc", "revit2011-duplex-architecture.ifc")[0]
	results := loadModelRules(t, "ifc-basics").results(t, path)
	failed := map[string]int{}
	for id, result := range results {
		if result.Status != check.Pass {
			failed[id] = result.Failed
		}
	}
	// Untyped are 57 walls, 13 coverings, 8 beams and the 20 slabs that are no part of the roof.
	if want := map[string]int{"ifc-door-fire-rating": 14, "ifc-element-typed": 98}; !maps.Equal(failed, want) {
		t.Fatalf("got %v, want %v", failed, want)
	}
	door := results["ifc-door-fire-rating"].Findings[0]
	if door.ElementID != "6652" || door.Location.Line != 6508 || !strings.Contains(door.Message, `"Fire Rating"`) {
		t.Errorf("the first door is %+v", door)
	}
	if wall := results["ifc-element-typed"].Findings[0]; wall.ElementID != "3797" || wall.Location.Line != 21364 {
		t.Errorf("the first wall is %+v", wall)
	}
}

// The real models have gaps, but none has a fault that breaks other programs.
func TestIfcBasicsRaisesNoErrorOnRealModels(t *testing.T) {
	rules := loadModelRules(t, "ifc-basics")
	for _, path := range modelFiles(t, "ifc", "*.ifc") {
		for id, result := range rules.results(t, path) {
			if result.Status == check.Error || result.Status == check.Fail && result.Severity == "error" {
				t.Errorf("%s: %s ends as %s", filepath.Base(path), id, result.Status)
			}
		}
	}
}
