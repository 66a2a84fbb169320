package workbench

// The endpoints of this file answer with what the commands of the same names print
// with --format json.

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/explain"
	"github.com/plumbline-bim/plumbline/internal/history"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/probe"
	"github.com/plumbline-bim/plumbline/internal/proof"
	"github.com/plumbline-bim/plumbline/internal/readiness"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/query"
	"github.com/plumbline-bim/plumbline/rule"
)

func (s *Server) readiness(ctx context.Context, d draft) (any, error) {
	m, rules, err := s.prepare(ctx, d)
	if err != nil {
		return nil, err
	}
	return readiness.Assess(ctx, m.Model, rules)
}

type explainRequest struct {
	draft
	Element string `json:"element"`
}

// explain adds the record to the explanation. Without a ruleset, that is all there is.
func (s *Server) explain(ctx context.Context, request explainRequest) (any, error) {
	var rules []*rulemodel.Rule
	m, err := s.model(request.Model)
	if err == nil && request.Ruleset != "" {
		m, rules, err = s.prepare(ctx, request.draft)
	}
	if err != nil {
		return nil, err
	}
	i, err := inspect.Find(m.Set, request.Element)
	if err != nil {
		return nil, err
	}
	return struct {
		*explain.Explanation
		Record value.Value `json:"record"`
	}{explain.Element(ctx, m.Model, rules, i), m.Records()[i]}, nil
}

func (s *Server) probe(ctx context.Context, d draft) (any, error) {
	m, rules, err := s.prepare(ctx, d)
	if err != nil {
		return nil, err
	}
	if m.lostData() {
		return nil, fmt.Errorf("part of %s could not be read; probe needs a whole model", m.Name())
	}
	report := &probe.Report{}
	report.Add(ctx, m.Model, rules, probe.DefaultElements, func() {})
	report.Finish()
	for _, result := range report.Results {
		for i, why := range result.Untraced {
			result.Untraced[i] = s.shorten(why)
		}
	}
	return report, nil
}

type verifyRequest struct {
	Ruleset string `json:"ruleset"` // the only one to prove; "" for all
	Strict  bool   `json:"strict"`
}

func (s *Server) verify(ctx context.Context, request verifyRequest) (any, error) {
	options := proof.Options{Reading: s.Reading, Judging: s.Judging, Rules: s.ruleOptions(), Strict: request.Strict, Root: s.root}
	if err := s.require(ctx, request.Ruleset, &options); err != nil {
		return nil, err
	}
	suite, err := proof.Load(ctx, []string{s.onDisk(proof.DefaultPath)}, options)
	if errors.Is(err, proof.ErrNoCases) {
		return nil, errors.New("there are no negative tests yet, so nothing is proven; mark one element as must fail and one as must pass")
	} else if err != nil {
		return nil, err
	}
	report, err := suite.Run(ctx)
	for i := range report.Cases {
		c := &report.Cases[i]
		c.File, c.Fixture = s.inProject(c.File), s.inProject(c.Fixture)
	}
	return report, err
}

// require sets the rules that must be proven: those of the settings, as for the
// command, or only those of one ruleset.
func (s *Server) require(ctx context.Context, only string, options *proof.Options) error {
	var sets []*rulemodel.Ruleset
	configured, err := s.load(ctx, s.Rulesets...)
	if err == nil {
		sets = configured.Keep(func(r *rulemodel.Rule) bool { return !r.Set.Builtin }).Sets()
	}
	if only != "" { // a mistake in another ruleset shows only if a test needs that one
		var source string
		var chosen *rulemodel.Handle
		if source, err = s.source(only); err == nil {
			chosen, err = s.load(ctx, source)
		}
		if err == nil {
			sets, options.Chosen = append(sets, chosen.Sets()...), proof.Among(chosen)
		}
	}
	if sets != nil {
		options.Required = rulemodel.NewHandle(sets...)
	}
	return err
}

// check takes a model of the project by name, or one that is the request's body.
func (s *Server) check(r *http.Request) (any, error) {
	var m *model
	var err error
	if name := r.URL.Query().Get("model"); name != "" {
		m, err = s.model(name)
	} else {
		m, err = s.receive(r.Context(), r)
	}
	if err != nil {
		return nil, err
	}
	rules, err := s.rulesToCheck(r.Context(), r.URL.Query()["ruleset"], m.Format())
	if err != nil {
		return nil, err
	}
	options := []check.Option{check.WithLimits(query.Limits(s.Judging.Limits)), check.WithMaxFindings(s.MaxFindings)}
	if s.Judging.NoPlanner {
		options = append(options, check.WithoutPlanner())
	}
	report, err := check.Run(r.Context(), (*dataset.Dataset)(m.Set), (*rule.Ruleset)(rules), options...)
	if err == nil {
		history.MarkRepeatedKeys(report, m.Set)
	}
	return report, err
}

// rulesToCheck returns the rulesets named, or else those of the settings, or else
// the built-in ones of the format.
func (s *Server) rulesToCheck(ctx context.Context, names []string, format string) (*rulemodel.Handle, error) {
	sources := make([]string, len(names))
	for i, name := range names {
		var err error
		if sources[i], err = s.source(name); err != nil {
			return nil, err
		}
	}
	if len(sources) == 0 {
		sources = s.Rulesets
	}
	formats := dataset.Formats()
	if i := slices.IndexFunc(formats, func(f dataset.Format) bool { return f.Name == format }); i >= 0 && len(sources) == 0 {
		sources = formats[i].Rulesets
	}
	if len(sources) == 0 {
		return nil, fmt.Errorf("the file was read as %s, for which there are no built-in rules; name a ruleset, as in ?ruleset=rulesets/doors.yaml", format)
	}
	rules, err := s.load(ctx, sources...)
	if err != nil {
		return nil, err
	}
	return s.Overrides.Apply(rules)
}
