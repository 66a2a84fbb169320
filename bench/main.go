// Command bench measures Plumbline against its peers in one run, on inputs that
// it generates, and prints the ratios. Run it from the root of the repository:
//
//	npm ci --prefix oracle
//	go run ./bench [-only filters,check]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// section is one group of measurements.
type section struct {
	name, title string
	run         func(*bench) error
}

var sections = []section{
	{"filters", "Ten filters at 10,000 instances, one thread, against blues/jsonata-go", (*bench).filters},
	{"check", "Whole check at 100,000 instances, against Node reading and parsing the file", (*bench).check},
	{"ifc", "Whole check of a 100 MB IFC, against web-ifc opening it", (*bench).ifc},
	{"start", "A small check, against node -e 0", (*bench).start},
	{"workbench", "An edited filter in the workbench at 100,000 instances, against a fresh check", (*bench).workbench},
	{"readers", "Readers, against a pass of encoding/csv and at ten times the size", (*bench).readers},
	{"scale", "Ten times the data", (*bench).scale},
}

// bench is what the sections share.
type bench struct {
	ctx       context.Context
	dir       string // for the inputs
	filterDir string
	binary    string
	missed    int
}

func main() {
	log.SetFlags(0)
	if len(os.Args) > 1 && os.Args[1] == launchWord {
		os.Exit(launch(os.Args[2:]))
	}
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	corpus := os.Getenv("PLUMBLINE_CORPUS")
	if corpus == "" {
		corpus = filepath.Join("..", "shared", "corpus")
	}
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	b := &bench{ctx: context.Background()}
	only := flag.String("only", strings.Join(names, ","), "the sections to run")
	flag.StringVar(&b.dir, "dir", "", "keep the generated inputs in this folder (default a temporary one)")
	flag.StringVar(&b.filterDir, "filters", filepath.Join(corpus, "..", "bench"), "the folder with rules.yaml, filters and idioms")
	flag.Parse()
	chosen := strings.Split(*only, ",")
	if i := slices.IndexFunc(chosen, func(name string) bool { return !slices.Contains(names, name) }); i >= 0 {
		return fmt.Errorf("there is no section %q; the sections are %s", chosen[i], strings.Join(names, ", "))
	}
	if b.dir == "" {
		dir, err := os.MkdirTemp("", "plumbline-bench")
		if err != nil {
			return err
		}
		b.dir = dir
		defer func() { _ = os.RemoveAll(dir) }()
	}
	if err := b.build(); err != nil {
		return err
	}
	fmt.Printf("%s, %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, s := range sections {
		if slices.Contains(chosen, s.name) {
			fmt.Printf("\n## %s\n\n", s.title)
			if err := s.run(b); err != nil {
				return fmt.Errorf("%s: %w", s.name, err)
			}
		}
	}
	fmt.Printf("\n%d targets missed\n", b.missed)
	return nil
}

func (b *bench) build() error {
	b.binary = filepath.Join(b.dir, "plumbline.exe")
	build := exec.CommandContext(b.ctx, "go", "build", "-o", b.binary, "./cmd/plumbline")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	return build.Run()
}

// atMost prints a ratio beside the target that it must not pass.
func (b *bench) atMost(what string, ratio, target float64) {
	b.target(what, ratio, "at most", target, ratio <= target)
}

// atLeast is atMost for a target from below.
func (b *bench) atLeast(what string, ratio, target float64) {
	b.target(what, ratio, "at least", target, ratio >= target)
}

func (b *bench) target(what string, ratio float64, side string, target float64, met bool) {
	verdict := "met"
	if !met {
		verdict, b.missed = "MISSED", b.missed+1
	}
	fmt.Printf("%-58s %8.2f   target %s %v: %s\n", what, ratio, side, target, verdict)
}
