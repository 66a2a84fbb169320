// Package agsi reads AGSi ground models, as JSON or zipped.
package agsi

import (
	"context"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/jsonsource"
	"github.com/plumbline-bim/plumbline/dataset/internal/nested"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Format is AGSi 1.0 and its drafts.
var Format = record.Format{
	Name: "agsi", Title: "AGSi ground model", Extensions: []string{".agsi"}, Rulesets: []string{"agsi"},
	Sniff: sniff, Read: read,
}

func sniff(src *record.Source) record.Match {
	if src.IsZip() {
		if holdsModel(src) {
			return record.Certain
		}
		return record.No
	}
	if !strings.HasPrefix(jsonsource.Start(src), "{") {
		return record.No
	}
	text, err := src.Text()
	if err != nil {
		text.Content = src.Head()
	}
	if isModel(text.Content) {
		return record.Certain
	}
	return record.No
}

// isModel looks among the keys of the top object for one that only AGSi has.
func isModel(text string) bool {
	if !strings.Contains(text, `"ags`) {
		return false
	}
	for members := range jsonsource.Glance(text, 1) {
		for _, m := range members {
			switch m.Key {
			case "agsSchema", "agsFile", "agsProject", "agsiModel", "agsiGeometry", "agsiData":
				return true
			}
		}
	}
	return false
}

func read(ctx context.Context, src *record.Source) (record.Parts, error) {
	var notes []string
	if src.IsZip() {
		member, err := mainFile(ctx, src)
		if err != nil {
			return record.Parts{}, err
		}
		notes = append(notes, "lines are those of "+member.Name)
		src = member
	}
	parts, err := nested.ReadJSON(ctx, src, nested.Dialect{Class: class, Name: name, Label: label, Links: true})
	if err != nil {
		return parts, err
	}
	root, err := parts.Document()
	if err != nil {
		return parts, err
	}
	if !root.Is(value.Object) {
		return parts, src.Errorf(0, "an AGSi file holds one JSON object, not %s", root.Preview())
	}
	if len(notes) > 0 && src.GuessedEncoding() {
		notes = append(notes, src.Name+" is not UTF-8 and was read as Windows-1252")
	}
	if isDraft(root) {
		notes = append(notes, "this file is laid out as an AGSi 0.x draft, so rules for AGSi 1.0 will find its structure wrong")
	}
	parts.Notes = append(parts.Notes, notes...)
	return parts, nil
}

func isDraft(root value.Value) bool {
	if schema := root.Get("agsSchema"); schema.Exists() {
		return strings.HasPrefix(schema.Get("version").Text(), "0.")
	}
	return !root.Get("agsFile").Exists()
}
