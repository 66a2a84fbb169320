package history

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
)

// Waivers are the decisions of one file. They keep count of what they waive, so
// they serve one report.
type Waivers struct {
	dir  string
	list []waiver
}

type waiver struct {
	check.Waiver
	field, fault string
	count        int // the findings of one element that it may waive; 0 if it does not say
}

// everyElement is the element of a waiver for all that a rule finds.
const everyElement = "*"

// fresh returns a copy whose counting does not touch w.
func (w *Waivers) fresh() *Waivers { return &Waivers{w.dir, slices.Clone(w.list)} }

func (w *Waivers) outcomes() (outcomes []check.Waiver) {
	for i := range w.list {
		outcomes = append(outcomes, w.list[i].Waiver)
	}
	return outcomes
}

// mark sets the Waiver of each finding that one covers.
func (w *Waivers) mark(r *check.Result) {
	var files []*fileFindings
	for i := range w.list {
		v := &w.list[i]
		if v.Rule != r.Rule || v.Expired || len(r.Findings) == 0 {
			continue
		}
		if files == nil {
			files = byFile(r, w.dir)
		}
		for _, file := range files {
			if slices.ContainsFunc(file.spellings, v.isFor) {
				v.apply(file)
			}
		}
	}
}

// fileFindings has the findings of one result in one file.
type fileFindings struct {
	spellings   []string
	byKey, byID map[string][]*check.Finding
}

func byFile(r *check.Result, dir string) (files []*fileFindings) {
	byName := map[string]*fileFindings{}
	for i := range r.Findings {
		f := &r.Findings[i]
		name := cmp.Or(f.Location.File, r.Source)
		file := byName[name]
		if file == nil {
			file = &fileFindings{spellings(name, dir), map[string][]*check.Finding{}, map[string][]*check.Finding{}}
			byName[name], files = file, append(files, file)
		}
		keys := []string{everyElement, cmp.Or(f.Anchor, f.Key)}
		for _, other := range []string{f.Key, f.GlobalID, f.RevitID} {
			if other != "" && !slices.Contains(keys, other) {
				keys = append(keys, other)
			}
		}
		for _, key := range slices.Compact(keys) {
			file.byKey[key] = append(file.byKey[key], f)
		}
		file.byID[f.ElementID] = append(file.byID[f.ElementID], f)
	}
	return files
}

// isFor reports whether the waiver's source names a file. A * stands for any
// text, slashes included, and case does not count.
func (v *waiver) isFor(file string) bool {
	flat := func(name string) string { return strings.ReplaceAll(strings.ToLower(name), "/", "\x00") }
	matched, _ := path.Match(flat(strings.ReplaceAll(v.Source, "**/", "*")), flat(file)) // a malformed pattern is a plain name
	return matched || strings.EqualFold(v.Source, file)
}

// faultOf returns the word by which a waiver names the kind of a finding.
func faultOf(f *check.Finding) string {
	if f.Status == check.Unknown {
		return string(check.Unknown)
	}
	return f.Reason
}

func (v *waiver) apply(file *fileFindings) {
	fitting := slices.DeleteFunc(slices.Clone(file.byKey[v.Element]), func(f *check.Finding) bool {
		return f.Waiver != nil || v.field != "" && v.field != f.Field || v.fault != "" && v.fault != faultOf(f)
	})
	if len(fitting) == 0 {
		v.Hint = First(v.Hint, v.hint(file))
		return
	}
	// Nobody can tell which of too many findings was meant, so none is waived.
	unbounded := v.Element == everyElement && v.count == 0
	if !unbounded && (len(fitting) > max(v.count, 1) || fitting[0].KeyRepeats && v.count == 0) {
		v.Ambiguous += len(fitting)
		return
	}
	for _, f := range fitting {
		f.Waiver = &check.Waiver{Line: v.Line, Reason: v.Reason, Expires: v.Expires}
	}
	v.Waived += len(fitting)
	if f := fitting[0]; len(fitting) == 1 && v.Element != everyElement && v.Element != "" && (v.fault == "" || v.field != f.Field) {
		v.Unpinned = First(v.Unpinned, pinOf(f))
	}
}

// pinOf returns the keys that tie a waiver to the kind of f.
func pinOf(f *check.Finding) string {
	if f.Field == "" {
		return fmt.Sprintf(`fault: %q`, faultOf(f))
	}
	return fmt.Sprintf(`field: %q, fault: %q`, f.Field, faultOf(f))
}

// hint says why a waiver fits none of the findings in a file, if that can be told.
func (v *waiver) hint(file *fileFindings) string {
	if others := file.byKey[v.Element]; len(others) > 0 && others[0].Waiver == nil {
		return "the element now has another fault (" + pinOf(others[0]) + ")"
	} else if len(others) > 0 {
		return "an earlier waiver covers it"
	}
	if v.Element == "" {
		return "it names no element"
	}
	if byID := file.byID[v.Element]; len(byID) > 0 {
		return fmt.Sprintf("%s is an id, which a new export changes: write element: %q", v.Element, cmp.Or(byID[0].Anchor, byID[0].Key))
	}
	return ""
}

// First returns the first in sorted order of two remarks, of which "" is none. So
// the one that is kept does not depend on the order of the files.
func First(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return min(a, b)
}
