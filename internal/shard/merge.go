package shard

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/fingerprint"
	"github.com/plumbline-bim/plumbline/internal/history"
)

// Stored is a report and the file that it was read from.
type Stored struct {
	File string
	*check.Report
}

// Merge joins one or more reports. They are either all the shards of one run, in
// any order, or whole reports with no result in common.
func Merge(stored []Stored) (merged *check.Report, err error) {
	if slices.ContainsFunc(stored, func(s Stored) bool { return s.Shard != nil }) {
		stored = slices.Clone(stored)
		if err = checkShards(stored); err == nil {
			merged = interleave(stored)
		}
	} else {
		merged, err = concatenate(stored)
	}
	if err != nil {
		return nil, err
	}
	merged.ListsPasses = !slices.ContainsFunc(stored, func(s Stored) bool { return !s.ListsPasses })
	return merged, addUp(merged, stored)
}

// checkShards sorts the shards, and returns an error unless they make one whole run.
func checkShards(shards []Stored) error {
	for _, s := range shards {
		if s.Shard == nil {
			return fmt.Errorf("%s is no shard, and cannot be merged with shards", s.File)
		}
	}
	slices.SortStableFunc(shards, func(a, b Stored) int { return a.Shard.Index - b.Shard.Index })
	first := shards[0]
	for i, s := range shards {
		switch {
		case s.Shard.Count != first.Shard.Count:
			return fmt.Errorf("%s is one of %d shards, and %s one of %d", first.File, first.Shard.Count, s.File, s.Shard.Count)
		case s.Shard.FileList != first.Shard.FileList || s.Shard.Files != first.Shard.Files:
			return fmt.Errorf("%s and %s are shards of different runs: they were not given the same files in the same order", first.File, s.File)
		case s.Shard.Settings != first.Shard.Settings:
			return fmt.Errorf("%s and %s are shards of different runs: their rules, settings or versions of Plumbline differ", first.File, s.File)
		case i > 0 && s.Shard.Index == shards[i-1].Shard.Index:
			return fmt.Errorf("shard %d/%d is repeated: in %s and in %s", s.Shard.Index, s.Shard.Count, shards[i-1].File, s.File)
		}
		if want := (s.Shard.Files - s.Shard.Index + s.Shard.Count) / s.Shard.Count; len(s.Sources) != want {
			return fmt.Errorf("%s reports on %d files, and shard %d/%d has %d", s.File, len(s.Sources), s.Shard.Index, s.Shard.Count, want)
		}
	}
	return checkComplete(shards)
}

func checkComplete(shards []Stored) error {
	const named = 10
	count := shards[0].Shard.Count
	var missing []string
	for index := 1; index <= count && len(missing) < named; index++ {
		if !slices.ContainsFunc(shards, func(s Stored) bool { return s.Shard.Index == index }) {
			missing = append(missing, fmt.Sprintf("%d/%d", index, count))
		}
	}
	switch n := count - len(shards); {
	case n == 0:
		return nil
	case n == 1:
		return fmt.Errorf("shard %s is missing", missing[0])
	case n > named:
		missing = append(missing, fmt.Sprintf("and %d more", n-named))
	}
	return fmt.Errorf("shards %s are missing", strings.Join(missing, ", "))
}

// interleave puts the files back in the order in which they were dealt out.
func interleave(shards []Stored) *check.Report {
	files := make([]*check.Report, shards[0].Shard.Files)
	for k, s := range shards {
		rest := s.Results
		for i, source := range s.Sources {
			n := 0
			for n < len(rest) && rest[n].Source == source.Name {
				n++
			}
			files[i*len(shards)+k], rest = &check.Report{Sources: s.Sources[i : i+1], Results: rest[:n]}, rest[n:]
		}
	}
	return check.Join(files...)
}

// concatenate joins whole reports. A source that several have is listed once.
func concatenate(stored []Stored) (*check.Report, error) {
	var files []*check.Report
	var paths fingerprint.Maker
	byPath, seen := map[string]*check.Report{}, map[[2]string]string{}
	for _, s := range stored {
		for _, source := range s.Sources {
			if path := fingerprint.Path(source.Name); byPath[path] == nil {
				byPath[path] = &check.Report{Sources: []check.Source{source}}
				files = append(files, byPath[path])
			}
		}
		for _, r := range s.Results {
			path := paths.File(&r, nil)
			if other := seen[[2]string{path, r.Rule}]; other != "" && r.Rule != check.SourceRule {
				return nil, fmt.Errorf("the result of %s on %s is repeated: in %s and in %s", r.Rule, r.Source, other, s.File)
			}
			seen[[2]string{path, r.Rule}], r.Source = s.File, byPath[path].Sources[0].Name
			byPath[path].Results = append(byPath[path].Results, r)
		}
	}
	return check.Join(files...), nil
}

// addUp gives merged the totals of the baseline, the waivers and the comparison.
func addUp(merged *check.Report, stored []Stored) error {
	first := stored[0]
	merged.Waivers = slices.Clone(first.Waivers)
	if first.Baseline != nil {
		merged.Baseline = &check.Baseline{Findings: first.Baseline.Findings}
	}
	if first.Comparison != nil {
		merged.Comparison = &check.Comparison{Dropped: slices.Clone(first.Comparison.Dropped)}
	}
	for i, s := range stored {
		if err := checkHistory(first.Report, s.Report); err != nil {
			return fmt.Errorf("%s and %s were not made with the same %w", first.File, s.File, err)
		}
		if s.Baseline != nil {
			merged.Baseline.Found += s.Baseline.Found
			merged.Baseline.Fixed += s.Baseline.Fixed
		}
		if s.Comparison != nil {
			keepCommon(merged.Comparison, s.Comparison)
		}
		for n := 0; i > 0 && n < len(s.Waivers); n++ {
			total, w := &merged.Waivers[n], s.Waivers[n]
			total.Waived, total.Ambiguous = total.Waived+w.Waived, total.Ambiguous+w.Ambiguous
			total.Hint, total.Unpinned = history.First(total.Hint, w.Hint), history.First(total.Unpinned, w.Unpinned)
		}
	}
	return nil
}

func checkHistory(a, b *check.Report) error {
	sameWaiver := func(x, y check.Waiver) bool {
		return x.Rule == y.Rule && x.Source == y.Source && x.Element == y.Element && x.Expired == y.Expired
	}
	switch {
	case (a.Baseline == nil) != (b.Baseline == nil) || a.Baseline != nil && a.Baseline.Findings != b.Baseline.Findings:
		return errors.New("--baseline")
	case !slices.EqualFunc(a.Waivers, b.Waivers, sameWaiver):
		return errors.New("--waivers, or one expired between them")
	case (a.Comparison == nil) != (b.Comparison == nil):
		return errors.New("--compare")
	}
	return nil
}

// keepCommon keeps as dropped only what the other report did not check either.
func keepCommon(total, other *check.Comparison) {
	dropped := map[[2]string]bool{}
	for i := range other.Dropped {
		dropped[[2]string{other.Dropped[i].Source, other.Dropped[i].Rule}] = true
	}
	total.Dropped = slices.DeleteFunc(total.Dropped, func(r check.Result) bool { return !dropped[[2]string{r.Source, r.Rule}] })
}
