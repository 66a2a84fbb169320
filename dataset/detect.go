package dataset

import (
	"context"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/textenc"
)

// Detect returns the name of the format that the content and the extension of a
// file point to, and "" if there is none.
func Detect(ctx context.Context, path string, options ...Option) (string, error) {
	c := configure(options)
	data, err := record.ReadFile(ctx, path, c.Limits.OrDefault().FileSize)
	if err != nil {
		return "", err
	}
	return detect(&record.Source{Name: path, Data: data, Options: c.Options}).Name, nil
}

func parse(ctx context.Context, src *record.Source, formatName string) (*Dataset, error) {
	if mark := src.Options.Decimal; mark != "" && mark != "." && mark != "," {
		return nil, src.Errorf(0, `the decimal mark must be "." or ",", not %q`, mark)
	}
	if len(src.Data) == 0 {
		return nil, src.Errorf(0, "the file is empty")
	}
	format, err := choose(src, formatName)
	if err != nil {
		return nil, err
	}
	parts, err := format.Read(ctx, src)
	if err != nil {
		return nil, err
	}
	parts.Name, parts.Format = src.Name, format.Name
	if src.GuessedEncoding() {
		parts.Notes = append(parts.Notes, textenc.GuessNote)
	}
	return (*Dataset)(record.New(parts)), nil
}

func choose(src *record.Source, name string) (record.Format, error) {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.Name
	}
	known := strings.Join(names, ", ")
	if name != "" {
		if i := slices.Index(names, strings.ToLower(name)); i >= 0 {
			return formats[i], nil
		}
		return record.Format{}, src.Errorf(0, "unknown input format %q (known: %s)%s", name, known, diag.Suggest(name, names))
	}
	format := detect(src)
	if format.Name == "" {
		return format, src.Errorf(0, "cannot tell the format from the content or the extension; name it with --input-format (%s)", known)
	}
	return format, nil
}

// detect returns the zero Format if none fits.
func detect(src *record.Source) record.Format {
	var best record.Format
	bestScore := 0
	for _, f := range formats {
		score := 2 * int(f.Sniff(src))
		if slices.Contains(f.Extensions, src.Extension()) {
			score++
		}
		if score > bestScore {
			best, bestScore = f, score
		}
	}
	return best
}
