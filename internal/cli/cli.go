// Package cli is the plumbline command.
package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/gcpace"
	"github.com/plumbline-bim/plumbline/internal/memcap"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

// The exit statuses.
const (
	exitClean    = 0
	exitFindings = 1
	exitTrouble  = 2
)

// exit ends a command that has said all there is to say.
type exit int

func (e exit) Error() string { return fmt.Sprint("exit status ", int(e)) }

// version is set by the release script.
var version string

// app is what the commands share.
type app struct {
	stdin  io.Reader
	stdout *bufio.Writer
	stderr io.Writer
	screen io.Writer // standard output without its buffer, to tell a terminal by

	args    []string
	watched bool // this is one of the runs of --watch

	config configFile
	reading
	ruling
	limits
	inputs []string // the files that this run reads, which it must not write
}

// Main runs the command of this process and returns its exit status.
func Main() int {
	gcpace.Start()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	ctx, release := memcap.Guard(ctx)
	defer release()
	return Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

// Run runs one command line and returns its exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: bufio.NewWriterSize(stdout, 64<<10), stderr: stderr, screen: stdout, args: args}
	return a.finish(ctx, a.execute(ctx))
}

func (a *app) execute(ctx context.Context) error {
	root := a.rootCommand()
	root.SetArgs(append([]string{}, a.args...))
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	err := root.ExecuteContext(ctx)
	if flushErr := a.stdout.Flush(); flushErr != nil {
		return fmt.Errorf("cannot write the output: %w", flushErr)
	}
	return err
}

// finish tells the user of an error, and returns the exit status.
func (a *app) finish(ctx context.Context, err error) int {
	var status exit
	switch cause := context.Cause(ctx); {
	case err == nil:
		return exitClean
	case errors.As(cause, new(memcap.Exceeded)):
		err = cause
	case errors.As(err, &status):
		return int(status)
	case ctx.Err() != nil:
		err = errors.New("interrupted")
	}
	a.complain(err)
	return exitTrouble
}

// complain writes an error. One with a place starts with it, for editors to follow.
func (a *app) complain(err error) {
	text := diag.Long(err)
	if placed := (*diag.Error)(nil); !errors.As(err, &placed) || placed.File == "" || !strings.HasPrefix(text, placed.File) {
		text = "plumbline: " + text
	}
	printer.New(a.stderr, false).Block("", text)
}

// notef tells the user something that is no result.
func (a *app) notef(format string, args ...any) { printer.New(a.stderr, false).Linef(format, args...) }

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "plumbline",
		Short: "Check building and engineering model data against rules",
		Long: `Plumbline checks building and engineering model data against rules, and proves
that the rules can fail.

Exit status: 0 clean, 1 findings, 2 could not run.
Settings come from flags, then PLUMBLINE_* variables, then plumbline.yaml.`,
		Example: `  plumbline check model.ifc                  run the built-in rules for its format
  plumbline check -r doors.yaml model.ifc    run your own
  plumbline probe -r doors.yaml model.ifc    see whether they notice bad data`,
		Version:           currentVersion(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return a.applySettings(cmd) },
	}
	root.SetVersionTemplate("plumbline {{.Version}}\n")
	root.SetFlagErrorFunc(flagError)
	root.SetGlobalNormalizationFunc(flagAlias)
	root.PersistentFlags().StringVar(&a.config.path, "config", "", "settings `FILE` (default plumbline.yaml, if there is one)")
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Check models:", a.checkingCommands()},
		{"Look at data:", []*cobra.Command{a.flattenCommand(), a.queryCommand()}},
		{"Write rules:", append(a.authoringCommands(), a.convertCommand())},
		{"Prove rules:", a.provingCommands()},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			if root.AddCommand(cmd); cmd.Name() == "check" || cmd.Name() == "verify" {
				a.watchable(cmd)
			}
		}
	}
	a.limitFlags(root)
	return root
}

func currentVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" && strings.HasPrefix(info.Main.Version, "v") {
		return strings.TrimPrefix(info.Main.Version, "v")
	}
	if version == "" {
		return "0.1.0-dev"
	}
	return version
}
