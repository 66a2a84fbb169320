package cli

import (
	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/rule"
)

func (a *app) convertCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write an IDS, DAQS rule, AGS profile or RuleScript file as a YAML ruleset",
		Long: `Write a rule file of another language as a YAML ruleset. There is no need to
convert a file to run it: -r takes it directly, and runs exactly this YAML.`,
		Example: "  plumbline convert requirements.ids -o requirements.yaml",
		Args:    arguments(1, 1, "one rule file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			a.inputs = append(a.inputs, args[0])
			converted, err := rule.Convert(cmd.Context(), args[0], a.ruleOptions()...)
			if err != nil {
				return err
			}
			return a.emitBytes(cmd.Context(), output, converted)
		},
	}
	a.loadFlags(cmd)
	outputFlag(cmd, &output)
	return cmd
}
