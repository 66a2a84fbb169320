// Package nested flattens any JSON or YAML: each object becomes a record, typed
// by the key that it sits under.
package nested

import (
	"context"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/dataset/internal/jsonsource"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// JSONFormat is any JSON that no other format claims.
var JSONFormat = record.Format{
	Name: "json", Title: "JSON", Extensions: []string{".json", ".geojson"},
	Sniff: sniffJSON,
	Read:  readPlainJSON,
}

func readPlainJSON(ctx context.Context, src *record.Source) (record.Parts, error) {
	return ReadJSON(ctx, src, Dialect{})
}

func sniffJSON(src *record.Source) record.Match {
	start := jsonsource.Start(src)
	inner := strings.TrimLeft(start, "[{ \t\r\n")
	opening := start[:len(start)-len(inner)]
	switch {
	case isYAMLName(src):
		return record.No
	case opening != "" && inner != "" && strings.Contains(`"]}`, inner[:1]),
		src.Extension() == ".json" && strings.Contains(start, `":`):
		return record.Likely
	case strings.HasPrefix(opening, "[") && inner != "" && strings.Contains("-0123456789", inner[:1]),
		src.Extension() == ".json" && !src.IsZip():
		return record.Maybe
	}
	return record.No
}

// ReadJSON flattens a JSON source.
func ReadJSON(ctx context.Context, src *record.Source, dialect Dialect) (record.Parts, error) {
	lines := jsonsource.NamedLines(src)
	file, err := jsonsource.Read(ctx, src, lines)
	if err != nil && !lines && strings.Contains(src.Head(), "\n{") { // JSON Lines under another name, or a stream
		if stream, streamErr := jsonsource.Read(ctx, src, true); streamErr == nil {
			file, lines, err = stream, true, nil
		}
	}
	if err != nil {
		return record.Parts{}, err
	}
	outline := sync.OnceValue(func() jsonparse.Spot {
		if lines {
			return jsonparse.OutlineItems(file.Text, file.Items)
		}
		return jsonparse.Outline(file.Text)
	})
	place := func(path []*step) record.Place {
		spot := outline()
		for _, s := range path {
			spot = spot.Members[s.slot]
		}
		return file.Place(spot.KeyOffset)
	}
	parts, err := flatten(ctx, document{name: src.Name, value: file.Value, problems: file.Problems(), place: place}, dialect)
	parts.Notes = file.Notes()
	return parts, err
}
