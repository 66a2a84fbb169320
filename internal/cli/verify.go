package cli

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/proof"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

func (a *app) provingCommands() []*cobra.Command {
	return []*cobra.Command{a.verifyCommand(), a.probeCommand(), a.lintCommand(), a.publishCommand()}
}

// verifier is the verify command.
type verifier struct {
	*app
	format, output        string
	strict, mutate, probe bool
	minKilled             float64
}

func (a *app) verifyCommand() *cobra.Command {
	v := &verifier{app: a}
	cmd := &cobra.Command{
		Use:   "verify [PATH]...",
		Short: "Run negative tests: prove that known-bad data really fails",
		Long: `Run the negative tests in files or folders, by default negative-tests. Each rule must
fail exactly the elements that its cases list, and needs a failing and a passing case.`,
		Example: `  plumbline verify
  plumbline verify --strict --mutate negative-tests/doors.yaml
  plumbline verify --format junit -o verify.xml`,
		RunE: v.run,
	}
	flags := cmd.Flags()
	flags.StringArrayVarP(&a.rulesets, "rules", "r", nil, "a `RULESET` that must be proven, even if no test file names it (repeatable)")
	flags.BoolVar(&v.strict, "strict", false, "demand a case for every column and branch that applies")
	flags.BoolVar(&v.mutate, "mutate", false, "weaken each rule in small ways, and list the changes that no case notices")
	flags.BoolVar(&v.probe, "probe", false, "also probe the rules on the models that the test files list under probe")
	flags.Float64Var(&v.minKilled, "min-killed", 90, "the `PERCENT` of those changes that the cases must notice")
	a.choiceFlags(cmd)
	a.loadFlags(cmd)
	pathFlags(cmd, "rules")
	choiceFlag(cmd, &v.format, "format", "the report", "text", "json", "junit")
	outputFlag(cmd, &v.output)
	return cmd
}

func (a *app) proofOptions(strict bool) proof.Options {
	return proof.Options{Reading: a.recordOptions(), Judging: a.judgeOptions(), Rules: a.ruleOptions(), Chosen: a.chosen, Strict: strict}
}

func (v *verifier) run(cmd *cobra.Command, paths []string) (err error) {
	ctx, options := cmd.Context(), v.proofOptions(v.strict)
	// The project's rules are all due when all its tests run.
	if len(v.rulesets) > 0 && (len(paths) == 0 || cmd.Flags().Changed("rules")) {
		if options.Required, err = v.load(ctx, v.rulesets...); err != nil {
			return err
		}
		options.Required = options.Required.Keep(func(r *rulemodel.Rule) bool { return !r.Set.Builtin || cmd.Flags().Changed("rules") })
	}
	if len(paths) == 0 {
		paths = []string{proof.DefaultPath}
	}
	v.inputs = append(v.inputs, paths...)
	suite, err := proof.Load(ctx, paths, options)
	if err != nil {
		return err
	}
	v.inputs = append(v.inputs, suite.Files...)
	report, err := v.verify(cmd, suite)
	if err == nil {
		err = v.emit(ctx, v.output, func(w io.Writer) error { return v.write(w, report) })
	}
	if err != nil {
		return err
	}
	return proofVerdict(report)
}

func (v *verifier) verify(cmd *cobra.Command, suite *proof.Suite) (*proof.Report, error) {
	progress := v.startProgress("running " + printer.Count(len(suite.Cases), "case"))
	defer progress.stop()
	report, err := suite.Run(cmd.Context())
	if err == nil && v.probe {
		progress.set("probing")
		if report.Probe, err = suite.Probe(cmd.Context()); err == nil && report.Probe.Status != rulemodel.Pass {
			report.Status = rulemodel.Fail
		}
	}
	// Every mutant would fail a case that fails already.
	if err != nil || !v.mutate || report.Failed() > 0 {
		return report, err
	}
	progress.set("running the cases on mutants")
	report.Mutation, err = suite.Mutate(cmd.Context(), v.minKilled)
	if report.Mutation.Status != rulemodel.Pass {
		report.Status = rulemodel.Fail
	}
	return report, err
}

func (v *verifier) write(w io.Writer, report *proof.Report) error {
	switch v.format {
	case "json":
		return printer.JSON(w, report)
	case "junit":
		return proof.WriteJUnit(w, report)
	}
	p := printer.New(w, v.colour(v.output))
	proof.WriteText(p, report)
	return p.Err()
}

func proofVerdict(report *proof.Report) error {
	for _, c := range report.Cases {
		if c.Status == "error" {
			return fmt.Errorf("rule %s could not run on the case at %s:%d", c.Rule, c.File, c.Line)
		}
	}
	if report.Status != rulemodel.Pass {
		return exit(exitFindings)
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
