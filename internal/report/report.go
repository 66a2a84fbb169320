// Package report writes a finished check in each output format. To add one, write
// its function in a file of its own and list it in Formats.
package report

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/diag"
)

// Format is one output format. The same report always gives the same bytes.
type Format struct {
	Name      string
	Binary    bool // it is not for a terminal
	Passes    bool // it lists the rows that pass too
	Positions bool // it uses the positions of elements, which take time to find
	Write     func(w io.Writer, report *check.Report, options Options) error
}

// Formats lists the output formats, the default first.
var Formats = []Format{
	{Name: "text", Write: writeText},
	{Name: "json", Write: writeJSON},
	{Name: "junit", Write: writeJUnit},
	{Name: "sarif", Write: writeSARIF},
	{Name: "github", Write: writeGitHub},
	{Name: "gitlab", Write: writeGitLab},
	{Name: "markdown", Write: writeMarkdown},
	{Name: "html", Write: writeHTML},
	{Name: "csv", Write: writeCSV},
	{Name: "xlsx", Binary: true, Write: writeXLSX},
	{Name: "bcf", Binary: true, Positions: true, Write: writeBCF},
	{Name: "element-results", Passes: true, Write: writeElementResults},
	{Name: "ids-list", Write: writeIDList},
	{Name: "quality", Write: writeQuality},
}

// Options are the user's choices for writing.
type Options struct {
	Colour     bool
	Now        time.Time // of the run; SOURCE_DATE_EPOCH fixes it
	Version    string    // of Plumbline
	BCFVersion string    // "2.1" or "3.0"
	Show       int       // findings to show for each rule, in formats meant for reading; 0 for all

	// RepositoryPath returns the path by which a CI service knows a file. It may be nil.
	RepositoryPath func(name string) string

	// What the user asked the JSON report to hold besides.
	Passes, Positions bool
}

// Names lists the names of the Formats.
func Names() (names []string) {
	for _, f := range Formats {
		names = append(names, f.Name)
	}
	return names
}

// Lookup returns the format of that name.
func Lookup(name string) (Format, error) {
	for _, f := range Formats {
		if f.Name == name {
			return f, nil
		}
	}
	return Format{}, fmt.Errorf("unknown report format %q (known: %s)%s", name, strings.Join(Names(), ", "), diag.Suggest(name, Names()))
}

// shown returns how many of n entries to list.
func (o Options) shown(n int) int {
	if o.Show > 0 {
		return min(n, o.Show)
	}
	return n
}

// first returns the findings to list.
func (o Options) first(findings []check.Finding) []check.Finding {
	return findings[:o.shown(len(findings))]
}
