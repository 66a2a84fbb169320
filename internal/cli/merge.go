package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/history"
	"github.com/plumbline-bim/plumbline/internal/inputs"
	"github.com/plumbline-bim/plumbline/internal/shard"
)

// merger is the merge command.
type merger struct{ reporter }

func (a *app) mergeCommand() *cobra.Command {
	m := &merger{reporter{app: a}}
	cmd := &cobra.Command{
		Use:   "merge REPORT...",
		Short: "Join JSON reports, and write them in any format",
		Long: `Join JSON reports, and write them in any format. REPORT is a file, a folder or a
pattern. The shards of a run must all be there, each once. The exit status is that
of the whole check.`,
		Example: `  plumbline check --shard 1/2 --format json -o shards/1.json models
  plumbline check --shard 2/2 --format json -o shards/2.json models
  plumbline merge shards --report html=report.html`,
		Args: arguments(1, -1, "the JSON reports to join"),
		RunE: m.run,
	}
	m.reportFlags(cmd)
	return cmd
}

func (m *merger) run(cmd *cobra.Command, args []string) error {
	files, err := inputs.ExpandEach(args, []string{".json"})
	if err != nil {
		return err
	}
	m.inputs = append(m.inputs, files...)
	files = m.withoutHistoryFiles(files, args)
	if len(files) == 0 {
		return usageError(cmd, "there is no report to merge")
	}
	stored := make([]shard.Stored, len(files))
	for i, file := range files {
		stored[i].File = file
		if stored[i].Report, err = history.ReadReport(cmd.Context(), file, m.source.FileSize); err != nil {
			return err
		}
	}
	merged, err := shard.Merge(stored)
	if err != nil {
		return err
	}
	if err = skipApplied(cmd, merged); err == nil {
		err = m.prepare(cmd)
	}
	if err != nil {
		return err
	}
	if m.needsPasses() && !merged.ListsPasses {
		return errors.New("the reports do not list the elements that pass; run check with --passes")
	}
	return m.finish(cmd.Context(), merged)
}

// skipApplied keeps merge from applying again what the jobs have applied. They
// share its settings, so only a flag on the command line is a mistake.
func skipApplied(cmd *cobra.Command, merged *check.Report) error {
	var applied []string
	if merged.Baseline != nil || merged.Waivers != nil {
		applied = []string{"baseline", "waivers", "write-baseline", "compare"}
	} else if merged.Comparison != nil {
		applied = []string{"compare"}
	}
	for _, name := range applied {
		flag := cmd.Flags().Lookup(name)
		if flag.Changed {
			return fmt.Errorf("--%s cannot be applied to these reports, which were held against a baseline, waivers or an earlier report already", name)
		}
		_ = flag.Value.Set("") // any text is a path
	}
	return nil
}
