package proof

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/lookup"
	"github.com/plumbline-bim/plumbline/internal/mapping"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
	"github.com/plumbline-bim/plumbline/rule"
)

// Case is one negative test.
type Case struct {
	Name, Fixture string
	Node          yamlform.Node
	Rule          *rulemodel.Rule // with the params and tables of the case
	Data          *record.Set

	// The elements by what is expected of them, as ids or keys.
	Fails, Passes, Ignores, Unknown []string
	Status                          string
}

var statuses = []string{"pass", "fail", "unknown", "empty"}

type decoder struct {
	*Suite
	ctx context.Context
}

func (d *decoder) file(root yamlform.Node) error {
	const what = "a file of negative tests"
	if root.Get("rules").Exists() {
		root.Errorf("this file holds rules, not negative tests; verify takes files with ruleset: and cases:")
		return nil
	}
	fields := root.Fields(what, "version", "ruleset", "params", "tables", "probe", "cases", "$schema")
	root.Version(what)
	rules := d.Required
	if rules == nil {
		root.Require(what, "ruleset")
	}
	if fields["ruleset"].Exists() {
		var err error
		if rules, err = d.ruleset(fields["ruleset"]); err != nil {
			return err
		}
	}
	if rules == nil {
		return nil
	}
	d.require(rules)
	rules = d.override(rules, root, fields)
	for _, n := range fields["cases"].List() {
		d.testCase(n, rules)
	}
	probes := probeSet{rules: rules}
	for _, n := range fields["probe"].List() {
		probes.models = append(probes.models, d.fixture(n, ""))
	}
	d.probes = append(d.probes, probes)
	return nil
}

// beside returns the path that n names, from the folder of its file.
func beside(n yamlform.Node) string {
	path := filepath.FromSlash(strings.ReplaceAll(n.Text(), `\`, "/"))
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(n.File.Name), path)
}

// allowed reports whether the file that n names may be read.
func (d *decoder) allowed(n yamlform.Node) bool {
	err := Confine(d.Root, beside(n))
	if err != nil {
		n.Errorf("%v", err)
	}
	return err == nil
}

func (d *decoder) ruleset(n yamlform.Node) (*rulemodel.Handle, error) {
	source := n.Text()
	if !slices.Contains(rule.Builtins(), source) {
		if !d.allowed(n) {
			return nil, nil
		}
		if _, err := os.Stat(beside(n)); err != nil {
			n.Errorf("there is no file %s, nor a built-in ruleset of that name%s", beside(n), diag.Suggest(source, rule.Builtins()))
			return nil, nil //nolint:nilerr // it has been reported, with its place
		}
		source = beside(n)
	}
	if d.rulesets[source] == nil {
		loaded, err := rule.Load(d.ctx, source, d.Rules...)
		if err != nil {
			return nil, err
		}
		d.rulesets[source] = (*rulemodel.Handle)(loaded)
		for _, set := range d.rulesets[source].Sets() {
			d.Files = append(d.Files, set.Files...)
		}
	}
	return d.rulesets[source], nil
}

// override applies the params and tables among fields.
func (d *decoder) override(rules *rulemodel.Handle, n yamlform.Node, fields map[string]yamlform.Node) *rulemodel.Handle {
	var o lookup.Overrides
	for name, v := range fields["params"].Entries() {
		o.Params = append(o.Params, lookup.Param{Name: name.Text(), Value: v.Value()})
	}
	for name, v := range fields["tables"].Entries() {
		table := lookup.Table{Name: name.Text(), File: "this list", Rows: v.Value()}
		if table.Rows.Is(value.String) {
			if !d.allowed(v) {
				continue
			}
			var err error
			if table, err = lookup.OpenTable(d.ctx, name.Text(), beside(v), d.Reading); err != nil {
				v.Errorf("%v", err)
				continue
			}
			d.Files = append(d.Files, table.File)
		}
		o.Tables = append(o.Tables, table)
	}
	if o.Params == nil && o.Tables == nil {
		return rules
	}
	overridden, err := o.Apply(rules)
	if err = errors.Join(err, o.Undeclared(rules.Sets())); err != nil {
		n.Errorf("%v", err)
		return rules
	}
	return overridden
}

func (d *decoder) testCase(n yamlform.Node, rules *rulemodel.Handle) {
	fields := n.Fields("a case", "name", "rule", "fixture", "format", "mapping", "elements", "params", "tables", "fails", "passes", "ignores", "unknown", "status")
	n.Require("a case", "rule")
	c := &Case{
		Name: fields["name"].Text(), Node: n, Status: fields["status"].OneOf(statuses...),
		Fails: ids(fields["fails"]), Passes: ids(fields["passes"]), Ignores: ids(fields["ignores"]), Unknown: ids(fields["unknown"]),
	}
	var known []string
	for _, r := range d.override(rules, n, fields).Rules() {
		known = append(known, r.ID)
		if r.ID == fields["rule"].Text() {
			c.Rule = r
		}
	}
	if id := fields["rule"]; c.Rule == nil && id.Exists() {
		id.Errorf("the ruleset has no rule %q%s", id.Text(), diag.Suggest(id.Text(), known))
	}
	if c.Rule == nil || !d.chosen(c.Rule) {
		return
	}
	switch fixture, elements := fields["fixture"], fields["elements"]; {
	case fixture.Exists() == elements.Exists():
		n.Errorf(`a case needs either "fixture" or "elements"`)
	case fixture.Exists():
		c.Fixture, c.Data = beside(fixture), d.fixture(fixture, fields["format"].Text())
	default:
		c.Data = inline(elements)
	}
	if fields["mapping"].Exists() && c.Data != nil && d.allowed(fields["mapping"]) {
		c.Data = d.mapped(fields["mapping"], c.Data)
	}
	c.checkExpectations(fields)
	d.add(c.Rule)
	d.Cases = append(d.Cases, c)
}

// ids returns an empty list for [], and nil only for a key that is absent.
func ids(n yamlform.Node) []string {
	if !n.Exists() {
		return nil
	}
	return append([]string{}, n.Texts()...)
}

func (c *Case) checkExpectations(fields map[string]yamlform.Node) {
	listed := map[string]string{}
	for _, key := range []string{"fails", "passes", "ignores", "unknown"} {
		if fields[key].Exists() && c.Rule.Measure != nil {
			fields[key].Errorf("%s is a measure and has no elements; expect a status", c.Rule.ID)
		}
		for _, id := range fields[key].List() {
			if earlier := listed[id.Text()]; earlier != "" && earlier != key {
				id.Errorf("%s is listed under both %s and %s", id.Text(), earlier, key)
			}
			listed[id.Text()] = key
		}
	}
	if len(listed) == 0 && c.Fails == nil && !fields["status"].Exists() {
		c.Node.Errorf("this case expects nothing; give it fails, passes, ignores, unknown or status")
	}
}

func (d *decoder) fixture(n yamlform.Node, format string) *record.Set {
	if !d.allowed(n) {
		return nil
	}
	path := beside(n)
	if key := path + "\x00" + format; d.fixtures[key] == nil {
		data, err := dataset.Open(d.ctx, path, d.datasetOptions(format)...)
		if err != nil {
			n.Errorf("%v", err)
		}
		d.fixtures[key], d.Files = (*record.Set)(data), append(d.Files, path)
	}
	return d.fixtures[path+"\x00"+format]
}

func (d *decoder) mapped(n yamlform.Node, set *record.Set) *record.Set {
	d.Files = append(d.Files, beside(n))
	m, err := mapping.Load(d.ctx, beside(n), d.Reading)
	if err == nil {
		set, err = m.Apply(d.ctx, set, d.Judging)
	}
	if err != nil {
		n.Errorf("%v", err)
	}
	return set
}

// inline returns the records that a case holds.
func inline(n yamlform.Node) *record.Set {
	items, records := n.List(), n.Value().Many()
	var seen value.Table
	for i, r := range records {
		id := r.Get("id")
		if _, fresh := seen.Add(id); !id.Is(value.Number) && !id.Is(value.String) || r.Get("type").Str() == "" {
			items[i].Errorf("a record needs an id and a type")
		} else if !fresh {
			items[i].Errorf("the id %s is taken by an earlier record", id)
		}
	}
	return record.New(record.Parts{
		Name: n.File.Name, Format: "elements", Records: records,
		Place: func(i int) record.Place { return record.Place{Line: items[i].Line()} },
	})
}
