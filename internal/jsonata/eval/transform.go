package eval

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// transformer is |pattern|update, deletions|. Values are immutable, so it notes
// the new fields of each object that it changes and rebuilds the tree round them.
type transformer struct {
	s     *Session
	node  *syntax.Node
	parts []evalFunc
}

func (b *builder) transform(n *syntax.Node, info *plan.Info) evalFunc {
	t, frames := &transformer{b.s, n, b.nodes(n.Args)}, &framePool{scope: info.Scope}
	clone := b.variable(info.In.Resolve("clone"))
	return func(_ value.Value, outer *frame) value.Value {
		return core.Native("", "<(oa):o>", func(r *core.Runtime, args core.Args) value.Value {
			if !args[0].Exists() {
				return args[0]
			}
			copier := core.FunctionOf(clone(value.Value{}, outer))
			if copier == nil {
				panic(n.Errorf("T2013", "a transform needs $clone, which has been redefined as something that is no function"))
			}
			return t.run(r.Call(copier, args[0]), frames.enter(outer))
		}).Value()
	}
}

// changes maps objects of the tree to what they have become.
type changes map[value.Identity]value.Value

func (t *transformer) run(tree value.Value, f *frame) value.Value {
	changed := changes{}
	for _, match := range t.parts[0](tree, f).Many() {
		update := t.parts[1](t.current(match, changed), f)
		if update.Exists() && !update.Is(value.Object) {
			panic(t.node.Args[1].Errorf("T2011", "the update of a transform must be an object, not %s", update.Preview()))
		}
		t.change(match, changed, func(fields *value.Builder) { fields.SetAll(update) })
		if len(t.parts) < 3 {
			continue
		}
		deletions := t.parts[2](t.current(match, changed), f)
		if !core.All(deletions.Many(), value.String) {
			panic(t.node.Args[2].Errorf("T2012", "the deletions of a transform must be strings, not %s", deletions.Preview()))
		}
		t.change(match, changed, func(fields *value.Builder) {
			for _, key := range deletions.Many() {
				fields.Set(key.Str(), value.Value{})
			}
		})
	}
	return t.current(tree, changed)
}

func (t *transformer) change(match value.Value, changed changes, edit func(*value.Builder)) {
	if !match.Is(value.Object) {
		return
	}
	var fields value.Builder
	if earlier, ok := changed[match.Identity()]; ok {
		fields.SetAll(earlier)
	} else {
		fields.SetAll(match)
	}
	edit(&fields)
	changed[match.Identity()] = core.Ordered(fields.Object())
}

// current returns v with the changes so far. Parts without any stay as they are,
// so that a later change still finds them where an update has put them.
func (t *transformer) current(v value.Value, changed changes) value.Value {
	if len(changed) == 0 {
		return v
	}
	return t.apply(v, changed, 0)
}

func (t *transformer) apply(v value.Value, changed changes, depth int) value.Value {
	t.s.CheckNesting(depth)
	if replacement, ok := changed[v.Identity()]; ok {
		// An update may hold the very object that it changes.
		defer func(key value.Identity) { changed[key] = replacement }(v.Identity())
		delete(changed, v.Identity())
		v = replacement
	}
	members := v.Slots()
	if v.Is(value.Array) {
		members = v.Items()
	}
	var copied []value.Value
	for i, member := range members {
		if scalar(member) {
			continue
		}
		if applied := t.apply(member, changed, depth+1); applied.Identity() != member.Identity() {
			if copied == nil {
				copied = t.s.Arena.List(members...).Items()
			}
			copied[i] = applied
		}
	}
	switch {
	case copied == nil:
		return v
	case v.Is(value.Array):
		return value.List(copied...)
	}
	return v.Shape().Of(copied...)
}
