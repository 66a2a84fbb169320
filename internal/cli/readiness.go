package cli

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/readiness"
)

func (a *app) readinessCommand() *cobra.Command {
	var v view
	var suggest string
	cmd := &cobra.Command{
		Use:   "readiness [-r RULESET]... FILE",
		Short: "Compare what rules need with what a model has",
		Long: `Compare the types and fields that rules need with those that a model has: which rules
can run, which will be empty or unknown, what holds up the most of them, and near
misses, with the mapping entries that would mend those. The exit status is 0 unless a
rule ends in an error.`,
		Example: `  plumbline readiness -r doors.yaml model.ifc
  plumbline readiness -r doors.yaml --suggest mapping.yaml model.ifc`,
		Args: arguments(0, 1, "one model file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if _, err := os.Lstat(suggest); err == nil {
				return fmt.Errorf("%s exists, and suggestions will not be written over it", suggest)
			}
			model, rules, err := a.modelAndRules(cmd, args)
			if err == nil {
				err = a.checkOutputs(v.output, suggest)
			}
			if err != nil {
				return err
			}
			report, err := readiness.Assess(cmd.Context(), model, rules)
			if err == nil {
				err = a.present(cmd, v, report, report.Print)
			}
			if err == nil && suggest != "" {
				err = a.saveSuggestions(cmd, report, suggest)
			}
			if at := slices.IndexFunc(report.Rules, func(r readiness.Rule) bool { return r.Status == readiness.Error }); err == nil && at >= 0 {
				err = fmt.Errorf("rule %s could not run", report.Rules[at].Rule)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&suggest, "suggest", "", "save the suggested mapping as a new `FILE`")
	pathFlags(cmd, "suggest")
	a.ruleFlags(cmd)
	a.readFlags(cmd)
	v.flags(cmd)
	return cmd
}

func (a *app) saveSuggestions(cmd *cobra.Command, report *readiness.Report, path string) error {
	if report.Mapping == nil {
		a.notef("there is nothing to suggest, so %s was not written", path)
		return nil
	}
	file, err := report.MappingFile()
	if err != nil {
		return err
	}
	return a.emitBytes(cmd.Context(), path, file)
}
