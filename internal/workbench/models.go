package workbench

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/inspect"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// uploadPrefix starts the name of a model that is in memory only. No path of the
// project has a colon.
const uploadPrefix = "upload:"

// model is a dataset with the indexes that make the next query quick.
type model struct {
	*judge.Model
	name      string // as requests give it
	version   string // differs for each reading
	inspector func() *inspect.Inspector
}

// lostData reports whether the reader left something out, so that nothing may pass.
func (m *model) lostData() bool {
	return slices.ContainsFunc(m.Problems(), func(p record.Problem) bool { return p.Lost })
}

// shelf keeps the models that were used last.
type shelf struct {
	mutex   sync.Mutex
	entries []shelved // the latest last
}

const shelfSize = 3

type shelved struct {
	name, stamp string
	load        func() (*model, error)
}

// take returns the entry with the name and stamp of fresh, or else shelves fresh.
// Without a load function, fresh only names an entry, and the result may have none.
func (s *shelf) take(fresh shelved) shelved {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if i := slices.IndexFunc(s.entries, func(e shelved) bool { return e.name == fresh.name }); i >= 0 {
		if fresh.load == nil || fresh.stamp != "" && fresh.stamp == s.entries[i].stamp {
			fresh = s.entries[i]
		}
		s.entries = slices.Delete(s.entries, i, i+1)
	}
	if fresh.load != nil {
		s.entries = append(slices.Delete(s.entries, 0, max(len(s.entries)+1-shelfSize, 0)), fresh)
	}
	return fresh
}

func (s *shelf) drop(name string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.entries = slices.DeleteFunc(s.entries, func(e shelved) bool { return e.name == name })
}

func (s *shelf) names() (names []string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, e := range s.entries {
		names = append(names, e.name)
	}
	return names
}

// model returns an upload, or a file of the project as it is on disk now.
func (s *Server) model(name string) (*model, error) {
	if name == "" {
		return nil, refuse(http.StatusBadRequest, "the request names no model")
	}
	if strings.HasPrefix(name, uploadPrefix) {
		if entry := s.uploads.take(shelved{name: name}); entry.load != nil {
			return entry.load()
		}
		return nil, refuse(http.StatusNotFound, "%s is no longer in memory; open it again", strings.TrimPrefix(name, uploadPrefix))
	}
	info, err := s.stat(name)
	if err != nil {
		return nil, err
	}
	// Requests share the reading, so it does not end with the one that began it.
	m, err := s.models.take(shelved{name, fmt.Sprint(info.Size(), info.ModTime()), sync.OnceValues(func() (*model, error) {
		data, err := s.read(name, s.Reading.Limits.OrDefault().FileSize)
		if err != nil {
			return nil, err
		}
		return s.parseModel(s.ctx, name, bytes.NewReader(data))
	})}).load()
	if err != nil {
		s.models.drop(name) // it may have been locked by the program that exports it
	}
	return m, err
}

func (s *Server) parseModel(ctx context.Context, name string, r io.Reader) (*model, error) {
	o := s.Reading
	data, err := dataset.Read(ctx, strings.TrimPrefix(name, uploadPrefix), r, dataset.WithFormat(s.Format), dataset.WithEncoding(o.Encoding),
		dataset.WithDecimal(o.Decimal), dataset.WithDictionary(o.Dictionary), dataset.WithLimits(dataset.Limits(o.Limits)))
	if err != nil {
		return nil, err
	}
	set, err := s.Mapping.Apply(ctx, (*record.Set)(data), s.Judging)
	if err != nil {
		return nil, err
	}
	return &model{judge.NewModel(set, s.Judging), name, rand.Text(), sync.OnceValue(func() *inspect.Inspector { return inspect.New(set) })}, nil
}

// receive reads the model that is the body of a request. It never reaches the disk.
func (s *Server) receive(ctx context.Context, r *http.Request) (*model, error) {
	name := r.URL.Query().Get("name")
	if name == "" {
		return nil, refuse(http.StatusBadRequest, "give the name of the file that is sent, as in ?name=model.ifc")
	}
	name = path.Base(strings.ReplaceAll(name, `\`, "/"))
	tooLarge := refuse(http.StatusRequestEntityTooLarge,
		"%s is larger than the upload limit of %d bytes; put it in the project folder, or raise --max-upload", name, s.MaxUpload)
	if r.ContentLength > s.MaxUpload {
		return nil, tooLarge
	}
	data, err := io.ReadAll(http.MaxBytesReader(nil, r.Body, s.MaxUpload))
	if errors.As(err, new(*http.MaxBytesError)) {
		return nil, tooLarge
	} else if err != nil {
		return nil, refuse(http.StatusBadRequest, "%s did not arrive whole: %v", name, err)
	}
	return s.parseModel(ctx, uploadPrefix+name, bytes.NewReader(data))
}

func (s *Server) upload(r *http.Request) (any, error) {
	m, err := s.receive(s.ctx, r)
	if err != nil {
		return nil, err
	}
	s.uploads.take(shelved{name: m.name, load: func() (*model, error) { return m, nil }})
	return m.summary(), nil
}
