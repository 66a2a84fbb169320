package check_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/query"
	"github.com/plumbline-bim/plumbline/rule"
	"github.com/plumbline-bim/plumbline/verify"
)

// Check a file against a ruleset.
func Example() {
	ctx := context.Background()
	data, err := dataset.Open(ctx, "../examples/doors/model.json")
	if err != nil {
		log.Fatal(err)
	}
	rules, err := rule.Load(ctx, "../examples/doors/doors.yaml")
	if err != nil {
		log.Fatal(err)
	}
	report, err := check.Run(ctx, data, rules)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Status)
	for _, f := range report.Results[0].Findings {
		fmt.Println(f.ElementID, f.Reason, "line", f.Location.Line)
	}
	// Output:
	// fail
	// 2 null line 3
	// 3 empty line 4
	// 4 invalid line 5
}

// Give rules a function that is written in Go.
func Example_function() {
	const text = `
version: 1
rules:
  - id: short-name
    filter: $[type = "FamilySymbol"]
    validate: [{value: $words(name), min: 2}]`
	words := func(args ...query.Value) (any, error) {
		name, err := args[0].Interface()
		return len(strings.Fields(fmt.Sprint(name))), err
	}
	ctx := context.Background()
	rules, err := rule.Parse(ctx, "names.yaml", []byte(text), rule.WithFunction("words", words))
	if err != nil {
		log.Fatal(err)
	}
	data, err := dataset.Open(ctx, "../examples/doors/model.json")
	if err != nil {
		log.Fatal(err)
	}
	report, err := check.Run(ctx, data, rules)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Results[0].Findings[0].Message)
	// Output: $words(name) is 1; it must be at least 2
}

// Prove a ruleset with its negative tests before relying on it.
func Example_verify() {
	report, err := verify.Run(context.Background(), "../examples/doors/negative-tests", verify.Strict())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Rules[0].Rule, "is", report.Rules[0].Status)
	// Output: door-code is proven
}
