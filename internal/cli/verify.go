package cli

import "github.com/spf13/cobra"

func (a *app) provingCommands() []*cobra.Command { return nil }
