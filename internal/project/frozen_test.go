package project_test

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/cli"
)

// The files in testdata/v1 stand for what users have stored. They are never
// edited: if one stops opening, the code needs a migration.

func TestStoredFilesOpen(t *testing.T) {
	t.Chdir("testdata/v1")
	for _, c := range []struct {
		format, command string
		status          int
		want            string
	}{
		{"ruleset and mapping", "check -r ruleset.yaml --mapping mapping.yaml model.json", 1, "2 failed (error: 2), 2 passed"},
		{"settings", "check --config settings.yaml model.json", 1, "3 failed (error: 2, warning: 1), 1 passed"},
		{"negative tests", "verify tests.yaml", 0, "6 cases: 6 passed; 4 rules: 4 proven"},
		{"published ruleset", "check -r published.yaml --mapping mapping.yaml model.json", 1, "2 failed (error: 2), 2 passed"},
		{"waivers", "check --config settings.yaml --waivers waivers.yaml model.json", 1, "1 finding waived"},
		{"baseline", "check --config settings.yaml --baseline baseline.json model.json", 1, "1 new, 3 known, 0 fixed"},
		{"report", "check --config settings.yaml --compare report.json model.json", 1, "0 new, 0 fixed"},
	} {
		var out bytes.Buffer
		status := cli.Run(t.Context(), strings.Fields(c.command), nil, &out, &out)
		if status != c.status || !strings.Contains(out.String(), c.want) {
			t.Errorf("%s: want status %d and %q, got %d and\n%s", c.format, c.status, c.want, status, &out)
		}
	}
}

func TestStoredReportLosesNothing(t *testing.T) {
	t.Chdir("testdata/v1")
	text, err := os.ReadFile("report.json")
	if err != nil {
		t.Fatal(err)
	}
	var stored any
	if err := json.Unmarshal(text, &stored); err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"merge report.json", "check --config settings.yaml model.json"} {
		var out, errs bytes.Buffer
		cli.Run(t.Context(), strings.Fields(command+" --format json"), nil, &out, &errs)
		var written any
		if err := json.Unmarshal(out.Bytes(), &written); err != nil {
			t.Fatalf("%s: %v\n%s", command, err, &errs)
		}
		if !holds(written, stored) {
			t.Errorf("%s lacks a field of the stored report, or changes one:\n%s", command, &out)
		}
	}
}

// holds reports whether now has all that before had. It may have more fields.
func holds(now, before any) bool {
	switch before := before.(type) {
	case map[string]any:
		object, ok := now.(map[string]any)
		for key, field := range before {
			ok = ok && holds(object[key], field)
		}
		return ok
	case []any:
		list, ok := now.([]any)
		ok = ok && len(list) == len(before)
		for i, item := range before {
			ok = ok && holds(list[i], item)
		}
		return ok
	}
	return reflect.DeepEqual(now, before)
}
