package check

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func (c *runner) collect(verdict *judge.Verdict, result *Result) {
	for i := range verdict.Outcomes {
		switch outcome := &verdict.Outcomes[i]; {
		case outcome.Status == judge.Pass && verdict.Status == judge.Pass:
			passed, _ := c.finding(verdict.Row, outcome)
			passed.Reason, passed.Message = "", own(outcome.Found())
			result.Passes = append(result.Passes, passed)
			return
		case outcome.Status <= judge.Pass:
		case len(result.Findings) >= c.maxFindings:
			result.Omitted++
		default:
			if n := len(result.Findings); n == cap(result.Findings) && n >= 64 { // the rate so far tells how much room the rest needs
				result.Findings = slices.Grow(result.Findings, min(8*n, n*(c.rows-result.Checked)/result.Checked*9/8))
			}
			result.Findings = append(result.Findings, c.fault(verdict, outcome))
		}
	}
}

// finding describes the element of a row, and returns the position of its record, or -1.
func (c *runner) finding(row value.Value, outcome *judge.Outcome) (Finding, int) {
	id := row.Get("id")
	f := Finding{
		ElementID: text(id), Status: Status(outcome.Status.String()), Reason: string(outcome.Reason),
		Field: outcome.Field(), Actual: text(outcome.Actual), Expected: valid(outcome.Wants),
	}
	kind, name := row.Get("type"), row.Get("name")
	i := c.model.Find(id)
	if i >= 0 {
		r := c.model.Records()[i]
		f.Key, f.Location = own(c.model.Key(i)), location(c.model.Place(i))
		kind = r.Get("type")
		if !name.Exists() {
			name = r.Get("name")
		}
		names := c.elements.Names(i)
		f.GlobalID, f.RevitID, f.LongName = f.Key, own(names.RevitID), own(names.LongName)
		if names.GlobalID != f.Key {
			f.GlobalID = own(names.GlobalID)
		}
		for _, related := range c.elements.RelatedRevitIDs(i) {
			f.RelatedRevitIDs = append(f.RelatedRevitIDs, own(related))
		}
	} else if c.elements.IsRelatedRevitID(f.ElementID) {
		f.RevitID = f.ElementID
	}
	f.ElementType = text(kind)
	if !name.Is(value.Null) {
		f.ElementName = text(name)
	}
	return f, i
}

// fault is finding for a row that did not pass. It adds what it takes to know the
// same fault again in a later export.
func (c *runner) fault(verdict *judge.Verdict, outcome *judge.Outcome) Finding {
	f, i := c.finding(verdict.Row, outcome)
	f.Message, f.Check = own(verdict.Message(outcome)), c.checkName(verdict, outcome)
	if i < 0 {
		f.Anchor = strings.TrimSpace(f.ElementID + " " + f.ElementName)
		f.Subject = own(element.Subject(verdict.Row, value.Value{}, outcome.Actual, f.Message))
		return f
	}
	f.Subject = own(element.Subject(verdict.Row, c.model.Records()[i], outcome.Actual, f.Message))
	if !element.IsStable(f.Key) {
		f.Anchor = own(c.elements.Anchor(i))
	}
	if c.positions {
		f.Position = c.elements.Position(i)
	}
	return f
}

func (c *runner) checkName(verdict *judge.Verdict, outcome *judge.Outcome) string {
	if n := len(verdict.Path); n > 0 {
		return verdict.Path[n-1].Question.Name + " is " + rulemodel.Answers[verdict.Path[n-1].Answer]
	}
	if c.checks == nil {
		c.checks = checkNames(c.rule)
	}
	return c.checks[outcome.Check]
}

// checkNames tells apart the checks that a rule makes on one value. A name stays
// the same when other checks are added or a bound is tuned.
func checkNames(r *rulemodel.Rule) map[*rulemodel.Check]string {
	names, uses := map[*rulemodel.Check]string{}, map[[2]string]int{}
	for _, top := range r.Validators {
		top.Walk(func(v *rulemodel.Validator) {
			field := (&judge.Outcome{Validator: v}).Field()
			for _, check := range v.Checks {
				name := check.Kind.Name
				if check.Kind == validator.Assert {
					name += " " + element.Digest(strings.Fields(check.Query.Text())...)[:8]
				}
				use := [2]string{field, name}
				uses[use]++
				if uses[use] > 1 {
					name = fmt.Sprint(name, " ", uses[use])
				}
				names[check] = name
			}
		})
	}
	return names
}

func location(place record.Place) Location {
	place.Sheet = own(place.Sheet)
	return Location(place)
}

func text(v value.Value) string {
	if v.Is(value.Array) || v.Is(value.Object) {
		const limit = 1000
		if short, err := (value.Encoder{MaxBytes: limit}).Append(nil, v); err == nil {
			return string(short)
		}
		return v.Preview()
	}
	if v.Is(value.String) {
		return own(v.Str())
	}
	return v.Text()
}

// own returns a copy of s. The original may point into the source, which a report
// must not keep in memory.
func own(s string) string { return valid(strings.Clone(s)) }

// valid returns s as UTF-8, so that it comes back from JSON unchanged.
func valid(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	return strings.ToValidUTF8(s, "\uFFFD")
}
