package inspect

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// gwaLinks gives the keywords whose numbers a field of a GSA record can hold.
var gwaLinks = [...][]string{
	{"nodes", "NODE"}, {"orient_node", "NODE"}, {"member", "MEMB"}, {"axis", "AXIS"}, {"grid_plane", "GRID_PLANE"},
	{"spring_prop", "PROP_SPR"}, {"mass_prop", "PROP_MASS"}, {"analysis_material", "MAT_ANAL"},
	{"prop", "SECTION", "PROP_SEC", "PROP_2D", "PROP_SPR"},
}

// named returns the records that v may refer to in a format that has no ids: SAF
// refers by name, and GWA by the number within a keyword.
func (in *Inspector) named(kind string, keys fieldpath.Path, v value.Value) (positions []int) {
	switch format := in.Set.Format(); {
	case len(keys) != 2 || keys[0] != "values":
	case format == "saf" && v.Is(value.String) && keys[1] != "Name" && isSAFObject(kind):
		return in.names()[v.Str()]
	case format == "gwa" && v.Is(value.Number):
		for _, link := range gwaLinks {
			for i := 1; link[0] == keys[1] && i < len(link); i++ {
				positions = append(positions, in.names()[link[i]+":"+v.Text()]...)
			}
		}
	}
	return positions
}

// isSAFObject tells the rows of a workbook from the records that describe it.
func isSAFObject(kind string) bool {
	return strings.HasPrefix(kind, "Structural") || strings.HasPrefix(kind, "Rel") || strings.HasPrefix(kind, "Result") || strings.HasPrefix(kind, "Composite")
}

func (in *Inspector) indexNames() map[string][]int {
	index := map[string][]int{}
	for i, r := range in.Set.Records() {
		name := in.Set.Key(i)
		if isSAFObject(r.Get("type").Str()) {
			name = r.At("values", "Name").Str()
		}
		if name != "" {
			index[name] = append(index[name], i)
		}
	}
	return index
}

// typeOfAll returns the one type of the records at positions, or "".
func (in *Inspector) typeOfAll(positions []int) (kind string) {
	for n, i := range positions {
		next := in.Set.Records()[i].Get("type").Str()
		if n > 0 && next != kind {
			return ""
		}
		kind = next
	}
	return kind
}
