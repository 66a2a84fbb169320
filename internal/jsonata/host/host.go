// Package host takes the values and functions of a Go program into JSONata.
package host

import (
	"encoding/json"
	"fmt"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Value converts a value.Public, or anything that encoding/json can write.
func Value(x any) (value.Value, error) {
	if v, ok := x.(value.Public); ok {
		return value.Import(v), nil
	}
	text, err := json.Marshal(x)
	if err != nil {
		return value.Value{}, fmt.Errorf("not a JSON value: %w", err)
	}
	return jsonparse.Parse("", string(text))
}

// Function wraps a Go function. Its error or panic becomes the evaluation's error.
func Function(name string, f func(args ...value.Public) (any, error)) value.Value {
	return (&core.Function{Name: name, Arity: 1, Run: func(r *core.Runtime, args core.Args) value.Value {
		result, err := call(f, args)
		if err != nil {
			failure := r.Site.Errorf("D3137", "$%s: %v", name, err)
			failure.Cause = err
			panic(failure)
		}
		return result
	}}).Value()
}

func call(f func(args ...value.Public) (any, error), args core.Args) (_ value.Value, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	public := make([]value.Public, len(args))
	for i, arg := range args {
		public[i] = value.Export(arg)
	}
	result, err := f(public...)
	if err != nil {
		return value.Value{}, err
	}
	return Value(result)
}
