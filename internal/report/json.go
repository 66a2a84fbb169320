package report

import (
	"io"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// JSON is the report as data.
var JSON = Format{Name: "json", Write: func(w io.Writer, report *check.Report, _ Options) error {
	return printer.JSON(w, report)
}}
