package mapping

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Apply returns the mapped dataset. Each record keeps its id, position, place and
// key, and problems stay as they are. Expressions see set as it was read. An entry
// or field that matches nothing adds a note; an expression that fails is an error.
// A nil Mapping changes nothing.
func (m *Mapping) Apply(ctx context.Context, set *record.Set, options judge.Options) (*record.Set, error) {
	if m == nil {
		return set, nil
	}
	session := eval.Start(ctx, judge.NewModel(set, options).Env(ctx, nil))
	defer session.Close()
	r := &run{
		Mapping: m, set: set, session: session, bound: map[*rulemodel.Expr]eval.Func{}, byType: map[string][]*entry{},
		matched: map[*entry]int{}, given: map[*field]bool{}, parameters: parameters{set: set},
	}
	parts := set.Parts()
	parts.Records = slices.Clone(parts.Records)
	for i, source := range set.Records() {
		mapped, err := r.mapRecord(source)
		if err != nil {
			return nil, err
		}
		parts.Records[i] = mapped
	}
	r.retypeParents(parts.Records)
	parts.Notes = slices.Concat(parts.Notes, r.notes())
	r.parameters.define(&parts)
	return record.New(parts), ctx.Err()
}

// run is one Apply.
type run struct {
	*Mapping
	set        *record.Set
	session    *eval.Session
	bound      map[*rulemodel.Expr]eval.Func
	builder    value.Builder
	arena      value.Arena
	parameters parameters

	types   []string
	byType  map[string][]*entry
	matched map[*entry]int
	given   map[*field]bool
}

func (r *run) isA(kind, from string) bool {
	detail, _ := r.set.Parts().Detail.(ifcschema.Detail)
	return from == anyType || from == kind || strings.HasPrefix(from, "Ifc") && ifcschema.IsA(detail.Schema, kind, from)
}

func (r *run) entriesFor(kind string) []*entry {
	entries, known := r.byType[kind]
	if !known && kind != record.ProblemType {
		for _, e := range r.entries {
			if slices.ContainsFunc(e.from, func(from string) bool { return r.isA(kind, from) }) {
				entries = append(entries, e)
			}
		}
		r.byType[kind], r.types = entries, append(r.types, kind)
	}
	return entries
}

func (r *run) mapRecord(source value.Value) (value.Value, error) {
	mapped := source
	for _, e := range r.entriesFor(source.Get("type").Str()) {
		if applies, err := r.applies(e, source); err != nil {
			return mapped, err
		} else if !applies {
			continue
		}
		r.matched[e]++
		if e.to != "" {
			mapped = r.put(mapped, fieldpath.Path{"type"}, value.Str(e.to))
		}
		for _, f := range e.fields {
			v, err := r.eval(f.source, source)
			if err != nil {
				return mapped, err
			}
			if v.Exists() {
				r.given[f] = true
			}
			mapped = r.fill(mapped, f, v)
		}
	}
	return mapped, nil
}

func (r *run) applies(e *entry, source value.Value) (bool, error) {
	if e.where == nil {
		return true, nil
	}
	v, err := r.eval(e.where, source)
	if err == nil && v.Exists() && !v.Is(value.Null) && !v.Is(value.Bool) {
		err = r.failure(e.where, source, 0, "where must give true or false, not "+v.Preview())
	}
	return v.Bool(), err
}

func (r *run) eval(e *rulemodel.Expr, source value.Value) (value.Value, error) {
	if r.bound[e] == nil {
		r.bound[e] = r.session.Bind(e.Program)
	}
	v, err := r.bound[e](source, nil)
	failure := (*syntax.Error)(nil)
	switch {
	case errors.As(err, &failure) && strings.HasPrefix(failure.Code, "T") && stumblesOnNull(e.Tree, failure.Offset, source):
		return value.Nil(), nil
	case failure != nil:
		return v, r.failure(e, source, failure.Offset, failure.Code+": "+failure.Message)
	case holdsFunction(v):
		return v, r.failure(e, source, 0, "the result is a function; call it with (...)")
	case v.Is(value.Array):
		v = v.WithMarks(0)
	}
	return v, err
}

func (r *run) failure(e *rulemodel.Expr, source value.Value, offset int, cause string) error {
	return e.Origin.At(offset, "cannot map element %s of %s: %s", source.Get("id").Text(), r.set.Name(), cause)
}

// stumblesOnNull reports whether the operator or call at offset has a field that is
// null for an operand. JSONata refuses null * 1000; a width that is not set stays so.
func stumblesOnNull(tree *syntax.Node, offset int, source value.Value) (found bool) {
	tree.Walk(func(n *syntax.Node) bool {
		if n.Start <= offset && offset < n.End && n.Kind != syntax.Path {
			found = found || slices.ContainsFunc(n.Args, func(arg *syntax.Node) bool {
				path, ok := fieldpath.Of(arg)
				return ok && source.At(path...).Is(value.Null)
			})
		}
		return true
	})
	return found
}

func holdsFunction(v value.Value) bool {
	return v.Is(value.Function) || slices.ContainsFunc(v.Items(), holdsFunction) || slices.ContainsFunc(v.Slots(), holdsFunction)
}

func (r *run) fill(mapped value.Value, f *field, v value.Value) value.Value {
	switch {
	case f.path == nil:
		return r.put(mapped, fieldpath.Path{"values", r.parameters.key(f.parameter)}, slot(v))
	case f.path[0] == "values":
	case !v.Exists() || v.Is(value.Null):
		v = value.Nil()
	case f.path[0] == "parent" && v.Is(value.Object):
		v = record.LinkShape.Of(v.Get("id"), value.Nil())
	case f.path[0] == "parent":
		v = record.LinkShape.Of(v, value.Nil())
	}
	return r.put(mapped, f.path, v)
}

// put returns a copy of object with v at path. Unlike With, it lets like
// records go on sharing their shapes, which keeps rules fast.
func (r *run) put(object value.Value, path fieldpath.Path, v value.Value) value.Value {
	if len(path) == 0 {
		return v
	}
	if !v.Exists() && !object.At(path...).Exists() {
		return object
	}
	old := object.Get(path[0])
	v = r.put(old, path[1:], v)
	if old.Exists() {
		copied, slots := r.arena.Object(object.Shape())
		copy(slots, object.Slots())
		slots[object.Shape().Index(path[0])] = v
		return copied
	}
	r.builder.SetAll(object)
	r.builder.Set(path[0], v)
	return r.builder.Object()
}

// retypeParents makes each link name the new type of a parent that was renamed or
// set by the mapping.
func (r *run) retypeParents(records []value.Value) {
	for i, mapped := range records {
		link := mapped.Get("parent")
		if at := r.set.Find(link.Get("id")); at >= 0 {
			was, is := r.set.Records()[at].Get("type"), records[at].Get("type")
			if was.Str() != is.Str() || link.Identity() != r.set.Records()[i].Get("parent").Identity() {
				records[i] = r.put(mapped, fieldpath.Path{"parent", "type"}, is)
			}
		}
	}
}

// notes tells of what matched nothing, since the rules would then see nothing.
func (r *run) notes() (notes []string) {
	note := func(line int, format string, args ...any) {
		notes = append(notes, fmt.Sprintf("%s:%d: ", r.entries[0].node.File.Name, line)+fmt.Sprintf(format, args...))
	}
	for _, e := range r.entries {
		present := false
		for _, from := range e.from {
			if slices.ContainsFunc(r.types, func(kind string) bool { return r.isA(kind, from) }) {
				present = true
			} else if !ifcschema.IsClass(from) || !strings.HasPrefix(from, "Ifc") {
				note(e.node.Line(), "no record is of type %s%s", from, diag.Suggest(from, r.types))
			} else if r.matched[e] == 0 {
				note(e.node.Line(), "no record is of type %s", from)
			}
		}
		if present && r.matched[e] == 0 {
			note(e.where.Origin.Node.Line(), "the where condition holds for no %s", strings.Join(e.from, " or "))
		}
		for _, f := range e.fields {
			if r.matched[e] > 0 && !r.given[f] {
				note(f.key.Line(), "%s is missing from every mapped record: %s gives nothing", f.key.Text(), strings.Join(strings.Fields(f.source.Text()), " "))
			}
		}
	}
	return notes
}
