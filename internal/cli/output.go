package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/plumbline-bim/plumbline/internal/atomicfile"
)

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

// colour reports whether what goes to path, or to standard output for "", may
// have colour.
func (a *app) colour(path string) bool {
	return toStdout(path) && os.Getenv("NO_COLOR") == "" && isTerminal(a.screen) && enableColour(a.screen)
}

func toStdout(path string) bool { return path == "" || path == "-" }

func outputFlag(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVarP(path, "output", "o", "", "write to `FILE` instead of standard output")
	pathFlags(cmd, "output")
}

// checkOutputs refuses to write over a file that this run reads, or to write one
// file twice.
func (a *app) checkOutputs(paths ...string) error {
	for i, path := range paths {
		if toStdout(path) {
			continue
		}
		for _, input := range a.inputs {
			if input != "" && atomicfile.Same(path, input) {
				return fmt.Errorf("%s is an input of this run, and will not be written over", path)
			}
		}
		for _, other := range paths[:i] {
			if atomicfile.Same(path, other) {
				return fmt.Errorf("%s is named for two outputs", path)
			}
		}
	}
	return nil
}

// emit writes to a file, atomically, or to standard output for "".
func (a *app) emit(ctx context.Context, path string, write func(io.Writer) error) error {
	if toStdout(path) {
		return write(a.stdout)
	}
	if err := a.checkOutputs(path); err != nil {
		return err
	}
	return atomicfile.Write(ctx, path, write)
}

func (a *app) emitBytes(ctx context.Context, path string, data []byte) error {
	return a.emit(ctx, path, writeText(string(data)))
}

func writeText(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// now returns the time of the run, which SOURCE_DATE_EPOCH fixes.
func now() time.Time {
	if seconds, err := strconv.ParseInt(os.Getenv("SOURCE_DATE_EPOCH"), 10, 64); err == nil {
		return time.Unix(seconds, 0).UTC()
	}
	return time.Now()
}
