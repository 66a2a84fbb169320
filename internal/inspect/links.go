package inspect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// ifcLinks are the keys under which the IFC reader folds relationships.
var ifcLinks = []string{"typeId", "containedIn", "aggregatedIn", "nestedIn", "groups", "openings", "voids", "fills", "filledBy"}

// refers reports whether v, at a path in a record of a type, is meant as an id. A
// number alone does not tell: a width of 900 is no link to element 900.
func (in *Inspector) refers(kind string, keys fieldpath.Path, v value.Value) bool {
	switch format, class := in.Set.Format(), in.class(kind); {
	case len(keys) < 2:
		return false
	case keys[0] == "parent":
		return keys[1] == "id"
	case format != "ifc" && format != "elements" && format != "jsonl":
		return false // the reader made the ids up, so the source cannot name them
	case class != nil && v.Is(value.Number):
		return ifcRefers(class, keys)
	case class == nil && namesID(keys.Last()):
		return true
	}
	if !v.Is(value.String) || in.Set.Find(v) < 0 {
		return false
	}
	_, err := strconv.ParseFloat(v.Str(), 64)
	return err != nil
}

func ifcRefers(class *ifcschema.Class, keys fieldpath.Path) bool {
	if len(keys) > 2 {
		return keys.Last() == "id" && slices.Contains([]string{"materials", "classifications", "units", "mapUnit"}, keys[1])
	}
	if i := class.AttributeIndex(keys[1]); i >= 0 {
		t := class.Attributes[i].Type
		return t == nil || t.Kind == ifcschema.Reference || t.Kind == ifcschema.Select && !holdsValues(t)
	}
	return slices.Contains(ifcLinks, keys[1])
}

func holdsValues(selection *ifcschema.Type) bool {
	return strings.Contains(selection.Name, "Value") || slices.ContainsFunc(selection.Items, func(item string) bool { return strings.HasSuffix(item, "Measure") })
}

func namesID(key string) bool {
	key = strings.TrimSuffix(key, "s")
	return key == "id" || strings.HasSuffix(key, "Id") || strings.HasSuffix(key, "_id") || strings.HasSuffix(key, "ID") && !strings.HasSuffix(key, "UID")
}

// links counts the types that a field leads to. A field that leads to no record
// at all is no link.
func (in *Inspector) links(t *Type, c *census) []Link {
	var links []Link
	leads := false
	for i, v := range c.values.Values() {
		to := in.typeOfAll(in.named(t.Name, c.keys, v))
		if to == "" && !in.refers(t.Name, c.keys, v) {
			if byID := in.Set.Format() != "saf" && in.Set.Format() != "gwa"; byID && i == 0 && in.Set.Records()[0].Get("id").Is(value.Number) && v.Is(value.Number) {
				return nil // nor will any other of its numbers
			}
			continue
		}
		if found := in.Set.Find(v); to == "" && found >= 0 {
			to = in.Set.Records()[found].Get("type").Str()
		}
		leads = leads || to != ""
		at := slices.IndexFunc(links, func(l Link) bool { return l.To == to })
		if at < 0 {
			at, links = len(links), append(links, Link{Path: c.keys.String(), To: to, Keys: c.keys})
		}
		links[at].Count += c.counts[i]
	}
	if !leads && c.keys[0] != "parent" {
		return nil
	}
	slices.SortStableFunc(links, func(a, b Link) int { return b.Count - a.Count })
	return links
}
