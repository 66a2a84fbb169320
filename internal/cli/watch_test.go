package cli_test

import (
	"bufio"
	"context"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/plumbline-bim/plumbline/internal/atomicfile"
	"github.com/plumbline-bim/plumbline/internal/cli"
)

// edit is a change to a file, and what the run after it must show.
type edit struct{ path, old, replacement, want string }

func inNewProject(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	if status := cli.Run(t.Context(), []string{"init"}, nil, io.Discard, io.Discard); status != 0 {
		t.Fatal("init failed")
	}
}

// watchEdits starts a watching command, and makes each edit once the run before it has ended.
func watchEdits(t *testing.T, args []string, first string, edits ...edit) {
	t.Helper()
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	out, in := io.Pipe()
	go func() {
		cli.Run(ctx, args, nil, in, in)
		_ = in.Close() // a pipe closes without fail
	}()
	lines := bufio.NewScanner(out)
	expect := func(want string) {
		for shown := ""; lines.Scan(); {
			if shown += lines.Text() + "\n"; strings.Contains(lines.Text(), "watching for changes") && strings.Contains(shown, want) {
				return
			}
		}
		t.Fatalf("no run showed %q", want)
	}
	expect(first)
	for _, e := range edits {
		text, _ := os.ReadFile(e.path) // a new file starts empty
		if err := atomicfile.WriteBytes(ctx, e.path, []byte(strings.Replace(string(text), e.old, e.replacement, 1))); err != nil {
			t.Fatal(err)
		}
		expect(e.want)
	}
	if stop(); lines.Scan() && strings.Contains(lines.Text(), "watching") {
		t.Error("it went on after the interrupt")
	}
	for lines.Scan() {
	}
}

func TestWatchCheck(t *testing.T) {
	inNewProject(t)
	watchEdits(t, []string{"check", "--watch", "fixtures"}, "4 failed",
		edit{"fixtures/doors.json", `"45"`, `"30"`, "3 failed"},
		edit{"rulesets/doors.yaml", "oneOf", "oneOff", "exit status 2"},
		edit{"rulesets/doors.yaml", "oneOff", "oneOf", "3 failed"},
		edit{"fixtures/more.json", "", `[{"id": 1, "type": "Door", "values": {}}]`, "more.json"},
		edit{"plumbline.yaml", "fail-on: error", "fail-on: eror", "exit status 2"},
		edit{"plumbline.yaml", "eror", "error", "exit status 1"},
	)
}

func TestWatchStartsWithBrokenSettings(t *testing.T) {
	inNewProject(t)
	if err := os.WriteFile("plumbline.yaml", []byte("rulse: rulesets\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	watchEdits(t, []string{"check", "--watch", "fixtures"}, `unknown setting "rulse"`, edit{"plumbline.yaml", "rulse", "rules", "4 failed"})
}

func TestWatchVerify(t *testing.T) {
	inNewProject(t)
	watchEdits(t, []string{"verify", "--watch"}, "exit status 0",
		edit{"fixtures/doors.json", `"45"`, `"45`, "exit status 2"},
		edit{"fixtures/doors.json", `"45`, `"30"`, "exit status 1"},
		edit{"negative-tests/doors.yaml", "4, 5]", "4]", "exit status 0"},
	)
}
