// Package stdlib is JSONata's standard function library.
package stdlib

import (
	"maps"
	"slices"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

type body = func(r *core.Runtime, args core.Args) value.Value

// builtin is one entry of the library.
type builtin struct {
	name, signature string
	run             body
}

// given makes a function return nothing when its first argument is nothing, as
// most do.
func given(run body) body {
	return func(r *core.Runtime, args core.Args) value.Value {
		if !args.At(0).Exists() {
			return value.Value{}
		}
		return run(r, args)
	}
}

var library = sync.OnceValue(func() map[string]value.Value {
	functions := map[string]value.Value{}
	for _, b := range slices.Concat(
		textFunctions(), matchFunctions(), encodingFunctions(), numberFunctions(), pictureFunctions(),
		arrayFunctions(), objectFunctions(), higherOrderFunctions(), generalFunctions(),
	) {
		f := core.Native(b.name, b.signature, b.run)
		if b.name == "string" { // so that $map does not pass the position as "prettify"
			f.Arity = 1
		}
		functions[b.name] = f.Value()
	}
	return functions
})

// Lookup returns the standard function of that name, without its $, or Missing.
func Lookup(name string) value.Value { return library()[name] }

// Names lists the standard functions in order.
func Names() []string { return slices.Sorted(maps.Keys(library())) }

// need ends the evaluation if an argument that has no default is nothing.
func need(r *core.Runtime, args core.Args, i int) value.Value {
	if !args.At(i).Exists() {
		r.Fail("T0410", "argument %d has no value", i+1)
	}
	return args[i]
}
