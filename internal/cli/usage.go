package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

func usageError(cmd *cobra.Command, format string, args ...any) error {
	return fmt.Errorf("%s\nusage: %s\nsee %s --help", fmt.Sprintf(format, args...), cmd.UseLine(), cmd.CommandPath())
}

func flagError(cmd *cobra.Command, err error) error {
	hint := ""
	if name, ok := strings.CutPrefix(err.Error(), "unknown flag: "); ok {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		hint = diag.Suggest(name, names)
	}
	return usageError(cmd, "%v%s", err, hint)
}

// flagAlias gives the one name of a flag or setting that people spell in several ways.
func flagAlias(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	switch name {
	case "ruleset", "rulesets":
		return "rules"
	case "params", "tables", "reports", "tags":
		return pflag.NormalizedName(strings.TrimSuffix(name, "s"))
	}
	return pflag.NormalizedName(name)
}

// arguments accepts from least to most arguments; most is -1 for any number.
func arguments(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return usageError(cmd, "%s takes %s", cmd.Name(), what)
		}
		return nil
	}
}

// choice is a flag that takes one of a few words.
type choice struct {
	word    *string
	allowed []string
}

// choiceFlag adds a flag whose default is the first of the allowed words.
func choiceFlag(cmd *cobra.Command, word *string, name, usage string, allowed ...string) {
	*word = allowed[0]
	cmd.Flags().Var(choice{word, allowed}, name, usage+": "+strings.Join(allowed, ", "))
	completeWith(cmd, name, allowed...)
}

func completeWith(cmd *cobra.Command, flag string, words ...string) {
	// It fails only for a flag that does not exist or has a completion already.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func (c choice) String() string { return *c.word }
func (choice) Type() string     { return "NAME" }

func (c choice) Set(word string) error {
	if !slices.Contains(c.allowed, word) {
		return fmt.Errorf("it is not one of %s%s", strings.Join(c.allowed, ", "), diag.Suggest(word, c.allowed))
	}
	*c.word = word
	return nil
}
