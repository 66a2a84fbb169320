// Package explain traces one element through rules: why it is in or out of each
// rule's scope, what was seen of it, and which validators or branches decided.
package explain

import (
	"context"
	"fmt"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Explanation is what rules make of one element.
type Explanation struct {
	Version     int    `json:"version"`
	Source      string `json:"source"`
	ElementID   string `json:"elementId"`
	ElementType string `json:"elementType"`
	ElementName string `json:"elementName,omitempty"`
	Key         string `json:"key,omitempty"`
	Line        int    `json:"line,omitempty"`
	Rules       []Rule `json:"rules"`
}

// The statuses of a Rule, besides those of judge.Status.
const (
	OutOfScope = "outOfScope"
	Measure    = "measure" // the rule judges the whole model
	Error      = "error"
)

// Rule is what one rule makes of the element.
type Rule struct {
	Rule    string `json:"rule"`
	Title   string `json:"title,omitempty"`
	Status  string `json:"status"`
	Message string `json:"message,omitempty"`
	Terms   []Term `json:"terms,omitempty"`
	Rows    []Row  `json:"rows,omitempty"` // a filter may give an element several
}

// Row is one row that the filter gave for the element, and its verdict.
type Row struct {
	Row        value.Value `json:"row"`
	Status     string      `json:"status"`
	Validators []Step      `json:"validators,omitempty"`
	Questions  []Turn      `json:"questions,omitempty"`
	Message    string      `json:"message,omitempty"` // that a decision ends with

	whole bool // the row is the record itself
}

// Turn is one question of a decision and the branch taken.
type Turn struct {
	Question string `json:"question"`
	Ask      string `json:"ask,omitempty"`
	Answer   string `json:"answer"`
	Because  string `json:"because"`
	Next     string `json:"next"` // a question, or pass, fail or unknown
	Line     int    `json:"line,omitempty"`
}

// Element explains record i of the model. A rule that cannot run has the status
// Error and stops no other.
func Element(ctx context.Context, model *judge.Model, rules []*rulemodel.Rule, i int) *Explanation {
	element := model.Records()[i]
	e := &Explanation{
		Version: 1, Source: model.Name(), ElementID: element.Get("id").Text(), ElementType: element.Get("type").Str(),
		Key: model.Key(i), Line: model.Place(i).Line, Rules: []Rule{},
	}
	if name := element.Get("name"); !name.Is(value.Null) {
		e.ElementName = name.Text()
	}
	for _, rule := range rules {
		explained := Rule{Rule: rule.ID, Title: rule.Title}
		if table := rule.Lacking(); table != nil {
			explained.Status, explained.Message = rulemodel.Unknown, fmt.Sprintf("not run: it needs --table %s=FILE", table.Name)
		} else if err := explained.trace(ctx, model, rule, element); err != nil {
			explained.Status, explained.Message = Error, diag.Long(err)
		}
		e.Rules = append(e.Rules, explained)
	}
	return e
}

func (r *Rule) trace(ctx context.Context, model *judge.Model, rule *rulemodel.Rule, element value.Value) error {
	run := model.Start(ctx, rule)
	defer run.Close()
	if rule.Measure != nil {
		measured, err := run.Measure()
		r.Status, r.Message = Measure, "it judges the whole model: "+measured.Message
		return err
	}
	rows, err := run.Rows()
	if err != nil {
		return err
	}
	id := element.Get("id")
	rows = slices.DeleteFunc(slices.Clone(rows), func(row value.Value) bool { return !value.Equal(row.Get("id"), id) })
	r.Terms = scope(ctx, run, element, len(rows) > 0)
	if len(rows) == 0 {
		r.Status = OutOfScope
		if !slices.ContainsFunc(r.Terms, func(t Term) bool { return t.Status == Unmet }) {
			r.Message = "no condition keeps it out: a step of the filter finds nothing for it, or the rows carry other ids"
		}
		return nil
	}
	worst := judge.Skipped
	err = run.Judge(rows, func(v *judge.Verdict) {
		worst = max(worst, v.Status)
		row := Row{Row: v.Row, Status: v.Status.String(), whole: v.Row.Identity() == element.Identity()}
		if rule.Decision != nil {
			row.Questions, row.Message = turns(v), v.Message(&v.Outcomes[0])
		} else {
			row.Validators = steps(ctx, model, rule, v)
		}
		r.Rows = append(r.Rows, row)
	})
	r.Status = worst.String()
	return err
}

func turns(v *judge.Verdict) (path []Turn) {
	for _, t := range v.Path {
		q, branch := t.Question, t.Question.Branches[t.Answer]
		turn := Turn{Question: q.Name, Ask: q.Ask, Answer: rulemodel.Answers[t.Answer], Because: t.Because(), Next: branch.Status, Line: q.Node.Line()}
		if branch.Next != nil {
			turn.Next = branch.Next.Name
		}
		path = append(path, turn)
	}
	return path
}
