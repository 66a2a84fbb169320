package workbench

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// pageSize is how many records or rows one answer holds.
const pageSize = 50

type modelSummary struct {
	Model    string          `json:"model"`   // its name in later requests
	Version  string          `json:"version"` // changes when the file is read again
	Format   string          `json:"format"`
	Records  int             `json:"records"`
	Types    []*inspect.Type `json:"types"`
	LostData bool            `json:"lostData,omitempty"`
	Notes    []string        `json:"notes,omitempty"` // the first of what the reader met
}

func (m *model) summary() modelSummary {
	summary := modelSummary{
		Model: m.name, Version: m.version, Format: m.Format(), Records: len(m.Records()),
		Types: append([]*inspect.Type{}, m.inspector().Types...), LostData: m.lostData(),
	}
	for _, lost := range []bool{true, false} {
		for _, p := range m.Problems() {
			if p.Lost == lost && len(summary.Notes) < 5 {
				summary.Notes = append(summary.Notes, p.Message)
			}
		}
	}
	summary.Notes = append(summary.Notes, m.Parts().Notes...)
	return summary
}

func (s *Server) describeModel(r *http.Request) (any, error) {
	m, err := s.model(r.URL.Query().Get("model"))
	if err != nil {
		return nil, err
	}
	return m.summary(), nil
}

func (s *Server) typeOf(r *http.Request) (*model, *inspect.Type, error) {
	m, err := s.model(r.URL.Query().Get("model"))
	if err != nil {
		return nil, nil, err
	}
	name, types := r.URL.Query().Get("type"), m.inspector().Types
	i := slices.IndexFunc(types, func(t *inspect.Type) bool { return t.Name == name })
	if i < 0 {
		return nil, nil, refuse(http.StatusNotFound, "%s has no records of the type %q", m.Name(), name)
	}
	return m, types[i], nil
}

func (s *Server) describeType(r *http.Request) (any, error) {
	m, t, err := s.typeOf(r)
	if err != nil {
		return nil, err
	}
	return m.inspector().Describe(t), nil
}

type recordPage struct {
	Total    int           `json:"total"`
	Offset   int           `json:"offset"`
	PageSize int           `json:"pageSize"`
	Records  []listedEntry `json:"records"`
}

// listedEntry has the id as text too: JavaScript would round or respell a number.
type listedEntry struct {
	ElementID string      `json:"elementId"`
	Record    value.Value `json:"record"`
}

func (s *Server) listRecords(r *http.Request) (any, error) {
	_, t, err := s.typeOf(r)
	if err != nil {
		return nil, err
	}
	offset, err := strconv.Atoi(cmp.Or(r.URL.Query().Get("offset"), "0"))
	if err != nil || offset < 0 {
		return nil, refuse(http.StatusBadRequest, "offset must be a whole number from 0")
	}
	search := strings.ToLower(strings.TrimSpace(r.URL.Query().Get("search")))
	found := recordPage{Offset: offset, PageSize: pageSize, Records: []listedEntry{}}
	for _, record := range t.Records {
		if err := r.Context().Err(); err != nil {
			return nil, err
		}
		if search != "" && !mentions(record, search) {
			continue
		}
		found.Total++
		if found.Total > offset && len(found.Records) < pageSize {
			found.Records = append(found.Records, listedEntry{record.Get("id").Text(), record})
		}
	}
	return found, nil
}

// mentions reports whether any value in v has the lower-case text.
func mentions(v value.Value, text string) bool {
	holds := func(part value.Value) bool { return mentions(part, text) }
	switch v.Kind() {
	case value.Object:
		return slices.ContainsFunc(v.Slots(), holds)
	case value.Array:
		return slices.ContainsFunc(v.Items(), holds)
	}
	return strings.Contains(strings.ToLower(v.Text()), text)
}
