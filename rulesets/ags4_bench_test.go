package rulesets_test

import (
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/rule"
)

// BenchmarkAGS4 runs the format rules on the largest real file.
func BenchmarkAGS4(b *testing.B) {
	data, err := dataset.Open(b.Context(), corpus.Path(b, "ags4", "real", "20-0218_2020-08-13_1148_Final_1.ags"))
	if err != nil {
		b.Fatal(err)
	}
	rules, err := rule.Load(b.Context(), "ags4")
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if _, err := check.Run(b.Context(), data, rules); err != nil {
			b.Fatal(err)
		}
	}
}
