package ags4

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

var (
	fileShape       = value.NewShape("edition", "dictionary", "dictionaryAssumed", "groups")
	groupShape      = value.NewShape("group", "written", "definedIn", "rows", "headings", "keys", "required", "parentGroup", "parentKeys")
	columnShape     = value.NewShape("group", "heading", "written", "position", "unit", "dataType", "definedIn", "status", "order", "borrowed")
	attachmentShape = value.NewShape("path", "exists")
)

func (fl *flattener) addFile() record.ID {
	groups := make([]string, len(fl.tables))
	for i, t := range fl.tables {
		groups[i] = t.name
	}
	return fl.out.Add(record.Entry{
		Type: "AgsFile", Key: "AgsFile", Place: record.Place{Line: 1},
		Values: fileShape.Of(textOrNull(fl.edition()), value.Str(fl.dict.name), value.Boolean(fl.dict.fallback), value.Strings(groups)),
	})
}

func (fl *flattener) addGroup(t *table, file record.ID) {
	def := fl.dict.group(t.name)
	parent := value.Str(def.parent)
	if def.parent == noParent || def.definedIn == "" {
		parent = value.Nil()
	}
	t.id = fl.out.Add(record.Entry{
		Type: "AgsGroup", Name: value.Str(t.name), Parent: file, Key: "AgsGroup|" + t.name, Place: record.Place{Line: t.lines[groupRow]},
		Values: groupShape.Of(
			value.Str(t.name), value.Str(t.header[groupRow][0]), textOrNull(def.definedIn), value.Int(len(t.rows)), value.Strings(t.headings),
			value.Strings(def.having("KEY")), value.Strings(def.having("REQUIRED")),
			parent, value.Strings(fl.dict.group(def.parent).having("KEY")),
		),
	})
	for i := range t.headings {
		fl.addColumn(t, def, i)
	}
}

func (fl *flattener) addColumn(t *table, def *groupDef, i int) {
	written := t.header[headingRow][i]
	name := canonical(written)
	definedIn, status, order := value.Nil(), value.Nil(), value.Nil()
	if n := def.order[name]; n > 0 {
		h := def.headings[n-1]
		definedIn, status, order = value.Str(h.definedIn), textOrNull(h.status), value.Int(n)
	}
	owner, _, _ := strings.Cut(name, "_")
	borrowed := owner != t.name && fl.dict.group(owner).order[name] > 0
	fl.out.Add(record.Entry{
		Type: "AgsColumn", Name: value.Str(t.headings[i]), Parent: t.id,
		Key: "AgsColumn|" + t.name + "|" + t.headings[i], Place: record.Place{Line: t.lines[headingRow]},
		Values: columnShape.Of(
			value.Str(t.name), value.Str(t.headings[i]), value.Str(written), value.Int(i+1), t.cell(unitRow, i), t.cell(typeRow, i),
			definedIn, status, order, value.Boolean(borrowed),
		),
	})
}

// addAttachments says of each FILE row whether its file lies beside the source.
func (fl *flattener) addAttachments(t *table) {
	// The name of a stream is only a label, even if some file bears it too.
	source, err := os.Stat(fl.src.Name)
	onDisk := err == nil && source.Size() == int64(len(fl.src.Data))
	for i, r := range t.rows {
		inside := r.text("FILE_FSET") + "/" + r.text("FILE_NAME")
		exists := value.Nil()
		if onDisk {
			exists = value.Boolean(holdsFile(filepath.Join(filepath.Dir(fl.src.Name), "FILE"), inside))
		}
		path := value.Str("FILE/" + inside)
		fl.out.Add(record.Entry{
			Type: "AgsAttachment", Name: path, Parent: t.firstRow + record.ID(i), Key: "AgsAttachment|" + inside, Place: record.Place{Line: r.line},
			Values: attachmentShape.Of(path, exists),
		})
	}
}

// holdsFile never looks outside dir, whatever the path says.
func holdsFile(dir, path string) bool {
	if !filepath.IsLocal(path) {
		return false
	}
	info, err := os.Stat(filepath.Join(dir, path))
	return err == nil && info.Mode().IsRegular()
}
