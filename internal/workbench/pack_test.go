package workbench

import (
	"path/filepath"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/record"
)

func TestPackingChangesNoRecord(t *testing.T) {
	paths, _ := filepath.Glob("../../fixtures/*/*.*")
	formats := map[string]bool{}
	for _, path := range paths {
		data, err := dataset.Open(t.Context(), path)
		if err != nil {
			continue // some fixtures are there to be refused
		}
		formats[data.Format()] = true
		if before := data.Records().String(); packed((*record.Set)(data)).Array().String() != before {
			t.Errorf("the records of %s have changed", path)
		}
	}
	if len(formats) < 5 {
		t.Errorf("only these formats were tried: %v", formats)
	}
}
