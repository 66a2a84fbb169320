// Package casefile lists an element in a file of negative tests. It changes the
// text in place, so that comments and layout stay as their author left them.
package casefile

import (
	"errors"
	"fmt"
	"path"
	"reflect"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Lists are the keys under which a case lists elements.
var Lists = []string{"fails", "passes", "ignores", "unknown"}

// Mark says what a rule must make of one element of a fixture.
type Mark struct {
	Rule, Fixture  string
	Settings       value.Value // the params and tables of the case, as an object
	Element, Alias string      // the id or key to write, and the other by which a list may name it
	List           string      // one of Lists

	Fails, Unknown []string // the other elements that a new case starts with
}

// errLayout is for anchors, merges and other YAML in which a change of the text
// would not do just what is meant.
var errLayout = errors.New("its layout is too unusual to edit safely, so nothing was changed; list the element in a text editor")

// mostSteps is more changes than one mark needs, and ends a run of those that miss.
const mostSteps = 20

// New returns a file without cases.
func New(ruleset string) string { return "version: 1\nruleset: " + scalar(ruleset) + "\ncases:\n" }

// Apply returns text, which has LF line ends, with the element in the marked list of
// its case and in no other. It reports whether it had to add the case.
func Apply(text string, m Mark) (edited string, added bool, err error) {
	if !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	d, err := parse(text)
	if err != nil {
		return "", false, err
	}
	rest := d.without(m)
	added = d.find(m) == nil
	if added {
		d, err = parse(d.appendCase(m.lines()))
	}
	for steps := 0; err == nil && steps < mostSteps; steps++ {
		next := d.step(m)
		if next == d.text {
			break
		}
		d, err = parse(next)
	}
	if err != nil || !d.lists(m) || !reflect.DeepEqual(rest, d.without(m)) {
		return "", false, errLayout
	}
	return d.text, added, nil
}

// lines returns a case that does not list the marked element yet.
func (m Mark) lines() []string {
	lines := []string{"rule: " + scalar(m.Rule), "fixture: " + scalar(m.Fixture)}
	for key, v := range m.Settings.Fields() {
		lines = append(lines, key+": "+v.String())
	}
	lines = append(lines, "fails: "+flow(m.Fails), "passes: []")
	if m.Unknown != nil {
		lines = append(lines, "unknown: "+flow(m.Unknown))
	}
	return lines
}

func (m Mark) names(n *yaml.Node) bool {
	return n.Value == m.Element || m.Alias != "" && n.Value == m.Alias
}

// step returns the text after the next change that m calls for, if any.
func (d *document) step(m Mark) string {
	c := d.find(m)
	if c == nil {
		return d.text
	}
	for _, name := range Lists {
		key, list := entry(c, name)
		if list != nil && list.Kind == yaml.ScalarNode {
			return d.bracket(key, list)
		}
		if i := slices.IndexFunc(items(list), m.names); i >= 0 && name != m.List {
			return d.removeItem(list, i)
		}
	}
	switch _, list := entry(c, m.List); {
	case list == nil:
		return d.addList(c, m.List)
	case list.Kind == yaml.SequenceNode && !d.lists(m):
		return d.addItem(list, scalar(m.Element))
	}
	return d.text
}

// lists reports whether the element is in the marked list and in no other.
func (d *document) lists(m Mark) bool {
	return !slices.ContainsFunc(Lists, func(name string) bool {
		_, list := entry(d.find(m), name)
		if list != nil && list.Alias != nil {
			list = list.Alias
		}
		return slices.ContainsFunc(items(list), m.names) != (name == m.List)
	})
}

// find returns the case that m belongs in, or nil. A case about the status of the
// whole, or with settings of its own, is about something else.
func (d *document) find(m Mark) *yaml.Node {
	_, cases := entry(d.root, "cases")
	for _, c := range items(cases) {
		var fields map[string]any
		if c.Kind != yaml.MappingNode || c.Decode(&fields) != nil {
			continue
		}
		fixture := path.Clean(strings.ReplaceAll(fmt.Sprint(fields["fixture"]), `\`, "/"))
		differs := func(key string) bool {
			given, err := value.FromNative(fields[key])
			return err != nil || (fields[key] != nil || m.Settings.Get(key).Exists()) && !value.Equal(given, m.Settings.Get(key))
		}
		if _, rule := entry(c, "rule"); rule != nil && rule.Value == m.Rule && fixture == m.Fixture &&
			!slices.ContainsFunc([]string{"status", "mapping", "format", "params", "tables"}, differs) {
			return c
		}
	}
	return nil
}

// without returns the data of the file apart from the case of m: what must not change.
func (d *document) without(m Mark) (rest []any) {
	own := d.find(m)
	for i, n := range d.root.Content {
		parts := []*yaml.Node{n}
		if i%2 == 1 && d.root.Content[i-1].Value == "cases" {
			parts = n.Content
		}
		for _, part := range parts {
			var data any
			if part != own && part.Decode(&data) == nil {
				rest = append(rest, data)
			}
		}
	}
	return rest
}

func flow(ids []string) string {
	written := make([]string, len(ids))
	for i, id := range ids {
		written[i] = scalar(id)
	}
	return "[" + strings.Join(written, ", ") + "]"
}

// scalar writes text bare where YAML reads it back the same, and else in quotes.
func scalar(text string) string {
	var read any
	bare := strings.Trim(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./$") == ""
	if bare && yaml.Unmarshal([]byte(text), &read) == nil && read != nil && fmt.Sprint(read) == text && len(text) < 200 {
		if _, whole := read.(int); read == text || whole && len(text) <= 15 {
			return text
		}
	}
	return value.Str(text).String()
}
