// Package elements reads records that are already flat: an array of them, or
// one on each line.
package elements

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/plumbline-bim/plumbline/dataset/internal/jsonsource"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Format is a JSON array of records.
var Format = record.Format{
	Name: "elements", Title: "Element JSON", Extensions: []string{".json"}, Rulesets: []string{"elements"},
	Sniff: sniffArray,
	Read:  func(ctx context.Context, src *record.Source) (record.Parts, error) { return read(ctx, src, false) },
}

// LinesFormat is JSON Lines with a record on each line.
var LinesFormat = record.Format{
	Name: "jsonl", Title: "JSON Lines", Extensions: []string{".jsonl", ".ndjson"}, Rulesets: []string{"elements"},
	Sniff: sniffLines,
	Read:  func(ctx context.Context, src *record.Source) (record.Parts, error) { return read(ctx, src, true) },
}

func read(ctx context.Context, src *record.Source, lines bool) (record.Parts, error) {
	file, err := jsonsource.Read(ctx, src, lines)
	if err != nil {
		return record.Parts{}, err
	}
	if err := validate(ctx, file); err != nil {
		return record.Parts{}, err
	}
	given, problems := file.Value.Items(), file.Problems()
	return record.Parts{
		Records:  withProblems(given, problems),
		Notes:    append(file.Notes(), ordinaryNote(given)...),
		Document: func() (value.Value, error) { return file.Value, nil },
		Place: func(i int) record.Place {
			if i >= len(given) {
				return problems[i-len(given)].Place
			}
			return file.Place(file.Items[i])
		},
		Key: func(i int) string {
			if i >= len(given) {
				return ""
			}
			return key(given[i])
		},
	}, nil
}

// ordinaryNote tells of an array that has the two keys of an element, but keeps its
// data where no rule over values will find it.
func ordinaryNote(records []value.Value) []string {
	if len(records) == 0 || slices.ContainsFunc(records, hasValues) {
		return nil
	}
	for _, key := range records[0].Shape().Keys() {
		if record.Shape.Index(key) < 0 {
			return []string{fmt.Sprintf(`the objects have an id and a type, so they were kept as they are, with %q outside "values"; `+
				"to flatten them like any other JSON, pass --input-format json", key)}
		}
	}
	return nil
}

func hasValues(r value.Value) bool { return r.Get("values").Exists() }

func key(r value.Value) string {
	values := r.Get("values")
	for _, name := range [...]string{"GlobalId", "uniqueId", "ifcGuid"} {
		if key := values.Get(name).Str(); key != "" {
			return key
		}
	}
	return r.Get("id").Text()
}

// withProblems appends a record for each problem, under an id that is still free.
func withProblems(records []value.Value, problems []record.Problem) []value.Value {
	given, number := record.New(record.Parts{Records: records}), 0
	records = slices.Clip(records)
	for _, problem := range problems {
		var id value.Value
		for !id.Exists() || given.Find(id) >= 0 {
			number++
			id = value.Str("problem-" + strconv.Itoa(number))
		}
		records = append(records, problem.Record(id))
	}
	return records
}
