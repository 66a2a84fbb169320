package project_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/cli"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/rule"
)

// pages returns the Markdown files of the manual, by path from the root.
func pages(t *testing.T) map[string]string {
	t.Helper()
	t.Chdir(corpus.Root(t))
	found := map[string]string{}
	for _, start := range []string{"README.md", "docs", "examples"} {
		err := filepath.WalkDir(start, func(path string, _ fs.DirEntry, err error) error {
			if err == nil && filepath.Ext(path) == ".md" {
				var text []byte
				text, err = os.ReadFile(path)
				found[path] = string(text)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return found
}

var block = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")

// TestExamples runs each command of a console block from the root, and compares
// what it prints; a line of three dots stands for any lines. It loads each YAML
// block that is a whole ruleset.
func TestExamples(t *testing.T) {
	commands := 0
	for path, text := range pages(t) {
		for _, match := range block.FindAllStringSubmatch(text, -1) {
			switch language, body := match[1], match[2]; {
			case language == "console":
				for _, example := range strings.Split("\n"+body, "\n$ ")[1:] {
					command, want, _ := strings.Cut(example, "\n")
					runExample(t, path, command, want)
					commands++
				}
			case language == "yaml" && strings.HasPrefix(body, "version: 1\n") && strings.Contains(body, "\nrules:\n  - "):
				if _, err := rule.Parse(t.Context(), "example.yaml", []byte(body)); err != nil {
					t.Errorf("%s: %s", path, diag.Long(err))
				}
			}
		}
	}
	if commands < 20 {
		t.Errorf("only %d commands were found", commands)
	}
}

var word = regexp.MustCompile(`'([^']*)'|"([^"]*)"|(\S+)`)

func runExample(t *testing.T, page, command, want string) {
	t.Helper()
	var args []string
	for _, match := range word.FindAllStringSubmatch(strings.Replace(command, "go run ./cmd/plumbline", "plumbline", 1), -1) {
		args = append(args, match[1]+match[2]+match[3])
	}
	if args[0] != "plumbline" {
		t.Errorf("%s: a console block runs only plumbline, not %s", page, command)
		return
	}
	var out bytes.Buffer
	cli.Run(t.Context(), args[1:], nil, &out, &out)
	var pattern strings.Builder
	for line := range strings.Lines(strings.TrimSpace(want) + "\n") {
		if line == "...\n" {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), "/", `[/\\]`))
		}
	}
	if !regexp.MustCompile(`^` + pattern.String() + `$`).MatchString(strings.TrimSpace(out.String()) + "\n") {
		t.Errorf("%s: %s prints\n%s\nand the page has\n%s", page, command, &out, want)
	}
}

var (
	link    = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)$`)
	code    = regexp.MustCompile("`[^`\n]*`")
)

func TestLinksLeadSomewhere(t *testing.T) {
	all, linked := pages(t), map[string]bool{"README.md": true}
	for path, text := range all {
		for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(block.ReplaceAllString(text, ""), "x"), -1) {
			target := path
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(path), match[1])
			}
			linked[target] = true
			if _, err := os.Stat(target); err != nil || match[2] != "" && !hasAnchor(all[target], match[2]) {
				t.Errorf("%s: the link %s leads nowhere", path, match[0])
			}
		}
	}
	for path := range all {
		if !linked[path] {
			t.Errorf("no page links to %s", path)
		}
	}
}

func hasAnchor(text, anchor string) bool {
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		if regexp.MustCompile(`[^\w-]`).ReplaceAllString(strings.ReplaceAll(strings.ToLower(match[1]), " ", "-"), "") == anchor {
			return true
		}
	}
	return false
}
