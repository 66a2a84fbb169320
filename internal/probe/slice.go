package probe

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/value"
)

const (
	maxNear    = 48  // records reached by links
	maxInbound = 4   // records that link to the element
	maxRuns    = 600 // in search of the records that a row needs
)

// cut returns the positions of a few records on which the element has the same
// row as on the whole model, or nil.
func (t *trace) cut() []int {
	near := t.outbound()
	if t.suffices(near, true) {
		return near
	}
	near = union(near, t.inbound())
	if t.suffices(near, false) {
		return near
	}
	rest := make([]int, 0, len(t.model.Records()))
	for i := range t.model.Records() {
		if _, taken := slices.BinarySearch(near, i); !taken {
			rest = append(rest, i)
		}
	}
	runs := maxRuns
	if found := union(near, t.needed(near, rest, false, &runs)); runs > 0 && t.suffices(found, false) {
		return found
	}
	return nil
}

func union(a, b []int) []int {
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}

// outbound returns the element, some of its children, and what it leads to by
// anything that looks like an id.
func (t *trace) outbound() []int {
	if t.own < 0 {
		return nil
	}
	near := []int{t.own}
	add := func(v value.Value) {
		if i := t.model.Find(v); i >= 0 && len(near) < maxNear && !slices.Contains(near, i) {
			near = append(near, i)
		}
	}
	children := t.model.Children(t.own)
	for _, child := range children[:min(len(children), maxInbound)] {
		add(child.Get("id"))
	}
	for i := 0; i < len(near) && i < maxNear/2; i++ {
		leaves(t.model.Records()[near[i]], add)
	}
	slices.Sort(near)
	return near
}

func (t *trace) inbound() (found []int) {
	for i, r := range t.model.Records() {
		links := false
		leaves(r, func(v value.Value) { links = links || value.Equal(v, t.id) })
		if links && i != t.own {
			found = append(found, i)
			if len(found) == maxInbound {
				break
			}
		}
	}
	return found
}

// suffices reports whether the element passes on these records with its values.
// Unless exact, a count or a list may come out smaller.
func (t *trace) suffices(positions []int, exact bool) bool {
	o := t.observe(t.model.Subset(positions))
	return !o.gone(t.real) && o.status == t.real.status && slices.EqualFunc(o.values, t.real.values, func(a, b value.Value) bool {
		return value.Equal(a, b) || !exact && a.Kind() == b.Kind() && (a.Num() != 0 && b.Num() != 0 || a.Len() > 0 && b.Len() > 0)
	})
}

// needed returns a smallest part of candidates that suffices together with base,
// by halving.
func (t *trace) needed(base, candidates []int, test bool, runs *int) []int {
	if test {
		*runs--
		if *runs <= 0 || t.ctx.Err() != nil || t.suffices(base, false) {
			return nil
		}
	}
	if len(candidates) <= 1 {
		return candidates
	}
	left, right := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	fromRight := t.needed(union(base, left), right, true, runs)
	return union(t.needed(union(base, fromRight), left, len(fromRight) > 0, runs), fromRight)
}
