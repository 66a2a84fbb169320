// Package mapping renames and derives the types and fields of a dataset, so that
// rules written for one source run unchanged on another.
package mapping

import (
	"context"
	"errors"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/stdlib"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// Mapping is a checked mapping file. It is immutable, and safe for concurrent use.
type Mapping struct{ entries []*entry }

// entry says what becomes of the records of some types.
type entry struct {
	from   []string
	where  *rulemodel.Expr
	to     string
	fields []*field
	node   yamlform.Node
}

// field is a path, or else a shared parameter, and the expression that fills it.
type field struct {
	path      fieldpath.Path
	parameter string
	source    *rulemodel.Expr
	key       yamlform.Node
}

// anyType in from matches every record.
const anyType = "*"

// Load reads a mapping file.
func Load(ctx context.Context, path string, options record.Options) (*Mapping, error) {
	data, err := record.ReadFile(ctx, path, options.Limits.OrDefault().FileSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, options)
}

// Parse checks the content of a mapping file. Its error lists every mistake.
func Parse(name string, data []byte, options record.Options) (*Mapping, error) {
	file, err := yamlform.Parse(name, data, options)
	if err != nil {
		return nil, err
	}
	const what = "a mapping"
	m, top := &Mapping{}, file.Root.Fields(what, "$schema", "version", "title", "description", "types")
	file.Root.Version(what)
	file.Root.Require(what, "types")
	for _, n := range top["types"].List() {
		m.entries = append(m.entries, decodeEntry(n))
	}
	if len(file.Errors) == 0 && m.entries == nil {
		top["types"].Errorf("types needs at least one entry")
	}
	if err := file.Errors.Err(); err != nil {
		return nil, err
	}
	return m, nil
}

func decodeEntry(n yamlform.Node) *entry {
	const what = "an entry of types"
	mistakes := len(n.File.Errors)
	keys := n.Fields(what, "from", "where", "to", "fields", "sharedParameters")
	n.Require(what, "from")
	e := &entry{from: keys["from"].Texts(), where: compile(keys["where"]), to: keys["to"].Text(), node: keys["from"]}
	if e.to == record.ProblemType || slices.Contains(e.from, record.ProblemType) {
		n.Errorf("%s records tell of faults in the file, and cannot be mapped", record.ProblemType)
	}
	for key, source := range keys["fields"].Entries() {
		f := &field{path: target(key), source: compile(source), key: key}
		for _, other := range e.fields {
			if f.path != nil && len(f.path) <= len(other.path) && slices.Equal(f.path, other.path[:len(f.path)]) {
				key.Errorf("%s would replace %s, which line %d sets", f.path, other.path, other.key.Line())
			}
		}
		e.fields = append(e.fields, f)
	}
	for key, source := range keys["sharedParameters"].Entries() {
		e.fields = append(e.fields, &field{parameter: key.Text(), source: compile(source), key: key})
	}
	if len(n.File.Errors) == mistakes && (len(e.from) == 0 || e.to == "" && e.fields == nil) {
		n.Errorf("this entry changes nothing; it needs a type in from, and to, fields or sharedParameters")
	}
	return e
}

// target decodes the path of a field to set.
func target(key yamlform.Node) fieldpath.Path {
	var path fieldpath.Path
	if tree, err := syntax.Parse(key.Text()); err == nil {
		path, _ = fieldpath.Of(tree)
	}
	switch {
	case path == nil:
		key.Errorf("%q is not the path of a field; write it as values.mark, or values.`Fire Rating` for a name with other signs than letters", key.Text())
	case path[0] == "id":
		key.Errorf("id cannot be mapped: findings and links depend on it")
	case path[0] == "type":
		key.Errorf("type cannot be set as a field; give the new type under to")
	case len(path) == 1 && (path[0] == "name" || path[0] == "parent"), len(path) > 1 && path[0] == "values":
		return path
	default:
		key.Errorf("a mapping sets name, parent or a field under values, such as values.%s", path[len(path)-1:])
	}
	return nil
}

func compile(n yamlform.Node) *rulemodel.Expr {
	if n.Text() == "" {
		return nil
	}
	origin := rulemodel.Origin{Node: n}
	program, err := eval.Compile(n.Text())
	if failure := (*syntax.Error)(nil); errors.As(err, &failure) {
		n.File.Report(origin.Place(failure))
		return nil
	}
	known := slices.DeleteFunc(judge.Variables(), func(name string) bool { return name == "params" || name == "tables" })
	for _, global := range program.Globals {
		if global.Kind == syntax.Variable && !slices.Contains(known, global.Text) && !stdlib.Lookup(global.Text).Exists() {
			n.File.Report(origin.Place(eval.UnknownFunction(global, "T1006", known)))
		}
	}
	return &rulemodel.Expr{Program: program, Origin: origin}
}
