// Package daqs imports the rule JSON of DAQS: one rule, or an array of them.
package daqs

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

// Language is the importer.
var Language = foreign.Language{Extensions: []string{".json"}, Sniff: sniff, Import: read}

// sniff goes by the nodes' own words, which a damaged file has too.
func sniff(name, text string) bool {
	if text = strings.TrimSpace(text); !strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "[") {
		return false
	}
	lower := strings.ToLower(text)
	has := func(word string) bool { return strings.Contains(lower, `"`+word+`"`) }
	if !has("queryfilter") && !has("valuetovalidate") && (!has("filter") || !has("validation")) {
		return false
	}
	document, _ := jsonparse.Parse(name, text)
	return !document.Get("version").Exists() || !document.Get("rules").Exists() ||
		slices.ContainsFunc(document.Get("rules").Items(), func(rule value.Value) bool { return rule.Get("filter").Is(value.Object) })
}

// importer reads one file, and collects its faults.
type importer struct {
	file, text string
	faults     diag.List
	set        *foreign.Ruleset

	ruleID   string   // of the rule in work
	tables   int      // how many it has asked for
	warnings []string // for its notes
	notes    []string // for its description
}

func read(name, text string) (*foreign.Ruleset, error) {
	document, err := jsonparse.Read(context.Background(), name, text, jsonparse.Options{})
	if err != nil {
		return nil, err
	}
	m := &importer{file: name, text: text, set: &foreign.Ruleset{Name: cmp.Or(foreign.Slug(foreign.Stem(name)), "daqs")}}
	for _, repeat := range document.Repeats {
		m.report(repeat.Offset, "the key %q is given twice", repeat.Key)
	}
	root := place{Value: document.Value, spot: jsonparse.Outline(text), path: "$"}
	if root.Is(value.Array) {
		for i, rule := range root.members() {
			m.rule(rule, fmt.Sprintf("%s-%d", m.set.Name, i+1))
		}
	} else {
		m.rule(root, m.set.Name)
	}
	return m.set, m.faults.Err()
}

func (m *importer) rule(p place, fallbackID string) {
	m.notes, m.warnings, m.tables = nil, nil, 0
	parts := m.fields(p, "a rule", "filter", "validation", "validations", "id", "name", "description", "tag", "errorMessage", "helpUrl", "onlineHelpUrl")
	if parts == nil {
		return
	}
	m.ruleID = m.id(parts["id"], fallbackID)
	rule := foreign.Rule{ID: m.ruleID, Title: m.textOf(parts["name"]), Filter: m.filter(p, parts["filter"])}
	if tag := m.textOf(parts["tag"]); tag != "" {
		rule.Tags = []string{tag}
	}
	if url := cmp.Or(m.textOf(parts["helpUrl"]), m.textOf(parts["onlineHelpUrl"])); url != "" {
		rule.Help = "See " + url
	}
	validations := slices.Concat(parts["validation"].several(), parts["validations"].several())
	if len(validations) == 0 {
		m.fault(p, "a rule needs a validation")
	}
	for _, validation := range validations {
		name, validator := m.validation(validation, parts["errorMessage"])
		if rule.Validate = append(rule.Validate, validator); len(validations) == 1 {
			rule.Title = cmp.Or(rule.Title, name)
		}
	}
	rule.Notes = m.warnings
	rule.Description = strings.TrimSpace(m.textOf(parts["description"]) + "\n\n" + strings.Join(m.notes, "\n"))
	m.set.Rules = append(m.set.Rules, rule)
}

func (m *importer) id(p place, fallback string) string {
	id := fallback
	if p.Is(value.String) || p.Is(value.Number) {
		id = cmp.Or(strings.Join(strings.Fields(strings.ReplaceAll(diag.Printable(p.Text()), ",", " ")), "-"), fallback)
	}
	if slices.ContainsFunc(m.set.Rules, func(r foreign.Rule) bool { return r.ID == id }) {
		m.fault(p, "an earlier rule has the id %q too", id)
	}
	return id
}

func (m *importer) filter(rule, p place) string {
	if !p.Exists() {
		m.fault(rule, "a rule needs a filter")
		return ""
	}
	return m.expression(m.only(p, "queryFilter", "Query"), false)
}

// validation returns the name of a validation, and its validator.
func (m *importer) validation(p, ruleMessage place) (string, foreign.Validator) {
	n := m.node(p, "validation", "valueToValidate", "Validator", "errorMessage")
	if !m.requires(p, n, "valueToValidate", "Validator") {
		return "", foreign.Validator{}
	}
	name, query := m.textOf(n.keys["name"]), m.only(n.properties["valueToValidate"], "querySelector", "query")
	c := m.check(m.constant(n.properties["Validator"]), m.expression(query, true))
	for _, message := range []place{n.properties["errorMessage"], n.keys["errorMessage"], ruleMessage} {
		if message = m.constant(message); c.Message == "" && m.textOf(message) != "" {
			c.Message = m.message(message, c.expected)
		}
	}
	if c.Message == "" {
		subject := strings.TrimPrefix(strings.TrimSuffix(name, ".")+": ", ": ") + strings.Join(strings.Fields(query.Str()), " ")
		c.Message = foreign.Verbatim(subject+" is ") + "{{" + m.use("daqsState") + "($actual)}}" + foreign.Verbatim("; it must "+c.wants)
	}
	return name, c.Validator
}
