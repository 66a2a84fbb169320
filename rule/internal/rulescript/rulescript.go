// Package rulescript imports RuleScript, a dialect of Clojure for validating a JSON
// document. Each rule is compiled to JSONata over $document.
package rulescript

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

// Language is the importer.
var Language = foreign.Language{Extensions: extensions, Sniff: sniff, Import: translate}

var extensions = []string{".edn", ".rulescript"}

func sniff(name, text string) bool {
	return strings.HasPrefix(skipSpace(text), "(") || slices.Contains(extensions, strings.ToLower(filepath.Ext(name)))
}

// spec is a validate-document form that is being translated.
type spec struct {
	compiler
	defined map[string]*form // define-rule forms by name
	applied map[string]int   // how often each was applied
	rules   []foreign.Rule
	ids     map[string]bool
}

func translate(name, text string) (set *foreign.Ruleset, err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *diag.Error:
			err = fault
		default:
			panic(fault)
		}
	}()
	file := source{name, text}
	s := &spec{compiler: compiler{source: file}, defined: map[string]*form{}, applied: map[string]int{}, ids: map[string]bool{}}
	s.document((&reader{source: file}).forms(0, ""))
	return &foreign.Ruleset{Functions: helpersOf(s.rules), Rules: s.rules}, nil
}

func (s *spec) document(forms []*form) {
	const shape = "(validate-document (NAME) RULE...)"
	if len(forms) == 0 {
		s.fail(0, "expected %s", shape)
	}
	top := forms[0]
	if top.head() != "validate-document" || len(top.items) < 2 {
		s.fail(top.start, "expected %s", shape)
	}
	if len(forms) > 1 {
		s.fail(forms[1].start, "this stands after the end of validate-document; look for a ) too many above it")
	}
	inputs := s.names(top.items[1])
	if len(inputs) != 1 {
		s.fail(top.items[1].start, "validate-document takes one name for the document, such as (doc)")
	}
	s.scope = []binding{{inputs[0], "$input"}}
	for _, f := range top.items[2:] {
		s.statement(f)
	}
	if len(s.rules) == 0 {
		s.fail(top.start, "validate-document holds no rule")
	}
}

func (s *spec) statement(f *form) {
	switch f.head() {
	case "define-rule":
		s.shape(f, 3, "(define-rule NAME (PARAMETER...) EXPRESSION)")
		s.function(f.items[2], f.items[3]) // for its faults, even if it is never applied
		s.defined[s.symbol(f.items[1])] = f
	case "warn-when":
		s.shape(f, 2, "(warn-when true (rule ...)) or (warn-when false (rule ...))")
		s.warnWhen(f.items[1], f.items[2])
	default:
		id, code := s.question(f)
		s.add(f, id, code, true)
	}
}

// warnWhen turns one of a rule's two outcomes into a warning. A warning on true
// leaves false a failure, which takes two rules.
func (s *spec) warnWhen(sentinel, f *form) {
	outcome := constants[sentinel.text]
	if sentinel.kind != symbol || outcome == "" {
		s.fail(sentinel.start, "warn-when takes true, false or one of their synonyms")
	}
	id, code := s.question(f)
	if s.add(f, id, code, true); outcome == "true" {
		s.add(f, id+"-warning", code, false)
	}
	s.rules[len(s.rules)-1].Severity = "warning"
}

// question returns the id and the JSONata of a rule.
func (s *spec) question(f *form) (id, code string) {
	switch f.head() {
	case "rule":
		s.shape(f, 2, "(rule NAME EXPRESSION), with exactly one expression; join several with and")
		return s.symbol(f.items[1]), s.expr(f.items[2])
	case "apply-rule":
		s.atLeast(f, 1)
		id = s.symbol(f.items[1])
		definition := s.defined[id]
		if definition == nil {
			s.fail(f.items[1].start, "no define-rule above has the name %s", id)
		}
		s.shape(f, 1+len(definition.items[2].items), "an argument for each of "+s.written(definition.items[2]))
		if s.applied[id]++; s.applied[id] > 1 {
			id = fmt.Sprintf("%s-%d", id, s.applied[id])
		}
		return id, "$call(" + s.function(definition.items[2], definition.items[3]) + ", " + s.array(f.items[2:]) + ")"
	}
	s.fail(f.start, "expected rule, warn-when, define-rule or apply-rule")
	return "", ""
}

// add writes a rule that has one row, which stands for the document.
func (s *spec) add(f *form, id, code string, want bool) {
	if s.ids[id] {
		s.fail(f.start, "an earlier rule has the name %s too", id)
	}
	s.ids[id] = true
	written := s.written(f.items[len(f.items)-1])
	if f.head() != "rule" {
		written = s.written(f)
	}
	message := " is {{result = null ? 'nil' : result}}"
	if !want {
		message = " is true, which the rule warns of"
	}
	s.rules = append(s.rules, foreign.Rule{
		ID: id, Title: title(id),
		// With the records as their context, nested objects would each go through them all.
		Filter: fmt.Sprintf("$documentId.(\n  $result := %s;\n  {\"id\": $, \"result\": $result, \"holds\": $truthy($result)}\n)\n", code),
		Validate: []foreign.Validator{{
			Value: "holds", Checks: map[string]any{"equals": want}, Message: strings.ReplaceAll(written, "{{", `{{"{{"}}`) + message,
		}},
	})
}

// title spells some-name as Some Name.
func title(name string) string {
	words := strings.FieldsFunc(name, func(c rune) bool { return c == '-' })
	for i, word := range words {
		first, size := utf8.DecodeRuneInString(word)
		words[i] = string(unicode.ToUpper(first)) + word[size:]
	}
	return cmp.Or(strings.Join(words, " "), name)
}
