package workbench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

// maxText is the size in bytes of the largest JSON request, and so of the largest
// file that can be edited.
const maxText = 4 << 20

// endpoint answers one request with a value that is sent as JSON.
type endpoint func(*http.Request) (any, error)

// refusal is an error with an HTTP status. Any other error is sent as 422: the
// request was understood, and the user's files are at fault.
type refusal struct {
	status  int
	message string
}

func (r *refusal) Error() string { return r.message }

func refuse(status int, format string, args ...any) error {
	return &refusal{status, fmt.Sprintf(format, args...)}
}

func unknownEndpoint(r *http.Request) (any, error) {
	return nil, refuse(http.StatusNotFound, "the API has no %s %s", r.Method, r.URL.Path)
}

func (s *Server) api(work endpoint) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !s.hasToken(r) {
			w.Header().Set("WWW-Authenticate", "Bearer")
			s.reply(w, nil, refuse(http.StatusUnauthorized, "the token is missing or wrong; use the address that plumbline serve printed"))
			return
		}
		ctx, leave := s.channels.enter(r.Context(), r.Header.Get("Plumbline-Channel"))
		defer leave()
		result, err := work(r.WithContext(ctx))
		if ctx.Err() != nil { // what was found so far may look like a result
			err = refuse(http.StatusConflict, "cancelled: %v", context.Cause(ctx))
		}
		s.reply(w, result, err)
	})
}

func (s *Server) reply(w http.ResponseWriter, result any, err error) {
	var body []byte
	if err == nil {
		body, err = json.Marshal(result)
	}
	status := http.StatusOK
	if err != nil {
		status = http.StatusUnprocessableEntity
		if refused := (*refusal)(nil); errors.As(err, &refused) {
			status = refused.status
		}
		body, _ = json.Marshal(map[string]string{"error": s.shorten(diag.Long(err))}) // text always encodes
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(append(body, '\n')) // it fails only when the caller has gone
}

// shorten takes the project folder off the paths in a message.
func (s *Server) shorten(text string) string {
	prefix := s.Dir + string(filepath.Separator)
	return strings.NewReplacer("\n"+prefix, "\n", " "+prefix, " ").Replace(" " + text)[1:]
}

// withBody makes an endpoint of a function that takes the request's JSON.
func withBody[T any](work func(context.Context, T) (any, error)) endpoint {
	return func(r *http.Request) (any, error) {
		var request T
		decoder := json.NewDecoder(http.MaxBytesReader(nil, r.Body, maxText))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&request); errors.As(err, new(*http.MaxBytesError)) {
			return nil, refuse(http.StatusRequestEntityTooLarge, "the request is larger than %d MB", maxText>>20)
		} else if err != nil {
			return nil, refuse(http.StatusBadRequest, "the request is not the JSON that %s takes: %v", r.URL.Path, err)
		}
		return work(r.Context(), request)
	}
}

// channels lets a request cancel the one before it on the same channel.
type channels struct {
	mutex   sync.Mutex
	running map[string]*context.CancelCauseFunc
}

var errSuperseded = errors.New("a newer request took its place")

func (c *channels) enter(parent context.Context, name string) (ctx context.Context, leave func()) {
	if name == "" {
		return parent, func() {}
	}
	ctx, cancel := context.WithCancelCause(parent)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if stale := c.running[name]; stale != nil {
		(*stale)(errSuperseded)
	} else if c.running == nil {
		c.running = map[string]*context.CancelCauseFunc{}
	}
	c.running[name] = &cancel
	return ctx, func() {
		cancel(nil)
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if c.running[name] == &cancel {
			delete(c.running, name)
		}
	}
}
