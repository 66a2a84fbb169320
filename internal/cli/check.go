package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/report"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/query"
	"github.com/plumbline-bim/plumbline/rule"
)

func (a *app) checkingCommands() []*cobra.Command {
	return []*cobra.Command{a.checkCommand(), a.rulesCommand()}
}

// checker is the check command.
type checker struct {
	*app
	format, output, failOn string
	show                   int
	timings                bool
}

func (a *app) checkCommand() *cobra.Command {
	c := &checker{app: a}
	cmd := &cobra.Command{
		Use:   "check [-r RULESET]... FILE...",
		Short: "Run rules on models",
		Long: `Run rules on models. FILE is a file, a folder, a pattern such as models/**/*.ifc,
or - for standard input. Without -r, the rules are those of plumbline.yaml, or else
the built-in ones for the file's format.`,
		Example: `  plumbline check model.ifc
  plumbline check -r rules/doors.yaml --param ratings=30,60 model.json
  plumbline check -r rules --format json -o report.json models`,
		RunE: c.run,
	}
	a.ruleFlags(cmd)
	a.readFlags(cmd)
	outputFlag(cmd, &c.output)
	choiceFlag(cmd, &c.format, "format", "the report", report.Names()...)
	choiceFlag(cmd, &c.failOn, "fail-on", "the least severity that gives exit status 1", rulemodel.Severities...)
	cmd.Flags().IntVar(&c.show, "show", 10, "list the first `N` findings of each rule; 0 lists all")
	cmd.Flags().BoolVar(&c.timings, "timings", false, "show the time that each rule took")
	return cmd
}

func (c *checker) run(cmd *cobra.Command, args []string) error {
	files, err := c.modelFiles(cmd, args)
	if err != nil {
		return err
	}
	book, err := c.openRulebook(cmd)
	if err == nil {
		err = c.checkOutputs(c.output)
	}
	if err != nil {
		return err
	}
	result, unreadable := c.checkFiles(cmd.Context(), book, files)
	if err := errors.Join(cmd.Context().Err(), book.unused()); err != nil {
		return err
	}
	if len(files) == 1 && unreadable[0] != nil && c.format == report.Text.Name && toStdout(c.output) {
		return unreadable[0]
	}
	format, err := report.Lookup(c.format)
	if err == nil {
		err = c.emit(cmd.Context(), c.output, func(w io.Writer) error {
			return format.Write(w, result, report.Options{Colour: c.colour(c.output), Show: c.show})
		})
	}
	if err != nil {
		return err
	}
	return c.verdict(result)
}

// checkFiles checks several files at a time, and reports them in their order. It
// also returns the error of each file that could not be checked.
func (c *checker) checkFiles(ctx context.Context, book *rulebook, files []string) (*check.Report, []error) {
	progress := c.startProgress("")
	defer progress.stop()
	reports, errs := make([]*check.Report, len(files)), make([]error, len(files))
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(files)) {
		group.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(files)) && ctx.Err() == nil; i = next.Add(1) - 1 {
				name := sourceName(files[i])
				reports[i], errs[i] = c.checkFile(ctx, book, files[i], func(stage string) {
					progress.set(fmt.Sprintf("file %d of %d, %s: %s", i+1, len(files), stage, name))
				})
				if errs[i] != nil {
					reports[i] = check.Unreadable(name, errs[i])
				}
			}
		})
	}
	group.Wait()
	return check.Join(slices.DeleteFunc(reports, func(r *check.Report) bool { return r == nil })...), errs
}

func (c *checker) checkFile(ctx context.Context, book *rulebook, path string, stage func(string)) (*check.Report, error) {
	stage("reading")
	data, release, err := c.open(ctx, path)
	defer release()
	if err != nil {
		return nil, err
	}
	rules, err := book.rulesFor(ctx, data.Format())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", data.Name(), err)
	}
	stage("checking")
	options := []check.Option{
		check.WithLimits(query.Limits(c.evaluation)), check.WithMaxFindings(c.maxFindings), check.WithTime(now()),
		check.WithProgress(func(done, total int) { stage(fmt.Sprintf("rule %d of %d", done, total)) }),
	}
	if c.timings {
		options = append(options, check.WithTimings())
	}
	if c.noPlanner {
		options = append(options, check.WithoutPlanner())
	}
	return check.Run(ctx, data, (*rule.Ruleset)(rules), options...)
}

// verdict turns a report into the exit status, and names the cause of a status 2.
func (c *checker) verdict(result *check.Report) error {
	judged, failed := false, false
	var trouble []error
	for i := range result.Results {
		switch r := &result.Results[i]; {
		case r.Status == check.Error && r.Rule == check.SourceRule:
			trouble = append(trouble, errors.New(r.Message))
		case r.Status == check.Error:
			trouble = append(trouble, fmt.Errorf("rule %s could not run on %s: %s", r.Rule, r.Source, r.Message))
		case r.NeedsTable == "" && (r.Status != check.Empty || r.AllowEmpty):
			judged = true
			failed = failed || r.Status == check.Fail && slices.Index(rulemodel.Severities, r.Severity) <= slices.Index(rulemodel.Severities, c.failOn)
		}
	}
	switch {
	case trouble != nil:
		return errors.Join(trouble...)
	case !judged:
		return errors.New("nothing was checked: every rule was empty or lacks its table")
	case failed:
		return exit(exitFindings)
	}
	return nil
}
