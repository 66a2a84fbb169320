package workbench_test

import (
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryEndpointNeedsTheToken(t *testing.T) {
	s, other := serve(t, nil), serve(t, nil)
	if !strings.HasPrefix(s.base, "http://127.0.0.1:") || len(s.token) < 26 || s.token == other.token {
		t.Errorf("two runs are at %s and %s", s.page, other.page)
	}
	for _, route := range []string{
		"GET /api/project", "GET /api/file", "PUT /api/file", "POST /api/upload", "GET /api/model", "GET /api/type", "GET /api/records", "POST /api/run",
		"POST /api/readiness", "POST /api/explain", "POST /api/probe", "POST /api/verify", "POST /api/mark", "POST /api/check", "GET /api/other",
	} {
		for _, given := range []string{"", "Bearer ", "Bearer " + other.token, "Bearer " + s.token[1:], s.token} {
			r := s.request(route, nil)
			r.Header.Set("Authorization", given)
			s.send(r, http.StatusUnauthorized, "token")
		}
	}
	s.want("GET /api/other", nil, http.StatusNotFound, `{"error":`)
	s.plumbline(2, "serve", "--port", strings.TrimPrefix(s.base, "http://127.0.0.1:"), s.dir)
	s.plumbline(2, "serve", s.path("absent"))
}

// The headers only claim other names: every request goes to the test's own server.
func TestHostAndOrigin(t *testing.T) {
	s := serve(t, nil)
	port := strings.TrimPrefix(s.base, "http://127.0.0.1")
	for _, route := range []string{"GET /", "GET /api/project"} {
		for host, status := range map[string]int{"localhost" + port: 200, "example.test" + port: 403, "localhost.example.test" + port: 403, "localhost": 403} {
			r := s.request(route, nil)
			r.Host = host
			s.send(r, status)
		}
		for origin, status := range map[string]int{s.base: 200, "http://example.test": 403, "null": 403, "http://127.0.0.1": 403, s.base + "0": 403} {
			r := s.request(route, nil)
			r.Header.Set("Origin", origin)
			s.send(r, status)
		}
	}
	response, err := http.DefaultClient.Do(s.request("GET /", nil))
	s.must(err)
	s.must(response.Body.Close())
	if policy := response.Header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("the policy is %q", policy)
	}
}

func TestNothingOutsideTheProject(t *testing.T) {
	s := serve(t, map[string]string{"rulesets/doors.yaml": ratings, "../away/doors.yaml": ratings, "../away/doors.json": doors, ".git/x.yaml": ratings}, "--rules-root", os.TempDir())
	for link, target := range map[string]string{"link": "../away", "linked.yaml": "../away/doors.yaml", "linked.json": "../away/doors.json", "mixed/doors.yaml": "../../away/doors.yaml"} {
		s.must(os.MkdirAll(filepath.Dir(s.path(link)), 0o777))
		if err := os.Symlink(filepath.FromSlash(target), s.path(link)); err != nil {
			t.Skip("this system makes no links:", err)
		}
	}
	s.want("GET /api/project", nil, 200, `"models":["fixtures/doors.json"],"rulesets":["rulesets/doors.yaml"]`)
	for _, name := range []string{"../away/doors.yaml", s.path("../away/doors.yaml"), `..\away\doors.yaml`, "link/doors.yaml", "link/new.yaml", "linked.yaml", ".git/x.yaml"} {
		escaped := url.QueryEscape(name)
		s.want("GET /api/file?path="+escaped, nil, 403)
		s.want("GET /api/model?model="+escaped, nil, 403)
		s.want("PUT /api/file", object{"path": name, "text": "x"}, 403)
		s.want("POST /api/run", object{"ruleset": name}, 403)
		s.want("POST /api/run", object{"ruleset": name, "text": ratings}, 403)
		s.want("POST /api/check?model=fixtures/doors.json&ruleset="+escaped, nil, 403)
	}
	s.want("PUT /api/file", object{"path": "run.bat", "text": "x"}, 403)
	s.want("POST /api/check?model=fixtures/doors.json&ruleset=mixed", nil, 403)
	for name, cause := range map[string]string{"../away/doors.yaml": "outside", "link/doors.yaml": "escapes", "linked.yaml": "escapes"} {
		s.want("POST /api/run", object{"ruleset": "new.yaml", "text": "version: 1\nname: x\ninclude: [" + name + "]\n"}, 200, `"problems"`, cause)
	}
	const good = "ruleset: ../rulesets/doors.yaml\ncases: [{rule: rating, fails: [2, 3], passes: [1], "
	for _, test := range []string{
		"ruleset: ../../away/doors.yaml\ncases: []", "ruleset: ../mixed\ncases: []", "probe: [../linked.json]\n" + good + "fixture: ../fixtures/doors.json}]",
		good + "fixture: ../../away/doors.json}]", good + "fixture: ../link/doors.json}]",
		good + "fixture: ../fixtures/doors.json, mapping: ../linked.yaml}]", good + "fixture: ../fixtures/doors.json, tables: {t: ../linked.json}}]",
	} {
		s.put("negative-tests/doors.yaml", "version: 1\n"+test)
		s.want("POST /api/verify", object{}, 422, "outside the project folder")
	}
	if entries, _ := os.ReadDir(s.path("../away")); len(entries) != 2 || s.file("../away/doors.yaml") != ratings {
		t.Errorf("the folder outside has changed: %v", entries)
	}
}

func TestUploadsAreLimitedAndStayInMemory(t *testing.T) {
	s := serve(t, nil, "--max-upload", "1KB")
	s.want("POST /api/upload?name=../doors.json", doors, 200, `"model":"upload:doors.json"`, `"records":5`)
	large := doors + strings.Repeat(" ", 1024)
	s.want("POST /api/upload?name=a.json", large, 413, "--max-upload")
	s.want("POST /api/check?name=a.json", io.MultiReader(strings.NewReader(large)), 413) // of unstated length
	s.want("POST /api/upload?name=a.json", doors[:50], 422, "a.json:2")
	for _, name := range []string{"a", "b", "c"} {
		s.want("POST /api/upload?name="+name+".json", doors, 200)
	}
	s.want("GET /api/model?model=upload:doors.json", nil, 404, "no longer in memory")
	if entries, _ := os.ReadDir(s.dir); len(entries) != 1 {
		t.Errorf("the project now holds %v", entries)
	}
}
