package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/explain"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// inspector is the inspect command.
type inspector struct {
	*app
	view
	types, extract []string
	field          string
	show           int
	children       bool
}

func (a *app) inspectCommand() *cobra.Command {
	c := &inspector{app: a}
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show the types, fields and links of a model",
		Long: `Show the types of a model and, for each, its fields with how often they are filled,
what they hold and their commonest values, and its links to other types. A field's
path is JSONata, ready for a rule.

--extract cuts elements out as a small fixture, with the records that they refer to.
With -r, it also tells of any rule that judges them differently there.`,
		Example: `  plumbline inspect model.ifc
  plumbline inspect --type IfcDoor --field fire model.ifc
  plumbline inspect --extract 40,76 -o fixtures/wall.json model.ifc`,
		Args: arguments(0, 1, "one model file"),
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&c.types, "type", nil, "show all fields of this `TYPE` and its IFC subclasses; * matches any text (repeatable)")
	flags.StringVar(&c.field, "field", "", "show only the fields whose path has this `TEXT`, in any case")
	flags.IntVar(&c.show, "show", 15, "list the `N` best filled fields of each type; 0 lists all, of all types")
	flags.StringSliceVar(&c.extract, "extract", nil, "write the elements with these `IDS` or keys as a fixture")
	flags.BoolVar(&c.children, "children", false, "with --extract, take what is under the elements too")
	a.ruleFlags(cmd)
	a.readFlags(cmd)
	c.flags(cmd)
	return cmd
}

func (c *inspector) run(cmd *cobra.Command, args []string) error {
	if cmd.Flags().Changed("extract") && len(c.extract) == 0 {
		return usageError(cmd, "--extract takes the id of at least one element")
	}
	set, err := c.openOne(cmd, args)
	if err != nil {
		return err
	}
	in := inspect.New(set)
	if len(c.extract) > 0 {
		return c.writeExtract(cmd, in)
	}
	if err := c.checkTypes(in); err != nil {
		return err
	}
	narrowed := len(c.types) > 0 || c.field != ""
	model, err := in.Model(cmd.Context(), func(t *inspect.Type) bool {
		if len(c.types) > 0 {
			return slices.ContainsFunc(c.types, func(pattern string) bool { return isOfType(in, t.Name, pattern) })
		}
		return !t.Auxiliary || c.show == 0 || c.format == "json"
	})
	if err != nil {
		return err
	}
	if narrowed {
		model.Narrow(c.field)
		if len(model.Types) == 0 {
			return fmt.Errorf("no field has %q in its path", c.field)
		}
		if !cmd.Flags().Changed("show") {
			c.show = 0
		}
	}
	return c.present(cmd, c.view, model, func(p *printer.Printer) { model.Print(p, max(c.show, 0)) })
}

func isOfType(in *inspect.Inspector, kind, pattern string) bool {
	return matchesID(strings.ToLower(pattern), strings.ToLower(kind)) || in.IsA(kind, pattern)
}

func (c *inspector) checkTypes(in *inspect.Inspector) error {
	var names []string
	for _, t := range in.Types {
		names = append(names, t.Name)
	}
	for _, pattern := range c.types {
		if !slices.ContainsFunc(names, func(name string) bool { return isOfType(in, name, pattern) }) {
			return fmt.Errorf("%s has no record of type %q%s", in.Set.Name(), pattern, diag.Suggest(pattern, names))
		}
	}
	return nil
}

func (c *inspector) writeExtract(cmd *cobra.Command, in *inspect.Inspector) error {
	var positions []int
	for _, name := range c.extract {
		i, err := inspect.Find(in.Set, strings.TrimSpace(name))
		if err != nil {
			return err
		}
		positions = append(positions, i)
	}
	book, err := c.openRulebook(cmd)
	if err != nil {
		return err
	}
	records := in.Extract(positions, c.children)
	if err := c.emit(cmd.Context(), c.output, func(w io.Writer) error { return value.WriteLines(cmd.Context(), w, records) }); err != nil {
		return err
	}
	if !toStdout(c.output) {
		c.notef("wrote %s to %s", printer.Count(len(records), "record"), c.output)
	}
	if book.named == nil {
		return nil
	}
	// A rule can look at more than links lead to, as unique does.
	whole := judge.NewModel(in.Set, c.judgeOptions())
	part := judge.NewModel(record.New(record.Parts{Name: c.output, Records: records}), c.judgeOptions())
	for _, i := range positions {
		before := explain.Element(cmd.Context(), whole, book.named.Rules(), i)
		after := explain.Element(cmd.Context(), part, book.named.Rules(), part.Find(whole.Records()[i].Get("id")))
		for n, was := range before.Rules {
			if is := after.Rules[n]; is.Status != was.Status {
				c.notef("note: rule %s gives element %s the status %s in the extract, but %s in the model", was.Rule, before.ElementID, is.Status, was.Status)
			}
		}
	}
	return cmd.Context().Err()
}
