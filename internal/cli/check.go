package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/federate"
	"github.com/plumbline-bim/plumbline/internal/history"
	"github.com/plumbline-bim/plumbline/internal/parallel"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/shard"
	"github.com/plumbline-bim/plumbline/query"
	"github.com/plumbline-bim/plumbline/rule"
)

func (a *app) checkingCommands() []*cobra.Command {
	return []*cobra.Command{a.checkCommand(), a.mergeCommand(), a.rulesCommand()}
}

// checker is the check command.
type checker struct {
	reporter
	part              shard.Part
	federate, timings bool
}

func (a *app) checkCommand() *cobra.Command {
	c := &checker{reporter: reporter{app: a}}
	cmd := &cobra.Command{
		Use:   "check [-r RULESET]... FILE...",
		Short: "Run rules on models",
		Long: `Run rules on models. FILE is a file, a folder, a pattern such as models/**/*.ifc,
or - for standard input. Without -r, the rules are those of plumbline.yaml, or else
the built-in ones for the file's format.`,
		Example: `  plumbline check model.ifc
  plumbline check -r rules/doors.yaml --param ratings=30,60 model.json
  plumbline check -r rules --report html=report.html --report junit=junit.xml models
  plumbline check --write-baseline baseline.json model.ifc
  plumbline check --baseline baseline.json model.ifc`,
		RunE: c.run,
	}
	a.ruleFlags(cmd)
	a.readFlags(cmd)
	c.reportFlags(cmd)
	cmd.Flags().Var(&c.part, "shard", "check only the Kth of N shares of the files; merge joins the JSON reports")
	cmd.Flags().BoolVar(&c.federate, "federate", false, "check the files as one dataset")
	cmd.Flags().BoolVar(&c.timings, "timings", false, "show the time that each rule took")
	return cmd
}

func (c *checker) run(cmd *cobra.Command, args []string) error {
	files, err := c.modelFiles(cmd, args)
	if err != nil {
		return err
	}
	files = c.withoutHistoryFiles(files, args)
	if len(files) == 0 {
		return usageError(cmd, "there is no model to check")
	}
	book, err := c.openRulebook(cmd)
	if err == nil {
		err = c.prepare(cmd)
	}
	if err != nil {
		return err
	}
	files, part, err := c.takeShard(cmd, book, files)
	if err != nil {
		return err
	}
	result, unreadable := c.checkFiles(cmd.Context(), book, files)
	if err := errors.Join(cmd.Context().Err(), c.unusedSettings(cmd.Context(), book)); err != nil {
		return err
	}
	if len(files) == 1 && unreadable[0] != nil && c.onlyToScreen() {
		return unreadable[0]
	}
	result.Shard, result.ListsPasses = part, c.needsPasses()
	return c.finish(cmd.Context(), result)
}

// checkFiles checks several files at a time, and reports them in their order. It
// also returns the error of each file that could not be checked.
func (c *checker) checkFiles(ctx context.Context, book *rulebook, files []string) (*check.Report, []error) {
	progress := c.startProgress("")
	defer progress.stop()
	reports, errs := make([]*check.Report, len(files)), make([]error, len(files))
	members, releases := make([]federate.File, len(files)), make([]func(), len(files))
	var done atomic.Int64
	parallel.Each(ctx, len(files), func(i int) {
		stage := func(stage string) {
			progress.set(fmt.Sprintf("file %d of %d, %s: %s", done.Load()+1, len(files), stage, sourceName(files[i])))
		}
		stage("reading")
		members[i], releases[i], errs[i] = c.openWithRules(ctx, book, files[i])
		if !c.federate {
			if errs[i] == nil {
				reports[i], errs[i] = c.runner(stage)(ctx, members[i])
			}
			members[i] = federate.File{} // or every model would stay in memory
			releases[i]()
		}
		done.Add(1)
		if errs[i] != nil {
			reports[i] = check.Unreadable(sourceName(files[i]), errs[i])
		}
	})
	if c.federate && ctx.Err() == nil {
		reports = append(reports, c.checkTogether(ctx, members, progress.set))
		for _, release := range releases {
			release()
		}
	}
	return check.Join(slices.DeleteFunc(reports, func(r *check.Report) bool { return r == nil })...), errs
}

// openWithRules reads a model and finds its rules. The caller calls release, after
// an error too.
func (c *checker) openWithRules(ctx context.Context, book *rulebook, path string) (_ federate.File, release func(), _ error) {
	data, release, err := c.open(ctx, path)
	if err != nil {
		return federate.File{}, release, err
	}
	rules, err := book.rulesFor(ctx, data.Format())
	if err != nil {
		return federate.File{}, release, fmt.Errorf("%s: %w", data.Name(), err)
	}
	return federate.File{Data: (*record.Set)(data), Rules: rules}, release, nil
}

// checkTogether checks the files that could be read as one, and returns nil if
// there are none.
func (c *checker) checkTogether(ctx context.Context, members []federate.File, stage func(string)) *check.Report {
	if members = slices.DeleteFunc(members, func(m federate.File) bool { return m.Data == nil }); len(members) == 0 {
		return nil
	}
	result, err := federate.Check(ctx, members, c.runner(stage))
	if err != nil {
		return check.Unreadable(members[0].Data.Name(), err)
	}
	return result
}

// runner returns what checks one dataset, and tells stage how far it has got.
func (c *checker) runner(stage func(string)) federate.Runner {
	return func(ctx context.Context, file federate.File) (*check.Report, error) {
		stage("checking")
		result, err := check.Run(ctx, (*dataset.Dataset)(file.Data), (*rule.Ruleset)(file.Rules), c.checkOptions(stage)...)
		if err == nil && c.needsRepeatedKeys() {
			history.MarkRepeatedKeys(result, file.Data)
		}
		return result, err
	}
}

func (c *checker) checkOptions(stage func(string)) []check.Option {
	options := []check.Option{
		check.WithLimits(query.Limits(c.evaluation)), check.WithMaxFindings(c.maxFindings), check.WithTime(c.now),
		check.WithProgress(func(done, total int) { stage(fmt.Sprintf("rule %d of %d", done, total)) }),
	}
	if c.timings {
		options = append(options, check.WithTimings())
	}
	if c.noPlanner {
		options = append(options, check.WithoutPlanner())
	}
	if c.needsPasses() {
		options = append(options, check.WithPasses())
	}
	// A shard cannot know which formats merge will be asked for.
	if c.needsPositions() || c.part.Count > 0 {
		options = append(options, check.WithPositions())
	}
	return options
}
