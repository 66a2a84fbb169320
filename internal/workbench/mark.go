package workbench

import (
	"context"
	"fmt"
	"net/http"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/proof"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/workbench/casefile"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// A model serves as a fixture up to these sizes. Past them a test on it would be
// slow or hard to read, and it gets an extract.
const (
	mostRecords  = 2000
	mostFindings = 30
)

type markRequest struct {
	Model   string `json:"model"`
	Ruleset string `json:"ruleset"`
	Rule    string `json:"rule"`
	Element string `json:"element"`
	Expect  string `json:"expect"` // the list of the case that is to hold the element
}

type markAnswer struct {
	Test      string `json:"test"`
	Fixture   string `json:"fixture"`
	Extracted int    `json:"extracted,omitempty"` // the records of a fixture that was cut out
	// AlsoListed are the elements that a new case lists as they end today, since a
	// case has to name all that do not pass.
	AlsoListed []string `json:"alsoListed,omitempty"`
}

func (s *Server) mark(ctx context.Context, request markRequest) (any, error) {
	if !slices.Contains(casefile.Lists, request.Expect) || request.Rule == "" || !isYAML(request.Ruleset) {
		return nil, refuse(http.StatusBadRequest, "mark needs a YAML ruleset of the project, a rule, and as expect one of %s", strings.Join(casefile.Lists, ", "))
	}
	m, rules, err := s.prepare(ctx, draft{Model: request.Model, Ruleset: request.Ruleset, Rule: request.Rule})
	if err != nil {
		return nil, err
	}
	rule := rules[0]
	if rule.Measure != nil || rule.Lacking() != nil {
		return nil, fmt.Errorf("rule %s is a measure or lacks a table, so it judges no single element", rule.ID)
	}
	i, err := inspect.Find(m.Set, request.Element)
	if err != nil {
		return nil, err
	}
	id := m.Records()[i].Get("id").Text()
	now, err := rulingOn(ctx, m.Model, rule, id)
	var records []value.Value
	if err == nil && !s.servesAsFixture(m, now) {
		records, now, err = extract(ctx, m, rule, i, now)
	}
	if err != nil {
		return nil, err
	}
	mark := casefile.Mark{Rule: rule.ID, Element: id, Alias: m.Key(i), List: request.Expect, Fails: now.fail, Unknown: now.unknown}
	if records == nil && m.Format() == "ifc" {
		mark = byGlobalID(mark, m.Set)
	}
	return s.writeMark(ctx, request, rule.Set, mark, records)
}

// byGlobalID names the elements of a mark so that the test outlives a new export,
// which has other STEP numbers. An element keeps its number if its GlobalId repeats.
func byGlobalID(mark casefile.Mark, set *record.Set) casefile.Mark {
	owners := map[string]int{}
	for i := range set.Records() {
		owners[set.Key(i)]++
	}
	rename := func(ids ...string) (names []string) {
		for _, id := range ids {
			if i := set.FindText(id); i >= 0 && set.Key(i) != "" && owners[set.Key(i)] == 1 {
				id = set.Key(i)
			}
			names = append(names, id)
		}
		return names
	}
	if name := rename(mark.Element)[0]; name != mark.Element {
		mark.Element, mark.Alias = name, mark.Element
	}
	mark.Fails, mark.Unknown = rename(mark.Fails...), rename(mark.Unknown...)
	return mark
}

// servesAsFixture reports whether m is small, and verify will read it as it was read here.
func (s *Server) servesAsFixture(m *model, now ruling) bool {
	plain := s.Mapping == nil && s.Format == "" && s.Reading.Decimal == "" && s.Reading.Dictionary == ""
	return plain && !strings.HasPrefix(m.name, uploadPrefix) && len(m.Records()) <= mostRecords && len(now.fail)+len(now.unknown) <= mostFindings
}

// writeMark writes the test, and the fixture if there are records for one. It
// writes neither unless the test can be edited.
func (s *Server) writeMark(ctx context.Context, request markRequest, set *rulemodel.Ruleset, mark casefile.Mark, records []value.Value) (any, error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	test, err := s.testFile(ctx, request.Ruleset)
	if err != nil {
		return nil, err
	}
	answer := markAnswer{Test: test.Path, Fixture: request.Model, Extracted: len(records)}
	var fixture strings.Builder
	if records != nil {
		if err := value.Write(ctx, &fixture, value.List(records...), "  "); err != nil {
			return nil, err
		}
		name := "fixtures/" + slug(stem(strings.TrimPrefix(request.Model, uploadPrefix))+"-"+mark.Element)
		if answer.Fixture, err = s.freeName(name, ".json", fixture.String()); err != nil {
			return nil, err
		}
	}
	mark.Fixture, mark.Settings = s.relative(test.Path, s.onDisk(answer.Fixture)), s.settingsFor(test.Path, set)
	var added bool
	if test.Text, added, err = casefile.Apply(test.Text, mark); err != nil {
		return nil, fmt.Errorf("%s: %w", test.Path, err)
	} else if added {
		answer.AlsoListed = slices.Concat(mark.Fails, mark.Unknown)
	}
	if records != nil {
		if err := s.write(answer.Fixture, fixture.String()); err != nil {
			return nil, err
		}
	}
	_, err = s.save(test)
	return answer, err
}

// testFile returns the negative tests of a ruleset, or the start of a new file.
func (s *Server) testFile(ctx context.Context, ruleset string) (textFile, error) {
	for _, name := range s.list(ctx, proof.DefaultPath).Tests {
		file, err := s.open(name)
		if err != nil {
			return file, err
		}
		form, err := yamlform.Parse(name, []byte(file.Text), s.Reading)
		if err != nil {
			return file, err
		}
		if named := form.Value.Get("ruleset").Str(); path.Join(path.Dir(name), strings.ReplaceAll(named, `\`, "/")) == ruleset {
			return file, nil
		}
	}
	name, err := s.freeName(proof.DefaultPath+"/"+stem(ruleset), ".yaml", "")
	return textFile{Path: name, Text: casefile.New(s.relative(name, s.onDisk(ruleset)))}, err
}

// freeName numbers a name until no file has it, or the one that does holds just content.
func (s *Server) freeName(base, extension, content string) (string, error) {
	for name, n := base+extension, 2; ; name, n = fmt.Sprint(base, "-", n, extension), n+1 {
		info, err := s.stat(name)
		if isAbsent(err) {
			return name, nil
		} else if err != nil {
			return "", err
		}
		if content != "" && info.Size() == int64(len(content)) {
			if data, err := s.root.ReadFile(name); err != nil || string(data) == content {
				return name, err
			}
		}
	}
}

// settingsFor returns the params and tables with which a case runs a ruleset as the
// workbench does.
func (s *Server) settingsFor(test string, set *rulemodel.Ruleset) value.Value {
	var settings, params, tables value.Builder
	for _, given := range s.Overrides.Params {
		if v := set.Params.Get(given.Name); v.Exists() {
			params.Set(given.Name, v)
		}
	}
	for _, given := range s.Overrides.Tables {
		if set.Table(given.Name) != nil {
			tables.Set(given.Name, value.Str(s.relative(test, given.File)))
		}
	}
	if v := params.Object(); v.Len() > 0 {
		settings.Set("params", v)
	}
	if v := tables.Object(); v.Len() > 0 {
		settings.Set("tables", v)
	}
	return settings.Object()
}

// relative returns the name by which a file of the project refers to a path on disk.
func (s *Server) relative(from, to string) string {
	dir, _ := filepath.Abs(filepath.Dir(s.onDisk(from))) // Rel fails if either does
	target, _ := filepath.Abs(to)
	if way, err := filepath.Rel(dir, target); err == nil {
		to = way
	}
	return filepath.ToSlash(to)
}

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

// slug makes users' text into a short file name that every system takes.
func slug(text string) string {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	letters := []rune(strings.Join(append([]string{"extract"}, words...), "-"))
	return string(letters[:min(len(letters), 60)])
}
