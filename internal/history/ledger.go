// Package history holds a report against what was known before: a baseline of
// old findings, waivers, or an earlier report.
package history

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/fingerprint"
)

// entry is an earlier finding.
type entry struct {
	Source string `json:"source"`
	Rule   string `json:"rule"`
	fingerprint.Fault
	Name    string   `json:"elementName,omitempty"`
	Value   *float64 `json:"value,omitempty"` // of a measure
	Message string   `json:"message,omitempty"`
}

func entryOf(files *fingerprint.Maker, r *check.Result, f *check.Finding) entry {
	e := entry{Source: files.File(r, f), Rule: r.Rule, Fault: fingerprint.FaultOf(f), Name: f.ElementName, Message: f.Message}
	if r.Measure != nil {
		e.Value = &r.Measure.Value
	}
	return e
}

// spellings returns the paths under which a file kept in dir may name a source:
// from the working folder, and from dir.
func spellings(source, dir string) []string {
	names := []string{fingerprint.Path(source)}
	from, err := filepath.Abs(dir)
	if to, toErr := filepath.Abs(source); err == nil && toErr == nil {
		if relative, err := filepath.Rel(from, to); err == nil {
			names = append(names, filepath.ToSlash(relative))
		}
	}
	return names
}

// sourceNames finds what a stored file calls the sources of this run.
type sourceNames struct {
	dir      string // of the stored file
	stored   map[string]string
	resolved map[string]string
}

func newSourceNames(file string) *sourceNames {
	return &sourceNames{filepath.Dir(file), map[string]string{}, map[string]string{}}
}

func (s *sourceNames) add(name string) {
	// Windows ignores case, so the lower case stands for any spelling but another stored one.
	s.stored[name] = name
	if s.stored[strings.ToLower(name)] == "" {
		s.stored[strings.ToLower(name)] = name
	}
}

// of returns the stored name of a source, or "".
func (s *sourceNames) of(source string) string {
	name, known := s.resolved[source]
	if known {
		return name
	}
	for _, spelling := range spellings(source, s.dir) {
		for _, form := range []string{spelling, strings.ToLower(spelling)} {
			if name == "" {
				name = s.stored[form]
			}
		}
	}
	s.resolved[source] = name
	return name
}

type scope struct{ source, rule string }

// ledger pairs findings with earlier ones. Each entry answers for one finding.
type ledger struct {
	entries []entry
	names   *sourceNames
	scopes  map[scope][]int
}

func newLedger(file string, entries []entry) *ledger {
	l := &ledger{entries, newSourceNames(file), map[scope][]int{}}
	for i, e := range entries {
		l.names.add(e.Source)
		l.scopes[scope{e.Source, e.Rule}] = append(l.scopes[scope{e.Source, e.Rule}], i)
	}
	return l
}

// pairing is how the findings of a result line up with a ledger.
type pairing struct {
	earlier []int // for each finding, its entry or -1
	found   int   // entries whose fault is still there, in this form or another
	fixed   []int // entries that are surely gone
}

type identity struct {
	source string
	fingerprint.Fault
	name string
}

// pair takes the entries of a result out of the ledger.
func (l *ledger) pair(r *check.Result, source *check.Source) (p pairing) {
	var open []int
	for _, file := range append([]string{r.Source}, source.Files...) {
		s := scope{l.names.of(file), r.Rule}
		open = append(open, l.scopes[s]...)
		delete(l.scopes, s)
	}
	total := len(open)
	p.earlier = slices.Repeat([]int{-1}, len(r.Findings))
	// Names go first, so that of two elements with one key the right one is new.
	open = l.claim(r, p.earlier, open, true)
	open = l.claim(r, p.earlier, open, false)
	open = l.withoutSuperseded(r, p.earlier, open)
	p.found = total - len(open)
	if conclusive(r, source) {
		p.fixed = open
	}
	return p
}

func (l *ledger) sourceOf(r *check.Result, f *check.Finding) string {
	if f.Location.File != "" {
		return l.names.of(f.Location.File)
	}
	return l.names.of(r.Source)
}

// claim gives open entries to the findings that have none, and returns the rest.
func (l *ledger) claim(r *check.Result, earlier, open []int, byName bool) []int {
	identify := func(source string, fault fingerprint.Fault, name string) identity {
		if !byName {
			name = ""
		}
		return identity{source, fault, name}
	}
	waiting, taken := map[identity][]int{}, map[int]bool{}
	for _, n := range open {
		id := identify(l.entries[n].Source, l.entries[n].Fault, l.entries[n].Name)
		waiting[id] = append(waiting[id], n)
	}
	for i := range r.Findings {
		f := &r.Findings[i]
		// Where a key is not unique, another name may well be another element.
		if earlier[i] >= 0 || f.KeyRepeats && !byName {
			continue
		}
		if id := identify(l.sourceOf(r, f), fingerprint.FaultOf(f), f.ElementName); len(waiting[id]) > 0 {
			earlier[i], waiting[id] = waiting[id][0], waiting[id][1:]
			taken[earlier[i]] = true
		}
	}
	return slices.DeleteFunc(open, func(n int) bool { return taken[n] })
}

// withoutSuperseded drops the entries whose value now has a fault of another
// kind, or can no longer be judged. Those were not fixed.
func (l *ledger) withoutSuperseded(r *check.Result, earlier, open []int) []int {
	type spot struct{ source, kind, key, field, subject string }
	faulty := map[spot]bool{}
	for i := range r.Findings {
		if f := fingerprint.FaultOf(&r.Findings[i]); earlier[i] < 0 && len(open) > 0 {
			faulty[spot{l.sourceOf(r, &r.Findings[i]), f.Type, f.Key, f.Field, f.Subject}] = f.Field != "" || f.Status == check.Unknown
		}
	}
	return slices.DeleteFunc(open, func(n int) bool {
		e := &l.entries[n]
		return faulty[spot{e.Source, e.Type, e.Key, e.Field, e.Subject}]
	})
}

// conclusive reports whether a finding that a result lacks is thereby fixed.
func conclusive(r *check.Result, source *check.Source) bool {
	lossy := slices.ContainsFunc(source.Problems, func(p check.Problem) bool { return p.Lost })
	return !lossy && r.Status != check.Error && r.Omitted == 0 && (r.Checked > 0 || r.Status == check.Empty && r.AllowEmpty)
}

// eachResult visits the results of a report with their sources.
func eachResult(report *check.Report, visit func(*check.Result, *check.Source)) {
	sources := map[string]check.Source{}
	for _, s := range report.Sources {
		sources[s.Name] = s
	}
	for i := range report.Results {
		source := sources[report.Results[i].Source]
		visit(&report.Results[i], &source)
	}
}
