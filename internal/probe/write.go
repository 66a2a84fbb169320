package probe

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlvalue"
)

// sample returns the function that cuts a probe down to a fixture.
func (a *attack) sample(d damage) func() sample {
	return func() sample {
		keep := a.positions
		if d.kind == Duplicate {
			keep = union(keep, a.twinRecords(d))
		}
		clean, damaged := a.model.Subset(keep), a.damage(keep, d)
		s := sample{clean: clean.Records(), damaged: damaged.Records()}
		s.cleanFails, s.cleanUnknown = a.failing(clean)
		s.fails, s.unknown = a.failing(damaged)
		if !slices.ContainsFunc(slices.Concat(s.fails, s.unknown), func(id value.Value) bool { return value.Equal(id, a.id) }) {
			s.fails = append(s.fails, a.id)
		}
		return s
	}
}

// twinRecords returns the records that the element which the damage copies needs.
func (a *attack) twinRecords(d damage) []int {
	copied := append([]edit{{path: a.source.path, v: d.v}}, d.also...)
	for _, row := range a.rows {
		i := a.model.Find(row.Get("id"))
		if i >= 0 && !slices.ContainsFunc(copied, func(e edit) bool { return !value.Equal(e.path.get(a.model.Records()[i]), e.v) }) {
			if twin := a.traceOf(row); twin != nil {
				return twin.positions
			}
			return []int{i}
		}
	}
	return nil
}

func (a *attack) failing(set *record.Set) (fails, unknown []value.Value) {
	run := judge.NewModel(set, a.model.Options).Start(a.ctx, a.rule)
	defer run.Close()
	var failed, open value.Table
	rows, _ := run.Rows() // an error shows when the case is verified
	_ = run.Judge(rows, func(v *judge.Verdict) {
		switch v.Status {
		case judge.Fail:
			failed.Add(v.Row.Get("id"))
		case judge.Unknown:
			open.Add(v.Row.Get("id"))
		}
	})
	return failed.Values(), slices.DeleteFunc(open.Values(), func(id value.Value) bool { return failed.Find(id) >= 0 })
}

// File is a file that saves probes, by its path under the folder for them.
type File struct {
	Path  string
	Write func(w io.Writer) error
}

// Files returns the fixtures of some rules' probes, and a file of negative tests
// with this name and head. Each case expects its damage to be caught.
func (r *Report) Files(ctx context.Context, name string, head value.Value, rules []string) (files []File, err error) {
	var cases []value.Value
	for _, result := range r.Results {
		seen := map[string]bool{}
		add := func(p Probe, label string, records []value.Value, expected value.Value) {
			path := fmt.Sprintf("fixtures/%s-%d.json", fileName(result.Rule), len(files)+1)
			files = append(files, File{filepath.FromSlash(path), func(w io.Writer) error { return value.WriteLines(ctx, w, records) }})
			var c value.Builder
			c.SetAll(caseShape.Of(value.Str(result.Rule), value.Str("element "+p.ElementID+": "+label), value.Str(path)))
			c.SetAll(expected)
			cases = append(cases, c.Object())
		}
		for _, p := range result.Probes {
			if p.sample == nil || !slices.Contains(rules, result.Rule) {
				continue
			}
			s := p.sample()
			if key := p.Source + p.ElementID; !seen[key] {
				seen[key] = true
				add(p, "as it is", s.clean, expectShape.Of(list(s.cleanFails), list(s.cleanUnknown), value.Strings([]string{p.ElementID})))
			}
			add(p, p.Describe(), s.damaged, expectShape.Of(list(s.fails), list(s.unknown)))
		}
	}
	if cases == nil {
		return nil, nil
	}
	text, err := yamlvalue.Marshal(head.With("cases", value.List(cases...)))
	return append(files, File{fileName(name) + ".yaml", func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	}}), err
}

var (
	caseShape   = value.NewShape("rule", "name", "fixture")
	expectShape = value.NewShape("fails", "unknown", "passes")
)

func list(ids []value.Value) value.Value {
	if len(ids) == 0 {
		return value.Value{}
	}
	return value.List(ids...)
}

func fileName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '-'
	}, name)
}

// Describe says what was done, as in "values.code set to null".
func (p *Probe) Describe() string {
	field := p.Field
	if p.RecordID != p.ElementID {
		field += " of record " + p.RecordID
	}
	if p.Also != nil {
		field += " (and likewise " + strings.Join(p.Also, ", ") + ")"
	}
	switch given := []rune(p.Given); {
	case p.Damage == Delete:
		return field + " deleted"
	case p.Damage == Unset:
		return field + " unset"
	case p.Damage == Duplicate || p.Damage == Dangling:
		return fmt.Sprintf("%s set to the %s %s", field, p.Damage, p.Given)
	case len(given) > 60:
		return field + " set to " + string(given[:60]) + "…"
	}
	return field + " set to " + p.Given
}
