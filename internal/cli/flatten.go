package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/value"
)

func (a *app) flattenCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "flatten FILE",
		Short: "Print the records of a model",
		Long: `Print the records of a model as a JSON array, one record to a line. This is what
filters see, and it reads back as the same array.`,
		Example: "  plumbline flatten model.ifc -o model.json",
		Args:    arguments(0, 1, "one model file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			set, err := a.openOne(cmd, args)
			if err != nil {
				return err
			}
			return a.emit(cmd.Context(), output, func(w io.Writer) error { return value.WriteLines(cmd.Context(), w, set.Records()) })
		},
	}
	a.readFlags(cmd)
	outputFlag(cmd, &output)
	return cmd
}
