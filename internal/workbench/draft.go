package workbench

import (
	"context"
	"errors"
	"net/http"
	"path"
	"path/filepath"
	"slices"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/proof"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/rule"
)

// draft is the part of a request that names a model and a rule.
type draft struct {
	Model   string  `json:"model"`
	Ruleset string  `json:"ruleset"` // a path in the project, or a built-in name
	Text    *string `json:"text"`    // the ruleset as it is being edited; nil for the file
	Rule    string  `json:"rule"`
}

func (s *Server) ruleOptions() []rule.Option {
	root := s.RulesRoot
	if root != "" && proof.Confine(s.root, root) != nil {
		root = s.Dir
	}
	return []rule.Option{rule.WithRoot(root), rule.WithEncoding(s.Reading.Encoding), rule.WithLimits(dataset.Limits(s.Reading.Limits))}
}

// source returns what rule.Load takes for a ruleset that a request names.
func (s *Server) source(name string) (string, error) {
	if slices.Contains(rule.Builtins(), name) {
		return name, nil
	}
	if err := checkName(name); err != nil {
		return "", err
	}
	return s.onDisk(name), nil
}

// load loads rulesets as they are written. A ruleset can name no file outside its
// own folder or the rules root, so it is enough that those lie in the project.
func (s *Server) load(ctx context.Context, sources ...string) (*rulemodel.Handle, error) {
	var loaded []*rule.Ruleset
	for _, source := range sources {
		if !slices.Contains(rule.Builtins(), source) {
			if err := proof.Confine(s.root, source); err != nil {
				return nil, refuse(http.StatusForbidden, "%v", err)
			}
		}
		ruleset, err := rule.Load(ctx, source, s.ruleOptions()...)
		if err != nil {
			return nil, err
		}
		loaded = append(loaded, ruleset)
	}
	joined, err := rule.Join(loaded...)
	return (*rulemodel.Handle)(joined), err
}

// rules returns the rules of a draft, with the params and tables of the settings.
func (s *Server) rules(ctx context.Context, d draft) (*rulemodel.Handle, error) {
	source, err := s.source(d.Ruleset)
	if err != nil {
		return nil, err
	}
	var rules *rulemodel.Handle
	if d.Text == nil {
		rules, err = s.load(ctx, source)
	} else if _, err = s.stat(d.Ruleset); err == nil || isAbsent(err) {
		var parsed *rule.Ruleset
		parsed, err = rule.Parse(ctx, s.onDisk(d.Ruleset), []byte(*d.Text), s.ruleOptions()...)
		rules = (*rulemodel.Handle)(parsed)
	}
	if err != nil {
		return nil, err
	}
	return s.Overrides.Apply(rules)
}

// prepare returns the model of a draft, and its rule, or all if it names none.
func (s *Server) prepare(ctx context.Context, d draft) (*model, []*rulemodel.Rule, error) {
	all, err := s.rules(ctx, d)
	if err != nil {
		return nil, nil, err
	}
	rules := slices.DeleteFunc(all.Rules(), func(r *rulemodel.Rule) bool { return d.Rule != "" && r.ID != d.Rule })
	if len(rules) == 0 {
		return nil, nil, refuse(http.StatusNotFound, "%s has no rule %q", d.Ruleset, d.Rule)
	}
	m, err := s.model(d.Model)
	return m, rules, err
}

// problem is an error or a lint, at its place.
type problem struct {
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Message string `json:"message"`
	Lint    string `json:"lint,omitempty"` // "" for an error
}

func (s *Server) problems(err error) (problems []problem) {
	var list diag.List
	if one := (*diag.Error)(nil); !errors.As(err, &list) && errors.As(err, &one) {
		list = diag.List{one}
	}
	for _, e := range list {
		problems = append(problems, problem{File: s.inProject(e.File), Line: e.Line, Column: e.Column, Message: e.Message})
	}
	if problems == nil {
		return []problem{{Message: s.shorten(err.Error())}}
	}
	return problems
}

// inProject is the inverse of onDisk. Any other name stays as it is.
func (s *Server) inProject(file string) string {
	if name, err := filepath.Rel(s.Dir, file); err == nil && file != "" && filepath.IsLocal(name) {
		return path.Clean(filepath.ToSlash(name))
	}
	return file
}
