package cli

import (
	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/scaffold"
)

func (a *app) initCommand() *cobra.Command {
	var from, kind string
	cmd := &cobra.Command{
		Use:   "init [FOLDER]",
		Short: "Start a project: a rule, a fixture and its negative test",
		Long: `Write a working project into FOLDER, by default this one: settings, a rule, a fixture,
its negative test, and schemas for editors. It writes over nothing.

With --from, the rules are about a type and fields of that model, and the fixture
holds one of its elements with what that refers to.`,
		Example: `  plumbline init
  plumbline init --from model.ifc --type IfcDoor`,
		Args: arguments(0, 1, "one folder"),
		RunE: func(cmd *cobra.Command, args []string) error {
			project, err := a.newProject(cmd, from, kind)
			if err != nil {
				return err
			}
			dir := append(args, ".")[0]
			written, kept, err := project.Write(cmd.Context(), dir)
			p := printer.New(a.stdout, false)
			for _, path := range written {
				p.Linef("wrote %s", path)
			}
			for _, path := range kept {
				p.Linef("kept  %s", path)
			}
			if err != nil {
				return err
			}
			p.Linef("\nNext, in that folder:")
			p.Linef("  plumbline check fixtures/%s.json", project.Name)
			p.Linef("  plumbline verify")
			return p.Err()
		},
	}
	cmd.Flags().StringVar(&from, "from", "", "start from the types and fields of this `MODEL`")
	cmd.Flags().StringVar(&kind, "type", "", "with --from, write the rules about this `TYPE`")
	a.readFlags(cmd)
	return cmd
}

func (a *app) newProject(cmd *cobra.Command, from, kind string) (*scaffold.Project, error) {
	if from == "" && cmd.Flags().Changed("type") {
		return nil, usageError(cmd, "--type needs --from, with the model that has the type")
	} else if from == "" {
		return scaffold.Starter()
	}
	set, err := a.openOne(cmd, []string{from})
	if err != nil {
		return nil, err
	}
	return scaffold.From(cmd.Context(), set, kind)
}
