// Package rule loads rulesets: Plumbline's own YAML, the built-in ones, and files
// in the other rule languages that it imports.
package rule

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule/internal/form"
)

// Ruleset is loaded rules. It is immutable, and safe for concurrent use.
type Ruleset rulemodel.Handle

func (s *Ruleset) handle() *rulemodel.Handle { return (*rulemodel.Handle)(s) }

// IDs lists the ids of the rules in order.
func (s *Ruleset) IDs() (ids []string) {
	for _, r := range s.handle().Rules() {
		ids = append(ids, r.ID)
	}
	return ids
}

// Builtins lists the names of the built-in rulesets.
func Builtins() []string { return form.BuiltinNames() }

// Load loads a rule file, every rule file under a folder, or the built-in ruleset
// of that name. A ruleset can read no file outside its own folder; see WithRoot.
func Load(ctx context.Context, source string, options ...Option) (*Ruleset, error) {
	c := configure(options)
	info, err := os.Stat(source)
	isFolder := err == nil && info.IsDir()
	var sets []*rulemodel.Ruleset
	// A folder of models called ifc or ags4 must not hide the ruleset of that name.
	if builtin, ok := form.Builtin(source); ok && (err != nil || isFolder) {
		sets, err = c.loadBuiltin(ctx, builtin)
	} else if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("there is no rule file, folder or built-in ruleset %q%s", source, diag.Suggest(source, Builtins()))
	} else if isFolder {
		sets, err = c.loadFolder(ctx, source)
	} else {
		sets, err = c.loadFile(ctx, source, c.root)
	}
	if err != nil {
		return nil, err
	}
	return c.finish(ctx, sets)
}

// Parse is Load for a file whose content is at hand. Other files are found from
// the folder of name.
func Parse(ctx context.Context, name string, data []byte, options ...Option) (*Ruleset, error) {
	c := configure(options)
	sets, err := c.load(ctx, form.Under(c.root, name), data)
	if err != nil {
		return nil, err
	}
	return c.finish(ctx, sets)
}

func (c *config) load(ctx context.Context, file form.File, data []byte) ([]*rulemodel.Ruleset, error) {
	set, err := form.Load(ctx, file, data, form.Options{
		Options: c.Options, Host: c.host,
		Import: c.imported,
	})
	return []*rulemodel.Ruleset{set}, err
}

func (c *config) loadBuiltin(ctx context.Context, file form.File) ([]*rulemodel.Ruleset, error) {
	data, err := file.Read(ctx, c.Limits)
	if err != nil {
		return nil, err
	}
	return c.load(ctx, file, data)
}

func (c *config) loadFile(ctx context.Context, path, root string) ([]*rulemodel.Ruleset, error) {
	data, err := record.ReadFile(ctx, path, c.Limits.OrDefault().FileSize)
	if err != nil {
		return nil, err
	}
	return c.load(ctx, form.Under(root, path), data)
}

// Join returns the rules of all the rulesets. The same rule reached twice counts
// once; two rules with one id are an error, since reports go by id.
func Join(rulesets ...*Ruleset) (*Ruleset, error) {
	var sets []*rulemodel.Ruleset
	for _, s := range rulesets {
		sets = append(sets, s.handle().Sets()...)
	}
	var errs diag.List
	first := map[string]*rulemodel.Rule{}
	joined := rulemodel.NewHandle(sets...).Keep(func(r *rulemodel.Rule) bool {
		earlier := first[r.ID]
		if earlier == nil {
			first[r.ID] = r
		} else if !value.Equal(earlier.Form, r.Form) || !sameParams(earlier.Set, r.Set) {
			errs = append(errs, r.Node.Error("the rule id %q is taken; the first is at %s:%d", r.ID, earlier.Node.File.Name, earlier.Node.Line()))
		}
		return earlier == nil
	})
	return (*Ruleset)(joined), errs.Err()
}

// sameParams reports whether two rulesets agree on the params that both have.
func sameParams(a, b *rulemodel.Ruleset) bool {
	for name, v := range a.Params.Fields() {
		if other := b.Params.Get(name); other.Exists() && !value.Equal(v, other) {
			return false
		}
	}
	return true
}
