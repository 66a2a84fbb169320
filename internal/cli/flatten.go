package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/sqlview"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func (a *app) flattenCommand() *cobra.Command {
	var output, database string
	cmd := &cobra.Command{
		Use:   "flatten FILE",
		Short: "Print the records of a model",
		Long: `Print the records of a model as a JSON array, one record to a line. This is what
filters see, and it reads back as the same array.

With --sqlite, write the database that AGS data-quality profiles and $sql query,
for trying queries in another program.`,
		Example: "  plumbline flatten model.ifc -o model.json\n  plumbline flatten site.ags --sqlite site.db",
		Args:    arguments(0, 1, "one model file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			set, err := a.openOne(cmd, args)
			if err != nil {
				return err
			}
			if database != "" {
				if err := a.checkOutputs(database, output); err != nil {
					return err
				}
				if err := a.writeDatabase(cmd.Context(), set, database); err != nil || output == "" {
					return err
				}
			}
			return a.emit(cmd.Context(), output, func(w io.Writer) error { return value.WriteLines(cmd.Context(), w, set.Records()) })
		},
	}
	a.readFlags(cmd)
	outputFlag(cmd, &output)
	cmd.Flags().StringVar(&database, "sqlite", "", "write a SQLite database to `FILE`; the JSON is then written only with -o")
	pathFlags(cmd, "sqlite")
	return cmd
}

func (a *app) writeDatabase(ctx context.Context, set *record.Set, path string) error {
	image, err := sqlview.New(set).Image(ctx, a.evaluation.Memory)
	if err != nil {
		return fmt.Errorf("%s: %w", set.Name(), err)
	}
	return a.emitBytes(ctx, path, image)
}
