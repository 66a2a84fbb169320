package eval_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func readText(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func parseJSON(t testing.TB, text string) value.Value {
	t.Helper()
	v, err := jsonparse.Parse("test", text)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// evaluate returns the result, or the error's code.
func evaluate(t testing.TB, code string, input value.Value, env eval.Env) (value.Value, *syntax.Error) {
	t.Helper()
	program, err := eval.Compile(code)
	var result value.Value
	if err == nil {
		env.Root, env.Indexes = input, eval.NewIndexes(input)
		result, err = program.Eval(t.Context(), input, env)
	}
	var failure *syntax.Error
	if err != nil && !errors.As(err, &failure) {
		t.Fatalf("%s: the error %v has no code", code, err)
	}
	return result, failure
}

// TestConformance runs the language's own suite, with the planner on and off. No
// case is skipped.
func TestConformance(t *testing.T) {
	dir := corpus.Path(t, "jsonata")
	files, err := filepath.Glob(filepath.Join(dir, "groups", "*", "*.json"))
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for _, file := range files {
		for _, c := range parseJSON(t, readText(t, file)).Many() {
			count++
			runCase(t, dir, file, c, false)
			runCase(t, dir, file, c, true)
		}
	}
	if count < 1483 {
		t.Errorf("only %d cases were found", count)
	}
}

func runCase(t *testing.T, dir, file string, c value.Value, noPlanner bool) {
	t.Helper()
	code, input := c.Get("expr").Str(), c.Get("data")
	if name := c.Get("expr-file").Str(); name != "" {
		code = readText(t, filepath.Join(filepath.Dir(file), name))
	}
	if name := c.Get("dataset").Str(); name != "" && !input.Exists() {
		input = parseJSON(t, readText(t, filepath.Join(dir, "datasets", name+".json")))
	}
	wantCode := c.Get("code").Str() + c.At("error", "code").Str()
	env := eval.Env{Variables: map[string]value.Value{}, NoPlanner: noPlanner, Limits: core.Limits{Depth: int(c.Get("depth").Num())}}
	if wantCode == core.LimitCode { // a case that should pass is not timed
		env.Limits.Time = time.Duration(c.Get("timelimit").Num()) * time.Millisecond
	}
	for name, v := range c.Get("bindings").Fields() {
		env.Variables[name] = v
	}
	got, failure := evaluate(t, code, input, env)
	name, want := strings.TrimPrefix(file, dir), c.Get("result")
	if c.Get("unordered").Bool() {
		got, want = sortedItems(got), sortedItems(want)
	}
	switch {
	case failure != nil && failure.Code != wantCode:
		t.Errorf("%s: %s\ngot %v\nwant %s%s", name, code, failure, want, wantCode)
	case failure == nil && (wantCode != "" || !value.Equal(got, want)):
		t.Errorf("%s: %s\ngot %s\nwant %s%s", name, code, got, want, wantCode)
	}
}

func sortedItems(v value.Value) value.Value {
	return value.List(slices.SortedFunc(slices.Values(v.Items()), func(a, b value.Value) int {
		return strings.Compare(a.String(), b.String())
	})...)
}
