package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/probe"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// prober is the probe command.
type prober struct {
	*app
	format, output, write string
	elements              int
	all                   bool
}

func (a *app) probeCommand() *cobra.Command {
	p := &prober{app: a, elements: probe.DefaultElements}
	cmd := &cobra.Command{
		Use:   "probe -r RULESET FILE...",
		Short: "Damage good elements, and see whether the rules notice",
		Long: `Take a few elements that pass each rule, damage the fields that it validates in a
copy of the model, and run the rule again. Each probe is caught, hidden (the element
left the rows), missed (it still passes) or an error. The model is never changed.`,
		Example: `  plumbline probe -r doors.yaml model.ifc
  plumbline probe -r doors.yaml model.ifc --write negative-tests/probed`,
		RunE: p.run,
	}
	a.ruleFlags(cmd)
	a.readFlags(cmd)
	cmd.Flags().Var(count{&p.elements}, "elements", "how many elements to damage for each validator")
	cmd.Flags().StringVar(&p.write, "write", "", "save the probes in `DIR`, as fixtures and negative tests")
	cmd.Flags().BoolVar(&p.all, "all", false, "list every probe, the caught and the allowed too")
	pathFlags(cmd, "write")
	choiceFlag(cmd, &p.format, "format", "the report", "text", "json")
	outputFlag(cmd, &p.output)
	return cmd
}

func (p *prober) run(cmd *cobra.Command, args []string) error {
	files, err := p.modelFiles(cmd, args)
	if err != nil {
		return err
	}
	book, err := p.openRulebook(cmd)
	report := &probe.Report{}
	for i := 0; i < len(files) && err == nil; i++ {
		err = p.probeFile(cmd, book, files[i], report)
	}
	if err != nil {
		return err
	}
	if err = errors.Join(cmd.Context().Err(), book.unused()); err == nil && p.write != "" {
		err = p.save(cmd, book, report)
	}
	report.Finish()
	if err == nil {
		err = p.emit(cmd.Context(), p.output, func(w io.Writer) error {
			if p.format == "json" {
				return printer.JSON(w, report)
			}
			out := printer.New(w, p.colour(p.output))
			probe.WriteText(out, report, p.all)
			return out.Err()
		})
	}
	if err == nil && report.Status != rulemodel.Pass {
		return exit(exitFindings)
	}
	return err
}

func (p *prober) probeFile(cmd *cobra.Command, book *rulebook, file string, report *probe.Report) error {
	set, err := p.openOne(cmd, []string{file})
	if err != nil {
		return err
	}
	if slices.ContainsFunc(set.Problems(), func(problem record.Problem) bool { return problem.Lost }) {
		return fmt.Errorf("part of %s could not be read; probe needs a whole model", set.Name())
	}
	handle, err := book.rulesFor(cmd.Context(), set.Format())
	if err != nil {
		return fmt.Errorf("%s: %w", set.Name(), err)
	}
	rules, progress := handle.Rules(), p.startProgress("probing "+set.Name())
	defer progress.stop()
	var done atomic.Int64
	report.Add(cmd.Context(), judge.NewModel(set, p.judgeOptions()), rules, p.elements, func() {
		progress.set(fmt.Sprintf("rule %d of %d: %s", done.Add(1), len(rules), set.Name()))
	})
	return nil
}

// save writes a test file for each ruleset, with its fixtures.
func (p *prober) save(cmd *cobra.Command, book *rulebook, report *probe.Report) error {
	for _, set := range book.loaded {
		ids := make([]string, len(set.Rules))
		for i, r := range set.Rules {
			ids[i] = r.ID
		}
		files, err := report.Files(cmd.Context(), set.Name+"-probes", p.testHead(set, book), ids)
		for i := 0; i < len(files) && err == nil; i++ {
			err = p.emit(cmd.Context(), filepath.Join(p.write, files[i].Path), files[i].Write)
		}
		if err != nil {
			return err
		}
		if len(files) > 0 {
			p.notef("wrote %s and %s", filepath.Join(p.write, files[len(files)-1].Path), printer.Count(len(files)-1, "fixture"))
		}
	}
	return nil
}

// testHead returns the keys of a test file that run a ruleset as this run did.
func (p *prober) testHead(set *rulemodel.Ruleset, book *rulebook) value.Value {
	var head, params, tables value.Builder
	for _, given := range book.overrides.Params {
		params.Set(given.Name, set.Params.Get(given.Name))
	}
	for _, given := range book.overrides.Tables {
		if set.Table(given.Name) != nil {
			tables.Set(given.Name, value.Str(relativeTo(p.write, given.File)))
		}
	}
	head.Set("version", value.Int(1))
	head.Set("ruleset", value.Str(set.Source))
	if !set.Builtin {
		head.Set("ruleset", value.Str(relativeTo(p.write, set.Source)))
	}
	if v := params.Object(); v.Len() > 0 {
		head.Set("params", v)
	}
	if v := tables.Object(); v.Len() > 0 {
		head.Set("tables", v)
	}
	return head.Object()
}

// relativeTo returns the way from a folder to a file, with forward slashes.
func relativeTo(dir, file string) string {
	from, errFrom := filepath.Abs(dir)
	to, errTo := filepath.Abs(file)
	if relative, err := filepath.Rel(from, to); errors.Join(errFrom, errTo, err) == nil {
		to = relative
	}
	return filepath.ToSlash(to)
}
