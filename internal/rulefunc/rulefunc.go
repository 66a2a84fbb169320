// Package rulefunc holds the functions that rules get besides JSONata's own.
package rulefunc

import (
	"context"
	"slices"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// function is one of them. It must give the same result for the same arguments.
type function struct {
	name, signature string
	// bind returns the function for one evaluation, which is on one goroutine. It
	// is called for every rule, so costly work waits for the first call.
	bind func(ctx context.Context, d *Dataset) body
}

type body = func(r *core.Runtime, args core.Args) value.Value

func all() []function {
	return slices.Concat(recordFunctions, ifcFunctions, idsFunctions, groundFunctions)
}

// Names lists the functions, without their $.
func Names() (names []string) {
	for _, f := range all() {
		names = append(names, f.name)
	}
	return names
}

// Dataset is a dataset, and what the functions have built on it.
type Dataset struct {
	*record.Set
	built sync.Map
}

// Functions returns the functions for one evaluation, by name.
func (d *Dataset) Functions(ctx context.Context) map[string]value.Value {
	functions := map[string]value.Value{}
	for _, f := range all() {
		functions[f.name] = core.Native(f.name, f.signature, f.bind(ctx, d)).Value()
	}
	return functions
}

// shared returns what build makes, once for all the rules that run on d.
func shared[T any](d *Dataset, name string, build func() T) T {
	once, _ := d.built.LoadOrStore(name, sync.OnceValue(build))
	return once.(func() T)()
}
