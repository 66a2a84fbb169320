package report

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"iter"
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
	Rule     *string `json:"rule"`
	Source   *string `json:"source"`
}

// writeElementResults writes one JSON array, a row to a line.
func writeElementResults(w io.Writer, report *check.Report, _ Options) error {
	out := bufio.NewWriter(w)
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	out.WriteString("[")
	separator := "\n"
	for row := range elementRows(report) {
		line.Reset()
		if err := encoder.Encode(row); err != nil {
			return err
		}
		out.WriteString(separator)
		out.Write(inertJSON(bytes.TrimSpace(line.Bytes())))
		separator = ",\n"
	}
	out.WriteString("\n]\n")
	return out.Flush()
}

func elementRows(report *check.Report) iter.Seq[elementRow] {
	return func(yield func(elementRow) bool) {
		for i := range report.Results {
			r := &report.Results[i]
			for _, group := range byElement(r) {
				if !yield(elementRowOf(r, group)) {
					return
				}
			}
		}
		for _, note := range runNotes(report) {
			if !yield(elementRowOf(&check.Result{}, []entry{plainEntry(noteEntry, note)})) {
				return
			}
		}
	}
}

// byElement groups what a rule found by element. Every rule has at least one group.
func byElement(r *check.Result) (groups [][]entry) {
	entries, places := entriesOf(r), map[string]int{}
	for i := range r.Passes {
		entries = append(entries, entry{Finding: &r.Passes[i], Status: check.Pass})
	}
	for _, e := range entries {
		if at, ok := places[e.ElementID]; !ok || e.ElementID == "" {
			places[e.ElementID], groups = len(groups), append(groups, []entry{e})
		} else if e.Status != check.Pass {
			groups[at] = append(groups[at], e)
		}
	}
	if groups == nil {
		whole := plainEntry(r.Status, cmp.Or(r.Message, tally(r)))
		whole.Actual, whole.Expected = measured(r.Measure)
		return [][]entry{{whole}}
	}
	return groups
}

func elementRowOf(r *check.Result, group []entry) elementRow {
	worst := slices.MinFunc(group, func(a, b entry) int { return urgency(a.Status, r.Severity) - urgency(b.Status, r.Severity) })
	var actual, required, comment, log []string
	for _, e := range group {
		actual, required, comment = append(actual, e.Actual), append(required, e.Expected), append(comment, e.Message)
		if e.Status != check.Pass {
			log = append(log, strings.TrimSuffix(prefix(string(e.Status))+prefix(e.Reason)+e.History, ": "))
		}
	}
	file, _ := whereIs(r, worst.Finding)
	row := elementRow{
		ID: orNull(worst.ElementID), Type: orNull(worst.ElementType), Name: orNull(worst.ElementName), LongName: orNull(worst.LongName),
		Status: checkStatus(worst.Status, r.Severity), Actual: orNull(actual...), Required: orNull(required...),
		Comment: orNull(comment...), Log: orNull(log...), Rule: orNull(r.Rule), Source: orNull(file),
	}
	// A STEP number means nothing to a viewer.
	if strings.HasPrefix(worst.ElementType, "Ifc") && worst.GlobalID != "" {
		row.ID = &worst.GlobalID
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
