// Package fingerprint knows a finding again in a later run. Nothing here depends
// on line numbers, STEP ids, the wording of a message or the operating system.
package fingerprint

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/element"
)

// Fault is what makes two findings of one rule in one file the same finding.
type Fault struct {
	Type    string       `json:"elementType,omitempty"`
	Key     string       `json:"key,omitempty"` // or the anchor that stands in for it
	Field   string       `json:"field,omitempty"`
	Check   string       `json:"check,omitempty"`
	Subject string       `json:"subject,omitempty"`
	Status  check.Status `json:"status"`
	Reason  string       `json:"reason,omitempty"`
}

// FaultOf returns the Fault of a finding.
func FaultOf(f *check.Finding) Fault {
	return Fault{f.ElementType, cmp.Or(f.Anchor, f.Key), f.Field, f.Check, f.Subject, f.Status, f.Reason}
}

// Path spells a file's name in one way: with forward slashes, without ./, and
// relative to the working folder if it lies below that.
func Path(name string) string {
	if filepath.IsAbs(name) {
		if dir, err := os.Getwd(); err == nil {
			if relative, err := filepath.Rel(dir, name); err == nil && filepath.IsLocal(relative) {
				name = relative
			}
		}
	}
	return path.Clean(strings.ReplaceAll(name, `\`, "/"))
}

// Maker gives out the fingerprints of one report. The zero Maker is ready.
type Maker struct {
	paths map[string]string
	uses  map[string]int
}

// File returns the Path of the file that a finding is in. The finding may be nil.
func (m *Maker) File(r *check.Result, f *check.Finding) string {
	name := r.Source
	if f != nil && f.Location.File != "" {
		name = f.Location.File
	}
	if m.paths == nil {
		m.paths = map[string]string{}
	}
	if m.paths[name] == "" {
		m.paths[name] = Path(name)
	}
	return m.paths[name]
}

// Of returns 32 hexadecimal digits for a finding, or with nil for the result as a
// whole. Findings that cannot be told apart are numbered in the order of asking,
// so no two calls give the same.
func (m *Maker) Of(r *check.Result, f *check.Finding) string {
	fault := Fault{Status: r.Status}
	if f != nil {
		fault = FaultOf(f)
	}
	first := element.Digest(r.Rule, m.File(r, f), fault.Type, fault.Key, fault.Field, fault.Check, fault.Subject, string(fault.Status), fault.Reason)
	if m.uses == nil {
		m.uses = map[string]int{}
	}
	m.uses[first]++
	if m.uses[first] > 1 {
		return element.Digest(first, strconv.Itoa(m.uses[first]))
	}
	return first
}
