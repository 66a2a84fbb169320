package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/printer"
)

func (a *app) authoringCommands() []*cobra.Command {
	return []*cobra.Command{a.initCommand(), a.inspectCommand(), a.readinessCommand(), a.explainCommand(), a.serveCommand()}
}

// view is the flags of a command whose result is text or JSON.
type view struct{ format, output string }

func (v *view) flags(cmd *cobra.Command) {
	choiceFlag(cmd, &v.format, "format", "the output", "text", "json")
	outputFlag(cmd, &v.output)
}

// present writes result as JSON, or has text write it for people.
func (a *app) present(cmd *cobra.Command, v view, result any, text func(*printer.Printer)) error {
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	return a.emit(cmd.Context(), v.output, func(w io.Writer) error {
		if v.format == "json" {
			return printer.JSON(w, result)
		}
		p := printer.New(w, a.colour(v.output))
		text(p)
		return p.Err()
	})
}
