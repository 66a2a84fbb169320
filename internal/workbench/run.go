package workbench

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/lint"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

// After a run on a large model, garbage is collected while the user reads the
// answer, so that it does not slow the next one.
const (
	manyRecords = 20_000
	idleTime    = 10 * time.Millisecond
)

type runRequest struct {
	draft
	Line   int    `json:"line"` // of the caret: it chooses the rule if Rule does not
	Show   string `json:"show"` // the status of the rows to list; "" for all
	Offset int    `json:"offset"`
}

// runAnswer has no Result when the rules do not load, or no model is named.
type runAnswer struct {
	Problems []problem    `json:"problems,omitempty"`
	Rules    []listedRule `json:"rules,omitempty"`
	Result   *result      `json:"result,omitempty"`
}

type listedRule struct {
	ID    string `json:"id"`
	Title string `json:"title,omitempty"`
	Line  int    `json:"line,omitempty"` // 0 if it is included from another file
}

// result is the counts over all the rows of a rule, and one page of them.
type result struct {
	Rule     string       `json:"rule"`
	Status   check.Status `json:"status"`
	Message  string       `json:"message,omitempty"`
	Checked  int          `json:"checked"`
	Passed   int          `json:"passed"`
	Failed   int          `json:"failed"`
	Unknown  int          `json:"unknown"`
	Skipped  int          `json:"skipped"`
	Total    int          `json:"total"` // of the rows with the status asked for
	Offset   int          `json:"offset"`
	PageSize int          `json:"pageSize"`
	Rows     []row        `json:"rows,omitempty"`
}

func (s *Server) run(ctx context.Context, request runRequest) (any, error) {
	if request.Offset < 0 || !slices.Contains([]string{"", "pass", "fail", "unknown", "skipped"}, request.Show) {
		return nil, refuse(http.StatusBadRequest, "show must be pass, fail, unknown or skipped, and offset at least 0")
	}
	rules, err := s.rules(ctx, request.draft)
	if errors.As(err, new(*refusal)) {
		return nil, err
	} else if err != nil {
		return runAnswer{Problems: s.problems(err)}, nil
	}
	answer := s.outline(rules.Rules(), request.Ruleset)
	if request.Model == "" {
		return answer, nil
	}
	m, err := s.model(request.Model)
	if err != nil {
		return nil, err
	}
	chosen := request.choose(answer.Rules)
	if chosen < 0 {
		return nil, refuse(http.StatusNotFound, "%s has no rule %q", request.Ruleset, request.Rule)
	}
	if len(m.Records()) > manyRecords {
		defer s.idle.Reset(idleTime)
	}
	rule := rules.Rules()[chosen]
	answer.Result = &result{Rule: rule.ID, Offset: request.Offset, PageSize: pageSize}
	if err := answer.Result.evaluate(ctx, m, rule, request.Show); err != nil {
		answer.Result = &result{Rule: rule.ID, Status: check.Error, Message: s.shorten(err.Error())}
		answer.Problems = append(s.problems(err), answer.Problems...)
	} else if m.lostData() && answer.Result.Status != check.Fail {
		answer.Result.Status, answer.Result.Message = check.Error, "part of "+m.Name()+" could not be read, so the rows may miss faults"
	}
	return answer, nil
}

// outline lists the rules, and the lints of those that are written in file.
func (s *Server) outline(rules []*rulemodel.Rule, file string) (answer runAnswer) {
	var own []*rulemodel.Rule
	for _, r := range rules {
		listed := listedRule{ID: r.ID, Title: r.Title}
		if s.inProject(r.Node.File.Name) == file {
			listed.Line, own = r.Node.Line(), append(own, r)
		}
		answer.Rules = append(answer.Rules, listed)
	}
	for _, f := range lint.Run(own) {
		answer.Problems = append(answer.Problems, problem{s.inProject(f.File), f.Line, f.Column, f.Message, f.Lint})
	}
	return answer
}

// choose returns the position of the rule to run, or -1.
func (r runRequest) choose(rules []listedRule) int {
	chosen := slices.IndexFunc(rules, func(rule listedRule) bool { return rule.ID == r.Rule })
	if chosen >= 0 || r.Rule != "" && r.Line == 0 {
		return chosen
	}
	for i, rule := range rules {
		if rule.Line > 0 && (rule.Line <= r.Line || chosen < 0) {
			chosen = i
		}
	}
	return max(chosen, 0)
}

// evaluate gives the status that check would give.
func (r *result) evaluate(ctx context.Context, m *model, rule *rulemodel.Rule, show string) error {
	if table := rule.Lacking(); table != nil {
		r.Status, r.Message = check.Unknown, fmt.Sprintf("not run: it needs the table %q; start the workbench with --table %s=FILE", table.Name, table.Name)
		return nil
	}
	run := m.StartBorrowing(ctx, rule)
	defer run.Close()
	if rule.Measure == nil {
		return r.judgeRows(run, show)
	}
	measured, err := run.Measure()
	status, message := measured.Status.String(), measured.Message
	if measured.Status == judge.Skipped {
		status, message = run.Nothing(message)
	}
	r.Status, r.Message = check.Status(status), message
	return err
}

// judgeRows counts all the rows, and gives only those of the page their messages.
func (r *result) judgeRows(run *judge.Run, show string) error {
	rows, err := run.Rows()
	if err != nil {
		return err
	}
	var counts judge.Tally
	err = run.Judge(rows, func(v *judge.Verdict) {
		counts[v.Status]++
		if show != "" && show != v.Status.String() {
			return
		}
		r.Total++
		if r.Total > r.Offset && len(r.Rows) < pageSize {
			r.Rows = append(r.Rows, describeRow(run.Model, v))
		}
	})
	r.Checked, r.Passed, r.Failed, r.Unknown, r.Skipped = len(rows), counts[judge.Pass], counts[judge.Fail], counts[judge.Unknown], counts[judge.Skipped]
	status, message := run.Conclude(counts)
	r.Status, r.Message = check.Status(status), message
	return err
}
