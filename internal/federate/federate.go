// Package federate makes one dataset of several files. Ids that could clash are
// replaced, with every link to them, and are put back in the report.
package federate

import (
	"context"
	"fmt"
	"path"
	"slices"
	"sort"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/fingerprint"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// mixedFormat is the format of a Federation whose files differ in format.
const mixedFormat = "mixed"

// Federation is several datasets as one.
type Federation struct {
	*record.Set
	members []*member
	aliases *aliases
}

// member is one file of a Federation.
type member struct {
	*record.Set
	start    int           // the position of its first record in the whole
	ids      []value.Value // of its records in the whole
	dangling value.Table   // what its links name in vain
	nowhere  []value.Value // for each of those, an id that no record has
	aliases  *aliases
}

// Join returns the records of the sets, in order, as one dataset.
func Join(ctx context.Context, sets []*record.Set) (*Federation, error) {
	f := &Federation{aliases: newAliases(sets)}
	parts := record.Parts{Name: nameOf(sets), Format: sets[0].Format(), Place: f.place, Key: f.key}
	for _, set := range sets {
		m := &member{Set: set, start: len(parts.Records), aliases: f.aliases}
		m.assignIDs()
		links := newLinker(m)
		for i, r := range set.Records() {
			if i%4096 == 0 && ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			parts.Records = append(parts.Records, links.record(r, m.ids[i]))
		}
		for _, note := range set.Parts().Notes {
			parts.Notes = append(parts.Notes, set.Name()+": "+note)
		}
		if set.Format() != parts.Format {
			parts.Format = mixedFormat
		}
		f.members = append(f.members, m)
	}
	parts.Detail = ifcschema.Detail{Schema: commonSchema(sets), Position: f.position}
	f.Set = record.New(parts)
	return f, nil
}

func nameOf(sets []*record.Set) string {
	const named = 3
	var names []string
	for _, set := range sets {
		names = append(names, path.Base(fingerprint.Path(set.Name())))
	}
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) { // only their folders tell them apart
		for i, set := range sets {
			names[i] = fingerprint.Path(set.Name())
		}
	}
	if len(names) > named {
		names = append(names[:named-1], fmt.Sprintf("%d more", len(sets)-named+1))
	}
	return strings.Join(names, " + ")
}

func detailOf(set *record.Set) ifcschema.Detail {
	detail, _ := set.Parts().Detail.(ifcschema.Detail)
	return detail
}

// commonSchema returns the schema of all the IFC files, or "", which stands for any.
func commonSchema(sets []*record.Set) string {
	var schemas []string
	for _, set := range sets {
		if schema := detailOf(set).Schema; schema != "" && !slices.Contains(schemas, schema) {
			schemas = append(schemas, schema)
		}
	}
	if len(schemas) != 1 {
		return ""
	}
	return schemas[0]
}

// locate returns the file of record i, and its position there.
func (f *Federation) locate(i int) (*member, int) {
	m := f.members[sort.Search(len(f.members), func(n int) bool { return f.members[n].start > i })-1]
	return m, i - m.start
}

func (f *Federation) place(i int) record.Place {
	m, i := f.locate(i)
	place := m.Place(i)
	place.File = m.Name()
	return place
}

func (f *Federation) key(i int) string {
	m, i := f.locate(i)
	return m.Key(i)
}

func (f *Federation) position(id int) (xyz [3]float64, ok bool) {
	i := f.Find(value.Int(id))
	if i < 0 {
		return xyz, false
	}
	m, i := f.locate(i)
	if position := detailOf(m.Set).Position; position != nil {
		return position(int(m.Records()[i].Get("id").Num()))
	}
	return xyz, false
}
