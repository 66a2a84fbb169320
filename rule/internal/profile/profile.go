// Package profile imports AGS data-quality profiles. Each requirement becomes a
// measure that runs its SQL through $sql.
package profile

import (
	"context"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

// Language is the importer.
var Language = foreign.Language{Extensions: []string{".json"}, Sniff: sniff, Import: read}

const (
	envelope     = "file data"
	requirements = "rqmts"
)

func sniff(_, text string) bool {
	hasKey := func(key string) bool {
		_, rest, _ := strings.Cut(text, `"`+key+`"`)
		return strings.HasPrefix(strings.TrimSpace(rest), ":")
	}
	return strings.HasPrefix(strings.TrimSpace(text), "{") && (hasKey(envelope) || hasKey(requirements))
}

// reader collects the faults of one profile.
type reader struct {
	name, text string
	faults     diag.List
	refs       map[string]bool
}

// node is a value and where it stands.
type node struct {
	value.Value
	spot jsonparse.Spot
}

func (n node) member(key string) node { return node{n.Get(key), n.spot.Find(key)} }

func read(name, text string) (*foreign.Ruleset, error) {
	document, err := jsonparse.Read(context.Background(), name, text, jsonparse.Options{})
	if err != nil {
		return nil, err
	}
	r := &reader{name: name, text: text, refs: map[string]bool{}}
	for _, repeat := range document.Repeats {
		r.fault(repeat.Offset, "the key %q is given twice", repeat.Key)
	}
	root := node{document.Value, jsonparse.Outline(text)}
	profile := root.member(envelope)
	if !r.object(root, "a profile", envelope) || !r.object(profile, `"file data"`, "profile name", "version", "purpose", "organisation", requirements) {
		return nil, r.faults.Err()
	}
	set := r.heading(profile)
	list := profile.member(requirements)
	if len(list.Items()) == 0 {
		r.fault(list.spot.Offset, "%q must be a list of at least one requirement", requirements)
	}
	for i, item := range list.Items() {
		set.Rules = append(set.Rules, r.requirement(node{item, list.spot.Find(i)}))
	}
	return set, r.faults.Err()
}

func (r *reader) heading(profile node) *foreign.Ruleset {
	var lines []string
	for _, key := range []string{"Version", "Purpose", "Organisation"} {
		if text := r.optional(profile, strings.ToLower(key)); text != "" {
			lines = append(lines, key+": "+text)
		}
	}
	return &foreign.Ruleset{Title: r.optional(profile, "profile name"), Description: strings.Join(lines, "\n")}
}

func (r *reader) fault(offset int, format string, args ...any) {
	const most = 100 // each costs a pass over the text
	if len(r.faults) < most {
		r.faults = append(r.faults, diag.At(r.name, r.text, offset, format, args...))
	}
}

// object reports whether n is one, and faults each key that it should not have.
func (r *reader) object(n node, what string, keys ...string) bool {
	if !n.Is(value.Object) {
		r.fault(n.spot.Offset, "expected %s: an object with %s", what, strings.Join(keys, ", "))
		return false
	}
	for _, member := range n.spot.Members {
		if !slices.Contains(keys, member.Key) {
			r.fault(member.KeyOffset, "%s has no key %q (known: %s)%s", what, member.Key, strings.Join(keys, ", "), diag.Suggest(member.Key, keys))
		}
	}
	return true
}

func (r *reader) optional(n node, key string) string {
	switch member := n.member(key); member.Kind() {
	case value.String, value.Number:
		return strings.TrimSpace(member.Text())
	case value.Missing, value.Null:
	default:
		r.fault(member.spot.Offset, "%q must be a text, not %s", key, member.Preview())
	}
	return ""
}

func (r *reader) required(n node, key string) string {
	before := len(r.faults)
	text := r.optional(n, key)
	if text == "" && len(r.faults) == before {
		r.fault(n.member(key).spot.Offset, "a requirement needs %q", key)
	}
	return text
}
