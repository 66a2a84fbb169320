// Command plumbline checks building and engineering model data against rules.
package main

import (
	"os"

	"github.com/plumbline-bim/plumbline/internal/cli"
)

func main() { os.Exit(cli.Main()) }
