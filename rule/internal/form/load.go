// Package form loads the YAML form of a ruleset into the rule model.
package form

import (
	"cmp"
	"context"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/textenc"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// Options say how to load.
type Options struct {
	record.Options
	Host map[string]value.Value
	// Import returns the YAML form of a file in another rule language, and nil for
	// any other file.
	Import func(name string, data []byte) ([]byte, error)
}

// loader builds one Ruleset out of a file and all that it includes.
type loader struct {
	Options
	ctx    context.Context
	set    *rulemodel.Ruleset
	errors diag.List

	files     []*yamlform.File
	loaded    map[string]bool
	including []string
	params    value.Builder
	declared  map[string]yamlform.Node // the keys of params, tables, functions and rule ids
	broken    []string                 // functions that did not compile, and are not unknown for that
	checked   []func()                 // what can be checked only once all is loaded
}

// Load loads the ruleset in file. Its error is a diag.List where it has positions.
func Load(ctx context.Context, file File, data []byte, options Options) (*rulemodel.Ruleset, error) {
	l := &loader{
		Options: options, ctx: ctx, loaded: map[string]bool{}, declared: map[string]yamlform.Node{},
		set: &rulemodel.Ruleset{Source: file.String(), Builtin: file.Builtin(), Host: options.Host},
	}
	l.set.Name = strings.TrimSuffix(path.Base(file.Path), path.Ext(file.Path))
	l.noteRead(file)
	if file.Builtin() {
		l.set.Source = l.set.Name
	}
	if err := l.load(file, data); err != nil {
		return nil, err
	}
	l.set.Params = l.params.Object()
	for _, check := range l.checked {
		check()
	}
	for _, f := range l.files {
		l.errors = append(l.errors, f.Errors...)
	}
	if len(l.errors) == 0 && len(l.set.Rules) == 0 {
		return nil, &diag.Error{File: l.set.Source, Message: "the ruleset has no rules", Cause: ErrNoRules}
	}
	return l.set, l.errors.Err()
}

// Causes of errors. A file with no rules can still be included by another.
var (
	ErrNoRules = errors.New("no rules")
	ErrCycle   = errors.New("the includes form a cycle")
)

func (l *loader) load(file File, data []byte) error {
	name, options := file.String(), l.Options.Options
	var imported []byte
	var err error
	if !file.Builtin() {
		if imported, err = l.Import(name, data); err != nil {
			return err
		}
	}
	if imported != nil {
		name, data = name+" (as converted)", imported
	}
	if imported != nil || file.Builtin() {
		options.Encoding = ""
	}
	f, err := yamlform.Parse(name, data, options)
	if err != nil {
		return err
	}
	l.files, l.loaded[file.String()], l.including = append(l.files, f), true, append(l.including, file.String())
	if f.Guessed {
		l.set.Notes = append(l.set.Notes, name+": note: "+textenc.GuessNote)
	}
	d := &decoder{loader: l, file: file, schemas: map[string]value.Value{}}
	d.ruleset(f.Root)
	l.including = l.including[:len(l.including)-1]
	if len(f.Errors) == 0 && !file.Builtin() && imported == nil {
		checkSchema(f)
	}
	return nil
}

func (l *loader) noteRead(file File) {
	if !file.Builtin() && !slices.Contains(l.set.Files, file.String()) {
		l.set.Files = append(l.set.Files, file.String())
	}
}

// report notes the error of another file, or at n the error of reaching it.
func (l *loader) report(n yamlform.Node, err error) {
	var list diag.List
	if placed := (*diag.Error)(nil); errors.As(err, &list) {
		l.errors = append(l.errors, list...)
	} else if errors.As(err, &placed) && placed.Line > 0 {
		l.errors = append(l.errors, placed)
	} else {
		n.Errorf("%v", err)
	}
}

// decoder decodes one of the files.
type decoder struct {
	*loader
	file    File
	schemas map[string]value.Value // the schema files that it names
}

func (d *decoder) ruleset(root yamlform.Node) {
	if root.Get("cases").Exists() && !root.Get("rules").Exists() {
		root.Errorf("this file holds negative tests, not rules; run it with plumbline verify")
		return
	}
	fields := root.Fields("a ruleset", "version", "name", "title", "description", "include", "params", "tables", "functions", "rules", rulemodel.PublishedKey, "$schema")
	root.Version("a ruleset")
	if published := fields[rulemodel.PublishedKey]; published.Exists() {
		d.published(published)
	}
	if len(d.including) == 1 {
		d.set.Name = cmp.Or(fields["name"].Text(), d.set.Name)
		d.set.Title, d.set.Description = fields["title"].Text(), strings.TrimSpace(fields["description"].Text())
	}
	for _, include := range fields["include"].List() {
		d.include(include)
	}
	for key, v := range fields["params"].Entries() {
		d.param(key, v.Value())
	}
	for key, v := range fields["tables"].Entries() {
		d.table(key, v)
	}
	for key, v := range fields["functions"].Entries() {
		d.function(key, v)
	}
	for _, n := range fields["rules"].List() {
		d.rule(n)
	}
}

func (d *decoder) published(n yamlform.Node) {
	digest := n.Fields("published", "release", "digest", "proof")["digest"]
	n.Require("published", "digest")
	if digest.Exists() && digest.Text() != rulemodel.Digest(n.File.Value) {
		digest.Errorf("the digest is wrong: this ruleset was changed after it was published; change its source and publish that again")
	}
	if len(d.including) == 1 {
		d.set.Published = n.Value()
	}
}

func (d *decoder) include(n yamlform.Node) {
	name := n.Text()
	if name == "" {
		return
	}
	file, builtin := Builtin(name)
	var data []byte
	var err error
	if builtin {
		data, err = file.Read(d.ctx, d.Limits)
	} else {
		file, data, err = d.read(name)
	}
	switch {
	case err != nil:
		n.Errorf("%v%s", err, diag.Suggest(name, BuiltinNames()))
	case slices.Contains(d.including, file.String()):
		cycle := n.Error("%v: %s includes %s", ErrCycle, strings.Join(d.including, " includes "), file)
		cycle.Cause = ErrCycle
		n.File.Report(cycle)
	case !d.loaded[file.String()]:
		if err := d.load(file, data); err != nil {
			d.report(n, err)
		}
	}
}

// read reads a file that this one names.
func (d *decoder) read(name string) (File, []byte, error) {
	file, err := d.file.Beside(name)
	if err != nil {
		return file, nil, err
	}
	d.noteRead(file)
	data, err := file.Read(d.ctx, d.Limits)
	return file, data, err
}
