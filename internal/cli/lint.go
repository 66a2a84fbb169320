package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/lint"
	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

// linter is the lint command.
type linter struct {
	*app
	format, output string
	ignored        []string
}

func (a *app) lintCommand() *cobra.Command {
	l := &linter{app: a}
	var list strings.Builder
	for _, each := range lint.Lints {
		fmt.Fprintf(&list, "\n  %-19s %s", each.Name, each.Summary)
	}
	cmd := &cobra.Command{
		Use:               "lint RULESET...",
		Short:             "Find mistakes in rules, without any data",
		Long:              "Find mistakes in rules, without any data. A rule silences a lint with lintIgnore: [NAME].\n" + list.String(),
		Example:           "  plumbline lint rulesets",
		ValidArgsFunction: completeRulesets,
		RunE:              l.run,
	}
	cmd.Flags().StringArrayVarP(&a.rulesets, "rules", "r", nil, "a `RULESET`, in place of the arguments (repeatable)")
	cmd.Flags().StringSliceVar(&l.ignored, "ignore", nil, "silence the lint of this `NAME` (repeatable)")
	pathFlags(cmd, "rules")
	a.loadFlags(cmd)
	choiceFlag(cmd, &l.format, "format", "the report", "text", "json")
	outputFlag(cmd, &l.output)
	return cmd
}

// named returns the rulesets of a command that takes them as arguments or with -r.
func (a *app) named(cmd *cobra.Command, args []string) []string {
	if len(args) == 0 || cmd.Flags().Changed("rules") {
		return slices.Concat(a.rulesets, args)
	}
	return args
}

func (l *linter) run(cmd *cobra.Command, args []string) error {
	args = l.named(cmd, args)
	if len(args) == 0 {
		return usageError(cmd, "lint takes a ruleset")
	}
	for _, name := range l.ignored {
		if !slices.Contains(lint.Names(), name) {
			return usageError(cmd, "there is no lint %q%s", name, diag.Suggest(name, lint.Names()))
		}
	}
	var rules []*rulemodel.Rule
	for _, source := range args { // apart, since their ids need not differ
		handle, err := l.load(cmd.Context(), source)
		if err != nil {
			return err
		}
		rules = append(rules, handle.Rules()...)
	}
	findings := lint.Run(rules, l.ignored...)
	err := l.emit(cmd.Context(), l.output, func(w io.Writer) error {
		if l.format == "json" {
			return printer.JSON(w, map[string]any{"version": 1, "findings": findings})
		}
		p := printer.New(w, l.colour(l.output))
		writeLints(p, findings)
		p.Linef("%s: %s", printer.Count(len(rules), "rule"), printer.Count(len(findings), "finding"))
		return p.Err()
	})
	if err == nil && len(findings) > 0 {
		return exit(exitFindings)
	}
	return err
}

func writeLints(p *printer.Printer, findings []lint.Finding) {
	for _, f := range findings {
		p.Linef("%s:%d:%d: %s (rule %s): %s", f.File, f.Line, f.Column, p.In(printer.Yellow, f.Lint), f.Rule, f.Message)
		p.Block("", f.Excerpt)
	}
}
