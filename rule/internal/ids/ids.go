// Package ids imports buildingSMART IDS 1.0. Each specification becomes a rule,
// and each facet a param that the rule hands to the functions of package idsfacet.
package ids

import (
	"cmp"
	"path"
	"strings"

	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

// Language is the importer.
var Language = foreign.Language{Extensions: []string{".ids"}, Sniff: sniff, Import: read}

// sniff takes any XML, since no other rule language is XML.
func sniff(name, text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, "<") && !strings.HasPrefix(text, "<<") ||
		strings.EqualFold(path.Ext(name), ".ids") && !strings.Contains(text, "rules:")
}

func read(name, text string) (*foreign.Ruleset, error) {
	r := &reader{file: name, text: text}
	root := r.parse()
	if root == nil {
		return nil, r.faults.Err()
	}
	info, specifications := r.document(root)
	if err := r.faults.Err(); err != nil {
		return nil, err
	}
	w := newWriter(cmp.Or(foreign.Slug(foreign.Stem(name)), "ids"))
	set := &foreign.Ruleset{Name: w.prefix, Title: info["title"], Description: info["description"]}
	for i, s := range specifications {
		set.Rules = append(set.Rules, w.rule(i+1, s))
	}
	set.Params = map[string]any{w.group: w.facets}
	return set, nil
}
