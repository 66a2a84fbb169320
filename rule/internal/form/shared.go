package form

import (
	"cmp"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/lookup"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// table declares a table, or fills in one that an included file declares.
func (d *decoder) table(key, n yamlform.Node) {
	t := d.set.Table(key.Text())
	if t == nil {
		t = &rulemodel.Table{Name: key.Text()}
		d.set.Tables = append(d.set.Tables, t)
	}
	file, rows := n, value.Value{}
	if n.IsMapping() {
		fields := n.Fields("a table", "file", "rows", "description", "columns", "example", "optional")
		file, rows = fields["file"], fields["rows"].Value()
		if file.Exists() && rows.Exists() {
			n.Errorf("a table has a file or rows, not both")
		}
		t.Description = cmp.Or(strings.TrimSpace(fields["description"].Text()), t.Description)
		t.Example = cmp.Or(fields["example"].Text(), t.Example)
		t.Optional = t.Optional || fields["optional"].Bool()
		for _, column := range fields["columns"].Texts() {
			if !slices.Contains(t.Columns, column) {
				t.Columns = append(t.Columns, column)
			}
		}
	}
	if file.Exists() {
		rows = d.lookupFile(file)
	}
	if !rows.Exists() {
		return
	}
	rows, err := lookup.Fit(rows, t.Columns)
	if err != nil {
		n.Errorf("table %s: %v", t.Name, err)
	}
	if earlier := d.declare("table", key); earlier.Exists() && d.beside(earlier, key) && !value.Equal(rows, t.Rows) {
		key.Errorf("table %q has other content in %s; rename one of them", t.Name, earlier.File.Name)
	}
	t.Rows = rows
}

// lookupFile returns the content of the file that n names, or Missing.
func (d *decoder) lookupFile(n yamlform.Node) value.Value {
	if n.Text() == "" {
		return value.Value{}
	}
	file, data, err := d.read(n.Text())
	var content value.Value
	if err == nil {
		content, err = lookup.Read(d.ctx, file.String(), data, d.Options.Options)
	}
	if err != nil {
		d.report(n, err)
		return value.Value{}
	}
	return content
}

func (d *decoder) function(key, n yamlform.Node) {
	name := strings.TrimPrefix(key.Text(), "$")
	if name == "" || strings.ContainsAny(name, " \t.[]{}(),@#;:?+-*/%|=<>^&!~$") {
		key.Errorf("%q cannot be the name of a function; use letters, digits and _", key.Text())
		return
	}
	earlier, e := d.declare("function", key), d.expr(n)
	switch f := d.set.Function(name); {
	case e == nil:
		d.broken = append(d.broken, name)
	case f == nil:
		d.set.Functions = append(d.set.Functions, &rulemodel.Function{Name: name, Expr: e})
	case strings.TrimSpace(f.Text()) != strings.TrimSpace(e.Text()):
		key.Errorf("function %q is defined otherwise in %s; rename one of them", name, cmp.Or(earlier.File, key.File).Name)
	}
}

// beside reports whether a later declaration is in a file that does not include
// the earlier one. A file overrides what it includes, but files side by side must
// agree, or the order of includes would change their rules.
func (d *decoder) beside(earlier, later yamlform.Node) bool {
	return slices.Index(d.files, earlier.File) < slices.Index(d.files, later.File)
}

func (d *decoder) param(key yamlform.Node, v value.Value) {
	name, earlier := key.Text(), d.declare("param", key)
	overridden := slices.ContainsFunc(d.files, func(f *yamlform.File) bool {
		return f != key.File && slices.Contains(d.including, f.Name) && f.Value.At("params", name).Exists()
	})
	if earlier.Exists() && d.beside(earlier, key) && !overridden && !value.Equal(v, d.params.Get(name)) {
		key.Errorf("param %q has another value in %s; set it in the file that includes both", name, earlier.File.Name)
	}
	d.params.Set(name, v)
}

// declare notes where a name is declared, and returns where it was before.
func (d *decoder) declare(what string, key yamlform.Node) (earlier yamlform.Node) {
	name := what + " " + key.Text()
	earlier, d.declared[name] = d.declared[name], key
	return earlier
}
