package report_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/report"
)

var rewrite = flag.Bool("rewrite", false, "write the golden files of the CI formats anew")

var ciFormats = []string{"text", "json", "junit", "sarif", "github", "gitlab", "markdown"}

const hostile = "<img src=x onerror=alert(1)> =SUM(A1) [a](http://x.invalid) @all {0} | 100%\r\n::error::boom\n##[error]\x00\x1b[31m\uffff]]>"

func door(id int, name string) check.Finding {
	return check.Finding{
		ElementID: fmt.Sprint(id), ElementType: "Door", ElementName: name, Key: fmt.Sprint("key-", id), Status: check.Fail, Reason: "missing",
		Message: "it has no code", Field: "code", Check: "required", Location: check.Location{Line: id + 1, Column: 3},
	}
}

// ciReport has every status, and all that a baseline, waivers and a comparison add.
func ciReport() *check.Report {
	const model = "models/Haus Süd, 1.json"
	added, unsure, waived, inSheet := door(2, hostile), door(3, "D3"), door(4, "D4"), door(6, "D6")
	added.New, unsure.Status, inSheet.Location = true, check.Unknown, check.Location{Sheet: "Doors", Row: 7}
	waived.Waiver = &check.Waiver{Line: 3, Reason: "to be demolished", Expires: "2030-12-31"}
	r := check.Join(&check.Report{
		Sources: []check.Source{{Name: model, Format: "elements", Records: 9, Notes: []string{"read as Windows-1252"}}, {Name: "doors.xlsx", Format: "xlsx", Records: 1}},
		Results: []check.Result{
			{
				Source: model, Rule: "code", Title: "Doors have a code", Help: "Fill it in.", Tags: []string{"doors"}, Severity: "error", Status: check.Fail, Checked: 8, Failed: 4, Unknown: 1,
				Findings: []check.Finding{door(1, "D1"), added, unsure}, Omitted: 1, Waived: []check.Finding{waived},
				Change: &check.Change{Status: check.Fail, Checked: 8, Failed: 2, New: 1, Fixed: []check.Finding{door(7, "D7")}},
			},
			{Source: model, Rule: "old", Severity: "error", Status: check.Accepted, Checked: 8, Failed: 1, Baselined: []check.Finding{door(5, "D5")}, Fixed: 2},
			{Source: model, Rule: "good", Severity: "error", Status: check.Pass, Checked: 8},
			{Source: model, Rule: "none", Severity: "error", Status: check.Empty, Message: "the filter matched nothing"},
			{Source: model, Rule: "optional", Severity: "error", Status: check.Empty, AllowEmpty: true, Message: "the filter matched nothing"},
			{Source: model, Rule: "listed", Severity: "warning", Status: check.Unknown, NeedsTable: "codes", Message: "not run: it needs the table \"codes\""},
			{Source: model, Rule: "broken", Severity: "info", Status: check.Error, Message: "rules.yaml:9:5: T2001\n  a + 1\n    ^"},
			{
				Source: model, Rule: "share", Severity: "info", Status: check.Fail, Checked: 1, Failed: 1, Message: "it is 50%",
				Measure: &check.Measure{Value: 50, Operator: ">=", Bound: 75, Unit: "%"}, Findings: []check.Finding{{Status: check.Fail, Reason: "invalid", Message: "it is 50%"}},
			},
			{Source: "doors.xlsx", Rule: "code", Title: "Doors have a code", Severity: "warning", Status: check.Fail, Checked: 1, Failed: 1, Findings: []check.Finding{inSheet}},
		},
	})
	r.Baseline = &check.Baseline{Findings: 4, Found: 1, Fixed: 2}
	r.Comparison = &check.Comparison{Dropped: []check.Result{{Source: "gone.ifc", Rule: "code", Severity: "error", Status: check.Pass}}}
	r.Waivers = []check.Waiver{
		{File: "waivers.yaml", Line: 3, Rule: "code", Source: "*", Element: "key-4", Reason: "to be demolished", Expires: "2030-12-31", Waived: 1},
		{File: "waivers.yaml", Line: 9, Rule: "code", Source: "*", Element: "key-1", Reason: "ordered", Expires: "2020-01-31", Expired: true},
	}
	return r
}

func lookup(t *testing.T, name string) report.Format {
	t.Helper()
	format, err := report.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return format
}

func render(t *testing.T, format string, r *check.Report) string {
	t.Helper()
	var out strings.Builder
	if err := lookup(t, format).Write(&out, r, report.Options{Version: "1.0.0", Show: 10}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestGoldenFiles(t *testing.T) {
	for _, format := range ciFormats {
		for name, r := range map[string]*check.Report{"full": ciReport(), "empty": check.Join()} {
			path, got := filepath.Join("testdata", "golden", name+"."+format), render(t, format, r)
			if *rewrite {
				if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			if want, err := os.ReadFile(path); err != nil || got != strings.ReplaceAll(string(want), "\r\n", "\n") {
				t.Errorf("%s differs (%v); if this is right, run the test with -rewrite:\n%s", path, err, got)
			}
		}
	}
}

func wantValid(t *testing.T, schemaPath, text string) {
	t.Helper()
	schema, err := jsonschema.Compile(schemaPath)
	var document any
	if err == nil {
		err = json.Unmarshal([]byte(text), &document)
	}
	if err == nil {
		err = schema.Validate(document)
	}
	if err != nil {
		t.Errorf("%#v", err)
	}
}

func TestSARIFMeetsItsSchema(t *testing.T) {
	for _, r := range []*check.Report{ciReport(), check.Join(), hostileEverywhere()} {
		wantValid(t, corpus.Path(t, "sarif", "sarif-schema-2.1.0.json"), render(t, "sarif", r))
	}
}

const reportSchema = "../../schemas/report.schema.json"

func TestJSONMeetsItsSchema(t *testing.T) {
	for _, r := range []*check.Report{ciReport(), check.Join(), hostileEverywhere()} {
		wantValid(t, reportSchema, render(t, "json", r))
	}
}

func TestSchemaNamesEveryField(t *testing.T) {
	schema, err := os.ReadFile(reportSchema)
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range []any{check.Report{}, check.Source{}, check.Problem{}, check.Result{}, check.Measure{}, check.Finding{}, check.Location{}, check.Shard{}, check.Baseline{}, check.Waiver{}, check.Comparison{}, check.Change{}} {
		for _, field := range reflect.VisibleFields(reflect.TypeOf(v)) {
			if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); !bytes.Contains(schema, []byte(`"`+name+`": {`)) {
				t.Errorf("the schema lacks %T.%s", v, field.Name)
			}
		}
	}
}

func hostileEverywhere() *check.Report {
	f := door(1, hostile)
	f.Message, f.ElementType, f.Key, f.Location.Sheet = "::error::"+hostile, "::error::", hostile, hostile
	waived := f
	waived.Waiver = &check.Waiver{Reason: hostile}
	r := check.Join(&check.Report{Sources: []check.Source{{Name: "::error::" + hostile, Format: "elements", Notes: []string{hostile}}}, Results: []check.Result{{
		Source: "::error::" + hostile, Rule: "r", Title: hostile, Description: hostile, Help: hostile, Message: hostile, Tags: []string{hostile, hostile},
		Severity: "error", Status: check.Fail, Checked: 2, Failed: 2, Findings: []check.Finding{f}, Waived: []check.Finding{waived},
	}}})
	r.Waivers = []check.Waiver{{Rule: hostile, Source: hostile, Element: hostile, Reason: hostile}}
	return r
}

func TestHostileTextStaysText(t *testing.T) {
	for _, format := range ciFormats {
		out := render(t, format, hostileEverywhere())
		commands, want := len(regexp.MustCompile(`(?m)^\s*::|##\[`).FindAllString(out, -1)), 0
		if format == "github" {
			want = 1
		}
		if commands != want || strings.ContainsFunc(out, func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) || !strings.Contains(out, "=SUM(A1)") {
			t.Errorf("%s has %d commands or a control character, or lost the text:\n%q", format, commands, out)
		}
	}
	var back check.Report
	if err := json.Unmarshal([]byte(render(t, "json", hostileEverywhere())), &back); err != nil || !reflect.DeepEqual(&back, hostileEverywhere()) {
		t.Errorf("JSON does not read back: %v", err)
	}
	var suites struct {
		Failure string `xml:"testsuite>testcase>failure"`
	}
	if err := xml.Unmarshal([]byte(render(t, "junit", hostileEverywhere())), &suites); err != nil || !strings.Contains(suites.Failure, "<img src=x") {
		t.Errorf("JUnit does not read back: %v, %q", err, suites.Failure)
	}
	if markup := regexp.MustCompile(`<|[^\\]\[|[^\\]://|@all|[^\\]\| 100%`).FindString(render(t, "markdown", hostileEverywhere())); markup != "" {
		t.Errorf("Markdown has the markup %q", markup)
	}
}

func TestFingerprintsAreUniqueAndStable(t *testing.T) {
	prints := func(source, message string, line int) []string {
		twin := door(1, "D1")
		twin.Message, twin.Location.Line, twin.ElementID = message, line, fmt.Sprint(line)
		out := render(t, "gitlab", &check.Report{Results: []check.Result{{Source: source, Rule: "r", Severity: "error", Status: check.Fail, Findings: []check.Finding{twin, twin}}}})
		return regexp.MustCompile(`[0-9a-f]{32}`).FindAllString(out, -1)
	}
	unix, windows := prints("./m/a.ifc", "one", 5), prints(`m\a.ifc`, "other words", 9)
	if len(unix) != 2 || unix[0] == unix[1] || !reflect.DeepEqual(unix, windows) || prints("m/b.ifc", "one", 5)[0] == unix[0] {
		t.Errorf("got %v and %v", unix, windows)
	}
}

func TestConsumersLimitsAreKeptAndOwnedUpTo(t *testing.T) {
	many := check.Result{Source: "a.ifc", Rule: "many", Severity: "warning", Status: check.Fail, Checked: 26_000, Failed: 26_000}
	for i := range many.Failed {
		many.Findings = append(many.Findings, door(i, strings.Repeat("long ", 40)))
	}
	worst := check.Result{Source: "a.ifc", Rule: "worst", Severity: "error", Status: check.Fail, Findings: []check.Finding{door(1, "the worst")}}
	r := check.Join(&check.Report{Sources: []check.Source{{Name: "a.ifc"}}, Results: []check.Result{many, worst}})
	if out := render(t, "sarif", r); strings.Count(out, `"ruleId"`) != 25_000 || !strings.Contains(out, "the worst") || !strings.Contains(out, "results: 1,001") {
		t.Errorf("SARIF has %d results", strings.Count(out, `"ruleId"`))
	}
	if out := render(t, "github", r); !strings.HasPrefix(out, "::error") || strings.Count(out, "\n::warning") != 10 || !strings.Contains(out, "25,990 more") {
		t.Errorf("github starts %.2000s", out)
	}
	if out := render(t, "junit", r); len(out) > 6<<20 || !strings.Contains(out, " more\n") && !strings.Contains(out, " more<") {
		t.Errorf("JUnit has %d bytes", len(out))
	}
	var out strings.Builder
	if err := lookup(t, "markdown").Write(&out, r, report.Options{}); err != nil || out.Len() > 1<<20 || !strings.Contains(out.String(), "cut short") || !strings.Contains(out.String(), "| worst |") {
		t.Errorf("Markdown has %d bytes: %v", out.Len(), err)
	}
}
