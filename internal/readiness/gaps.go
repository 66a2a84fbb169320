package readiness

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// The kinds of Gap.
const (
	TypeGap  = "type"
	FieldGap = "field"
	ValueGap = "value"
)

// Gap is something that a rule asks for and the model lacks.
type Gap struct {
	Kind     string `json:"kind"`
	Type     string `json:"type,omitempty"`
	Field    string `json:"field,omitempty"`
	Message  string `json:"message"`
	NearMiss string `json:"nearMiss,omitempty"` // what the model has that is like it

	role    role
	entries []Entry // that would close it
}

// String returns the message with the near miss.
func (g Gap) String() string {
	if g.NearMiss == "" {
		return g.Message
	}
	return g.Message + "; " + g.NearMiss
}

// gaps lists what the traced rule lacks, types first.
func (t *tracer) gaps() (gaps []Gap) {
	add := func(g Gap) {
		if i := slices.IndexFunc(gaps, func(other Gap) bool { return other.Message == g.Message }); i >= 0 {
			gaps[i].role, gaps[i].entries = min(gaps[i].role, g.role), append(gaps[i].entries, g.entries...)
		} else {
			gaps = append(gaps, g)
		}
	}
	for _, w := range t.types {
		if w.present == nil {
			add(t.typeGap(w))
		}
	}
	var met []string // a field that the rule reads as itself is no near miss for another
	for _, u := range t.uses {
		for _, o := range u.fields {
			met = append(met, o.code())
		}
	}
	for _, u := range t.uses {
		if !t.isMet(u) {
			add(t.fieldGap(u, met))
		} else if u.texts != nil && u.role == selecting {
			if advice, lacks := t.lacksTexts(u, t.rule); lacks {
				o := u.fields[0]
				message := fmt.Sprintf("no %s has %s = %s", cmp.Or(o.records.label(), "record"), o.code(), strings.Trim(value.Strings(u.texts).Preview(), "[]"))
				add(Gap{Kind: ValueGap, Type: o.records.label(), Field: o.code(), Message: message, NearMiss: advice})
			}
		}
	}
	return gaps
}

func (t *tracer) typeGap(w *wantedType) Gap {
	g := Gap{Kind: TypeGap, Type: w.name, Message: "no record is of type " + w.name, role: w.role}
	if slices.ContainsFunc(w.group, func(other *wantedType) bool { return other.present != nil }) {
		g.role = optional
	}
	switch below := t.typesNamed(w.name, true); {
	case below != nil && !strings.EqualFold(w.name, w.standIn) && !t.rule.Set.Builtin && g.role != optional:
		g.NearMiss = fmt.Sprintf("%s is a subclass, which $isA($, %q) takes in", below[0].Name, w.name)
		g.entries = []Entry{{From: w.name, To: w.name}}
	case w.standIn != "":
		g.NearMiss, g.entries = fmt.Sprintf("did you mean %s?", w.standIn), []Entry{{From: w.standIn, To: w.name}}
		if w.isInstanceInIFC() {
			g.entries[0].Fields = []Derived{{Field: "parent", Source: "values.typeId"}}
		}
	}
	return g
}

func (t *tracer) fieldGap(u *use, known []string) Gap {
	o, label := u.fields[0], u.fields[0].records.label()
	g := Gap{Kind: FieldGap, Type: label, Field: o.code(), role: u.role}
	var codes []string
	for _, alternative := range u.fields {
		if !slices.Contains(codes, alternative.code()) {
			codes = append(codes, alternative.code())
		}
	}
	g.Message = fmt.Sprintf("no %s has %s", cmp.Or(label, "record"), strings.Join(codes, " or "))
	if t.presenceIn(o.records.types, o) == blank {
		g.Message = fmt.Sprintf("no %s has a value in %s", cmp.Or(label, "record"), strings.Join(codes, " or "))
		if !slices.ContainsFunc(o.records.wanted, func(w *wantedType) bool { return w.standIn != "" }) {
			return g // the field is there, so the rule has not missed it
		}
	}
	if u.role == optional && t.rule.Set.Builtin {
		return g
	}
	var source string
	g.NearMiss, source = t.nearField(o, t.rule, known)
	if len(u.texts) == 1 && slices.ContainsFunc(o.records.wanted, func(w *wantedType) bool {
		return w.category == u.texts[0] && strings.HasPrefix(w.standIn, "Ifc")
	}) {
		g.NearMiss, source = "in IFC the class tells the category", value.Str(u.texts[0]).String()
	}
	if source != "" && (o.path[0] == "values" || len(o.path) == 1 && o.path[0] == "name") && !slices.Contains(o.path, "*") {
		for _, e := range o.records.entries() {
			e.Fields = []Derived{{Field: o.path.String(), Parameter: o.parameter, Source: source}}
			g.entries = append(g.entries, e)
		}
	}
	return g
}

// entries returns the entries that a mapping needs to reach the records.
func (s *selection) entries() (entries []Entry) {
	for _, w := range s.wanted {
		if slices.ContainsFunc(w.present, func(kind *inspect.Type) bool { return slices.Contains(s.types, kind) }) {
			entries = append(entries, Entry{From: w.name})
		} else if w.standIn != "" {
			entries = append(entries, Entry{From: w.standIn, To: w.name})
		}
	}
	for i := 0; s.wanted == nil && len(s.types) <= 3 && i < len(s.types); i++ {
		entries = append(entries, Entry{From: s.types[i].Name})
	}
	if entries == nil {
		return []Entry{{From: "*"}}
	}
	return entries
}
