package dataset

import (
	"github.com/plumbline-bim/plumbline/dataset/internal/ags4"
	"github.com/plumbline-bim/plumbline/dataset/internal/agsi"
	"github.com/plumbline-bim/plumbline/dataset/internal/elements"
	"github.com/plumbline-bim/plumbline/dataset/internal/gwa"
	"github.com/plumbline-bim/plumbline/dataset/internal/ifc"
	"github.com/plumbline-bim/plumbline/dataset/internal/nested"
	"github.com/plumbline-bim/plumbline/dataset/internal/revit"
	"github.com/plumbline-bim/plumbline/dataset/internal/saf"
	"github.com/plumbline-bim/plumbline/dataset/internal/sxf"
	"github.com/plumbline-bim/plumbline/dataset/internal/table"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// formats lists every reader. The order settles a tie in detection.
var formats = []record.Format{
	ifc.Format,
	ags4.Format,
	nested.SchemaFormat,
	agsi.Format,
	elements.Format,
	elements.LinesFormat,
	saf.Format,
	gwa.Format,
	sxf.Format,
	revit.Warnings,
	revit.SharedParameters,
	revit.IfcMapping,
	revit.Schedule,
	nested.JSONFormat,
	nested.YAMLFormat,
	table.XLSX,
	table.CSV,
}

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
