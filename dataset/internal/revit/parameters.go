package revit

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// SharedParameters is a shared-parameter file.
var SharedParameters = record.Format{
	Name:     "revit-shared-parameters",
	Title:    "Revit shared parameters",
	Rulesets: []string{"revit-shared-parameters"},
	Sniff:    sniffParameters,
	Read:     readParameters,
}

func sniffParameters(src *record.Source) record.Match {
	head := src.Head()[:min(len(src.Head()), 4<<10)]
	if strings.HasPrefix(strings.TrimLeft(head, "\"\r\n\t "), "# This is a Revit shared parameter file") {
		return record.Certain
	}
	for l, rows := newLines(head), 0; rows < 10 && l.next(); rows++ {
		if tag, isHeader := strings.CutPrefix(strings.ToUpper(l.Cells[0]), "*"); isHeader && l.width > 2 {
			if known := sectionOf(tag); known.columns != "" && strings.HasPrefix(known.columns, strings.ToUpper(l.Cells[1])+" ") {
				return record.Certain
			}
		}
	}
	return record.No
}

// section describes the rows of one tag.
type section struct {
	kind    string
	columns string // as Revit writes them

	shape     *value.Shape
	numeric   []bool
	name, key int // columns, or -1
	group     int
}

func sectionOf(tag string) *section {
	switch tag {
	case "META":
		return &section{kind: "Meta", columns: "VERSION MINVERSION"}
	case "GROUP":
		return &section{kind: "ParameterGroup", columns: "ID NAME"}
	case "PARAM":
		return &section{kind: "Parameter", columns: "GUID NAME DATATYPE DATACATEGORY GROUP VISIBLE DESCRIPTION USERMODIFIABLE"}
	}
	return &section{kind: "*" + tag}
}

// setColumns takes the names of a header. Two slots follow them: groupName and extra.
func (s *section) setColumns(header []string) {
	if s.shape != nil && slices.Equal(header, s.shape.Keys()[:len(s.numeric)]) {
		return
	}
	names, taken := make([]string, len(header)), map[string]bool{"": true}
	s.numeric = make([]bool, len(header))
	for i, name := range header {
		if name = strings.ToUpper(name); taken[name] {
			name = fmt.Sprintf("Column %d", i+2)
		}
		names[i], taken[name] = name, true
		switch name {
		case "VERSION", "MINVERSION", "ID", "GROUP", "VISIBLE", "USERMODIFIABLE", "HIDEWHENNOVALUE":
			s.numeric[i] = true
		}
	}
	s.name, s.key, s.group = slices.Index(names, "NAME"), slices.Index(names, "GUID"), slices.Index(names, "GROUP")
	s.shape = value.NewShape(append(names, "groupName", "extra")...)
}

type parameterFile struct {
	sections map[string]*section
	groups   map[float64]value.Value // names by id
	orphans  []value.Value           // the values of parameters that precede their group
}

func readParameters(ctx context.Context, src *record.Source) (record.Parts, error) {
	f := parameterFile{sections: map[string]*section{}, groups: map[float64]value.Value{}}
	l, err := readLines(ctx, src, f.row)
	if err != nil {
		return record.Parts{}, err
	}
	if len(f.sections) == 0 {
		return record.Parts{}, src.Errorf(0, "the file has no *META, *GROUP or *PARAM line; it is cut short, or is not a shared-parameter file")
	}
	if s := f.sections["PARAM"]; s == nil || len(s.numeric) < 6 {
		l.problem("truncated", true, "the file ends before its *PARAM line does; it seems to be cut short")
	}
	for _, values := range f.orphans {
		values.Slots()[len(values.Slots())-2] = f.groups[values.Get("GROUP").Num()]
	}
	return l.parts(), nil
}

func (f *parameterFile) row(l *lines) {
	s := f.sections[l.Cells[0]]
	if s == nil {
		if s = f.otherRow(l); s == nil {
			return
		}
	}
	columns := len(s.numeric)
	values, slots := l.Arena.Object(s.shape)
	for i, cell := range l.Cells[1:min(len(l.Cells), columns+1)] {
		if slots[i] = value.Str(cell); s.numeric[i] {
			slots[i] = whole(slots[i])
		}
	}
	if len(l.Cells) <= columns || l.Unended && l.width <= columns && columns > 0 && s.numeric[columns-1] {
		l.short(columns + 1)
	} else if slots[columns+1] = l.rest(columns + 1); slots[columns+1].Exists() {
		l.problem("long-row", false, `the row has more cells than its header; they are kept as "extra"`)
	}
	e := record.Entry{Type: s.kind, Values: values, Place: l.place()}
	if s.name >= 0 {
		e.Name = slots[s.name]
	}
	if s.key >= 0 {
		e.Key = strings.ToLower(slots[s.key].Str())
	}
	if s.group >= 0 && slots[s.group].Is(value.Number) {
		if slots[columns] = f.groups[slots[s.group].Num()]; !slots[columns].Exists() {
			f.orphans = append(f.orphans, values)
		}
	}
	if s.kind == "ParameterGroup" && values.Get("ID").Is(value.Number) {
		f.groups[values.Get("ID").Num()], e.Key = e.Name, "GROUP/"+e.Name.Str()
	}
	l.Add(e)
}

// otherRow takes a header, or a row whose tag is in another case or has had no
// header. It returns the section of such a row.
func (f *parameterFile) otherRow(l *lines) *section {
	tag, isHeader := strings.CutPrefix(strings.ToUpper(l.Cells[0]), "*")
	s := f.sections[tag]
	if s == nil {
		s = sectionOf(tag)
	}
	switch {
	case isHeader:
		s.setColumns(l.Cells[1:l.width])
		f.sections[tag] = s
		return nil
	case s.shape != nil:
	case s.columns != "":
		l.problem("missing-header", false, "no *%s line names the columns; the usual ones were assumed", tag)
		s.setColumns(strings.Fields(s.columns))
		f.sections[tag] = s
	default:
		// Words above the first header are a title, and no parameter is lost with them.
		l.problem("unreadable-line", len(f.sections) > 0, "the line %s starts with no known tag, and was left out; a comment starts with #",
			value.Str(strings.Join(l.Cells[:l.width], " ")).Preview())
		return nil
	}
	return s
}
