package sqlview

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// table has a row for each of its records.
type table struct {
	name    string
	columns []column
	records []value.Value
}

type column struct {
	name, affinity string
	cell           func(record value.Value) driver.Value
}

// tablesOf goes by the records and not by the format, so that a flattened AGS4
// file gives the tables of its original.
func tablesOf(set *record.Set) []*table {
	byType := map[string][]value.Value{}
	kind := value.Field{Key: "type"}
	for _, r := range set.Records() {
		byType[kind.Of(r).Str()] = append(byType[kind.Of(r).Str()], r)
	}
	if byType["AgsFile"] == nil {
		return []*table{recordTable(set.Records())}
	}
	return groupTables(byType)
}

func recordTable(records []value.Value) *table {
	return &table{"records", []column{
		{"id", "", plain("id")}, {"type", "TEXT", plain("type")}, {"name", "TEXT", plain("name")},
		{"parent", "", plain("parent", "id")}, {"values", "TEXT", plain("values")},
	}, records}
}

func plain(path ...string) func(value.Value) driver.Value {
	return func(r value.Value) driver.Value {
		v := r.At(path...)
		switch n := v.Num(); {
		case !v.Exists() || v.Is(value.Null):
			return nil
		case !v.Is(value.Number):
			return v.Text()
		case n == float64(int64(n)):
			return int64(n)
		default:
			return n
		}
	}
}

// groupTables returns a table for each AGS4 group, and UNTY. The parts of a
// repeated group make one table.
func groupTables(byType map[string][]value.Value) (tables []*table) {
	unty := &table{name: "UNTY", columns: []column{
		textColumn("group", "group"), textColumn("heading", "heading"), textColumn("unit", "unit"), textColumn("type", "dataType"),
	}}
	byName, seen := map[string]*table{}, map[[2]string]bool{}
	for _, g := range byType["AgsGroup"] {
		if name := g.Get("name").Str(); byName[name] == nil {
			descriptor := column{"HEADING", "TEXT", func(value.Value) driver.Value { return "DATA" }}
			byName[name] = &table{name, []column{descriptor}, byType[name]}
			tables = append(tables, byName[name])
		}
	}
	for _, c := range byType["AgsColumn"] {
		group, heading := c.At("values", "group").Str(), c.At("values", "heading").Str()
		if t := byName[group]; t != nil && !seen[[2]string{group, heading}] {
			seen[[2]string{group, heading}] = true
			t.columns, unty.records = append(t.columns, headingColumn(heading, c.At("values", "dataType").Str())), append(unty.records, c)
		}
	}
	slices.SortFunc(unty.records, func(a, b value.Value) int {
		by := func(key string) int { return strings.Compare(a.At("values", key).Str(), b.At("values", key).Str()) }
		return cmp.Or(by("group"), by("heading"))
	})
	return append(tables, unty)
}

func headingColumn(heading, dataType string) column {
	if !slices.ContainsFunc([]string{"DP", "SF", "SCI", "MC"}, func(s string) bool { return strings.Contains(strings.ToUpper(dataType), s) }) {
		return textColumn(heading, heading)
	}
	values, field := value.Field{Key: "values"}, value.Field{Key: heading}
	return column{heading, "REAL", func(r value.Value) driver.Value {
		if v := field.Of(values.Of(r)); v.Is(value.Number) {
			return v.Num()
		}
		return nil
	}}
}

// textColumn holds a value as it was written, and "" for none.
func textColumn(name, key string) column {
	values, field := value.Field{Key: "values"}, value.Field{Key: key}
	return column{name, "TEXT", func(r value.Value) driver.Value {
		v := field.Of(values.Of(r))
		if v.Is(value.Number) {
			return cmp.Or(r.At("values", "text", key).Str(), v.Text())
		}
		return v.Str()
	}}
}

func fill(ctx context.Context, c connection, tables []*table) error {
	if _, err := c.ExecContext(ctx, "PRAGMA journal_mode = off; BEGIN", nil); err != nil {
		return err
	}
	for _, t := range tables {
		if err := t.create(ctx, c); err != nil {
			return fmt.Errorf("table %s: %w", t.name, err)
		}
	}
	_, err := c.ExecContext(ctx, "COMMIT", nil)
	return err
}

func (t *table) create(ctx context.Context, c connection) (err error) {
	definitions, args := make([]string, len(t.columns)), make([]driver.NamedValue, len(t.columns))
	for i, col := range t.columns {
		definitions[i], args[i].Ordinal = identifier(col.name)+" "+col.affinity, i+1
	}
	if _, err := c.ExecContext(ctx, "CREATE TABLE "+identifier(t.name)+" ("+strings.Join(definitions, ", ")+")", nil); err != nil {
		return err
	}
	insert, err := c.Prepare("INSERT INTO " + identifier(t.name) + " VALUES (?" + strings.Repeat(", ?", len(args)-1) + ")")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, insert.Close()) }()
	steady := context.WithoutCancel(ctx) // the driver would set a watch for each row
	for _, r := range t.records {
		for i, col := range t.columns {
			args[i].Value = col.cell(r)
		}
		if _, err := insert.(driver.StmtExecContext).ExecContext(steady, args); err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	return nil
}

func identifier(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
