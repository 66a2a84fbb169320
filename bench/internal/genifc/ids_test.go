package genifc

import (
	"bytes"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/rule"
)

// checker returns a function that checks a model of some size against the IDS.
func checker(t testing.TB, size int64) func() *check.Report {
	t.Helper()
	var file bytes.Buffer
	if err := Write(&file, size); err != nil {
		t.Fatal(err)
	}
	data, err := dataset.Read(t.Context(), "tower.ifc", &file)
	if err != nil {
		t.Fatal(err)
	}
	return func() *check.Report {
		rules, err := rule.Parse(t.Context(), "tower.ids", IDS())
		if err != nil {
			t.Fatal(err)
		}
		report, err := check.Run(t.Context(), data, rules)
		if err != nil {
			t.Fatal(err)
		}
		return report
	}
}

func TestEverySpecificationHasWork(t *testing.T) {
	results := checker(t, 2<<20)().Results
	if len(results) != 50 {
		t.Errorf("there are %d specifications", len(results))
	}
	for _, r := range results {
		if r.Checked == 0 || r.Status == check.Error || r.Failed > r.Checked/3 && r.Title != "There are no proxies" {
			t.Errorf("%s: %s, %d of %d failed; %s", r.Title, r.Status, r.Failed, r.Checked, r.Message)
		}
	}
}

func BenchmarkIDS(b *testing.B) {
	run := checker(b, 100<<20)
	for b.Loop() {
		run()
	}
}
