package explain

import (
	"context"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Step is what a validator, or a part of one, made of a row.
type Step struct {
	Role    string      `json:"role,omitempty"` // of a part: when, all, any or not
	Status  string      `json:"status"`
	Reason  string      `json:"reason,omitempty"`
	Field   string      `json:"field,omitempty"`
	Actual  value.Value `json:"actual,omitzero"`
	Text    string      `json:"text"`              // what was found and what was wanted
	Message string      `json:"message,omitempty"` // the rule's own words for a fault
	Line    int         `json:"line,omitempty"`
	Parts   []Step      `json:"parts,omitempty"`
}

func newStep(v *judge.Verdict, o *judge.Outcome) Step {
	s := Step{Status: o.Status.String(), Reason: string(o.Reason), Field: o.Field(), Text: o.Explanation()}
	if s.Field != "" {
		s.Actual = o.Actual
	}
	if o.Validator != nil && o.Validator.Node.Exists() {
		s.Line = o.Validator.Node.Line()
	}
	if o.Status == judge.Pass && o.Reason != "" {
		s.Text += ", but missing: pass lets that by"
	}
	if message := v.Message(o); o.Status > judge.Pass && message != s.Text {
		s.Message = message
	}
	return s
}

// part is a piece of a validator that can be judged alone.
type part struct {
	role  string
	alone *rulemodel.Validator
	parts []part
}

// split takes v apart. Each piece stays behind the gates round it, which decide
// what unique compares it with.
func split(v *rulemodel.Validator, gates []*rulemodel.Validator) (parts []part) {
	add := func(role string, pieces ...*rulemodel.Validator) {
		for _, piece := range pieces {
			p := part{role, piece, split(piece, gates)}
			for _, gate := range slices.Backward(gates) {
				p.alone = &rulemodel.Validator{When: gate, All: []*rulemodel.Validator{p.alone}, Node: piece.Node}
			}
			parts = append(parts, p)
		}
	}
	if v.When == nil && len(v.Checks) == 1 && len(v.Nested()) == 0 {
		return nil
	}
	if v.When != nil {
		add("when", v.When)
		gates = append(slices.Clip(gates), v.When)
	}
	for i := range v.Checks {
		single := *v
		single.Checks, single.All, single.Any, single.Not, single.When = v.Checks[i:i+1], nil, nil, nil, nil
		add("", &single)
	}
	add("all", v.All...)
	add("any", v.Any...)
	if v.Not != nil {
		add("not", v.Not)
	}
	return parts
}

// steps describes the outcomes of a verdict. The judge keeps only what decided, so
// the parts of each validator are judged again, one by one.
func steps(ctx context.Context, model *judge.Model, rule *rulemodel.Rule, v *judge.Verdict) []Step {
	pieces := *rule
	pieces.Validators = nil
	var list func(parts []part)
	list = func(parts []part) {
		for _, p := range parts {
			pieces.Validators = append(pieces.Validators, p.alone)
			list(p.parts)
		}
	}
	top, parts := make([]Step, len(v.Outcomes)), make([][]part, len(v.Outcomes))
	for i := range v.Outcomes {
		top[i], parts[i] = newStep(v, &v.Outcomes[i]), split(rule.Validators[i], nil)
		list(parts[i])
	}
	if pieces.Validators == nil {
		return top
	}
	run := model.Start(ctx, &pieces)
	defer run.Close()
	if _, err := run.Rows(); err == nil {
		// A part that the real run never reached may fail; the outcomes above stand.
		_ = run.Judge([]value.Value{v.Row}, func(each *judge.Verdict) {
			next := 0
			for i := range top {
				top[i].Parts = describe(parts[i], each, &next)
			}
		})
	}
	return top
}

func describe(parts []part, v *judge.Verdict, next *int) (described []Step) {
	for _, p := range parts {
		s := newStep(v, &v.Outcomes[*next])
		*next++
		s.Role, s.Message, s.Parts = p.role, "", describe(p.parts, v, next)
		if s.Status != judge.Skipped.String() || s.Parts != nil {
			described = append(described, s)
		}
	}
	return described
}
