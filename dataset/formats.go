package dataset

import (
	"github.com/plumbline-bim/plumbline/internal/record"
)

// formats lists every reader. The order settles a tie in detection.
var formats = []record.Format{}

// Format describes a source format.
type Format struct {
	Name       string   // what WithFormat takes
	Title      string   // what people call it
	Extensions []string // lower case, with the dot
	Rulesets   []string // the built-in rulesets that apply when none is named
}

// Formats lists the source formats. The caller must not change the inner slices.
func Formats() []Format {
	list := make([]Format, len(formats))
	for i, f := range formats {
		list[i] = Format{Name: f.Name, Title: f.Title, Extensions: f.Extensions, Rulesets: f.Rulesets}
	}
	return list
}
