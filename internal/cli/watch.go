package cli

import (
	"context"
	"errors"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/inputs"
)

// pollInterval is how often watched files are looked at. Polling works on network
// drives, and across the renames by which editors save.
const pollInterval = 150 * time.Millisecond

// watchable adds --watch to a command.
func (a *app) watchable(cmd *cobra.Command) {
	once, watch := cmd.RunE, cmd.Flags().Bool("watch", false, "run again whenever a file changes, until Ctrl-C")
	cmd.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if *watch && !a.watched { // each run reads the settings, so a mistake in them can be mended
			return nil
		}
		return a.applySettings(cmd)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case a.watched:
			defer func() { a.inputs = slices.Concat(a.inputs, args, a.rulesets) }() // a run that fails may not get to them
			return once(cmd, args)
		case !*watch:
			return once(cmd, args)
		case slices.Contains(args, inputs.Stdin) || len(args) == 0 && cmd.Name() == "check":
			return usageError(cmd, "--watch needs files or folders; standard input can be read only once")
		}
		return a.watch(cmd.Context())
	}
}

// watch runs the command line again after each change. It ends with the status of
// the last whole run.
func (a *app) watch(ctx context.Context) error {
	var paths []string
	for status := exitTrouble; ; {
		run := &app{stdin: a.stdin, stdout: a.stdout, stderr: a.stderr, screen: a.screen, args: a.args, watched: true}
		start, before := time.Now(), look(paths)
		err := run.execute(ctx)
		if ctx.Err() != nil {
			return exit(status)
		}
		// After trouble, the mending may be in a file that the run did not get to.
		status = run.finish(ctx, err)
		if status != exitTrouble {
			paths = nil
		}
		paths = slices.Concat(paths, run.inputs, filesOf(err))
		slices.Sort(paths)
		paths = slices.DeleteFunc(slices.Compact(paths), func(path string) bool { return path == "" })
		seen := look(paths) // before the note, since an edit may follow it at once
		a.notef("[%s] exit status %d; watching for changes, Ctrl-C stops", time.Now().Format(time.TimeOnly), status)
		if !slices.ContainsFunc(paths, func(path string) bool { return changedSince(start, before[path], seen[path]) }) && !awaitChange(ctx, paths, seen) {
			return exit(status)
		}
		a.notef("")
	}
}

// filesOf returns the files that an error names.
func filesOf(err error) (files []string) {
	if placed := (*diag.Error)(nil); errors.As(err, &placed) {
		files = append([]string{placed.File}, filesOf(placed.Cause)...)
	}
	if several := interface{ Unwrap() []error }(nil); errors.As(err, &several) {
		for _, each := range several.Unwrap() {
			files = append(files, filesOf(each)...)
		}
	}
	return files
}

// changedSince reports whether a file changed while the run was reading it.
func changedSince(start time.Time, before, after os.FileInfo) bool {
	if before != nil {
		return after == nil || !sameVersion(before, after)
	}
	const tick = 20 * time.Millisecond // the clock of a file system lags
	return after != nil && after.ModTime().After(start.Add(-tick))
}

func sameVersion(a, b os.FileInfo) bool {
	return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && os.SameFile(a, b)
}

// look returns the state of the files that paths name, as files, folders or patterns.
func look(paths []string) map[string]os.FileInfo {
	found, extensions := map[string]os.FileInfo{}, append(modelExtensions(), ".yaml", ".yml", ".jsonata", ".ids", ".xml", ".sql", ".txt")
	for _, path := range paths {
		files, _ := inputs.Expand([]string{path}, extensions) // what is empty now may fill
		for _, file := range files {
			if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
				os.SameFile(info, info) // Windows reads a file's identity only when it is first compared
				found[file] = info
			}
		}
	}
	return found
}

// awaitChange returns once the files have changed and then been still for a
// moment, or with false when ctx ends.
func awaitChange(ctx context.Context, paths []string, seen map[string]os.FileInfo) bool {
	for changed := false; ; {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(pollInterval):
		}
		current := look(paths)
		if !maps.EqualFunc(seen, current, sameVersion) {
			changed, seen = true, current
		} else if changed {
			return true
		}
	}
}
