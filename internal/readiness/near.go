package readiness

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Names that mean the same in Revit and in IFC, as gist spells them.
var (
	sameTypes = [][]string{
		{"room", "space"}, {"level", "buildingstorey", "storey"}, {"floor", "slab"}, {"structuralcolumn", "column"},
		{"structuralframing", "beam"}, {"ceiling", "covering"}, {"ductcurve", "ductsegment"}, {"pipecurve", "pipesegment"},
		{"familyinstance", "element"}, {"familysymbol", "typeproduct"},
	}
	sameFields = [][]string{{"mark", "tag"}, {"ifcguid", "globalid"}, {"width", "overallwidth"}, {"height", "overallheight"}, {"levelid", "containedin"}}
)

// gist reduces a name to what its spellings share: OST_Doors and IfcDoor are door.
func gist(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, strings.TrimPrefix(strings.TrimPrefix(name, "OST_"), "Ifc"))
	return cmp.Or(strings.TrimSuffix(name, "s"), name)
}

func synonyms(table [][]string, a, b string) bool {
	return a == b || slices.ContainsFunc(table, func(row []string) bool { return slices.Contains(row, a) && slices.Contains(row, b) })
}

// misspelt returns the candidate that word may be a slip for. A built-in rule has
// no slips.
func misspelt(word string, candidates []string, rule *rulemodel.Rule) string {
	nearest := diag.Nearest(word, candidates)
	if nearest == "" || rule.Set.Builtin {
		return ""
	}
	digitless := func(s string) string { return strings.TrimFunc(s, unicode.IsDigit) }
	if digitless(word) == digitless(nearest) || ifcschema.IsClass(word) && !strings.EqualFold(word, nearest) {
		return "" // x1 is no slip for x2, nor IfcDoor for IfcRoof
	}
	return nearest
}

// nearType returns the type or IFC class of the model that w probably means. Unless
// the rule has no type left, only a slip counts.
func (a *adviser) nearType(w *wantedType, rule *rulemodel.Rule, needed bool) string {
	var names, classes []string
	for _, kind := range a.Types {
		if !slices.ContainsFunc(w.group, func(other *wantedType) bool { return other.name == kind.Name }) {
			names = append(names, kind.Name)
		}
		for c := ifcschema.Lookup("", kind.Name); c != nil && !kind.Auxiliary; c = c.Supertype {
			classes = append(classes, c.Name)
		}
	}
	if near := misspelt(w.name, names, rule); near != "" || !needed || rule.Set.Builtin {
		return near
	}
	if ifcschema.IsClass(w.name) && classes != nil {
		return ""
	}
	meant := gist(w.name)
	if w.category != "" && classes != nil {
		meant = gist(w.category)
	}
	for _, name := range slices.Concat(classes, names) {
		if w.category == "" || classes == nil || w.name != "FamilySymbol" {
			if synonyms(sameTypes, meant, gist(name)) {
				return name
			}
		} else if stem := strings.TrimSuffix(strings.TrimSuffix(name, "Type"), "Style"); stem != name && synonyms(sameTypes, meant, gist(stem)) {
			return name
		}
	}
	if slices.Contains(names, "Row") {
		return "Row"
	}
	return ""
}

// nearField looks for where the model keeps a field that the records of o lack. It
// returns advice, and the JSONata that reads it from those records, if any does.
func (a *adviser) nearField(o origin, rule *rulemodel.Rule, known []string) (advice, source string) {
	own := a.filledFields(o.records.types, known)
	if f := sameName(o, own); f != nil {
		return "the model has it as " + f.Path, f.Path
	}
	for _, link := range a.linksFrom(o.records.types) {
		follow, kinds := "$byId("+link.Path+")", a.typesNamed(link.To, false)
		if a.presenceIn(kinds, o) == filled {
			source = follow + "." + o.code()
		} else if f := sameName(o, a.filledFields(kinds, nil)); f != nil && link.Path == "values.typeId" {
			source = follow + "." + f.Path
		}
		if source != "" {
			source = strings.Replace(source, follow+".$sharedParam($", "$sharedParam("+follow, 1)
			return fmt.Sprintf("it lives on the %s that %s leads to: read %s", link.To, link.Path, source), source
		}
	}
	if f := slipFor(o, own, rule); f != nil {
		return "did you mean " + f.Path + "?", f.Path
	}
	for _, kind := range a.children(flow{{records: o.records}}).types {
		if len(o.path) > 1 && !rule.Set.Builtin && a.presenceIn([]*inspect.Type{kind}, o) == filled {
			return fmt.Sprintf("it lives on the %s records under them", kind.Name), ""
		}
	}
	return "", ""
}

func (a *adviser) filledFields(types []*inspect.Type, except []string) (fields []inspect.Field) {
	for _, kind := range types {
		for _, f := range a.Describe(kind).Fields {
			if f.Filled > 0 && !f.Auxiliary && !slices.Contains(except, f.Path) {
				fields = append(fields, f)
			}
		}
	}
	slices.SortStableFunc(fields, func(x, y inspect.Field) int { return y.Filled - x.Filled })
	return fields
}

// linksFrom returns the links from elements to their types. In IFC, a parent is a
// place and not a type.
func (a *adviser) linksFrom(types []*inspect.Type) (links []inspect.Link) {
	for _, kind := range types {
		for _, l := range a.Describe(kind).Links {
			if l.To != "" && l.To != kind.Name && (l.Path == "values.typeId" || l.Path == "parent.id" && !ifcschema.IsClass(kind.Name)) {
				links = append(links, l)
			}
		}
	}
	return links
}

func (o origin) name() string { return cmp.Or(o.parameter, o.path.Last()) }

func nameOf(f *inspect.Field) string { return cmp.Or(f.Parameter, f.Keys.Last()) }

// sameName finds the field under another path or in another spelling. Words that
// many objects have, such as name, count only with the key above them.
func sameName(o origin, fields []inspect.Field) *inspect.Field {
	meant := gist(o.name())
	common := len(o.path) > 2 && slices.Contains([]string{"id", "name", "type", "value", "label", "code"}, meant)
	for _, table := range [][][]string{nil, sameFields} {
		for i, f := range fields {
			if synonyms(table, meant, gist(nameOf(&f))) && (!common || gist(above(o.path)) == gist(above(f.Keys))) {
				return &fields[i]
			}
		}
	}
	return nil
}

func above(p fieldpath.Path) string { return p[max(len(p)-2, 0)] }

// slipFor finds the field whose path differs by a slip in one step.
func slipFor(o origin, fields []inspect.Field, rule *rulemodel.Rule) *inspect.Field {
	for step := len(o.path) - 1; step >= 0; step-- {
		word, names := o.path[step], make([]string, len(fields))
		for i, f := range fields {
			if o.parameter != "" {
				word, names[i] = o.parameter, nameOf(&f)
			} else if len(f.Keys) == len(o.path) && slices.Equal(f.Keys[:step], o.path[:step]) && slices.Equal(f.Keys[step+1:], o.path[step+1:]) {
				names[i] = f.Keys[step]
			}
		}
		if near := misspelt(word, names, rule); near != "" {
			return &fields[slices.Index(names, near)]
		}
	}
	return nil
}

// lacksTexts reports whether no record has any of the texts that u compares its
// field with, and returns advice on what they do have.
func (a *adviser) lacksTexts(u *use, rule *rulemodel.Rule) (advice string, lacks bool) {
	const most = 1000
	var held value.Table
	lacks = true
	for _, o := range u.fields {
		for _, kind := range o.records.types {
			a.values(kind, o, func(v value.Value) bool {
				for _, item := range v.Many() {
					lacks = lacks && (!item.Is(value.String) || !slices.Contains(u.texts, item.Str()))
					if len(held.Values()) < most {
						held.Add(item)
					}
				}
				return lacks
			})
		}
	}
	var texts []string
	for _, v := range held.Values() {
		texts = append(texts, v.Text())
		if lacks && slices.Contains(u.texts, v.Text()) {
			return fmt.Sprintf("it holds the %s %s, which is not the text %q", v.Kind(), v, v.Text()), true
		}
	}
	for _, text := range u.texts {
		if near := misspelt(text, texts, rule); lacks && near != "" {
			return fmt.Sprintf("did you mean %q?", near), true
		}
	}
	return "", lacks
}
