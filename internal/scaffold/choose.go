package scaffold

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/lint"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule"
)

// mostRules is how many rules a project starts with.
const mostRules = 3

// subject is what the first rules are about.
type subject struct {
	kind   string
	fields []inspect.Field
	good   value.Value // a record that has them all
}

// choose picks the type, unless the user has, and its best filled fields.
func choose(ctx context.Context, in *inspect.Inspector, name string) (*subject, error) {
	types := slices.Clone(in.Types)
	if name != "" {
		var names []string
		for _, t := range types {
			names = append(names, t.Name)
		}
		i := slices.Index(names, name)
		if i < 0 {
			return nil, fmt.Errorf("%s has no record of type %q%s", in.Set.Name(), name, diag.Suggest(name, names))
		}
		types = types[i : i+1]
	}
	slices.SortStableFunc(types, func(a, b *inspect.Type) int { return rank(in, a) - rank(in, b) })
	for _, t := range types {
		if s := subjectOf(ctx, in.Describe(t)); s.fields != nil && t.Name != record.ProblemType {
			return s, nil
		}
	}
	return nil, fmt.Errorf("%s has no filled field to write a rule about; run init without --from", in.Set.Name())
}

// rank puts the types that people write rules about before facts about the file.
func rank(in *inspect.Inspector, t *inspect.Type) int {
	switch {
	case in.IsA(t.Name, "IfcElement") && !in.IsA(t.Name, "IfcFeatureElement"), t.Name == "LOCA", t.Name == "Row":
		return 0
	case t.Auxiliary, slices.Contains([]string{"ABBR", "DICT", "TYPE", "UNIT", "TRAN"}, t.Name):
		return 2
	case slices.Contains([]string{"Header", "Column", "Table", "Sheet", "AgsColumn", "AgsGroup", "AgsFile", "SxfHeading"}, t.Name):
		return 3
	}
	return 1
}

func subjectOf(ctx context.Context, t *inspect.Type) *subject {
	fields := slices.DeleteFunc(slices.Clone(t.Fields), func(f inspect.Field) bool {
		return f.Filled == 0 || f.Auxiliary || f.Keys[0] != "values" && f.Path != "name" || f.List && len(f.Keys) > 2 ||
			strings.Contains(f.Path, "$lookup(") || slices.ContainsFunc(t.Links, func(l inspect.Link) bool { return l.Path == f.Path })
	})
	slices.SortStableFunc(fields, func(a, b inspect.Field) int { return merit(t, &b) - merit(t, &a) })
	s, holders := &subject{kind: t.Name}, t.Records
	for _, f := range fields {
		having := slices.DeleteFunc(slices.Clone(holders), func(r value.Value) bool {
			v := read(r, &f)
			return validator.Blank(v) != "" || !slices.Contains(typesOf(&f), v.Kind().String())
		})
		if len(having) == 0 || slices.ContainsFunc(s.fields, func(other inspect.Field) bool { return strings.EqualFold(label(&other), label(&f)) }) {
			continue
		}
		if !s.lintFree(ctx, &f) {
			continue
		}
		s.fields, s.good, holders = append(s.fields, f), having[0], having
		if len(s.fields) == mostRules {
			break
		}
	}
	return s
}

// lintFree reports whether the rule on a field would load and be free of lint.
func (s *subject) lintFree(ctx context.Context, f *inspect.Field) bool {
	draft := object("version", value.Int(1), "rules", value.List(s.rule("draft", f)))
	loaded, err := rule.Parse(ctx, "draft.yaml", []byte(draft.String()))
	return err == nil && len(lint.Run((*rulemodel.Handle)(loaded).Rules())) == 0
}

// merit prefers fields that are well filled, and of those the ones that people fill.
func merit(t *inspect.Type, f *inspect.Field) int {
	score := 10 * f.Filled / t.Count * 2
	if f.Parameter != "" || len(f.Keys) > 2 && strings.HasPrefix(f.Keys[2], "Pset_") {
		score++
	}
	if f.List || f.Path == "name" {
		score -= 20
	}
	return score
}

func read(r value.Value, f *inspect.Field) value.Value {
	if f.Parameter != "" {
		return inspect.SlotValue(r.At(f.Keys...))
	}
	return r.At(f.Keys...)
}

// typesOf returns the types that the rule on a field allows.
func typesOf(f *inspect.Field) []string {
	if f.List {
		return append([]string{"array"}, f.Kinds...)
	}
	return f.Kinds
}

func label(f *inspect.Field) string {
	if f.Parameter != "" {
		return f.Parameter
	}
	return f.Keys.Last()
}
