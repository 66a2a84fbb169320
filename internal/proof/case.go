package proof

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/terms"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// The kinds of Miss.
const (
	dropped    = "dropped"        // the filter dropped the element
	letThrough = "let-through"    // the validators let it through
	flagged    = "flagged"        // a good element was flagged
	notFound   = "not-in-fixture" // the fixture has no such element
	inScope    = "in-scope"       // it should have been ignored
	other      = "other-status"   // it, or the rule, ended otherwise
	broken     = "error"          // the rule could not run
)

// seen is what a rule made of one element, over all its rows.
type seen struct {
	status  judge.Status
	reasons []validator.Reason
	message string
}

// trial is one case at work, with its own rule or a mutant of it.
type trial struct {
	*Case
	ctx   context.Context
	rule  *rulemodel.Rule
	model *judge.Model
	blame bool // find out which term dropped an element

	status   string
	ids      []string
	elements map[string]*seen
	branches map[*rulemodel.Branch]bool
	misses   []Miss
}

func (s *Suite) try(ctx context.Context, c *Case, rule *rulemodel.Rule, blame bool) *trial {
	t := &trial{
		Case: c, ctx: ctx, rule: rule, model: judge.NewModel(c.Data, s.Judging), blame: blame,
		elements: map[string]*seen{}, branches: map[*rulemodel.Branch]bool{},
	}
	if err := t.run(); err != nil {
		t.miss(broken, "", "the rule could not run, which never counts as a catch: %s", diag.Long(err))
		return t
	}
	if c.Status != "" && c.Status != t.status {
		t.miss(other, "", "the rule ends as %s, and should as %s", t.status, c.Status)
	}
	t.compare()
	return t
}

func (t *trial) miss(kind, id, format string, args ...any) {
	t.misses = append(t.misses, Miss{Kind: kind, ElementID: id, Message: fmt.Sprintf(format, args...)})
}

func (t *trial) run() error {
	if table := t.rule.Lacking(); table != nil {
		t.status = rulemodel.Unknown
		if t.Status == t.status {
			return nil
		}
		return fmt.Errorf("it needs the table %q; give it under tables: in the test file", table.Name)
	}
	run := t.model.Start(t.ctx, t.rule)
	defer run.Close()
	if t.rule.Measure == nil {
		return t.judge(run)
	}
	measured, err := run.Measure()
	t.status = measured.Status.String()
	if measured.Status == judge.Skipped {
		t.status, _ = run.Nothing(measured.Message)
	}
	return err
}

func (t *trial) judge(run *judge.Run) error {
	var tally judge.Tally
	rows, err := run.Rows()
	if err != nil {
		return err
	}
	err = run.Judge(rows, func(v *judge.Verdict) {
		id := v.Row.Get("id").Text()
		if t.elements[id] == nil {
			t.ids, t.elements[id] = append(t.ids, id), &seen{}
		}
		e := t.elements[id]
		for i := range v.Outcomes {
			o := &v.Outcomes[i]
			if o.Status == judge.Fail {
				e.reasons = append(e.reasons, o.Reason)
			}
			if o.Status > max(e.status, judge.Pass) {
				e.message = v.Message(o)
			} else if o.Status > e.status {
				e.message = o.Found()
			}
			e.status = max(e.status, o.Status)
		}
		for _, turn := range v.Path {
			t.branches[turn.Question.Branches[turn.Answer]] = true
		}
		tally[v.Status]++
	})
	t.status, _ = run.Conclude(tally)
	return err
}

// resolve returns the ids that an id or a key stands for.
func (t *trial) resolve(name string) (ids []string) {
	if t.elements[name] != nil || t.Data.FindText(name) >= 0 {
		return []string{name}
	}
	for i, r := range t.Data.Records() {
		if t.Data.Key(i) == name {
			ids = append(ids, r.Get("id").Text())
		}
	}
	if ids == nil {
		t.miss(notFound, name, "%s is not in the fixture, as an id or as a key", name)
	}
	return ids
}

func (t *trial) compare() {
	listed := map[string]bool{}
	for _, group := range []struct {
		names []string
		want  judge.Status
	}{{t.Fails, judge.Fail}, {t.Unknown, judge.Unknown}, {t.Passes, judge.Pass}, {t.Ignores, judge.Skipped}} {
		for _, name := range group.names {
			for _, id := range t.resolve(name) {
				listed[id] = true
				t.expect(id, group.want)
			}
		}
	}
	// A case that gives only the status of the whole need not list its elements.
	for _, id := range t.ids {
		e := t.elements[id]
		open := e.status == judge.Fail && t.Fails == nil && t.Status == rulemodel.Fail ||
			e.status == judge.Unknown && t.Unknown == nil && t.Fails == nil && t.Status != "" && t.Status != rulemodel.Pass
		if !listed[id] && e.status > judge.Pass && !open {
			t.miss(flagged, id, "a good element was flagged: %s is not listed, and ends as %s: %s", t.label(id), e.status, e.message)
		}
	}
}

func (t *trial) expect(id string, want judge.Status) {
	e, label := t.elements[id], t.label(id)
	switch {
	case want == judge.Skipped && e != nil && e.status != judge.Skipped:
		t.miss(inScope, id, "%s should be ignored, but is in scope and ends as %s", label, e.status)
	case want == judge.Skipped:
	case e == nil:
		t.miss(dropped, id, "the filter dropped %s, which should %s%s", label, verb(want), t.why(id))
	case e.status == want || want == judge.Pass && e.status == judge.Skipped:
	case e.status == judge.Skipped:
		t.miss(letThrough, id, "the validator let %s through: its when does not hold", label)
	case e.status == judge.Pass:
		t.miss(letThrough, id, "the validator let %s through: %s", label, e.message)
	case want == judge.Pass:
		t.miss(flagged, id, "a good element was flagged: %s ends as %s: %s", label, e.status, e.message)
	default:
		t.miss(other, id, "%s should %s, but ends as %s: %s", label, verb(want), e.status, e.message)
	}
}

func verb(status judge.Status) string {
	return strings.Replace(status.String(), "unknown", "be unknown", 1)
}

func (t *trial) record(id string) value.Value {
	if i := t.Data.FindText(id); i >= 0 {
		return t.Data.Records()[i]
	}
	return value.Value{}
}

func (t *trial) label(id string) string {
	if name := t.record(id).Get("name").Str(); name != "" {
		return fmt.Sprintf("element %s (%s)", id, name)
	}
	return "element " + id
}

func (t *trial) why(id string) string {
	if !t.blame {
		return ""
	}
	return ": " + terms.Blame(terms.Excluding(t.ctx, t.model, t.rule, t.record(id).Get("id")))
}

// shows returns the columns that a case without misses fills.
func (t *trial) shows() (columns []string) {
	add := func(column string, shown bool) {
		if shown && !slices.Contains(columns, column) {
			columns = append(columns, column)
		}
	}
	for _, e := range t.elements {
		for _, reason := range e.reasons {
			add(Missing, reason == validator.Missing || reason == validator.Null)
			add(Empty, reason == validator.Empty)
			add(Invalid, reason == validator.Invalid || reason == validator.Type)
		}
	}
	for _, name := range t.Passes {
		add(Good, slices.ContainsFunc(t.resolve(name), func(id string) bool { return t.elements[id].status == judge.Pass }))
	}
	judged := t.rule.Measure != nil || t.passesSome()
	clean := t.status == rulemodel.Pass && judged || t.status == judge.Empty && t.rule.Empty == rulemodel.Allow && len(t.Data.Records()) > 0
	add(Clean, clean)
	add(Good, clean && judged)
	add(Invalid, t.status == rulemodel.Fail && t.rule.Measure != nil)
	add(Missing, t.status == rulemodel.Fail && t.rule.Measure == nil && t.ids == nil)
	return columns
}
