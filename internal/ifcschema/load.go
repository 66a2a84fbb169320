package ifcschema

import (
	"slices"
	"strings"
)

// load parses a table, whose form package express describes.
func load(name, table string) *Schema {
	s := &Schema{Name: name, classes: make(map[string]*Class, 900), types: make(map[string]*Type, 450)}
	l := loader{classes: make(map[string]pendingClass, 900), bases: map[*Type]string{}, types: map[string]*Type{}}
	for name, kind := range map[string]Kind{
		"REAL": Real, "NUMBER": Real, "INTEGER": Integer, "STRING": String, "BOOLEAN": Boolean, "LOGICAL": Logical, "BINARY": Binary,
	} {
		l.types[name] = &Type{Name: name, Kind: kind}
	}
	for line := range strings.Lines(table) {
		keyword, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		name, rest, _ := strings.Cut(rest, " ")
		switch keyword {
		case "class", "abstract":
			c := &Class{Name: name, Index: len(s.Classes), Abstract: keyword == "abstract"}
			s.Classes, s.classes[strings.ToUpper(name)] = append(s.Classes, c), c
			l.classes[name] = pendingClass{c, rest}
		case "type", "enum", "select":
			t := l.declareType(keyword, name, rest)
			s.Types, s.types[strings.ToUpper(name)] = append(s.Types, t), t
		}
	}
	for _, t := range s.Types {
		l.finishType(t)
	}
	for _, c := range s.Classes {
		l.finishClass(c.Name)
	}
	return s
}

// loader links declarations, which refer to each other in any order.
type loader struct {
	classes map[string]pendingClass
	types   map[string]*Type
	bases   map[*Type]string
}

type pendingClass struct {
	class *Class
	rest  string // the supertype and attributes; "" once they are linked
}

func (l *loader) declareType(keyword, name, rest string) *Type {
	t := &Type{Name: name}
	switch keyword {
	case "enum":
		t.Kind, t.Items = Enumeration, strings.Split(rest, " ")
	case "select":
		t.Kind, t.Items = Select, strings.Split(rest, " ")
	default:
		l.bases[t] = rest
	}
	l.types[name] = t
	return t
}

func (l *loader) finishType(t *Type) {
	if t.Kind != 0 {
		return
	}
	var base string
	base, t.Lists = unwrap(l.bases[t])
	if t.Base, t.Kind = l.types[base], Reference; t.Base != nil {
		l.finishType(t.Base)
		t.Kind, t.Lists = t.Base.Kind, t.Lists+t.Base.Lists
	}
}

func (l *loader) finishClass(name string) *Class {
	pending := l.classes[name]
	c := pending.class
	if pending.rest == "" {
		return c
	}
	l.classes[name] = pendingClass{class: c}
	supertype, own, _ := strings.Cut(pending.rest, " ")
	if c.Supertype = l.finishClass(supertype); c.Supertype != nil {
		c.Attributes = c.Supertype.Attributes
	}
	if own == "" {
		return c
	}
	c.Attributes = slices.Grow(slices.Clip(c.Attributes), strings.Count(own, " ")+1) // a copy, to change freely
	for field := range strings.SplitSeq(own, " ") {
		if derived, ok := strings.CutPrefix(field, "*"); ok {
			c.Attributes[c.AttributeIndex(derived)].Derived = true
		} else {
			c.Attributes = append(c.Attributes, l.attribute(field))
		}
	}
	return c
}

func (l *loader) attribute(field string) (a Attribute) {
	name, spec, _ := strings.Cut(field, ":")
	a.Name, a.Optional = strings.CutSuffix(name, "?")
	a.TypeName, a.Lists = unwrap(spec)
	a.Type = l.types[a.TypeName]
	return a
}

func unwrap(spec string) (name string, lists int) {
	name = strings.TrimLeft(spec, "[]")
	return name, (len(spec) - len(name)) / len("[]")
}
