// Package workbench is the server behind plumbline serve: a page for writing and
// proving rules, and the JSON API that it stands on. docs/workbench.md describes both.
package workbench

import (
	"context"
	"crypto/rand"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"
	"time"

	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/lookup"
	"github.com/plumbline-bim/plumbline/internal/mapping"
	"github.com/plumbline-bim/plumbline/internal/record"
)

//go:embed page
var page embed.FS

// Options are the project and the settings that the workbench works with.
type Options struct {
	Dir       string // the project folder
	Port      int    // 0 for a free one
	MaxUpload int64  // bytes

	Format      string // of every model; "" to detect it
	Reading     record.Options
	Mapping     *mapping.Mapping
	Judging     judge.Options
	Rulesets    []string // those of the settings
	RulesRoot   string
	MaxFindings int
	Overrides   lookup.Overrides
}

// Server is a workbench that has its port.
type Server struct {
	Options
	listener net.Listener
	root     *os.Root
	token    string

	ctx      context.Context // ends when the server does
	models   shelf
	uploads  shelf
	channels channels
	idle     *time.Timer
	writing  sync.Mutex // held from the reading of a file to its replacement
}

// Listen opens the project folder and a port on the loopback address.
func Listen(options Options) (*Server, error) {
	options.Dir = filepath.Clean(options.Dir)
	root, err := os.OpenRoot(options.Dir)
	if err != nil {
		return nil, fmt.Errorf("cannot use %s as the project folder: %w", options.Dir, cause(err))
	}
	listener, err := net.Listen("tcp4", net.JoinHostPort("127.0.0.1", strconv.Itoa(options.Port)))
	if err != nil {
		return nil, errors.Join(fmt.Errorf("cannot use port %d: %w", options.Port, err), root.Close())
	}
	return &Server{Options: options, listener: listener, root: root, token: rand.Text()}, nil
}

// URL returns the address of the page. The token is in its fragment, which a
// browser sends to no server.
func (s *Server) URL() string { return "http://" + s.listener.Addr().String() + "/#token=" + s.token }

// Serve answers requests until ctx ends, and then frees the port and the folder.
func (s *Server) Serve(ctx context.Context) error {
	s.ctx, s.idle = ctx, time.AfterFunc(time.Hour, runtime.GC)
	defer s.idle.Stop()
	server := &http.Server{
		Handler: s.guard(s.routes()), ReadHeaderTimeout: 10 * time.Second, MaxHeaderBytes: 64 << 10,
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	var err error
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	s.writing.Lock() // a save that has begun is finished
	defer s.writing.Unlock()
	return errors.Join(err, server.Close(), s.root.Close())
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	for pattern, work := range map[string]endpoint{
		"GET /api/project":    s.project,
		"GET /api/file":       s.readText,
		"PUT /api/file":       withBody(s.saveText),
		"POST /api/upload":    s.upload,
		"GET /api/model":      s.describeModel,
		"GET /api/type":       s.describeType,
		"GET /api/records":    s.listRecords,
		"POST /api/run":       withBody(s.run),
		"POST /api/readiness": withBody(s.readiness),
		"POST /api/explain":   withBody(s.explain),
		"POST /api/probe":     withBody(s.probe),
		"POST /api/verify":    withBody(s.verify),
		"POST /api/mark":      withBody(s.mark),
		"POST /api/check":     s.check,
		"/api/":               unknownEndpoint,
	} {
		mux.Handle(pattern, s.api(work))
	}
	mux.HandleFunc("/", servePage)
	return mux
}

func servePage(w http.ResponseWriter, r *http.Request) {
	name := "page" + r.URL.Path
	if r.URL.Path == "/" {
		name += "index.html"
	}
	data, err := page.ReadFile(name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	// The system's own list of types may, on Windows, call a script plain text.
	types := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
	w.Header().Set("Content-Type", types[path.Ext(name)]+"; charset=utf-8")
	_, _ = w.Write(data) // it fails only when the browser has gone
}

// cause takes the operation and the path off an error of the file system.
func cause(err error) error {
	if failure := (*fs.PathError)(nil); errors.As(err, &failure) {
		return failure.Err
	}
	return err
}
