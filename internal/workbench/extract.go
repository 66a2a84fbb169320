package workbench

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// ruling is what a rule makes of a model, with an eye on one element.
type ruling struct {
	status        judge.Status
	outcomes      string   // how each validator ends for the element; "" if it has no row
	fail, unknown []string // the ids of the other elements
}

func rulingOn(ctx context.Context, m *judge.Model, rule *rulemodel.Rule, element string) (r ruling, err error) {
	run := m.Start(ctx, rule)
	defer run.Close()
	rows, err := run.Rows()
	if err != nil {
		return r, err
	}
	var others []string
	worst := map[string]judge.Status{}
	err = run.Judge(rows, func(v *judge.Verdict) {
		switch id := v.Row.Get("id").Text(); {
		case id == element:
			r.status = max(r.status, v.Status)
			for _, o := range v.Outcomes {
				r.outcomes += fmt.Sprint(o.Status, o.Reason, ";")
			}
		case v.Status > judge.Pass:
			if worst[id] == judge.Skipped {
				others = append(others, id)
			}
			worst[id] = max(worst[id], v.Status)
		}
	})
	for _, id := range others {
		if worst[id] == judge.Fail {
			r.fail = append(r.fail, id)
		} else {
			r.unknown = append(r.unknown, id)
		}
	}
	return r, err
}

// mostTrials bounds the search for the records that a verdict rests on.
const mostTrials = 300

// cutter looks for a few records on which a rule treats an element as it does in
// the whole model.
type cutter struct {
	ctx     context.Context
	model   *model
	rule    *rulemodel.Rule
	element string
	want    ruling
	trials  int
}

// extract returns record i, those that it links to, and those that its verdict
// rests on without a link, such as its twin under a rule that says unique.
func extract(ctx context.Context, m *model, rule *rulemodel.Rule, i int, want ruling) ([]value.Value, ruling, error) {
	c := &cutter{ctx: ctx, model: m, rule: rule, element: m.Records()[i].Get("id").Text(), want: want}
	var kept, rest []int
	for _, linked := range m.inspector().Extract([]int{i}, false) {
		kept = append(kept, m.Find(linked.Get("id")))
	}
	for position := range m.Records() {
		if _, found := slices.BinarySearch(kept, position); !found {
			rest = append(rest, position)
		}
	}
	records, got, same := c.try(slices.Concat(kept, c.needed(kept, rest)))
	if !same {
		return nil, got, errors.Join(ctx.Err(), fmt.Errorf(
			"rule %s treats element %s differently in any small extract of %s; mark it in a small model of the project instead", rule.ID, c.element, m.Name()))
	}
	return records, got, nil
}

// needed returns those of candidates that must be added to kept, by halving.
func (c *cutter) needed(kept, candidates []int) []int {
	c.trials++
	if c.trials > mostTrials || c.ctx.Err() != nil {
		return nil
	}
	if _, _, same := c.try(kept); same {
		return nil
	}
	if len(candidates) <= 1 {
		return candidates
	}
	first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	second = c.needed(slices.Concat(kept, first), second)
	return slices.Concat(c.needed(slices.Concat(kept, second), first), second)
}

// try runs the rule on bare records, which is all that a JSON fixture will hold.
func (c *cutter) try(positions []int) (records []value.Value, got ruling, same bool) {
	for _, i := range slices.Sorted(slices.Values(positions)) {
		records = append(records, c.model.Records()[i])
	}
	part := judge.NewModel(record.New(record.Parts{Name: c.model.Name(), Records: records}), c.model.Options)
	got, err := rulingOn(c.ctx, part, c.rule, c.element)
	return records, got, err == nil && got.outcomes == c.want.outcomes
}
