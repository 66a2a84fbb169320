// Package lookup reads the files that rules see as $tables, and puts the user's
// own params and tables into rulesets.
package lookup

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/textenc"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// Read returns the content of a lookup file. JSON and YAML stay as they are. A
// table becomes a list of rows whose cells are the text as written.
func Read(ctx context.Context, name string, data []byte, options record.Options) (value.Value, error) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".json", ".geojson":
		text, err := textenc.Decode(data, options.Encoding)
		if err != nil {
			return value.Value{}, fmt.Errorf("%s: %w", name, err)
		}
		document, err := jsonparse.Read(ctx, name, text.Content, jsonparse.Options{Nesting: options.Limits.Nesting})
		return document.Value, err
	case ".yaml", ".yml":
		file, err := yamlform.Parse(name, data, options)
		if err != nil {
			return value.Value{}, err
		}
		return file.Value, nil
	}
	return readRows(ctx, name, data, options)
}

// rowTypes are the records that are rows of a table, and not facts about it.
var rowTypes = []string{"Row", "Parameter", "IfcMapping"}

func readRows(ctx context.Context, name string, data []byte, options record.Options) (value.Value, error) {
	with := []dataset.Option{dataset.WithEncoding(options.Encoding), dataset.WithLimits(dataset.Limits(options.Limits))}
	if strings.EqualFold(filepath.Ext(name), ".csv") {
		with = append(with, dataset.WithFormat("csv"))
	}
	read, err := dataset.Read(ctx, name, bytes.NewReader(data), with...)
	if err != nil {
		return value.Value{}, err
	}
	set := (*record.Set)(read)
	for _, p := range set.Problems() {
		if p.Lost {
			return value.Value{}, &diag.Error{File: name, Line: p.Place.Line, Message: p.Message}
		}
	}
	var rows []value.Value
	var row value.Builder
	for _, r := range set.Records() {
		if !slices.Contains(rowTypes, r.Get("type").Str()) {
			continue
		}
		written := r.At("values", "_text")
		for column, cell := range r.Get("values").Fields() {
			if text := written.Get(column); text.Exists() {
				cell = text
			}
			if column != "_text" {
				row.Set(column, value.Str(strings.TrimSpace(cell.Text())))
			}
		}
		rows = append(rows, row.Object())
	}
	if rows == nil {
		return value.Value{}, &diag.Error{File: name, Message: "the table has no rows under its header, so nothing could be checked against it"}
	}
	return value.List(rows...), nil
}

// Fit returns rows with their columns spelled as the ruleset spells them, or says
// which column is lacking. Case, spaces and underscores do not count.
func Fit(rows value.Value, columns []string) (value.Value, error) {
	if len(columns) == 0 {
		return rows, nil
	}
	spelling, found := map[string]string{}, map[string]bool{}
	for _, column := range columns {
		spelling[bare(column)] = column
	}
	var have []string
	var row value.Builder
	fitted := make([]value.Value, len(rows.Items()))
	for i, given := range rows.Items() {
		for column, cell := range given.Fields() {
			if declared, ok := spelling[bare(column)]; ok {
				column = declared
			}
			row.Set(column, cell)
			if !found[column] {
				found[column], have = true, append(have, column)
			}
		}
		fitted[i] = row.Object()
	}
	for _, column := range columns {
		if !found[column] {
			return rows, fmt.Errorf("it has no column %q; it needs %s, and has %s", column, strings.Join(columns, ", "), strings.Join(have, ", "))
		}
	}
	return value.List(fitted...), nil
}

func bare(column string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' || r == '_' || r == '-' {
			return -1
		}
		return unicode.ToLower(r)
	}, column)
}
