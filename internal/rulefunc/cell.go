package rulefunc

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// writtenText is where a row keeps the cells whose value does not print as written.
const writtenText = "_text"

// headers finds a column however its header is spelled.
type headers map[headerQuery]string

type headerQuery struct {
	shape  *value.Shape
	wanted string
}

// find returns the cells of a record or of a lookup table's row, and the header of
// the first of the wanted columns that it has, or "".
func (h headers) find(row, wanted value.Value) (cells value.Value, header string) {
	if cells = row.Get("values"); !cells.Is(value.Object) {
		cells = row
	}
	if !cells.Is(value.Object) {
		return cells, ""
	}
	names := wanted.Items()
	if wanted.Is(value.String) {
		names = []value.Value{wanted}
	}
	for _, name := range names {
		query := headerQuery{cells.Shape(), name.Str()}
		header, known := h[query]
		if !known {
			header = matchHeader(query.shape, query.wanted)
			h[query] = header
		}
		if header != "" && cells.Get(header).Exists() {
			return cells, header
		}
	}
	return cells, ""
}

// matchHeader prefers the very name, then one that differs in case or spacing, then
// one that also differs in its unit.
func matchHeader(shape *value.Shape, wanted string) string {
	names := slices.DeleteFunc(slices.Clone(shape.Keys()), func(name string) bool { return name == writtenText || name == "_sheet" })
	if slices.Contains(names, wanted) {
		return wanted
	}
	for _, reduce := range []func(string) string{bare, bareWithoutUnit} {
		if i := slices.IndexFunc(names, func(name string) bool { return reduce(name) == reduce(wanted) }); i >= 0 {
			return names[i]
		}
	}
	return ""
}

func bare(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || r == '-' {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// bareWithoutUnit also drops a unit at the end, as in "Width [mm]". Other brackets
// tell columns apart: "Area (Net)", "Name (2)".
func bareWithoutUnit(name string) string {
	return trailingUnit().ReplaceAllString(bare(name), "")
}

var trailingUnit = sync.OnceValue(func() *regexp.Regexp {
	const unit = `([cdkm]?m|in|ft|[cls]f|sqm|sqft|k?g|t|lbs?|k?[nw]|[km]?pa|l|s|min|h|deg|db|k|°[cf]?|[%$€£])[23²³]?`
	return regexp.MustCompile(`[(\[]` + unit + `(/` + unit + `k?)?[)\]]$`)
})

func cell(context.Context, *Dataset) body {
	known := headers{}
	return func(_ *core.Runtime, args core.Args) value.Value {
		if cells, header := known.find(args[0], args[1]); header != "" {
			return cells.Get(header)
		}
		return value.Value{}
	}
}

// cellText is cell as the file has it: "60 MIN" and "100", not 60 and 100.
func cellText(context.Context, *Dataset) body {
	known := headers{}
	return func(_ *core.Runtime, args core.Args) value.Value {
		cells, header := known.find(args[0], args[1])
		if header == "" {
			return value.Value{}
		}
		v := cells.Get(header)
		if v.Is(value.Null) || v.Is(value.String) && v.Str() == "" {
			return v
		}
		if written := cells.At(writtenText, header); written.Is(value.String) {
			return written
		}
		return value.Str(v.Text())
	}
}

// columnKey gives what is left of a header without its case, spacing and unit.
func columnKey(context.Context, *Dataset) body {
	return func(_ *core.Runtime, args core.Args) value.Value {
		if !args[0].Is(value.String) {
			return value.Value{}
		}
		return value.Str(bareWithoutUnit(args[0].Str()))
	}
}
