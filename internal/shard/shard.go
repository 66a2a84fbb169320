// Package shard splits a run across jobs, and joins their reports again.
package shard

import (
	"errors"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/fingerprint"
)

// Part is one of several jobs. The zero Part is a run that is not split. It is
// the value of a flag.
type Part struct{ Index, Count int }

// Set parses K/N.
func (p *Part) Set(text string) error {
	k, n, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(strings.TrimSpace(k))
	count, countErr := strconv.Atoi(strings.TrimSpace(n))
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return errors.New("it must be K/N with K from 1 to N, such as 2/3")
	}
	*p = Part{index, count}
	return nil
}

func (p *Part) String() string {
	if p.Count == 0 {
		return ""
	}
	return strconv.Itoa(p.Index) + "/" + strconv.Itoa(p.Count)
}

// Type names the value in the help text.
func (*Part) Type() string { return "K/N" }

// Take deals the files out in turn, and returns those that fall to p with the
// Shard for their report. Settings is a digest of all else that the jobs must share.
func (p *Part) Take(files []string, settings string) (own []string, _ *check.Shard) {
	paths := make([]string, len(files))
	for i, file := range files {
		paths[i] = fingerprint.Path(file)
		if i%p.Count == p.Index-1 {
			own = append(own, file)
		}
	}
	return own, &check.Shard{Index: p.Index, Count: p.Count, Files: len(files), FileList: element.Digest(paths...), Settings: settings}
}
