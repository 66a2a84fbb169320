package lookup

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// Overrides are the user's own values for what rulesets declare.
type Overrides struct {
	Params []Param // a later one wins
	Tables []Table
}

// Param is a value for $params.Name.
type Param struct {
	Name  string
	Value value.Value
	Typed bool // Value is text from a command line, to be read as the default's type
}

// Table is the content of $tables.Name.
type Table struct {
	Name, File string
	Rows       value.Value
}

// OpenTable reads the file that a user named for a table.
func OpenTable(ctx context.Context, name, path string, options record.Options) (Table, error) {
	data, err := record.ReadFile(ctx, path, options.Limits.OrDefault().FileSize)
	if err != nil {
		return Table{}, err
	}
	rows, err := Read(ctx, path, data, options)
	return Table{name, path, rows}, err
}

// Apply returns the rulesets with those of the overrides that they declare.
func (o Overrides) Apply(h *rulemodel.Handle) (*rulemodel.Handle, error) {
	var sets []*rulemodel.Ruleset
	for _, set := range h.Sets() {
		copied := set.Copy()
		for _, p := range o.Params {
			if standard := set.Params.Get(p.Name); standard.Exists() {
				v, err := p.like(standard)
				if err != nil {
					return nil, fmt.Errorf("param %s of ruleset %s: %w", p.Name, set.Name, err)
				}
				copied.Params = copied.Params.With(p.Name, v)
			}
		}
		for _, given := range o.Tables {
			if t := copied.Table(given.Name); t != nil {
				var err error
				if t.Rows, err = Fit(given.Rows, t.Columns); err != nil {
					return nil, fmt.Errorf("%s cannot be table %s of ruleset %s: %w", given.File, t.Name, set.Name, err)
				}
			}
		}
		sets = append(sets, copied)
	}
	return rulemodel.NewHandle(sets...), nil
}

// Undeclared returns an error for the first override that none of the rulesets
// declares: a misspelt name would leave the default in force unnoticed.
func (o Overrides) Undeclared(sets []*rulemodel.Ruleset) error {
	var params, tables []string
	for _, set := range sets {
		for name := range set.Params.Fields() {
			params = append(params, name)
		}
		for _, t := range set.Tables {
			tables = append(tables, t.Name)
		}
	}
	for _, p := range o.Params {
		if !slices.Contains(params, p.Name) {
			return undeclared("param", p.Name, params)
		}
	}
	for _, t := range o.Tables {
		if !slices.Contains(tables, t.Name) {
			return undeclared("table", t.Name, tables)
		}
	}
	return nil
}

func undeclared(what, name string, declared []string) error {
	if len(declared) == 0 {
		return fmt.Errorf("the rules have no %s %q, nor any other", what, name)
	}
	return fmt.Errorf("the rules have no %s %q (they have %s)%s", what, name, strings.Join(declared, ", "), diag.Suggest(name, declared))
}

// like returns the value of p in the type of the ruleset's default.
func (p Param) like(standard value.Value) (value.Value, error) {
	v, text := p.Value, p.Value.Str()
	switch {
	case p.Typed && standard.Is(value.Array) && !strings.HasPrefix(text, "["):
		var items []value.Value
		for item := range strings.SplitSeq(text, ",") {
			item = strings.TrimSpace(item)
			if item != "" {
				items = append(items, value.Str(item))
			}
		}
		v = value.List(items...)
	case p.Typed && !standard.Is(value.String):
		v = parsed(v)
	case standard.Is(value.Array) && !v.Is(value.Array):
		v = value.List(v)
	}
	if members := standard.Items(); len(members) > 0 && v.Is(value.Array) && !slices.ContainsFunc(members, func(m value.Value) bool { return m.Kind() != members[0].Kind() }) {
		items := slices.Clone(v.Items())
		for i, item := range items {
			var err error
			if items[i], err = convert(item, members[0]); err != nil {
				return v, err
			}
		}
		return value.List(items...), nil
	}
	return convert(v, standard)
}

func convert(v, standard value.Value) (value.Value, error) {
	switch {
	case v.Kind() == standard.Kind() || standard.Is(value.Null):
		return v, nil
	case standard.Is(value.String) && (v.Is(value.Number) || v.Is(value.Bool)):
		return value.Str(v.Text()), nil
	case v.Is(value.String) && parsed(v).Kind() == standard.Kind():
		return parsed(v), nil
	}
	return v, fmt.Errorf("%s is not a %s like the default, %s", v.Preview(), standard.Kind(), standard.Preview())
}

// parsed reads a text as YAML, and leaves it as it is if it is none.
func parsed(text value.Value) value.Value {
	if file, err := yamlform.Parse("", []byte(text.Str()), record.Options{}); err == nil {
		return file.Value
	}
	return text
}
