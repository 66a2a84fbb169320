package rulefunc

import (
	"context"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/idsfacet"
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

var idsFunctions = []function{
	{"idsMeets", "<xo:b>", onFacet(func(f *idsfacet.Facet, m *idsfacet.Model, record value.Value) value.Value {
		return value.Boolean(f.Meets(m, record))
	})},
	{"idsPresent", "<xo:b>", onFacet(func(f *idsfacet.Facet, m *idsfacet.Model, record value.Value) value.Value {
		return value.Boolean(f.Present(m, record))
	})},
	{"idsFound", "<xo:x>", onFacet((*idsfacet.Facet).Found)},
	{"idsBreach", "<xo:s>", onFacet((*idsfacet.Facet).Breach)},
	{"idsUnrecorded", "<xab?:a>", idsUnrecorded},
	{"dotNetMatches", "<xs:b>", dotNetMatches},
}

func (d *Dataset) idsModel() *idsfacet.Model {
	return shared(d, "ids", func() *idsfacet.Model { return idsfacet.NewModel(d.Set) })
}

// facetCache compiles each facet of one evaluation once, whether it is a param
// or is built anew for every call.
type facetCache struct {
	forms    value.Table
	compiled []*idsfacet.Facet
	recent   [16]struct {
		form  value.Identity
		facet *idsfacet.Facet
	}
	next int
}

func (c *facetCache) get(r *core.Runtime, form value.Value) *idsfacet.Facet {
	identity := form.Identity()
	for i := range c.recent {
		if entry := &c.recent[i]; entry.form == identity && entry.facet != nil {
			return entry.facet
		}
	}
	n := c.forms.Find(form)
	if n < 0 {
		f, err := idsfacet.Compile(form)
		if err != nil {
			r.Fail("D3137", "%v", err)
		}
		n, _ = c.forms.Add(form)
		c.compiled = append(c.compiled, f)
	}
	c.next = (c.next + 1) % len(c.recent)
	c.recent[c.next].form, c.recent[c.next].facet = identity, c.compiled[n]
	return c.compiled[n]
}

// onFacet makes a function of a record and a facet.
func onFacet(answer func(*idsfacet.Facet, *idsfacet.Model, value.Value) value.Value) func(context.Context, *Dataset) body {
	return func(_ context.Context, d *Dataset) body {
		var facets *facetCache
		var model *idsfacet.Model
		return func(r *core.Runtime, args core.Args) value.Value {
			if model == nil {
				facets, model = new(facetCache), d.idsModel()
			}
			return answer(facets.get(r, args[1]), model, args[0])
		}
	}
}

// idsUnrecorded adds a row for the header to the rows that some facets selected,
// if instances without a record may meet them too; it is an error if a facet asks
// for their class by name. With a third argument of true, no rows stay no rows.
func idsUnrecorded(_ context.Context, d *Dataset) body {
	return func(r *core.Runtime, args core.Args) value.Value {
		var cache facetCache
		var facets []*idsfacet.Facet
		for _, form := range args[1].Items() {
			facets = append(facets, cache.get(r, form))
		}
		rows := args[0].Many()
		header, classes := d.idsModel().Unrecorded(facets)
		for _, class := range classes {
			if slices.ContainsFunc(facets, func(f *idsfacet.Facet) bool { return f.Names(class) }) {
				r.Fail("D3137", "this model's %s instances are folded into property sets and have no records; check them with a property facet", class)
			}
		}
		if classes != nil && (len(rows) > 0 || !args.At(2).Bool()) {
			rows = append(rows[:len(rows):len(rows)], header.With("unrecorded", value.Strings(classes)))
		}
		return value.List(rows...)
	}
}
