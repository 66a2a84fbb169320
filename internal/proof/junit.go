package proof

import (
	"fmt"
	"io"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/junit"
	"github.com/plumbline-bim/plumbline/internal/probe"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

// WriteJUnit writes a test for each case, for the proof of each rule, and for the
// probes and mutants if there are any.
func WriteJUnit(w io.Writer, r *Report) error {
	var suites []junit.Suite
	add := func(suite string, c junit.Case, faults ...string) {
		if len(suites) == 0 || suites[len(suites)-1].Name != suite {
			suites = append(suites, junit.Suite{Name: suite})
		}
		if len(faults) > 0 && faults[0] != "" {
			c.Outcome, c.Message, c.Text = max(c.Outcome, junit.Failure), faults[0], strings.Join(faults, "\n")
		}
		suites[len(suites)-1].Cases = append(suites[len(suites)-1].Cases, c)
	}
	for _, c := range r.Cases {
		test := junit.Case{Name: strings.TrimSuffix(c.Rule+": "+c.Name, ": "), File: c.File}
		if c.Status == broken {
			test.Outcome = junit.Error
		}
		var faults []string
		for _, miss := range c.Misses {
			faults = append(faults, miss.Message)
		}
		add(c.File, test, faults...)
	}
	for _, rule := range r.Rules {
		add("proof", junit.Case{Name: rule.Rule + " is proven"}, rule.Message)
	}
	for i := 0; r.Probe != nil && i < len(r.Probe.Results); i++ {
		result := &r.Probe.Results[i]
		switch result.Status {
		case rulemodel.Fail:
			add("probe", junit.Case{Name: result.Rule}, probe.Alarms(result)...)
		case rulemodel.Pass:
			add("probe", junit.Case{Name: result.Rule})
		}
	}
	if m := r.Mutation; m != nil {
		fault := ""
		if m.Status == rulemodel.Fail {
			fault = fmt.Sprintf("only %d of %d mutants are killed", m.Killed, m.Mutants)
		}
		add("mutation", junit.Case{Name: "the cases notice changes to the rules"}, fault)
	}
	return junit.Write(w, "plumbline verify", suites)
}
