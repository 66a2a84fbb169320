package cli

import (
	"cmp"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/workbench"
)

func (a *app) serveCommand() *cobra.Command {
	options := workbench.Options{Dir: ".", MaxUpload: 256 << 20}
	var noOpen bool
	cmd := &cobra.Command{
		Use:   "serve [FOLDER]",
		Short: "Open a workbench for writing and proving rules in the browser",
		Long: `Open a workbench for the project in FOLDER, by default this one: browse a model, edit a
rule and see its rows as you type, then mark elements to write its negative test.
It answers only this computer, and only with the token in the address that it prints.`,
		Example: `  plumbline serve
  plumbline serve --no-open --port 8650 projects/tower`,
		Args: arguments(0, 1, "one project folder"),
		PersistentPreRunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				options.Dir = args[0]
				if settings := filepath.Join(args[0], "plumbline.yaml"); exists(settings) {
					a.config.path = cmp.Or(a.config.path, settings)
				}
			}
			return a.applySettings(cmd)
		},
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.serve(cmd, options, !noOpen && isTerminal(a.screen))
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&options.Port, "port", 0, "the `PORT` to listen on (default a free one)")
	flags.BoolVar(&noOpen, "no-open", false, "print the address, and do not open a browser")
	flags.Var(byteSize{&options.MaxUpload}, "max-upload", "the `SIZE` of the largest model that may be dropped on the page or sent to the API")
	a.ruleFlags(cmd)
	a.readFlags(cmd)
	flags.Lookup("rules").Usage = "a `RULESET` that the API checks against when a request names none (repeatable)"
	flags.Lookup("rule").Hidden, flags.Lookup("tag").Hidden = true, true
	return cmd
}

func (a *app) serve(cmd *cobra.Command, options workbench.Options, open bool) (err error) {
	if cmd.Flags().Changed("rule") || cmd.Flags().Changed("tag") {
		return usageError(cmd, "serve shows every rule; choose one on its page")
	}
	options.Format, options.Reading, options.Judging = a.inputFormat, a.recordOptions(), a.judgeOptions()
	options.Rulesets, options.RulesRoot, options.MaxFindings = a.rulesets, a.rulesRoot, a.maxFindings
	options.Judging.Now = time.Time{} // $now is the time of each request
	if options.Mapping, err = a.loadMapping(cmd.Context()); err != nil {
		return err
	}
	if options.Overrides, _, err = a.overrides(cmd); err != nil {
		return err
	}
	server, err := workbench.Listen(options)
	if err != nil {
		return err
	}
	printer.New(a.stdout, false).Linef("%s", server.URL())
	if err := a.stdout.Flush(); err != nil {
		return err
	}
	a.notef("The workbench is at that address. Press Ctrl-C to stop it.")
	if open {
		go a.openBrowser(server.URL())
	}
	return server.Serve(cmd.Context())
}

func (a *app) openBrowser(url string) {
	opener := exec.Command("xdg-open", url)
	switch runtime.GOOS {
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", url)
	case "darwin":
		opener = exec.Command("open", url)
	}
	if opener.Run() != nil {
		a.notef("No browser could be opened; copy the address into one.")
	}
}
