package genmodel

import (
	"bytes"
	"encoding/json"
	"io"
	"testing"
)

func TestModels(t *testing.T) {
	for name, write := range map[string]func(io.Writer, int) error{"standard": Write, "idioms": WriteIdioms} {
		var first, second bytes.Buffer
		if write(&first, 1000) != nil || write(&second, 1000) != nil || !bytes.Equal(first.Bytes(), second.Bytes()) {
			t.Errorf("%s: two runs differ", name)
		}
		var records []struct {
			ID     int
			Type   string
			Parent *struct {
				ID   int
				Type string
			}
		}
		if err := json.Unmarshal(first.Bytes(), &records); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		counts := map[string]int{}
		for i, r := range records {
			if counts[r.Type]++; r.ID != firstID+i || r.Parent != nil && records[r.Parent.ID-firstID].Type != r.Parent.Type {
				t.Fatalf("%s: record %d is %+v", name, i, r)
			}
		}
		if counts["FamilyInstance"] != 1000 || counts["FamilySymbol"] != 40 || counts["Room"] != 20 || counts["Level"] != 21 {
			t.Errorf("%s: got %v", name, counts)
		}
	}
}
