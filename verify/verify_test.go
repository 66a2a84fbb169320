package verify_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/ruletest"
	"github.com/plumbline-bim/plumbline/query"
	"github.com/plumbline-bim/plumbline/rule"
	"github.com/plumbline-bim/plumbline/verify"
)

func Example() {
	report, err := verify.Run(context.Background(), "../examples/doors/negative-tests", verify.Strict())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Status, report.Rules[0].Rule, report.Rules[0].Shown)
	// Output: pass door-code [missing empty invalid good clean]
}

type recorder struct {
	*testing.T
	errors string
}

func (r *recorder) Errorf(format string, args ...any) { r.errors += fmt.Sprintf(format, args...) }

func TestHelperFailsAnUnprovenRule(t *testing.T) {
	verify.Test(t, "../examples/doors/negative-tests")
	ruletest.InFolder(t, map[string]string{
		"rules.yaml": "version: 1\nrules: [{id: r, filter: $, validate: [{value: id, min: 1}]}]",
		"tests.yaml": "version: 1\nruleset: rules.yaml\ncases: [{rule: r, elements: [{id: 1, type: A}], passes: [1]}]",
	})
	for path, want := range map[string]string{"tests.yaml": "no case shows that it can fail", "none": "no negative tests"} {
		r := &recorder{T: t}
		if verify.Test(r, path); !strings.Contains(r.errors, want) {
			t.Errorf("%s: got %q", path, r.errors)
		}
	}
}

func TestRulesGetTheirFunctions(t *testing.T) {
	ruletest.InFolder(t, map[string]string{
		"rules.yaml": "version: 1\nrules: [{id: r, filter: $, validate: [{value: id, min: {query: $least()}}]}]",
		"tests.yaml": "version: 1\nruleset: rules.yaml\ncases: [{rule: r, elements: [{id: 1, type: A}, {id: 2, type: A}], fails: [1], passes: [2]}]",
	})
	if _, err := verify.Run(t.Context(), "tests.yaml"); err == nil {
		t.Error("the rules load without their function")
	}
	least := rule.WithFunction("least", func(...query.Value) (any, error) { return 2, nil })
	verify.Test(t, "tests.yaml", verify.WithRuleOptions(least))
}
