package cli

import (
	"io"
	"os"

	"golang.org/x/sys/windows"
)

// enableColour asks the console to heed colour codes, which an older one will not.
func enableColour(w io.Writer) bool {
	f, ok := w.(*os.File)
	if !ok {
		return false
	}
	var mode uint32
	console := windows.Handle(f.Fd())
	return windows.GetConsoleMode(console, &mode) == nil &&
		windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
