package workbench_test

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/cli"
)

const doors = `[
{"id": 1, "type": "Door", "name": "Entrance", "parent": null, "values": {"fireRating": "60", "width": 0.9, "mark": "D1"}},
{"id": 2, "type": "Door", "name": "Store", "parent": null, "values": {"width": 0.8, "mark": "D2"}},
{"id": 3, "type": "Door", "name": "<img src=x> & <b>co</b>", "parent": null, "values": {"fireRating": "45", "width": 0.9, "mark": "D3"}},
{"id": 4, "type": "Door", "name": "Stair", "parent": null, "values": {"fireRating": "30", "width": 1.1, "mark": "D4"}},
{"id": 5, "type": "Wall", "name": "Core", "parent": null, "values": {"thickness": 0.2}}
]`

const ratings = `version: 1
name: doors
rules:
  # agreed with the fire engineer
  - id: rating
    filter: |
      $[type = "Door"].{"id": id, "rating": values.fireRating}
    validate:
      - {value: rating, oneOf: ["30", "60"]}
`

// session is plumbline serve at work on a project of the test's own.
type session struct {
	*testing.T
	dir, page, base, token string
}

// serve writes files into a new project, and serves it until the test ends.
func serve(t *testing.T, files map[string]string, flags ...string) *session {
	t.Helper()
	s := &session{T: t, dir: filepath.Join(t.TempDir(), "tower")}
	s.put("fixtures/doors.json", doors)
	for name, text := range files {
		s.put(name, text)
	}
	ctx, stop := context.WithCancel(context.Background())
	out, stdout := io.Pipe()
	var stderr strings.Builder
	status := make(chan int, 1)
	go func() {
		status <- cli.Run(ctx, append([]string{"serve", s.dir}, flags...), nil, stdout, &stderr)
		_ = stdout.Close()
	}()
	t.Cleanup(func() {
		if stop(); <-status != 0 {
			t.Errorf("serve did not stop cleanly: %s", &stderr)
		}
	})
	line, err := bufio.NewReader(out).ReadString('\n')
	s.must(err)
	s.page = strings.TrimSpace(line)
	s.base, s.token, _ = strings.Cut(s.page, "/#token=")
	return s
}

func (s *session) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *session) path(name string) string { return filepath.Join(s.dir, filepath.FromSlash(name)) }

func (s *session) put(name, text string) {
	s.Helper()
	s.must(os.MkdirAll(filepath.Dir(s.path(name)), 0o777))
	s.must(os.WriteFile(s.path(name), []byte(text), 0o666))
}

func (s *session) file(name string) string {
	s.Helper()
	data, err := os.ReadFile(s.path(name))
	s.must(err)
	return string(data)
}

// object is a JSON request.
type object map[string]any

// request makes a request of "METHOD /path", with a body of text, a stream or an object.
func (s *session) request(route string, body any) *http.Request {
	s.Helper()
	var content io.Reader
	switch body := body.(type) {
	case string:
		content = strings.NewReader(body)
	case io.Reader:
		content = body
	case object:
		data, err := json.Marshal(body)
		s.must(err)
		content = strings.NewReader(string(data))
	}
	method, path, _ := strings.Cut(route, " ")
	r, err := http.NewRequestWithContext(s.Context(), method, s.base+path, content)
	s.must(err)
	r.Header.Set("Authorization", "Bearer "+s.token)
	return r
}

// send holds the answer to a status, and to texts that it must have in this order.
func (s *session) send(r *http.Request, status int, texts ...string) string {
	s.Helper()
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		s.Error(err)
		return ""
	}
	body, err := io.ReadAll(response.Body)
	if _ = response.Body.Close(); err != nil || response.StatusCode != status {
		s.Errorf("%s %s: status %d, want %d: %v %s", r.Method, r.URL.RequestURI(), response.StatusCode, status, err, body)
	}
	rest := string(body)
	for _, text := range texts {
		var found bool
		if _, rest, found = strings.Cut(rest, text); !found {
			s.Errorf("%s %s: the answer lacks %s: %s", r.Method, r.URL.RequestURI(), text, body)
			break
		}
	}
	return string(body)
}

func (s *session) want(route string, body any, status int, texts ...string) string {
	s.Helper()
	return s.send(s.request(route, body), status, texts...)
}

// plumbline runs another command, and returns its output if it ends with status.
func (s *session) plumbline(status int, args ...string) string {
	s.Helper()
	var out strings.Builder
	if got := cli.Run(s.Context(), args, nil, &out, &out); got != status {
		s.Errorf("plumbline %v: exit status %d, want %d:\n%s", args, got, status, &out)
	}
	return out.String()
}
