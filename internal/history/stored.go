package history

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/textenc"
)

func notA(file, what, cause string) error {
	return &diag.Error{File: file, Message: "this is no Plumbline " + what + ": " + cause}
}

// readJSON reads a file of version 1 that Plumbline wrote. A shell may have saved
// it as UTF-16.
func readJSON(ctx context.Context, file string, limit int64, what string, into any) error {
	data, err := record.ReadFile(ctx, file, limit)
	if err != nil {
		return err
	}
	decoded, err := textenc.Decode(data, "")
	if err != nil {
		return notA(file, what, err.Error())
	}
	text := []byte(decoded.Content)
	var head struct{ Version int }
	if err = json.Unmarshal(text, &head); err == nil && head.Version == 1 {
		err = json.Unmarshal(text, into)
	}
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntax):
		return diag.At(file, decoded.Content, max(int(syntax.Offset)-1, 0), "this is no Plumbline %s: %v", what, err)
	case errors.As(err, &mismatch):
		return diag.At(file, decoded.Content, max(int(mismatch.Offset)-1, 0), "this is no Plumbline %s: it has an unexpected %s", what, mismatch.Value)
	case err == nil && head.Version < 1:
		return notA(file, what, `it has no "version"`)
	case err == nil && head.Version > 1:
		return &diag.Error{File: file, Message: fmt.Sprintf("this %s has version %d, and needs a newer Plumbline", what, head.Version)}
	}
	return err
}

// ReadReport reads what --format json wrote.
func ReadReport(ctx context.Context, file string, limit int64) (*check.Report, error) {
	report := &check.Report{}
	if err := readJSON(ctx, file, limit, "report", report); err != nil {
		return nil, err
	}
	if flaw := flawOf(report); flaw != "" {
		return nil, notA(file, "report", flaw)
	}
	return report, nil
}

// flawOf says what in a stored report would mislead those who read it, or returns "".
func flawOf(report *check.Report) string {
	if report.Results == nil {
		return `it has no "results"; write one with check --format json`
	}
	if s := report.Shard; s != nil && (s.Index < 1 || s.Index > s.Count || s.Files < 0) {
		return fmt.Sprintf("there is no shard %d/%d of %d files", s.Index, s.Count, s.Files)
	}
	statuses := []check.Status{check.Pass, check.Fail, check.Unknown, check.Empty, check.Error, check.Accepted}
	source := 0
	for i := range report.Results {
		r := &report.Results[i]
		for source < len(report.Sources) && report.Sources[source].Name != r.Source {
			source++
		}
		switch {
		case r.Rule == "" || !slices.Contains(statuses, r.Status) || !slices.Contains(rulemodel.Severities, r.Severity):
			return fmt.Sprintf("result %d needs a rule, a status and a severity", i+1)
		case source == len(report.Sources):
			return fmt.Sprintf(`result %d is not in the order of "sources"`, i+1)
		case slices.ContainsFunc(slices.Concat(r.Findings, r.Waived, r.Baselined), func(f check.Finding) bool { return f.Position != nil && len(f.Position) != 3 }):
			return fmt.Sprintf("result %d has a position that is not three numbers", i+1)
		}
	}
	return ""
}
