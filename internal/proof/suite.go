// Package proof is the negative-test harness: it runs rules on data that is known
// to be bad or good, and holds them to exactly what the cases expect.
package proof

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/inputs"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
	"github.com/plumbline-bim/plumbline/rule"
)

// DefaultPath is where negative tests are looked for.
const DefaultPath = "negative-tests"

// Options say how to load and run cases.
type Options struct {
	Reading record.Options
	Judging judge.Options
	Rules   []rule.Option
	// Required are rules that must be proven even if no file names their ruleset. A
	// file without a ruleset tests these.
	Required *rulemodel.Handle
	// Chosen, if set, limits the run to some rules.
	Chosen func(*rulemodel.Rule) bool
	Strict bool
	// Root, if set, is a folder that no test, nor any file that a test names, may leave.
	Root *os.Root
}

// Suite is the loaded cases, and the rules that they are to prove.
type Suite struct {
	Options
	Cases []*Case
	Files []string // all that was read

	probes   []probeSet
	rules    []*rulemodel.Rule
	rulesets map[string]*rulemodel.Handle
	fixtures map[string]*record.Set
}

// probeSet is the models that a file lists as good ones to probe its rules on.
type probeSet struct {
	rules  *rulemodel.Handle
	models []*record.Set
}

// ErrNoCases is the cause of the error when there is nothing to verify.
var ErrNoCases = errors.New("no negative tests found")

// Load loads the files and folders of negative tests, with their rules and fixtures.
func Load(ctx context.Context, paths []string, options Options) (*Suite, error) {
	s := &Suite{Options: options, rulesets: map[string]*rulemodel.Handle{}, fixtures: map[string]*record.Set{}}
	if s.Required != nil {
		s.require(s.Required)
	}
	var errs diag.List
	for _, path := range paths {
		if err := Confine(s.Root, path); err != nil {
			return nil, err
		}
		files, err := inputs.Expand([]string{path}, []string{".yaml", ".yml"})
		if _, statErr := os.Stat(path); err != nil || statErr != nil && slices.Equal(files, []string{path}) {
			return nil, fmt.Errorf("%w in %s", ErrNoCases, path)
		}
		for _, name := range files {
			mistakes, err := s.loadFile(ctx, name, name == path)
			errs = append(errs, mistakes...)
			if err != nil {
				return nil, err
			}
		}
	}
	if errs == nil && s.Cases == nil {
		return nil, fmt.Errorf("%w in %s", ErrNoCases, strings.Join(paths, ", "))
	}
	return s, errs.Err()
}

func (s *Suite) loadFile(ctx context.Context, name string, named bool) (diag.List, error) {
	if slices.Contains(s.Files, name) {
		return nil, nil
	}
	if err := Confine(s.Root, name); err != nil {
		return nil, err
	}
	data, err := record.ReadFile(ctx, name, s.Reading.Limits.OrDefault().FileSize)
	if err != nil {
		return nil, err
	}
	file, err := yamlform.Parse(name, data, s.Reading)
	if err != nil {
		return nil, err
	}
	// Rulesets, settings and fixtures may lie among the tests.
	if root := file.Root; !named && !root.Get("cases").Exists() && (!root.Get("ruleset").Exists() || filepath.Base(name) == "plumbline.yaml") {
		return nil, nil
	}
	s.Files = append(s.Files, name)
	err = (&decoder{Suite: s, ctx: ctx}).file(file.Root)
	return file.Errors, err
}

// definition identifies a rule by where it is written, whichever ruleset includes it.
func definition(r *rulemodel.Rule) string {
	file, err := filepath.Abs(r.Node.File.Name)
	if err != nil {
		file = r.Node.File.Name
	}
	return file + "\x00" + r.ID
}

func (s *Suite) chosen(r *rulemodel.Rule) bool { return s.Chosen == nil || s.Chosen(r) }

// require adds the rules that need proof. Those included from a built-in ruleset
// have theirs already.
func (s *Suite) require(rules *rulemodel.Handle) {
	for _, r := range rules.Rules() {
		if !r.Borrowed && s.chosen(r) {
			s.add(r)
		}
	}
}

func (s *Suite) add(r *rulemodel.Rule) {
	key := definition(r)
	if !slices.ContainsFunc(s.rules, func(other *rulemodel.Rule) bool { return other.ID == r.ID && definition(other) == key }) {
		s.rules = append(s.rules, r)
	}
}

// Among returns the test of whether a rule is one of these, for Options.Chosen.
func Among(rules *rulemodel.Handle) func(*rulemodel.Rule) bool {
	keys := map[string]bool{}
	for _, r := range rules.Rules() {
		keys[definition(r)] = true
	}
	return func(r *rulemodel.Rule) bool { return keys[definition(r)] }
}

func (s *Suite) datasetOptions(format string) []dataset.Option {
	o := s.Reading
	return []dataset.Option{
		dataset.WithFormat(format), dataset.WithEncoding(o.Encoding), dataset.WithDecimal(o.Decimal),
		dataset.WithDictionary(o.Dictionary), dataset.WithLimits(dataset.Limits(o.Limits)),
	}
}
