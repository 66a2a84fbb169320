package form

import (
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

var endings = []string{rulemodel.Pass, rulemodel.Fail, rulemodel.Unknown}

// decision decodes named questions, of which the first is asked first.
func (d *decoder) decision(n yamlform.Node) *rulemodel.Decision {
	decision, names, mistakes := &rulemodel.Decision{}, []string{}, len(n.File.Errors)
	for key, body := range n.Entries() {
		if slices.Contains(endings, key.Text()) {
			key.Errorf("%q ends a decision, and cannot name a question", key.Text())
		}
		names = append(names, key.Text())
		decision.Questions = append(decision.Questions, &rulemodel.Question{
			Name: key.Text(), Ask: body.Get("ask").Text(), Follow: d.expr(body.Get("follow")), Node: key,
			Test: d.validator(body, &rulemodel.Validator{Missing: rulemodel.Fail}, append([]string{"ask", "follow"}, rulemodel.Answers[:]...)...),
		})
	}
	for _, q := range decision.Questions {
		for i, answer := range rulemodel.Answers {
			branch := q.Test.Node.Get(answer)
			if !branch.Exists() {
				q.Node.Errorf("question %q has no %s branch; every question needs true, false and unknown", q.Name, answer)
			}
			q.Branches[i] = d.branch(branch, decision, names)
		}
	}
	if len(n.File.Errors) == mistakes && len(names) == 0 {
		n.Errorf("decide needs at least one question")
	} else if len(n.File.Errors) == mistakes {
		checkRoutes(decision)
	}
	return decision
}

// branch decodes the name of a question, an ending, or {ending: message}.
func (d *decoder) branch(n yamlform.Node, decision *rulemodel.Decision, names []string) *rulemodel.Branch {
	b := &rulemodel.Branch{Node: n}
	if n.IsMapping() {
		fields := n.Fields("a branch", endings...)
		for ending, message := range fields {
			b.Status, b.Message = ending, d.template(message)
		}
		if len(fields) != 1 {
			n.Errorf("a branch ends in exactly one of pass, fail and unknown, with its message")
		}
		return b
	}
	switch word := n.Text(); {
	case slices.Contains(endings, word):
		b.Status = word
	case slices.Contains(names, word):
		b.Next = decision.Questions[slices.Index(names, word)]
	case word != "":
		n.Errorf("there is no question %q; a branch names a question, or is pass, fail or unknown%s", word, diag.Suggest(word, slices.Concat(names, endings)))
	}
	return b
}

// checkRoutes reports cycles, and questions that no route reaches.
func checkRoutes(decision *rulemodel.Decision) {
	reached := map[*rulemodel.Question]bool{}
	var route []string
	var visit func(q *rulemodel.Question)
	visit = func(q *rulemodel.Question) {
		reached[q], route = true, append(route, q.Name)
		for _, b := range q.Branches {
			if b.Next == nil {
				continue
			}
			if i := slices.Index(route, b.Next.Name); i >= 0 {
				b.Node.Errorf("the questions form a cycle: %s -> %s", strings.Join(route[i:], " -> "), b.Next.Name)
			} else if !reached[b.Next] {
				visit(b.Next)
			}
		}
		route = route[:len(route)-1]
	}
	visit(decision.Questions[0])
	for _, q := range decision.Questions {
		if !reached[q] {
			q.Node.Errorf("question %q is unreachable: no branch leads to it from %q, which is asked first", q.Name, decision.Questions[0].Name)
		}
	}
}
