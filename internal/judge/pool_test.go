package judge_test

import (
	"fmt"
	"strings"
	"testing"
)

// An index that one rule builds, with lists for keys, must serve the later rules
// after these have taken over the memory of the first.
func TestSharedIndexesOutliveBorrowedMemory(t *testing.T) {
	var records, rules []string
	for i := range 4000 {
		records = append(records, fmt.Sprintf(`{"id": %d, "type": "T", "values": [{"k": %d}, {"k": "x"}]}`, i, i%100))
	}
	for i := range 12 {
		rules = append(rules, fmt.Sprintf(`{id: r%d, filter: '($rows := $.{"id": -1, "a": 1}; $[values.k = [%[1]d, "x"]])', validate: [{assert: "id %% 100 = %[1]d"}]}`, i))
	}
	for _, r := range runRules(t, "rules: ["+strings.Join(rules, ",")+"]", "["+strings.Join(records, ",")+"]") {
		if r.Checked != 40 || r.Failed != 0 {
			t.Errorf("%s: %d checked, %d failed: %s", r.Rule, r.Checked, r.Failed, r.Message)
		}
	}
}
