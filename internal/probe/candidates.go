package probe

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/terms"
	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// mostHints bounds the values of an operand that are tried.
const mostHints = 4

func otherType(v value.Value) value.Value {
	if v.Is(value.String) {
		return value.Num(-98765.4321)
	}
	return value.Str("text")
}

// dangling returns a link like v that leads to no record.
func (a *attack) dangling(v value.Value) value.Value {
	if v.Is(value.Object) {
		return v.With("id", a.dangling(v.Get("id")))
	}
	for n := 999_999_999; ; n++ {
		nowhere := value.Int(n)
		if v.Is(value.String) {
			nowhere = value.Str("nowhere-" + strconv.Itoa(n))
		}
		if a.model.Find(nowhere) < 0 {
			return nowhere
		}
	}
}

// twin returns the value that the field has in another element of the rule, if any.
// Of a key with several parts, the others are copied too.
func (a *attack) twin() []damage {
	s := a.source
	for _, row := range spread(a.rows, 2, 32) {
		i := a.model.Find(row.Get("id"))
		if i < 0 || s.record != a.own {
			continue
		}
		other := a.model.Records()[i]
		d := damage{kind: Duplicate, v: s.path.get(other)}
		if d.v.Kind() != s.value.Kind() || validator.Blank(d.v) != "" || value.Equal(d.v, s.value) {
			continue
		}
		for _, part := range a.keyParts() {
			if v := part.path.get(other); a.isPartOfKey() && part.field != s.field && !value.Equal(v, part.value) {
				d.also = append(d.also, edit{a.own, part.path, v})
			}
		}
		return []damage{d}
	}
	return nil
}

// keyParts returns the element's own fields that the value is made from.
func (a *attack) keyParts() []source {
	return slices.DeleteFunc(slices.Clone(a.sources[a.index]), func(s source) bool { return s.record != a.own })
}

// candidates returns values that c may reject, the most telling first.
func (a *attack) candidates(c *rulemodel.Check) (found []damage) {
	old, operand := a.source.value, c.Constant
	switch {
	case c.Kind == validator.Unique:
		return a.twin()
	case c.Kind.Name == validator.References.Name && len(old.Items()) == 0:
		return []damage{{kind: Dangling, v: a.dangling(old)}}
	case c.Query != nil && c.Kind != validator.Assert && c.Kind != validator.ReferencesQuery:
		operand, _ = a.prober.run.Eval(c.Query, rowsOf(a.rows, a.id)[a.row]) // the row has passed, so this has not failed
	}
	add := func(values ...value.Value) {
		for _, v := range values {
			if !slices.ContainsFunc(found, func(d damage) bool { return value.Equal(d.v, v) }) {
				found = append(found, damage{kind: Invalid, v: v})
			}
		}
	}
	if c.Kind == validator.MinLength || c.Kind == validator.MaxLength {
		add(lengths(old, operand)...)
	}
	hints := operand.Many()
	if c.Kind == validator.Assert {
		hints = literals(c.Query.Tree)
	}
	members(old, func(step any, member value.Value) {
		for _, v := range append(nearMisses(member, hints[:min(len(hints), mostHints)]), a.dangling(member), value.Value{}) {
			add(path{step}.set(old, v))
		}
	})
	if !nested(old) {
		add(nearMisses(old, hints[:min(len(hints), mostHints)])...)
	}
	if !nested(old) && a.source.role == copied && !a.source.isFrame() {
		add(nearMisses(old, a.suspects)...)
	}
	return found
}

// suspects returns the constants in the terms of a rule's filter: the values that it
// may treat apart from the rest.
func suspects(rule *rulemodel.Rule) []value.Value {
	const most = 32
	var found value.Table
	for _, term := range terms.Of(rule) {
		for _, v := range literals(term.Node) {
			found.Add(v)
		}
	}
	return found.Values()[:min(len(found.Values()), most)]
}

func literals(n *syntax.Node) (found []value.Value) {
	n.Walk(func(part *syntax.Node) bool {
		if part.Kind == syntax.Literal {
			found = append(found, part.Value)
		}
		return true
	})
	return found
}

// nearMisses returns values of the type of old that lie at and just past the
// hints, and then ones that are far off.
func nearMisses(old value.Value, hints []value.Value) (found []value.Value) {
	for _, hint := range hints {
		if n, err := strconv.ParseFloat(hint.Text(), 64); err == nil && old.Is(value.Number) {
			step := max(math.Abs(n), 1) / 1000
			if n == math.Trunc(n) && old.Num() == math.Trunc(old.Num()) {
				step = 1
			}
			found = append(found, value.Num(n), tidy(n-step), tidy(n+step))
		} else if day, err := time.Parse(time.DateOnly, hint.Str()); err == nil {
			found = append(found, hint, value.Str(day.AddDate(0, 0, -1).Format(time.DateOnly)), value.Str(day.AddDate(0, 0, 1).Format(time.DateOnly)))
		} else if hint.Kind() == old.Kind() && old.Is(value.String) && !strings.ContainsAny(hint.Str(), `^\[`) {
			found = append(found, hint)
		}
	}
	switch s, n := old.Str(), old.Num(); old.Kind() {
	case value.String:
		found = append(found, value.Str(s+"?"), value.Str("?"+s), value.Str("?"), value.Str("0"), value.Str(strings.Repeat(s, 8)))
	case value.Number:
		found = append(found, value.Num(n+1), value.Num(n-1), value.Num(n+0.5), value.Int(0), value.Num(-n-1), value.Num(1e9), value.Num(-1e9))
	}
	return append(found, tweakAll(old))
}

func tidy(n float64) value.Value {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'g', 12, 64), 64)
	return value.Num(rounded)
}

// lengths returns old made one shorter and one longer than the bound.
func lengths(old, bound value.Value) (found []value.Value) {
	limit, _ := strconv.Atoi(bound.Text())
	for _, n := range []int{limit - 1, limit + 1} {
		if n < 1 || n > 1<<20 {
			continue
		}
		if letters := []rune(old.Str()); len(letters) > 0 {
			found = append(found, value.Str(string(slices.Repeat(letters, n/len(letters)+1)[:n])))
		} else if items := old.Items(); len(items) > 0 {
			found = append(found, value.List(slices.Repeat(items, n/len(items)+1)[:n]...))
		}
	}
	return found
}
