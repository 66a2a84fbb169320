package judge

import (
	"cmp"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Message returns what to tell the user about one of the verdict's outcomes: the
// rule's own message, or else its Explanation.
func (v *Verdict) Message(o *Outcome) string {
	if o.message == nil {
		return o.Explanation()
	}
	message := v.run.render(o.message, v.Row, o.Actual, o.Expected, value.Str(string(o.Reason)))
	if len(v.Path) > 0 && o.Status == Unknown && o.blind {
		message += " (" + o.cause() + ")"
	}
	return message
}

// Explanation says what was found and what was wanted.
func (o *Outcome) Explanation() string {
	switch {
	case o.Status == Skipped:
		return "its when condition does not hold"
	case o.Check == nil:
		return o.Detail
	}
	text := o.Found() + "; it must " + o.Wants
	if o.Field() == "" {
		text = "it must " + o.Wants
	}
	if o.Detail != "" {
		text += " (" + o.Detail + ")"
	}
	return text
}

// Found says what the value was, as in "code is null".
func (o *Outcome) Found() string {
	shown := o.Actual.Preview()
	if blank := validator.Blank(o.Actual); blank != "" {
		shown = string(blank)
	}
	return cmp.Or(o.Field(), "the result") + " is " + shown
}

// cause says why a question could not be answered.
func (o *Outcome) cause() string {
	switch {
	case o.Check == nil:
		return o.Detail
	case o.Reason == validator.Type:
		return "wrong type: " + o.Found()
	}
	return cmp.Or(o.Detail, o.Found())
}

// render fills a template. What the holes give is text, and is never read as a
// template again. A hole that fails shows its error: the finding still stands.
func (r *Run) render(t *rulemodel.Template, input value.Value, args ...value.Value) string {
	var message strings.Builder
	for i, hole := range t.Holes {
		message.WriteString(t.Texts[i])
		if v, err := r.bind(hole)(input, args); err != nil {
			message.WriteString("(" + r.Rule.Set.Locate(err).Error() + ")")
		} else {
			message.WriteString(Show(v))
		}
	}
	message.WriteString(t.Texts[len(t.Holes)])
	return strings.TrimSpace(message.String())
}

// Show returns a value as a message shows it.
func Show(v value.Value) string {
	switch {
	case !v.Exists():
		return "(missing)"
	case v.Is(value.Number):
		return value.Num(core.Round15(v.Num())).String()
	case len(v.Items()) > 0:
		parts := make([]string, len(v.Items()))
		for i, item := range v.Items() {
			parts[i] = item.Text()
		}
		return strings.Join(parts, ", ")
	}
	return v.Text()
}

func oneLine(code string) string {
	code = strings.TrimSpace(code)
	if !strings.ContainsAny(code, "\r\n") {
		return code
	}
	return strings.Join(strings.Fields(code), " ")
}
