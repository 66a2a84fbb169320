package eval_test

import (
	"strings"
	"testing"
	"time"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
)

// FuzzEval looks for crashes, and for results that the planner changes.
func FuzzEval(f *testing.F) {
	g := newGenerator(joins)
	root := parseJSON(f, "["+strings.Join(g.several(16, "untidy", 1), ",")+"]")
	for _, code := range append(g.several(30, "top", 1), newGenerator(language).several(100, "top", 4)...) {
		f.Add(code)
	}
	f.Fuzz(func(t *testing.T, code string) {
		if program, err := eval.Compile(code); err == nil {
			program.Steps()
		}
		env := eval.Env{Now: time.Unix(0, 0), Limits: core.Limits{Time: 200 * time.Millisecond, Depth: 500, Sequence: 10_000}}
		on := outcomeOf(t, code, root, env)
		env.NoPlanner = true
		off := outcomeOf(t, code, root, env)
		limited := func(o outcome) bool { return o.code == core.LimitCode || o.code == core.SizeCode }
		if on != off && !limited(on) && !limited(off) && !strings.Contains(code, "$random") && !strings.Contains(code, "$shuffle") {
			t.Errorf("%s\nplanner on:  %s\nplanner off: %s", code, on, off)
		}
	})
}
