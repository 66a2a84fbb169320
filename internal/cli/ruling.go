package cli

import (
	"context"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/lookup"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule"
)

// ruling is the flags of the commands that run rules.
type ruling struct {
	rulesets, params, tables []string
	rulesRoot                string
	ruleIDs, tags            []string
}

func (a *app) ruleFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVarP(&a.rulesets, "rules", "r", nil, "a `RULESET`: a file, a folder or a built-in name (repeatable)")
	flags.StringArrayVar(&a.params, "param", nil, "set a param of the rules, as `NAME=VALUE` (repeatable)")
	flags.StringArrayVar(&a.tables, "table", nil, "supply a lookup table, as `NAME=FILE` (repeatable)")
	flags.BoolVar(&a.noPlanner, "no-planner", false, "evaluate without indexes; the results are the same, only slower")
	pathFlags(cmd, "rules")
	a.choiceFlags(cmd)
	a.loadFlags(cmd)
	_ = cmd.RegisterFlagCompletionFunc("rules", completeRulesets) // the flag is there
}

func (a *app) choiceFlags(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&a.ruleIDs, "rule", nil, "run only the rules with this `ID`; * matches any text (repeatable)")
	cmd.Flags().StringSliceVar(&a.tags, "tag", nil, "run only the rules with this `TAG` (repeatable)")
}

// loadFlags adds the flags of any command that loads rules.
func (a *app) loadFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.rulesRoot, "rules-root", "", "let rule files under `DIR` use any file under it, not only their own folder")
	pathFlags(cmd, "rules-root")
	a.encodingFlag(cmd)
}

func completeRulesets(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return rule.Builtins(), cobra.ShellCompDirectiveDefault
}

func (a *app) ruleOptions() []rule.Option {
	return []rule.Option{rule.WithRoot(a.rulesRoot), rule.WithEncoding(a.encoding), rule.WithLimits(dataset.Limits(a.source))}
}

// load loads rulesets as they are written.
func (a *app) load(ctx context.Context, sources ...string) (*rulemodel.Handle, error) {
	var loaded []*rule.Ruleset
	for _, source := range sources {
		s, err := rule.Load(ctx, source, a.ruleOptions()...)
		if err != nil {
			return nil, err
		}
		loaded = append(loaded, s)
	}
	joined, err := rule.Join(loaded...)
	handle := (*rulemodel.Handle)(joined)
	for _, set := range handle.Sets() {
		a.inputs = append(a.inputs, set.Files...)
		for _, note := range set.Notes {
			a.notef("%s", note)
		}
		for _, r := range set.Rules {
			for _, note := range r.Notes {
				a.notef("%s: note on rule %s: %s", set.Source, r.ID, note)
			}
		}
	}
	return handle, err
}

// overrides reads the params and tables of the config file and of the flags. The
// second result has only those that must apply to some ruleset: a config file may
// hold settings for other rules than these.
func (a *app) overrides(cmd *cobra.Command) (all, binding lookup.Overrides, err error) {
	all.Params = slices.Clone(a.config.params)
	for _, name := range slices.Sorted(maps.Keys(a.config.tables)) {
		if all.Tables, err = a.addTable(cmd, all.Tables, name, a.config.tables[name]); err != nil {
			return all, binding, err
		}
	}
	if cmd.Flags().Lookup("rules").Annotations[fromConfig] != nil {
		binding = lookup.Overrides{Params: slices.Clone(all.Params), Tables: slices.Clone(all.Tables)}
	}
	for _, pair := range a.params {
		name, text, ok := strings.Cut(pair, "=")
		if !ok {
			return all, binding, usageError(cmd, "--param takes NAME=VALUE, not %q", pair)
		}
		p := lookup.Param{Name: name, Value: value.Str(text), Typed: true}
		all.Params, binding.Params = append(all.Params, p), append(binding.Params, p)
	}
	for _, pair := range a.tables {
		name, file, ok := strings.Cut(pair, "=")
		if !ok {
			return all, binding, usageError(cmd, "--table takes NAME=FILE, not %q", pair)
		}
		if all.Tables, err = a.addTable(cmd, all.Tables, name, file); err != nil {
			return all, binding, err
		}
		binding.Tables = append(binding.Tables, lookup.Table{Name: name})
	}
	return all, binding, nil
}

func (a *app) addTable(cmd *cobra.Command, tables []lookup.Table, name, file string) ([]lookup.Table, error) {
	a.inputs = append(a.inputs, file)
	table, err := lookup.OpenTable(cmd.Context(), name, file, a.recordOptions())
	return append(tables, table), err
}

// chosen reports whether --rule and --tag let a rule run.
func (a *app) chosen(r *rulemodel.Rule) bool {
	return len(a.ruleIDs)+len(a.tags) == 0 ||
		slices.ContainsFunc(a.ruleIDs, func(pattern string) bool { return matchesID(pattern, r.ID) }) ||
		slices.ContainsFunc(a.tags, func(tag string) bool { return slices.Contains(r.Tags, tag) })
}

func matchesID(pattern, id string) bool {
	matched, _ := path.Match(pattern, id) // a malformed pattern matches nothing, which is reported
	return matched || pattern == id
}

// checkChoice returns an error for a --rule or --tag that chooses nothing.
func (a *app) checkChoice(sets []*rulemodel.Ruleset) error {
	var ids, tags []string
	for _, r := range rulemodel.NewHandle(sets...).Rules() {
		ids, tags = append(ids, r.ID), append(tags, r.Tags...)
	}
	for _, pattern := range a.ruleIDs {
		if !slices.ContainsFunc(ids, func(id string) bool { return matchesID(pattern, id) }) {
			return fmt.Errorf("no rule has the id %q%s", pattern, diag.Suggest(pattern, ids))
		}
	}
	for _, tag := range a.tags {
		if !slices.Contains(tags, tag) {
			return fmt.Errorf("no rule has the tag %q%s", tag, diag.Suggest(tag, tags))
		}
	}
	return nil
}
