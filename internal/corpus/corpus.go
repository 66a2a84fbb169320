// Package corpus finds what tests need from outside the project: the public test
// files, and the npm packages that serve as oracles.
package corpus

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !exists(filepath.Join(dir, "go.mod")) {
		if filepath.Dir(dir) == dir {
			t.Fatal("no go.mod above the working folder")
		}
		dir = filepath.Dir(dir)
	}
	return dir
}

// Path returns a path under PLUMBLINE_CORPUS, by default ../shared/corpus.
func Path(t testing.TB, elem ...string) string {
	t.Helper()
	dir := os.Getenv("PLUMBLINE_CORPUS")
	if dir == "" {
		dir = filepath.Join("..", "shared", "corpus")
	}
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(Root(t), dir)
	}
	path := filepath.Join(append([]string{dir}, elem...)...)
	if !exists(path) {
		Lacking(t, path+" is missing; set PLUMBLINE_CORPUS to the folder of public test files")
	}
	return path
}

// Node returns a command that runs a script of the oracle folder.
func Node(t testing.TB, script string, args ...string) *exec.Cmd {
	t.Helper()
	dir := filepath.Join(Root(t), "oracle")
	if _, err := exec.LookPath("node"); err != nil || !exists(filepath.Join(dir, "node_modules")) {
		Lacking(t, "this test needs Node.js and `npm ci --prefix oracle`")
	}
	return exec.CommandContext(t.Context(), "node", append([]string{filepath.Join(dir, script)}, args...)...)
}

// Lacking skips a test for want of something, and fails it in CI.
func Lacking(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
