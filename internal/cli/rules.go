package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/yamlvalue"
	"github.com/plumbline-bim/plumbline/rule"
	"github.com/plumbline-bim/plumbline/rulesets"
)

// lister is the rules command.
type lister struct {
	*app
	format, output string
	copy           bool
}

func (a *app) rulesCommand() *cobra.Command {
	l := &lister{app: a}
	cmd := &cobra.Command{
		Use:   "rules [RULESET [RULE]]",
		Short: "List the built-in rulesets, or describe a ruleset or a rule",
		Example: `  plumbline rules
  plumbline rules ifc-basics
  plumbline rules ifc-basics ifc-door-width
  plumbline rules ifc-basics --copy -o my-rules.yaml`,
		Args:              arguments(0, 2, "a ruleset and a rule at most"),
		ValidArgsFunction: completeRulesets,
		RunE:              l.run,
	}
	cmd.Flags().BoolVar(&l.copy, "copy", false, "print the YAML of a built-in ruleset, for editing")
	cmd.Flags().StringArrayVarP(&a.rulesets, "rules", "r", nil, "the `RULESET` to describe, in place of the argument")
	choiceFlag(cmd, &l.format, "format", "the output", "text", "json")
	a.loadFlags(cmd)
	outputFlag(cmd, &l.output)
	return cmd
}

func (l *lister) run(cmd *cobra.Command, args []string) error {
	sources, ids := rule.Builtins(), args[min(len(args), 1):]
	if cmd.Flags().Changed("rules") {
		sources, ids = l.rulesets, args
	} else if len(args) > 0 {
		sources = args[:1]
	}
	named := len(args) > 0 || cmd.Flags().Changed("rules")
	if l.copy {
		text, err := rulesets.Files.ReadFile(sources[0] + ".yaml")
		if err != nil || !named {
			return usageError(cmd, "--copy takes one of the built-in rulesets: %s", strings.Join(rule.Builtins(), ", "))
		}
		return l.emitBytes(cmd.Context(), l.output, text)
	}
	var sets []*rulemodel.Ruleset
	for _, source := range sources {
		handle, err := l.load(cmd.Context(), source)
		if err != nil {
			return err
		}
		sets = append(sets, handle.Sets()...)
	}
	l.ruleIDs = ids
	if l.checkChoice(sets) != nil {
		return l.checkChoice(sets)
	}
	sets = rulemodel.NewHandle(sets...).Keep(l.chosen).Sets()
	return l.emit(cmd.Context(), l.output, func(w io.Writer) error {
		p := printer.New(w, l.colour(l.output))
		switch {
		case l.format == "json":
			return printer.JSON(w, catalogue(sets))
		case !named:
			listRulesets(p, sets)
		default:
			for _, set := range sets {
				describeRuleset(p, set, len(ids) > 0)
			}
		}
		return p.Err()
	})
}

// defaultFor lists the formats that a built-in ruleset is the default of.
func defaultFor(set *rulemodel.Ruleset) (formats []string) {
	for _, f := range dataset.Formats() {
		if set.Builtin && slices.Contains(f.Rulesets, set.Source) {
			formats = append(formats, f.Name)
		}
	}
	return formats
}

func listRulesets(p *printer.Printer, sets []*rulemodel.Ruleset) {
	rows := [][]string{{"Ruleset", "Rules", "Default for", "Checks"}}
	for _, set := range sets {
		rows = append(rows, []string{set.Name, fmt.Sprint(len(set.Rules)), strings.Join(defaultFor(set), ", "), set.Title})
	}
	p.Table("", rows)
	p.Linef("\nplumbline rules NAME describes one; add --copy to print its YAML for editing.")
}

func describeRuleset(p *printer.Printer, set *rulemodel.Ruleset, rulesInFull bool) {
	if !rulesInFull {
		p.Linef("%s  %s", p.In(printer.Bold, set.Name), set.Title)
		p.Block("", set.Description)
		describeSettings(p, set)
	}
	for _, r := range set.Rules {
		p.Linef("\n%s (%s)  %s", p.In(printer.Bold, r.ID), strings.Join(append([]string{r.Severity}, r.Tags...), ", "), r.Title)
		p.Block("  ", r.Description)
		if r.Help != "" {
			p.Block("  ", "Fix: "+r.Help)
		}
		if rulesInFull {
			text, _ := yamlvalue.Marshal(r.Form) // it was read from YAML
			p.Linef("")
			p.Block("  ", string(text))
		}
	}
}

func describeSettings(p *printer.Printer, set *rulemodel.Ruleset) {
	if set.Params.Len() > 0 {
		p.Linef("\nParams, for --param NAME=VALUE:")
	}
	for name, v := range set.Params.Fields() {
		p.Linef("  %s = %s", name, v.Preview())
	}
	for _, t := range set.Tables {
		if t.Rows.Exists() {
			continue
		}
		p.Linef("\nTable %s, for --table %s=FILE:", t.Name, t.Name)
		p.Block("  ", t.Description)
		p.Block("    ", t.Example)
	}
}

// catalogue is the JSON form of the listing.
func catalogue(sets []*rulemodel.Ruleset) any {
	type ruleEntry struct {
		ID          string   `json:"id"`
		Title       string   `json:"title,omitempty"`
		Description string   `json:"description,omitempty"`
		Help        string   `json:"help,omitempty"`
		Severity    string   `json:"severity"`
		Tags        []string `json:"tags,omitempty"`
	}
	type setEntry struct {
		Name        string      `json:"name"`
		Title       string      `json:"title,omitempty"`
		Description string      `json:"description,omitempty"`
		DefaultFor  []string    `json:"defaultFor,omitempty"`
		Rules       []ruleEntry `json:"rules"`
	}
	var entries []setEntry
	for _, set := range sets {
		entry := setEntry{Name: set.Name, Title: set.Title, Description: set.Description, DefaultFor: defaultFor(set)}
		for _, r := range set.Rules {
			entry.Rules = append(entry.Rules, ruleEntry{r.ID, r.Title, r.Description, r.Help, r.Severity, r.Tags})
		}
		entries = append(entries, entry)
	}
	return map[string]any{"version": 1, "rulesets": entries}
}
