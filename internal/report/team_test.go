package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/plumbline-bim/plumbline/check"
)

const (
	awkwardName = "=1+1 </script><img src=x onerror=\"document.title='run'\"> _x0041_ \x00\x1b\xff\uffff ##[error];=2\r\n::error::boom"
	doorID      = "1a2b3c4d5e6f7g8h9i0j$_"
	spaceID     = "2Space0000000000000001"
)

var teamOptions = Options{Now: time.Unix(1700000000, 0), Version: "1.0"}

// everyStatus returns a report with a rule of each status.
func everyStatus() *check.Report {
	door := check.Finding{
		ElementID: "11", ElementType: "IfcDoor", ElementName: "Tür 1", GlobalID: doorID, RevitID: "3001", Position: []float64{500010, 6000020, 3},
		Status: check.Fail, Reason: "invalid", Message: "the rating is 15", Actual: "15", Expected: "be 30", Location: check.Location{Line: 7},
	}
	again := door
	again.Message, again.Actual, again.Expected = "the width is -2.5", "-2.5", "be at least 0"
	results := []check.Result{
		{Rule: "r10-good", Status: check.Pass, Checked: 1, Dimension: "validity", Passes: []check.Finding{{ElementID: "11", Status: check.Pass}}},
		{
			Rule: "r2-doors", Title: "Doors are rated", Help: "Set the rating.", Tags: []string{"fire", " ", "fire"}, Dimension: "validity",
			Status: check.Fail, Checked: 8, Failed: 3, Unknown: 1, Passes: []check.Finding{{ElementID: "15", Status: check.Pass, Actual: "30"}},
			Findings: []check.Finding{
				door, again,
				{ElementID: "12", ElementType: "IfcSpace", LongName: "Hall", GlobalID: spaceID, Position: []float64{500070, 5999990, 12}, Status: check.Fail, Message: "no rating"},
				{ElementID: "13", ElementType: "IfcDoor", ElementName: awkwardName, GlobalID: "malformed", Status: check.Fail, Message: "bad " + awkwardName},
				{ElementID: "14", ElementType: "IfcDoor", RevitID: "3004", Status: check.Unknown, Reason: "missing", Message: "cannot tell"},
			},
		},
		{
			Rule: "r3-levels", Title: awkwardName, Help: awkwardName, Severity: "warning", Tags: []string{"input:LOCA_GL", "other"}, Dimension: "completeness",
			Status: check.Fail, Checked: 1, Failed: 1, Measure: &check.Measure{Value: 74.999, Operator: ">=", Bound: 75, Unit: "%"},
			Message: "too few", Findings: []check.Finding{{Status: check.Fail, Message: "too few"}},
		},
		{Rule: "r4-table", Status: check.Unknown, NeedsTable: "codes", Message: "it needs a table"},
		{Rule: "r5-ramps", Status: check.Empty, Message: "the filter matched nothing"},
		{Rule: "r6-broken", Status: check.Error, Message: "it broke\n::error::boom"},
	}
	for i := range results {
		if results[i].Source, results[i].Ruleset = "models/house.ifc", "office"; results[i].Severity == "" {
			results[i].Severity = "error"
		}
	}
	return check.Join(&check.Report{Sources: []check.Source{{Name: "models/house.ifc", Format: "ifc", Records: 40}}, Results: results})
}

// manyFindings returns a report with n findings, spread over ten rules.
func manyFindings(n int) *check.Report {
	report := &check.Report{Sources: []check.Source{{Name: "tower.ifc", Format: "ifc", Records: n}}}
	for rule := range 10 {
		r := check.Result{Source: "tower.ifc", Rule: fmt.Sprint("rule-", rule), Severity: "error", Status: check.Fail, Checked: n, Failed: n / 10}
		for i := rule * n / 10; i < (rule+1)*n/10; i++ {
			r.Findings = append(r.Findings, check.Finding{
				ElementID: fmt.Sprint(i), ElementType: []string{"IfcWall", "IfcDoor"}[i%2], ElementName: fmt.Sprintf("Part %d.", i),
				GlobalID: fmt.Sprintf("%022d", i), Status: check.Fail, Message: fmt.Sprint("the code is ", i%97), Location: check.Location{Line: i + 1},
			})
		}
		report.Results = append(report.Results, r)
	}
	return check.Join(report)
}

func written(t testing.TB, name string, report *check.Report, options Options) []byte {
	t.Helper()
	var out bytes.Buffer
	format, err := Lookup(name)
	if err == nil {
		err = format.Write(&out, report, options)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func wantSame[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s:\n got %#v\nwant %#v", what, got, want)
	}
}

func columnOf(rows [][]string, name string) (cells []string) {
	at := slices.Index(rows[0], name)
	for _, row := range rows[1:] {
		cells = append(cells, append(row, make([]string, len(rows[0]))...)[at])
	}
	return cells
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestEveryTeamFormat(t *testing.T) {
	for _, format := range teamFormats() {
		t.Run(format.Name, func(t *testing.T) {
			report := everyStatus()
			first := written(t, format.Name, report, teamOptions)
			if !bytes.Equal(first, written(t, format.Name, report, teamOptions)) {
				t.Error("a second run gives other bytes")
			}
			if err := format.Write(fullDisk{}, manyFindings(1000), teamOptions); !errors.Is(err, io.ErrShortWrite) {
				t.Errorf("a failed write gives %v", err)
			}
			if len(written(t, format.Name, check.Join(), teamOptions)) == 0 && format.Name != "ids-list" {
				t.Error("a report without results gives no file")
			}
			if format.Binary {
				return
			}
			for line := range strings.Lines(string(first)) {
				if strings.HasPrefix(strings.TrimSpace(line), "::") || strings.Contains(line, "##[") || strings.ContainsAny(line, "\x00\x1b") {
					t.Errorf("a CI log or a terminal would act on %q", line)
				}
			}
		})
	}
}

var fixStatuses = []string{"error", "fail", "fail", "fail", "fail", "unknown", "fail", "unknown", "empty"}

func TestCSVFixList(t *testing.T) {
	text, marked := strings.CutPrefix(string(written(t, "csv", everyStatus(), teamOptions)), "\uFEFF")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || !marked || strings.Count(text, "\r\n") != len(rows) {
		t.Fatalf("want a byte order mark and one CRLF line a row, got %q, %v", text, err)
	}
	wantSame(t, "statuses", columnOf(rows, "Status"), fixStatuses...)
	wantSame(t, "values", columnOf(rows, "Found")[1:3], "15", "-2.5")
	if name := columnOf(rows, "Element name")[4]; !strings.HasPrefix(name, "'=1+1 </script>") || !strings.HasSuffix(name, ";'=2  ::error::boom") {
		t.Errorf("the name is %q", name)
	}
}

func TestWithoutFormula(t *testing.T) {
	for cell, want := range map[string]string{
		"=A1": "'=A1", "+1": "'+1", "@SUM(A1)": "'@SUM(A1)", "  =A1": "'  =A1", "-1+A1": "'-1+A1", "-1.5e-3": "-1.5e-3",
		"a=b": "a=b", "a;=b": "a;'=b", `a;"=b`: `a;'"=b`, "a; -1": "a; -1", "": "",
	} {
		if got := withoutFormula(cell); got != want {
			t.Errorf("%q gives %q, want %q", cell, got, want)
		}
	}
}

func TestXLSXFixList(t *testing.T) {
	book, err := excelize.OpenReader(bytes.NewReader(written(t, "xlsx", everyStatus(), teamOptions)))
	if err != nil {
		t.Fatal(err)
	}
	fixes, errFixes := book.GetRows("Fix list")
	rules, errRules := book.GetRows("Rules")
	formula, errFormula := book.GetCellFormula("Fix list", "F6")
	if err := errors.Join(errFixes, errRules, errFormula, book.Close()); err != nil {
		t.Fatal(err)
	}
	wantSame(t, "statuses", columnOf(fixes, "Status"), fixStatuses...)
	wantSame(t, "the name, and its formula", []string{fixes[5][5], formula},
		"=1+1 </script><img src=x onerror=\"document.title='run'\"> _x0041_ ␀␛\uFFFD\uFFFD ##[error];=2\n::error::boom", "")
	wantSame(t, "rules", columnOf(rules, "Status"), "pass", "fail", "fail", "unknown", "empty", "error")
	wantSame(t, "scores", columnOf(rules, "Score"), "100.0%", "50.0%", "0.0%", "", "", "")
}

func TestElementResults(t *testing.T) {
	var rows []map[string]any
	if err := json.Unmarshal(written(t, "element-results", everyStatus(), teamOptions), &rows); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range rows {
		got = append(got, fmt.Sprintf("%v %v %v %v", row["rule"], row["element_id"], row["check_status"], row["log"]))
		if len(row) != 11 {
			t.Errorf("keys are missing from %v", row)
		}
	}
	wantSame(t, "rows", got,
		"r10-good 11 pass <nil>", "r2-doors "+doorID+" fail fail: invalid", "r2-doors "+spaceID+" fail fail", "r2-doors malformed fail fail",
		"r2-doors 14 blocked unknown: missing", "r2-doors 15 pass <nil>", "r3-levels <nil> warning fail",
		"r4-table <nil> blocked unknown", "r5-ramps <nil> log empty", "r6-broken <nil> blocked error")
	wantSame(t, "values", []any{rows[1]["actual_value"], rows[1]["required_value"], rows[2]["element_name_long"], rows[3]["element_name"]},
		"15; -2.5", "be 30; be at least 0", "Hall", any(strings.ToValidUTF8(awkwardName, "\uFFFD")))
}

func TestIDList(t *testing.T) {
	var ids, statuses []string
	for line := range strings.Lines(string(written(t, "ids-list", everyStatus(), teamOptions))) {
		if words := strings.Fields(line); len(words) == 1 {
			ids = append(ids, words[0])
		} else if len(words) > 2 && line[2] != ' ' {
			statuses = append(statuses, words[1])
		}
	}
	wantSame(t, "ids", ids, "3001", spaceID+",malformed")
	wantSame(t, "statuses", statuses, "pass", "fail", "fail", "unknown", "empty", "error")
}

func TestQualityTable(t *testing.T) {
	report := everyStatus()
	report.Results[2].Title = "Levels"
	want := `Data quality report
Date and time: 2023-11-14 22:13:20 UTC

Inputs
  Data file: models/house.ifc
  Profile: office

Results
  Ref        Description      Dimension     Inputs   Value    Required  Result   Data quality
  r2-doors   Doors are rated  validity               4 of 8             false    poor
  r3-levels  Levels           completeness  LOCA_GL  74.999%  >= 75%    false    poor
  r4-table                                                              unknown  not judged
  r5-ramps                                                              empty    not judged
  r6-broken                                                             error    not judged
  r10-good                    validity               1 of 1             true     good

Notes
  r3-levels: too few
  r4-table: it needs a table
  r5-ramps: the filter matched nothing
  r6-broken: it broke
    : :error::boom

Summary
  Tests run: 6
  Tests passed: 1
  Tests failed: 2
  Not judged (unknown): 1
  Not judged (empty): 1
  Not judged (error): 1
  Passed in completeness: 0 of 1
  Passed in validity: 1 of 2
`
	if got := string(written(t, "quality", report, teamOptions)); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestFindingsPastTheLimitAreOwnedUpTo(t *testing.T) {
	report := everyStatus()
	report.Results[1].Omitted = 1234
	for _, name := range []string{"html", "csv", "element-results", "ids-list"} {
		if !bytes.Contains(written(t, name, report, teamOptions), []byte("1,234 findings past the limit")) {
			t.Errorf("%s does not say that findings are left out", name)
		}
	}
}

// withHistory returns everyStatus after a baseline, waivers and a comparison.
func withHistory() *check.Report {
	report := everyStatus()
	doors, levels := &report.Results[1], &report.Results[2]
	doors.Baselined, doors.Waived, doors.Findings = doors.Findings[:2], doors.Findings[2:3], doors.Findings[3:]
	doors.Waived[0].Waiver, doors.Findings[0].New = &check.Waiver{Reason: "agreed", Expires: "2030-12-31"}, true
	doors.Change = &check.Change{Status: check.Fail, Checked: 8, Failed: 6, New: 1, Fixed: []check.Finding{{ElementID: "9", Status: check.Fail, Message: "gone"}}}
	levels.Status, levels.Baselined, levels.Findings = check.Accepted, levels.Findings, nil
	report.Baseline, report.Comparison = &check.Baseline{Findings: 3, Found: 3}, &check.Comparison{}
	report.Waivers = []check.Waiver{{Reason: "agreed", Waived: 1}}
	return report
}

func TestAcceptedFindingsAreCountedAndAreNoPass(t *testing.T) {
	for name, wants := range map[string][]string{
		"html":            {"was 25%", "1 new, 1 waived, 2 in the baseline, 1 fixed", `<span class="status accepted">`},
		"csv":             {"\naccepted,warning,r3-levels,", ",waived until 2030-12-31: agreed\r", ",new\r"},
		"element-results": {`"check_status":"log"`, `"log":"accepted: waived until 2030-12-31: agreed"`},
		"ids-list":        {"not listed: 1 waived, 2 in the baseline\n#   1 IFC GlobalId\nmalformed\n", "# accepted r3-levels"},
		"quality":         {"2 of 8   4 of 8", "poor, accepted", "Tests passed: 1\n"},
		"xlsx":            {">accepted<", "waived until 2030-12-31: agreed", "<v>0.25</v>"},
		"bcf":             {`TopicType="Remark" TopicStatus="Closed"`, "[accepted]", "; 1 waived, 2 in the baseline"},
	} {
		report := withHistory()
		text := textOfReport(t, name, report)
		for _, want := range append(wants, runNotes(report)...) {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
	}
}

func TestFederatedFindingsNameTheirOwnFiles(t *testing.T) {
	report := everyStatus()
	findings := report.Results[1].Findings
	findings[0].Location.File, findings[1].Location.File = "north.ifc", "south.ifc"
	for name, want := range map[string]string{
		"ids-list":        "1 Revit id in north.ifc\n3001\n#   1 Revit id in south.ifc\n3001\n",
		"csv":             ",3001,south.ifc,line 7,",
		"element-results": `"source":"north.ifc"`,
		"bcf":             "<Filename>south.ifc</Filename>",
	} {
		if !strings.Contains(textOfReport(t, name, report), want) {
			t.Errorf("%s lacks %q", name, want)
		}
	}
}

// textOfReport returns a report as it is, or for a zip all that it holds.
func textOfReport(t *testing.T, name string, report *check.Report) (text string) {
	t.Helper()
	data := written(t, name, report, teamOptions)
	if !bytes.HasPrefix(data, []byte("PK")) {
		return string(data)
	}
	eachZipPart(t, data, func(_ string, content []byte) { text += string(content) })
	return text
}

func BenchmarkTeamFormats(b *testing.B) {
	report := manyFindings(100_000)
	for _, format := range teamFormats() {
		b.Run(format.Name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(written(b, format.Name, report, teamOptions)))/1e6, "MB")
			}
		})
	}
}

// teamFormats are the formats for building teams, which end the list.
func teamFormats() []Format { return Formats[slices.Index(Names(), "html"):] }
