package report

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
)

// elementRow is one element under one rule. Its readers expect every key, so what
// is absent is null.
type elementRow struct {
	ID       *string `json:"element_id"`
	Type     *string `json:"element_type"`
	Name     *string `json:"element_name"`
	LongName *string `json:"element_name_long"`
	Status   string  `json:"check_status"`
	Actual   *string `json:"actual_value"`
	Required *string `json:"required_value"`
	Comment  *string `json:"comment"`
	Log      *string `json:"log"`
	Rule     string  `json:"rule"`
	Source   string  `json:"source"`
}

// writeElementResults writes one JSON array, a row to a line.
func writeElementResults(w io.Writer, report *check.Report, _ Options) error {
	out, formats := bufio.NewWriter(w), sourceFormats(report)
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	out.WriteString("[")
	separator := "\n"
	for i := range report.Results {
		r := &report.Results[i]
		for _, findings := range byElement(r) {
			line.Reset()
			if err := encoder.Encode(elementRowOf(r, findings, formats[r.Source])); err != nil {
				return err
			}
			// A CI runner takes ##[ for a command wherever it stands in the log.
			out.WriteString(separator)
			out.Write(bytes.ReplaceAll(bytes.TrimSpace(line.Bytes()), []byte("##["), []byte(`##\u005b`)))
			separator = ",\n"
		}
	}
	out.WriteString("\n]\n")
	return out.Flush()
}

// byElement groups what a rule found by element. Every rule has at least one group.
func byElement(r *check.Result) (groups [][]*check.Finding) {
	places := map[string]int{}
	for _, list := range [][]check.Finding{withNotices(r), r.Passes} {
		for i := range list {
			f := &list[i]
			if at, ok := places[f.ElementID]; !ok || f.ElementID == "" {
				places[f.ElementID], groups = len(groups), append(groups, []*check.Finding{f})
			} else if f.Status != check.Pass {
				groups[at] = append(groups[at], f)
			}
		}
	}
	if groups == nil {
		value, required := measured(r.Measure)
		return [][]*check.Finding{{{Status: r.Status, Message: cmp.Or(r.Message, tally(r)), Actual: value, Expected: required}}}
	}
	return groups
}

func elementRowOf(r *check.Result, findings []*check.Finding, format string) elementRow {
	worst := findings[max(0, slices.IndexFunc(findings, func(f *check.Finding) bool { return f.Status == check.Fail }))]
	var actual, required, comment []string
	for _, f := range findings {
		actual, required, comment = append(actual, f.Actual), append(required, f.Expected), append(comment, f.Message)
	}
	row := elementRow{
		ID: orNull(worst.ElementID), Type: orNull(worst.ElementType), Name: orNull(worst.ElementName), LongName: orNull(worst.LongName),
		Status: checkStatus(worst.Status, r.Severity), Actual: orNull(actual...), Required: orNull(required...), Comment: orNull(comment...),
		Rule: r.Rule, Source: r.Source,
	}
	// A STEP number means nothing to a viewer.
	if format == "ifc" && worst.GlobalID != "" {
		row.ID = &worst.GlobalID
	}
	if worst.Status != check.Pass {
		row.Log = orNull(strings.TrimSuffix(string(worst.Status)+": "+worst.Reason, ": "))
	}
	return row
}

func checkStatus(status check.Status, severity string) string {
	switch {
	case status == check.Pass:
		return "pass"
	case status == check.Unknown, status == check.Error:
		return "blocked"
	case status != check.Fail, severity == "info":
		return "log"
	case severity == "warning":
		return "warning"
	}
	return "fail"
}

// orNull joins the texts that are not empty, and returns nil if there is none.
func orNull(texts ...string) *string {
	joined := strings.Join(slices.Compact(slices.DeleteFunc(texts, func(text string) bool { return text == "" })), "; ")
	if joined == "" {
		return nil
	}
	return &joined
}
