package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/fingerprint"
	"github.com/plumbline-bim/plumbline/internal/report"
)

// reporter is what check and merge do with a finished report.
type reporter struct {
	*app
	pastFiles
	format, output, bcfVersion string
	reports                    []string
	failOn                     failOn
	show                       int
	passes, positions          bool

	// These are set by prepare.
	now     time.Time
	targets []target
	past
}

// target is one report to write.
type target struct {
	report.Format
	path string
}

func (r *reporter) reportFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	outputFlag(cmd, &r.output)
	choiceFlag(cmd, &r.format, "format", "the report", report.Names()...)
	flags.StringArrayVar(&r.reports, "report", nil, "write a further report, as `NAME=FILE` (repeatable)")
	pathFlags(cmd, "report")
	choiceFlag(cmd, &r.bcfVersion, "bcf-version", "the version of a bcf report", "2.1", "3.0")
	flags.Var(&r.failOn, "fail-on", "what gives exit status 1 besides errors, with commas between: "+strings.Join(failOnWords[1:], ", "))
	completeWith(cmd, "fail-on", failOnWords...)
	flags.IntVar(&r.show, "show", 10, "list the first `N` findings of each rule; 0 lists all")
	flags.BoolVar(&r.passes, "passes", false, "list the elements that pass in a json report too")
	flags.BoolVar(&r.positions, "positions", false, "give the positions of failing elements in a json report")
	r.historyFlags(cmd)
}

// prepare finds every mistake in the flags and their files before the work starts.
func (r *reporter) prepare(cmd *cobra.Command) error {
	r.now, r.targets = now(), nil
	if err := r.readHistory(cmd); err != nil {
		return err
	}
	paths := []string{r.writeBaseline}
	for _, pair := range append([]string{r.format + "=" + r.output}, r.reports...) {
		name, path, _ := strings.Cut(pair, "=")
		if path == "" && r.targets != nil {
			return usageError(cmd, "--report takes NAME=FILE, not %q", pair)
		}
		format, err := report.Lookup(name)
		if err == nil {
			err = r.checkTarget(target{format, path})
		}
		if err != nil {
			return err
		}
		r.targets, paths = append(r.targets, target{format, path}), append(paths, path)
	}
	r.noteUnfittingName(cmd)
	return r.checkOutputs(paths...)
}

// noteUnfittingName speaks up for -o report.xlsx without --format, which no program could open.
func (r *reporter) noteUnfittingName(cmd *cobra.Command) {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(r.output), "."))
	if r.format == "text" && !cmd.Flags().Changed("format") && ending != "text" && slices.Contains(report.Names(), ending) {
		r.notef("note: %s gets the text report; for %s, add --format %s", r.output, ending, ending)
	}
}

func (r *reporter) checkTarget(t target) error {
	if !toStdout(t.path) {
		if info, err := os.Stat(t.path); err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder; name a file for the %s report", t.path, t.Name)
		}
		return nil
	}
	if i := slices.IndexFunc(r.targets, func(other target) bool { return toStdout(other.path) }); i >= 0 {
		return fmt.Errorf("the %s and %s reports cannot both go to standard output", r.targets[i].Name, t.Name)
	}
	if screen, ok := r.screen.(*os.File); ok && t.Binary && term.IsTerminal(int(screen.Fd())) {
		return fmt.Errorf("a %s report is not for a terminal; write it to a file with -o FILE", t.Name)
	}
	return nil
}

func (r *reporter) needsPasses() bool {
	return r.passes || slices.ContainsFunc(r.targets, func(t target) bool { return t.Passes })
}

func (r *reporter) needsPositions() bool {
	return r.positions || slices.ContainsFunc(r.targets, func(t target) bool { return t.Positions })
}

// needsRepeatedKeys reports whether findings are matched with earlier ones, now or by merge.
func (r *reporter) needsRepeatedKeys() bool {
	return r.pastFiles != pastFiles{} || slices.ContainsFunc(r.targets, func(t target) bool { return t.Name == "json" })
}

// onlyToScreen reports whether all there is to write is text on standard output.
func (r *reporter) onlyToScreen() bool {
	return len(r.targets) == 1 && r.format == "text" && toStdout(r.output)
}

// finish holds the result against the past, writes the reports, and returns the
// exit status. A report that cannot be written does not stop the others.
func (r *reporter) finish(ctx context.Context, result *check.Report) error {
	errs := []error{r.applyHistory(ctx, result)}
	options := report.Options{
		Now: r.now, Version: currentVersion(), BCFVersion: r.bcfVersion, Show: r.show,
		Passes: r.passes, Positions: r.positions, RepositoryPath: repositoryPath,
	}
	for _, t := range r.targets {
		options.Colour = r.colour(t.path)
		errs = append(errs, r.emit(ctx, t.path, func(w io.Writer) error { return t.Write(w, result, options) }))
	}
	verdict := r.failOn.verdict(result)
	if err := errors.Join(errs...); err != nil {
		if errors.Is(verdict, exit(exitFindings)) {
			return err
		}
		return errors.Join(verdict, err)
	}
	return verdict
}

// repositoryPath returns the path by which a CI service knows a file: from the
// root of the checkout, with links resolved.
func repositoryPath(name string) string {
	resolve := func(path string) (string, error) {
		absolute, err := filepath.Abs(path)
		if err != nil {
			return "", err
		}
		return filepath.EvalSymlinks(absolute)
	}
	file, err := resolve(name)
	if err != nil { // merge may run without the models
		return fingerprint.Path(name)
	}
	for _, dir := range []string{os.Getenv("GITHUB_WORKSPACE"), os.Getenv("CI_PROJECT_DIR"), "."} {
		if root, err := resolve(dir); dir != "" && err == nil {
			if relative, err := filepath.Rel(root, file); err == nil && filepath.IsLocal(relative) {
				return filepath.ToSlash(relative)
			}
		}
	}
	return fingerprint.Path(name)
}
