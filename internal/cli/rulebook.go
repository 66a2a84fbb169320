package cli

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/lookup"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
)

// rulebook gives the rules for each model: those that the user named, or else
// the built-in ones of its format, with params, tables and choices applied. It is
// safe for concurrent use.
type rulebook struct {
	app                *app
	overrides, binding lookup.Overrides
	named              *rulemodel.Handle

	mutex    sync.Mutex
	defaults map[string]*rulemodel.Handle
	loaded   []*rulemodel.Ruleset
}

// openRulebook loads the named rules, so that a mistake in them shows before any
// model is read.
func (a *app) openRulebook(cmd *cobra.Command) (*rulebook, error) {
	b := &rulebook{app: a, defaults: map[string]*rulemodel.Handle{}}
	var err error
	if b.overrides, b.binding, err = a.overrides(cmd); err != nil || len(a.rulesets) == 0 {
		return b, err
	}
	if b.named, err = b.prepare(cmd.Context(), a.rulesets); err != nil {
		return nil, err
	}
	return b, b.unused()
}

func (b *rulebook) prepare(ctx context.Context, sources []string) (*rulemodel.Handle, error) {
	handle, err := b.app.load(ctx, sources...)
	if err == nil {
		handle, err = b.overrides.Apply(handle)
	}
	if err != nil {
		return nil, err
	}
	b.loaded = append(b.loaded, handle.Sets()...)
	return handle.Keep(b.app.chosen), nil
}

// rulesFor returns the rules for a source format.
func (b *rulebook) rulesFor(ctx context.Context, format string) (*rulemodel.Handle, error) {
	if b.named != nil {
		return b.named, nil
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for _, f := range dataset.Formats() {
		if f.Name != format || b.defaults[format] != nil {
			continue
		}
		if len(f.Rulesets) == 0 {
			return nil, fmt.Errorf("it was read as %s, for which there are no built-in rules; name a ruleset with -r", f.Title)
		}
		handle, err := b.prepare(ctx, f.Rulesets)
		if err != nil {
			return nil, err
		}
		b.defaults[format] = handle
	}
	return b.defaults[format], nil
}

// unused returns an error for a param, table, rule id or tag that applies to none
// of the rules loaded so far.
func (b *rulebook) unused() error {
	if b.loaded == nil {
		return nil
	}
	return errors.Join(b.binding.Undeclared(b.loaded), b.app.checkChoice(b.loaded))
}
