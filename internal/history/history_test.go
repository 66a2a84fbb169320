package history_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/history"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
	"github.com/plumbline-bim/plumbline/schemas"
)

// randomReport draws from so few kinds of finding that many come twice. It also
// returns how many there are of each.
func randomReport(random *rand.Rand) (*check.Report, map[string]int) {
	r, counts := check.Result{Source: "a.ifc", Rule: "r", Severity: "error", Status: check.Fail, Checked: 9}, map[string]int{}
	for range 1 + random.IntN(8) {
		f := check.Finding{
			Key: fmt.Sprint(random.IntN(2)), Field: fmt.Sprint(random.IntN(2)), Reason: []string{"missing", "invalid"}[random.IntN(2)], Status: check.Fail,
			ElementID: fmt.Sprint(random.Int()), ElementName: fmt.Sprint(random.IntN(3)), Message: fmt.Sprint(random.Int()), Location: check.Location{Line: random.IntN(99)},
		}
		r.Findings = append(r.Findings, f)
		counts[f.Key+f.Field+f.Reason]++
	}
	return check.Join(&check.Report{Sources: []check.Source{{Name: "a.ifc"}}, Results: []check.Result{r}}), counts
}

func stored(t *testing.T, report *check.Report) []byte {
	t.Helper()
	var out bytes.Buffer
	baseline, err := history.NewBaseline("baseline.json", report, nil)
	if err == nil {
		err = baseline.Write(&out)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func read(t *testing.T, path string, content []byte) (*history.Baseline, error) {
	t.Helper()
	if err := os.WriteFile(path, content, 0o666); err != nil {
		t.Fatal(err)
	}
	return history.ReadBaseline(t.Context(), path, 1<<20)
}

func TestABaselineAcceptsExactlyWhatItRecords(t *testing.T) {
	random, path := rand.New(rand.NewPCG(1, 2)), filepath.Join(t.TempDir(), "baseline.json")
	for range 300 {
		old, was := randomReport(random)
		report, is := randomReport(random)
		baseline, err := read(t, path, stored(t, old))
		if err != nil {
			t.Fatal(err)
		}
		total, surplus := len(report.Results[0].Findings), 0
		for kind, n := range is {
			surplus += max(n-was[kind], 0)
		}
		history.Accept(report, nil, baseline)
		r, b := report.Results[0], report.Baseline
		if len(r.Findings) != surplus || len(r.Baselined) != total-surplus || (report.Status == check.Accepted) != (surplus == 0) || b.Found+b.Fixed != b.Findings {
			t.Fatalf("from %v to %v: %d new, %d known, %s, %+v", was, is, len(r.Findings), len(r.Baselined), report.Status, b)
		}
	}
}

func TestABaselineCutShortIsRefused(t *testing.T) {
	report, _ := randomReport(rand.New(rand.NewPCG(3, 4)))
	content, path := bytes.TrimSpace(stored(t, report)), filepath.Join(t.TempDir(), "baseline.json")
	for n := range content {
		if _, err := read(t, path, content[:n]); err == nil {
			t.Fatalf("%q is taken for a baseline", content[:n])
		}
	}
}

func TestStoredFormatsFitTheirSchemas(t *testing.T) {
	report, _ := randomReport(rand.New(rand.NewPCG(5, 6)))
	report.Results[0].Measure = &check.Measure{Value: 1}
	waivers, err := os.ReadFile("../../examples/adopting/waivers.yaml")
	if err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string][]byte{"baseline": stored(t, report), "waivers": waivers} {
		text, _ := schemas.Files.ReadFile(name + ".schema.json") // an empty one fails to compile
		schema, err := validator.CompileSchema(string(text))
		if err != nil {
			t.Fatal(err)
		}
		file, err := yamlform.Parse(name, content, record.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if faults, err := schema.Faults(file.Value); len(faults) > 0 || err != nil {
			t.Errorf("%s: %v, %v", name, faults, err)
		}
	}
}
