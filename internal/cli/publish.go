package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/lint"
	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/proof"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/rule"
)

// publisher is the publish command.
type publisher struct {
	*app
	output, release string
	tests           []string
	strict          bool
}

func (a *app) publishCommand() *cobra.Command {
	p := &publisher{app: a}
	cmd := &cobra.Command{
		Use:   "publish RULESET [TESTS]...",
		Short: "Lint and verify a ruleset, and then write it as one sealed file",
		Long: `Run lint and the negative tests on a ruleset, and only if both are clean write it as
one file with its includes, tables, release, digest and a summary of the proof. check
refuses a published file that has been changed.`,
		Example: "  plumbline publish rulesets/doors.yaml --release 1.2.0 -o dist/doors.yaml",
		RunE:    p.run,
	}
	flags := cmd.Flags()
	flags.StringArrayVarP(&a.rulesets, "rules", "r", nil, "the `RULESET`, in place of the first argument")
	flags.StringArrayVar(&p.tests, "tests", nil, "the `PATH` of negative tests (default negative-tests, here or beside the ruleset)")
	flags.StringVar(&p.release, "release", "", "the `VERSION` of the ruleset (default today's date)")
	flags.StringVar(&p.release, "version", "", "the same as --release")
	flags.BoolVar(&p.strict, "strict", false, "demand a case for every column and branch that applies")
	flags.Lookup("version").Hidden = true
	pathFlags(cmd, "rules", "tests")
	a.loadFlags(cmd)
	outputFlag(cmd, &p.output)
	return cmd
}

func (p *publisher) run(cmd *cobra.Command, args []string) error {
	args = p.named(cmd, args)
	if len(args) == 0 {
		return usageError(cmd, "publish takes a ruleset")
	}
	ctx := cmd.Context()
	rules, err := p.load(ctx, args[0])
	if err != nil {
		return err
	}
	if len(rules.Sets()) > 1 {
		return usageError(cmd, "%s holds %d rulesets; publish one file, which may include the others", args[0], len(rules.Sets()))
	}
	set, notes := rules.Sets()[0], printer.New(p.stderr, false)
	findings := lint.Run(set.Rules)
	writeLints(notes, findings)
	report, err := p.verify(ctx, rules, append(p.tests, args[1:]...))
	if err != nil && !errors.Is(err, proof.ErrNoCases) {
		return err
	}
	if err != nil || report.Status != rulemodel.Pass || len(findings) > 0 {
		if err == nil && report.Status != rulemodel.Pass {
			proof.WriteText(notes, report)
		}
		notes.Linef("%s is not published: %s", set.Name, refusal(err, len(findings)))
		return exit(exitFindings)
	}
	release := cmp.Or(p.release, now().Format(time.DateOnly))
	text, err := proof.Bundle(set, release, report, p.strict)
	if err == nil { // what is written must load by itself
		_, err = rule.Parse(ctx, "published.yaml", text, p.ruleOptions()...)
	}
	if err == nil {
		err = p.emitBytes(ctx, p.output, text)
	}
	if err == nil {
		notes.Linef("published %s %s: %s, proven by %s", set.Name, release, printer.Count(len(set.Rules), "rule"), printer.Count(len(report.Cases), "case"))
	}
	return err
}

func refusal(noCases error, lints int) string {
	switch {
	case lints > 0:
		return "lint has " + printer.Count(lints, "finding")
	case noCases != nil:
		return fmt.Sprintf("%v; write some, or name them with --tests", noCases)
	}
	return "its negative tests do not prove it"
}

func (p *publisher) verify(ctx context.Context, rules *rulemodel.Handle, paths []string) (*proof.Report, error) {
	if dir := filepath.Dir(rules.Sets()[0].Source); len(paths) == 0 {
		usual := []string{proof.DefaultPath, filepath.Join(dir, proof.DefaultPath), filepath.Join(dir, "..", proof.DefaultPath)}
		paths = []string{usual[max(slices.IndexFunc(usual, exists), 0)]}
	}
	options := p.proofOptions(p.strict)
	options.Required, options.Chosen = rules, proof.Among(rules)
	suite, err := proof.Load(ctx, paths, options)
	if err != nil {
		return nil, err
	}
	p.inputs = append(p.inputs, suite.Files...)
	return suite.Run(ctx)
}
