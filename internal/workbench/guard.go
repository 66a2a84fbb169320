package workbench

import (
	"crypto/subtle"
	"net"
	"net/http"
	"strings"
)

// policy lets the page load and call nothing but this server, and keeps its
// scripts from turning any text into markup.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

// guard turns away what other sites make a browser send. A site that points its
// own name at this machine shows in Host, and any other in Origin.
func (s *Server) guard(next http.Handler) http.Handler {
	_, port, _ := net.SplitHostPort(s.listener.Addr().String()) // a TCP address has both
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", policy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cross-Origin-Opener-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		switch origins := r.Header.Values("Origin"); {
		case !isOwnHost(r.Host, port):
			s.reply(w, nil, refuse(http.StatusForbidden, "the workbench answers only as 127.0.0.1:%s or localhost:%s", port, port))
		case len(origins) > 1 || len(origins) == 1 && origins[0] != "http://"+r.Host:
			s.reply(w, nil, refuse(http.StatusForbidden, "the workbench takes no requests from other pages"))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

func isOwnHost(host, port string) bool {
	name, given, found := strings.Cut(strings.ToLower(host), ":")
	return (name == "127.0.0.1" || name == "localhost") && (given == port || !found && port == "80")
}

func (s *Server) hasToken(r *http.Request) bool {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	return strings.EqualFold(scheme, "Bearer") && subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) == 1
}
