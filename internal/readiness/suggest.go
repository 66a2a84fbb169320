package readiness

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlvalue"
)

// Entry is a suggested entry of a mapping file.
type Entry struct {
	From   string    `json:"from"`
	To     string    `json:"to,omitempty"`
	Fields []Derived `json:"fields,omitempty"`
}

// Derived is a field, or else a shared parameter, and the JSONata that fills it.
type Derived struct {
	Field     string `json:"field,omitempty"`
	Parameter string `json:"parameter,omitempty"`
	Source    string `json:"source"`
}

// suggest merges entries into one for each type. The first suggestion stands.
func (r *Report) suggest(entries []Entry) {
	for _, e := range entries {
		i := slices.IndexFunc(r.Mapping, func(have Entry) bool { return have.From == e.From })
		if i < 0 {
			i, r.Mapping = len(r.Mapping), append(r.Mapping, Entry{From: e.From})
		}
		merged := &r.Mapping[i]
		if merged.To == "" {
			merged.To = e.To
		}
		for _, f := range e.Fields {
			if f.Parameter != "" {
				f.Field = ""
			}
			if !slices.ContainsFunc(merged.Fields, func(have Derived) bool { return have.Field == f.Field && have.Parameter == f.Parameter }) {
				merged.Fields = append(merged.Fields, f)
			}
		}
	}
}

// spareNeededTypes withdraws the renaming of a type that another rule needs as it is.
func (r *Report) spareNeededTypes() {
	for i, e := range r.Mapping {
		if e.To != e.From && slices.ContainsFunc(r.Rules, func(rule Rule) bool { return slices.Contains(rule.Needs, Need{Type: e.From, Present: true}) }) {
			r.Mapping[i].To = ""
		}
	}
	if r.Mapping = slices.DeleteFunc(r.Mapping, func(e Entry) bool { return e.To == "" && e.Fields == nil }); len(r.Mapping) == 0 {
		r.Mapping = nil
	}
}

// MappingFile returns the suggestions as the content of a mapping file.
func (r *Report) MappingFile() ([]byte, error) {
	var entries []value.Value
	for _, e := range r.Mapping {
		var entry, fields, parameters value.Builder
		entry.Set("from", value.Str(e.From))
		if e.To != "" {
			entry.Set("to", value.Str(e.To))
		}
		for _, f := range e.Fields {
			if f.Parameter != "" {
				parameters.Set(f.Parameter, value.Str(f.Source))
			} else {
				fields.Set(f.Field, value.Str(f.Source))
			}
		}
		if v := fields.Object(); v.Len() > 0 {
			entry.Set("fields", v)
		}
		if v := parameters.Object(); v.Len() > 0 {
			entry.Set("sharedParameters", v)
		}
		entries = append(entries, entry.Object())
	}
	return yamlvalue.Marshal(value.NewShape("version", "types").Of(value.Int(1), value.List(entries...)))
}
