package syntax_test

import (
	"errors"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// FuzzParse checks that every node and every error points into the text.
func FuzzParse(f *testing.F) {
	for _, code := range []string{
		`$[type = "Door" and values.width > 0.9].{"id": id, 'up': %.name}`,
		"a@$x#$i.`b c`[[1..3]][]^(>n, <s){k: -v} /* note */",
		`($f := λ($x, $y)<a<n>s?:n> {$x ? $f(?, 1e-3) : $y ?? **.*}; $ ~> |a|{}, "\u00e9\n"| ~> /^[a/](b)/i)`,
	} {
		f.Add(code)
	}
	f.Fuzz(func(t *testing.T, code string) {
		tree, err := syntax.Parse(code)
		if err != nil {
			var failure *syntax.Error
			if !errors.As(err, &failure) || failure.Offset < 0 || failure.Offset > len(code) || failure.Error() == "" {
				t.Fatalf("%q: %#v", code, err)
			}
			return
		}
		tree.Walk(func(n *syntax.Node) bool {
			if n.Start < 0 || n.Start > n.End || n.End > len(code) || n.At > len(code) {
				t.Fatalf("%q: a node spans %d to %d, and points at %d", code, n.Start, n.End, n.At)
			}
			return true
		})
	})
}
