package cli

import (
	"fmt"

	"github.com/spf13/cobra"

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
	if files = m.withoutHistoryFiles(files, args); len(files) == 0 {
		return usageError(cmd, "there is no report to merge")
	}
	m.inputs = append(m.inputs, files...)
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
	// What the jobs applied is in their reports, and must not be applied again.
	accepted := merged.Baseline != nil || merged.Waivers != nil
	for flag, applied := range map[string]bool{"baseline": accepted, "waivers": accepted, "write-baseline": accepted, "compare": accepted || merged.Comparison != nil} {
		if f := cmd.Flags().Lookup(flag); applied && f.Changed {
			return fmt.Errorf("--%s cannot be applied to these reports, which were held against a baseline, waivers or an earlier report already", flag)
		} else if applied {
			_ = f.Value.Set("") // any text is a path
		}
	}
	if err := m.prepare(cmd); err != nil {
		return err
	}
	if m.needsPasses() && !merged.ListsPasses {
		return fmt.Errorf("the reports do not list the elements that pass; run check with --passes")
	}
	return m.finish(cmd.Context(), merged)
}
