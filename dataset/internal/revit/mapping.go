package revit

import (
	"context"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// IfcMapping is the table that maps categories to IFC classes.
var IfcMapping = record.Format{
	Name:     "revit-ifc-mapping",
	Title:    "Revit IFC mapping table",
	Rulesets: []string{"revit-ifc-export"},
	Sniff:    sniffMapping,
	Read:     readMapping,
}

// sniffMapping goes by the class column, since a table of DWG layers starts with
// the same comments.
func sniffMapping(src *record.Source) record.Match {
	head := src.Head()[:min(len(src.Head()), 4<<10)]
	if strings.HasPrefix(strings.TrimLeft(head, "\"\r\n\t "), "# Revit IFC Category Mapping") {
		return record.Certain
	}
	signed := strings.Contains(head, "# Revit Export Layers")
	rows, classes := 0, 0
	for l := newLines(head); l.next(); rows++ {
		class := l.cell(2).Str()
		mapped := len(class) > 3 && strings.EqualFold(class[:3], "ifc") || isNotExported(class)
		// Any other table of classes starts with a header, which has no empty cell.
		if rows == 0 && !signed && (!mapped || l.Cells[0] == "" || l.Cells[1] != "" || len(l.Cells) < 4) {
			return record.No
		}
		if mapped {
			classes++
		}
	}
	switch {
	case signed && classes > 0:
		return record.Certain
	case !signed && 2*classes > rows:
		return record.Likely
	}
	return record.No
}

func isNotExported(class string) bool {
	return len(class) == len("Not Exported") && strings.EqualFold(class, "Not Exported")
}

// Most rows end before the cells of the newer layout, and take the smaller shape.
var (
	longMapping = value.NewShape("category", "subcategory", "ifcClass", "predefinedType", "exported", "categoryClass",
		"categoryId", "userDefinedType", "otherClass", "extra")
	shortMapping = value.NewShape(longMapping.Keys()[:6]...)
)

type mappingFile struct {
	rows, width int // width is that of the first row
	category    string
	class       value.Value // of the latest category
	keys        strings.Builder
}

func readMapping(ctx context.Context, src *record.Source) (record.Parts, error) {
	var f mappingFile
	l, err := readLines(ctx, src, f.row)
	if err != nil {
		return record.Parts{}, err
	}
	if f.rows == 0 {
		return record.Parts{}, src.Errorf(0, "the mapping table has no rows")
	}
	return l.parts(), nil
}

func (f *mappingFile) row(l *lines) {
	if f.rows == 0 && l.width == 1 && !l.Unended {
		l.problem("unreadable-line", false, "the line %q maps nothing, and was taken for a title; a comment starts with #", l.Cells[0])
		return
	}
	if f.rows++; f.rows == 1 {
		f.width = min(len(l.Cells), 6)
	}
	if len(l.Cells) < 3 || l.Unended && len(l.Cells) < f.width {
		l.short(max(f.width, 3))
	}
	shape := shortMapping
	if l.width > 4 {
		shape = longMapping
	}
	values, slots := l.Arena.Object(shape)
	for i := range 4 {
		slots[i] = value.Str(l.cell(i).Str()) // an editor may strip the tabs at the end
	}
	category, subcategory, class := slots[0].Str(), slots[1].Str(), slots[2]
	key := category
	if subcategory == "" {
		f.category, f.class = category, class
	} else if key = f.key(category, subcategory); category == f.category {
		slots[5] = f.class
	}
	slots[4] = value.Boolean(!isNotExported(class.Str()))
	if l.width > 4 {
		laterCells(l, slots[6:])
	}
	l.Add(record.Entry{Type: "IfcMapping", Name: value.Str(key), Values: values, Place: l.place(), Key: key})
}

// laterCells fills the slots that only the newer layout has.
func laterCells(l *lines, slots []value.Value) {
	if l.Cells[4] != "" {
		slots[3] = l.rest(4)
		return
	}
	slots[0], slots[1], slots[2], slots[3] = whole(l.cell(5)), l.cell(6), l.cell(7), l.rest(8)
}

// key joins two names in a block that holds many such keys.
func (f *mappingFile) key(category, subcategory string) string {
	if size := len(category) + len(subcategory) + 1; f.keys.Cap()-f.keys.Len() < size {
		f.keys.Reset()
		f.keys.Grow(max(size, 4<<10))
	}
	start := f.keys.Len()
	f.keys.WriteString(category)
	f.keys.WriteByte('/')
	f.keys.WriteString(subcategory)
	return f.keys.String()[start:]
}
