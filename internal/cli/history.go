package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/atomicfile"
	"github.com/plumbline-bim/plumbline/internal/history"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// pastFiles is the flags that hold a report against what was known before.
type pastFiles struct{ baselineFile, writeBaseline, waiversFile, compareFile string }

// past is the content of those files. Each is nil without its flag.
type past struct {
	baseline *history.Baseline
	waivers  *history.Waivers
	earlier  *check.Report
}

func (r *reporter) historyFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&r.baselineFile, "baseline", "", "fail only on findings that the baseline `FILE` lacks")
	flags.StringVar(&r.writeBaseline, "write-baseline", "", "record today's findings in `FILE`, and accept them")
	flags.StringVar(&r.waiversFile, "waivers", "", "accept the findings that the YAML `FILE` waives")
	flags.StringVar(&r.compareFile, "compare", "", "show what changed since the JSON report `FILE`")
	pathFlags(cmd, "baseline", "write-baseline", "waivers", "compare")
}

// historyFiles lists the files that readHistory reads. A new baseline replaces
// the old, so that one is not among them.
func (r *reporter) historyFiles() []string {
	files := []string{r.waiversFile, r.compareFile}
	if r.writeBaseline == "" {
		files = append(files, r.baselineFile)
	}
	return slices.DeleteFunc(files, func(file string) bool { return file == "" })
}

// withoutHistoryFiles drops the baseline and its like from what a folder or a
// pattern gave.
func (r *reporter) withoutHistoryFiles(files, args []string) []string {
	for _, other := range []string{r.baselineFile, r.waiversFile, r.compareFile} {
		dropped := func(file string) bool {
			return other != "" && atomicfile.Same(file, other) && slices.Contains(files, file) && !slices.Contains(args, file)
		}
		r.inputs = slices.DeleteFunc(r.inputs, dropped)
		files = slices.DeleteFunc(slices.Clone(files), dropped)
	}
	return files
}

func (r *reporter) readHistory(cmd *cobra.Command) (err error) {
	if r.writeBaseline != "" && !cmd.Flags().Changed("write-baseline") {
		return usageError(cmd, "write-baseline belongs on the command line: as a setting it would accept every new finding on every run")
	} else if r.writeBaseline == "-" {
		return usageError(cmd, "--write-baseline takes a file")
	}
	ctx := cmd.Context()
	r.past, r.inputs = past{}, append(r.inputs, r.historyFiles()...)
	if r.baselineFile != "" && r.writeBaseline == "" {
		r.baseline, err = history.ReadBaseline(ctx, r.baselineFile, r.source.FileSize)
	}
	if r.waiversFile != "" && err == nil {
		r.waivers, err = history.ReadWaivers(ctx, r.waiversFile, r.recordOptions(), r.now)
	}
	if r.compareFile != "" && err == nil {
		r.earlier, err = history.ReadReport(ctx, r.compareFile, r.source.FileSize)
	}
	return err
}

// applyHistory changes result as the flags ask. An error means that the baseline
// was not written, and leaves a result that is fit to report.
func (r *reporter) applyHistory(ctx context.Context, result *check.Report) (err error) {
	if r.earlier != nil {
		history.Compare(result, r.earlier, r.compareFile)
	}
	if r.writeBaseline != "" {
		r.baseline, err = r.recordBaseline(ctx, result)
	}
	if r.waivers != nil || r.baseline != nil {
		history.Accept(result, r.waivers, r.baseline)
	}
	return err
}

func (r *reporter) recordBaseline(ctx context.Context, result *check.Report) (*history.Baseline, error) {
	baseline, err := history.NewBaseline(r.writeBaseline, result, r.waivers)
	if err == nil {
		err = r.emit(ctx, r.writeBaseline, baseline.Write)
	}
	if err != nil {
		return nil, err
	}
	r.notef("recorded %s in %s", printer.Count(baseline.Len(), "finding"), r.writeBaseline)
	return baseline, nil
}
