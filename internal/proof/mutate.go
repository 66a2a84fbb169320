package proof

import (
	"context"
	"slices"
	"time"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/parallel"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

// Mutation says how well the cases notice small changes to their rules.
type Mutation struct {
	Status    string     `json:"status"` // pass, or fail where too few are killed
	Mutants   int        `json:"mutants"`
	Killed    int        `json:"killed"`
	Percent   float64    `json:"percent"`
	Survivors []Survivor `json:"survivors,omitempty"`
}

// Survivor is a change to a rule that no case notices.
type Survivor struct {
	Rule   string `json:"rule"`
	File   string `json:"file"`
	Line   int    `json:"line"`
	Change string `json:"change"`
	Needs  string `json:"needs"` // the kind of element that would notice
}

// mutant is one change. One to a shared function is the same mutant in every rule
// that uses the function, and any of their cases can kill it.
type mutant struct {
	place         func() *diag.Error
	key           any // comparable, and equal for the same change
	change, needs string
	rule          *rulemodel.Rule
}

// Mutate weakens each rule in small ways, and runs its cases on each variant. The
// cases must pass on the rules as they are.
func (s *Suite) Mutate(ctx context.Context, leastPercent float64) (*Mutation, error) {
	type job struct {
		mutant
		killed bool
	}
	quick := *s
	quick.Judging.Limits.Time = min(s.Judging.Limits.OrDefault().Time, 5*time.Second) // a mutant may never end
	jobs := make([][]job, len(s.rules))
	parallel.Each(ctx, len(s.rules), func(i int) {
		key := definition(s.rules[i])
		cases := slices.DeleteFunc(slices.Clone(s.Cases), func(c *Case) bool { return c.Rule.ID != s.rules[i].ID || definition(c.Rule) != key })
		for _, m := range mutants(s.rules[i]) {
			jobs[i] = append(jobs[i], job{m, slices.ContainsFunc(cases, func(c *Case) bool {
				return quick.try(ctx, c, withSettings(m.rule, c.Rule), false).misses != nil
			})})
		}
	})
	all, killed := slices.Concat(jobs...), map[any]bool{}
	for _, j := range all {
		killed[j.key] = killed[j.key] || j.killed
	}
	result := &Mutation{Status: rulemodel.Pass, Mutants: len(killed), Killed: len(killed), Percent: 100}
	for _, j := range all {
		if !killed[j.key] {
			at := j.place()
			result.Survivors = append(result.Survivors, Survivor{j.rule.ID, at.File, at.Line, j.change, j.needs})
			killed[j.key], result.Killed = true, result.Killed-1
			result.Percent = float64(1000*result.Killed/result.Mutants) / 10
		}
	}
	if result.Percent < leastPercent {
		result.Status = rulemodel.Fail
	}
	return result, context.Cause(ctx)
}

// withSettings returns a mutant with the params and tables of a case's rule.
func withSettings(mutant, original *rulemodel.Rule) *rulemodel.Rule {
	rule, set := *mutant, *mutant.Set
	set.Params, set.Tables, rule.Set = original.Set.Params, original.Set.Tables, &set
	return &rule
}
