package federate

import (
	"context"
	"slices"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
)

// perFileTag marks a rule that judges each file of a federation on its own.
const perFileTag = "per-file"

// File is a dataset and the rules that apply to it.
type File struct {
	Data  *record.Set
	Rules *rulemodel.Handle
}

// Runner checks one dataset against its rules.
type Runner func(context.Context, File) (*check.Report, error)

// Check runs the rules on the files as one dataset, apart from those that are
// about a single file. Those are reported first, under their files.
func Check(ctx context.Context, files []File, run Runner) (*check.Report, error) {
	var reports []*check.Report
	var sets []*record.Set
	var together []*rulemodel.Ruleset
	taken := map[string]bool{}
	for _, file := range files {
		sets = append(sets, file.Data)
		alone := func(r *rulemodel.Rule) bool { return len(files) == 1 || judgesOneFile(r, file.Data) }
		together = append(together, file.Rules.Keep(func(r *rulemodel.Rule) bool { return !alone(r) && !taken[r.ID] }).Sets()...)
		for _, r := range file.Rules.Rules() {
			taken[r.ID] = taken[r.ID] || !alone(r)
		}
		if own := file.Rules.Keep(alone); len(own.Rules()) > 0 {
			report, err := run(ctx, File{file.Data, own})
			if err != nil {
				return nil, err
			}
			reports = append(reports, report)
		}
	}
	rules := rulemodel.NewHandle(together...)
	if len(rules.Rules()) == 0 && reports != nil {
		return check.Join(reports...), nil
	}
	whole, err := checkWhole(ctx, sets, rules, run)
	if err != nil {
		return nil, err
	}
	for _, report := range reports {
		leaveProblemsToWhole(report)
	}
	return check.Join(append(reports, whole)...), nil
}

// judgesOneFile reports whether a rule would be misled by a second file. The
// built-in rules are written for one file, with its one project and one header.
// Only uniqueness among the elements of building models reaches across files.
func judgesOneFile(r *rulemodel.Rule, data *record.Set) bool {
	if slices.Contains(r.Tags, perFileTag) || readsDocument(r) {
		return true
	}
	building := data.Format() == "ifc" || element.HasOwnIDs(data)
	return (r.Set.Builtin || r.Borrowed) && (!building || !checksUniqueness(r))
}

func readsDocument(r *rulemodel.Rule) bool {
	return slices.ContainsFunc(r.Set.Reach(r.Exprs()...), func(e *rulemodel.Expr) bool {
		names, otherwise := e.Members("document")
		return otherwise || len(names) > 0
	})
}

func checksUniqueness(r *rulemodel.Rule) (found bool) {
	for _, top := range r.Validators {
		top.Walk(func(v *rulemodel.Validator) {
			found = found || slices.ContainsFunc(v.Checks, func(c *rulemodel.Check) bool { return c.Kind == validator.Unique })
		})
	}
	return found
}

func checkWhole(ctx context.Context, sets []*record.Set, rules *rulemodel.Handle, run Runner) (*check.Report, error) {
	f, err := Join(ctx, sets)
	if err != nil {
		return nil, err
	}
	report, err := run(ctx, File{f.Set, rules})
	if err == nil {
		f.restore(report)
	}
	return report, err
}

// leaveProblemsToWhole takes out of a file's report what that of the federation
// says too. It still shows that the file lost data.
func leaveProblemsToWhole(report *check.Report) {
	source := &report.Sources[0]
	source.Notes, source.Problems = nil, slices.DeleteFunc(source.Problems, func(p check.Problem) bool { return !p.Lost })
	report.Results = slices.DeleteFunc(report.Results, func(r check.Result) bool { return r.Rule == check.SourceRule })
}

// restore makes a report speak of elements as their own files do.
func (f *Federation) restore(report *check.Report) {
	members, finders := map[string]*member{}, map[string]*element.Finder{}
	for _, m := range f.members {
		report.Sources[0].Files = append(report.Sources[0].Files, m.Name())
		members[m.Name()], finders[m.Name()] = m, element.NewFinder(m.Set)
	}
	for i := range report.Results {
		r := &report.Results[i]
		r.Message = f.aliases.restore(r.Message)
		for _, findings := range [][]check.Finding{r.Findings, r.Passes} {
			for n := range findings {
				f.restoreFinding(&findings[n], members[findings[n].Location.File], finders[findings[n].Location.File])
			}
		}
	}
}

func (f *Federation) restoreFinding(found *check.Finding, m *member, finder *element.Finder) {
	for _, text := range []*string{&found.ElementID, &found.ElementName, &found.Anchor, &found.Message, &found.Subject, &found.Actual, &found.Expected} {
		*text = f.aliases.restore(*text)
	}
	if m == nil || m.FindText(found.ElementID) < 0 {
		return
	}
	i := m.FindText(found.ElementID)
	found.RevitID, found.RelatedRevitIDs = finder.Names(i).RevitID, finder.RelatedRevitIDs(i)
	if found.Anchor != "" {
		found.Anchor = finder.Anchor(i)
	}
}
