package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/explain"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

func (a *app) explainCommand() *cobra.Command {
	var v view
	var element string
	cmd := &cobra.Command{
		Use:   "explain [-r RULESET]... --element ID FILE",
		Short: "Trace one element through rules",
		Long: `Show why an element is in or out of each rule's scope, term by term, then the values
seen and each validator or branch taken. The exit status is 0 whatever the verdicts.`,
		Example: `  plumbline explain -r doors.yaml --element 40 model.ifc
  plumbline explain -r rules --rule door-width --element 2O2Fr$t4X7Zf8NOew3FLOH model.ifc`,
		Args: arguments(0, 1, "one model file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if element == "" {
				return usageError(cmd, "explain needs --element, with the id or key of an element")
			}
			model, rules, err := a.modelAndRules(cmd, args)
			if err != nil {
				return err
			}
			i, err := inspect.Find(model.Set, element)
			if err != nil {
				return err
			}
			e := explain.Element(cmd.Context(), model, rules, i)
			if err := a.present(cmd, v, e, e.Print); err != nil {
				return err
			}
			if at := slices.IndexFunc(e.Rules, func(r explain.Rule) bool { return r.Status == explain.Error }); at >= 0 {
				return fmt.Errorf("rule %s could not run", e.Rules[at].Rule)
			}
			return nil
		},
	}
	cmd.Flags().StringVarP(&element, "element", "e", "", "the `ID` or stable key of the element")
	a.ruleFlags(cmd)
	a.readFlags(cmd)
	v.flags(cmd)
	return cmd
}

// modelAndRules reads one model, and the rules that check would run on it.
func (a *app) modelAndRules(cmd *cobra.Command, args []string) (*judge.Model, []*rulemodel.Rule, error) {
	book, err := a.openRulebook(cmd)
	if err != nil {
		return nil, nil, err
	}
	set, err := a.openOne(cmd, args)
	if err != nil {
		return nil, nil, err
	}
	rules, err := book.rulesFor(cmd.Context(), set.Format())
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", set.Name(), err)
	}
	return judge.NewModel(set, a.judgeOptions()), rules.Rules(), book.unused()
}
