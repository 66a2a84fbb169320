package query_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"testing"
	"time"

	"github.com/plumbline-bim/plumbline/query"
)

func Example() {
	expr, err := query.Compile(`$[area > $least].{"room": name, "half": $half(area)}`,
		query.WithVariable("least", 10),
		query.WithFunction("half", func(args ...query.Value) (any, error) {
			area, err := args[0].Interface()
			return area.(float64) / 2, err
		}))
	if err != nil {
		log.Fatal(err)
	}
	result, err := expr.Eval(context.Background(), json.RawMessage(`[{"name": "Hall", "area": 25}, {"name": "Nook", "area": 2}]`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result)
	// Output: {"room":"Hall","half":12.5}
}

func eval(ctx context.Context, text string, input any, options ...query.Option) (query.Value, error) {
	expr, err := query.Compile(text, options...)
	if err != nil {
		return query.Value{}, err
	}
	return expr.Eval(ctx, input)
}

func TestMissingIsNotNull(t *testing.T) {
	input := map[string]any{"a": nil}
	null, _ := eval(t.Context(), "a", input)
	missing, _ := eval(t.Context(), "b", input)
	if null.String() != "null" || !null.Exists() || missing.Exists() {
		t.Errorf("got %q and %q", null, missing)
	}
}

func TestErrors(t *testing.T) {
	const endless = "($f := function() {$f()}; $f())"
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	own := errors.New("mine")
	for _, c := range []struct {
		ctx        context.Context
		text, want string
		option     query.Option
		cause      error
	}{
		{t.Context(), "1 +\n 'a' + ", "2:8 S0207", query.WithoutPlanner(), nil},
		{t.Context(), "1 +\n $abs('a')", "2:2 T0410", query.WithoutPlanner(), nil},
		{t.Context(), "[1..11]", "1:3 D2015", query.WithLimits(query.Limits{Sequence: 10}), nil},
		{t.Context(), endless, "1:20 U1001", query.WithLimits(query.Limits{Time: 50 * time.Millisecond}), context.DeadlineExceeded},
		{cancelled, endless, "1:1 U1001", query.WithoutPlanner(), context.Canceled},
		{t.Context(), "$f()", "1:1 D3137", query.WithFunction("f", func(...query.Value) (any, error) { return nil, own }), own},
		{t.Context(), "$f()", "1:1 D3137", query.WithFunction("f", func(...query.Value) (any, error) { panic("oops") }), nil},
	} {
		_, err := eval(c.ctx, c.text, nil, c.option)
		var failure *query.Error
		if !errors.As(err, &failure) || fmt.Sprintf("%d:%d %s", failure.Line, failure.Column, failure.Code) != c.want || c.cause != nil && !errors.Is(err, c.cause) {
			t.Errorf("%s: got %v, want %s", c.text, err, c.want)
		}
	}
}
