package validator

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Equals passes the operand's value and no other.
var Equals = &Kind{Name: "equals", Prepare: func(s Setup) (*Test, error) {
	return newMembers(s, []value.Value{s.Operand}).including("be " + s.Operand.Preview()), nil
}}

// OneOf passes the values of a list.
var OneOf = &Kind{Name: "oneOf", EachItem: true, Prepare: func(s Setup) (*Test, error) {
	list, err := listOperand(s)
	if len(list) == 0 {
		return newMembers(s, nil).including("be one of a list that is empty"), err
	}
	return newMembers(s, list).including("be one of " + listed(list)), err
}}

// NoneOf passes all but the values of a list. A value of a type that the list
// lacks fails too: 30 must not slip past a list that forbids "30".
var NoneOf = &Kind{Name: "noneOf", EachItem: true, Prepare: func(s Setup) (*Test, error) {
	list, err := listOperand(s)
	m := newMembers(s, list)
	return &Test{Wants: "be none of " + listed(list), Run: func(v value.Value) Result {
		if m.has(v) {
			return Result{Reason: Invalid}
		}
		return m.typeFault(v)
	}}, err
}}

func listOperand(s Setup) ([]value.Value, error) {
	if s.Operand.Is(value.Object) {
		return nil, errors.New("expected a list of values, or {query: ...} giving one")
	}
	return s.Operand.Many(), nil
}

// members is a set of values that heeds ignoreCase and tolerance.
type members struct {
	Setup
	table   value.Table
	numbers []float64
	kinds   []value.Kind
}

func newMembers(s Setup, list []value.Value) *members {
	m := &members{Setup: s}
	for _, v := range list {
		m.add(v)
		if n, ok := s.number(v); ok && v.Is(value.String) {
			m.add(value.Num(n))
		} else if word := strings.ToLower(v.Str()); s.Loose && (word == "true" || word == "false") {
			m.add(value.Boolean(word == "true"))
		}
	}
	return m
}

func (m *members) add(v value.Value) {
	m.table.Add(m.fold(v))
	if v.Is(value.Number) && m.Tolerance > 0 {
		m.numbers = append(m.numbers, v.Num())
	}
	if !slices.Contains(m.kinds, v.Kind()) && Blank(v) == "" {
		m.kinds = append(m.kinds, v.Kind())
	}
}

func (s Setup) fold(v value.Value) value.Value {
	if s.IgnoreCase && v.Is(value.String) {
		return value.Str(strings.ToLower(strings.ToUpper(v.Str())))
	}
	return v
}

// number reads an operand as a number.
func (s Setup) number(v value.Value) (float64, bool) {
	if s.Loose && v.Is(value.String) {
		n, err := strconv.ParseFloat(strings.TrimSpace(v.Str()), 64)
		return n, err == nil && !math.IsInf(n, 0) && !math.IsNaN(n)
	}
	return v.Num(), v.Is(value.Number)
}

// slack is the tolerance, and a hair more: 0.91 - 0.9 comes out above 0.01.
func (s Setup) slack(bound float64) float64 {
	if s.Tolerance == 0 {
		return 0
	}
	return s.Tolerance + (math.Abs(bound)+s.Tolerance)*1e-14
}

func (m *members) has(v value.Value) bool {
	return m.table.Find(m.fold(v)) >= 0 || v.Is(value.Number) && slices.ContainsFunc(m.numbers, func(n float64) bool {
		return math.Abs(v.Num()-n) <= m.slack(n)
	})
}

// typeFault fails a value whose type no member has.
func (m *members) typeFault(v value.Value) Result {
	if len(m.kinds) == 0 || slices.Contains(m.kinds, v.Kind()) {
		return Result{}
	}
	return Result{Reason: Type, Detail: fmt.Sprintf("it is %s, and the rule has %s", article(v.Kind()), article(m.kinds[0]))}
}

func (m *members) including(wants string) *Test {
	return &Test{Wants: wants, Admits: m.has, Run: func(v value.Value) Result {
		if m.has(v) {
			return Result{}
		}
		if fault := m.typeFault(v); fault.Reason != "" {
			return fault
		}
		return Result{Reason: Invalid}
	}}
}

func article(kind value.Kind) string {
	switch kind {
	case value.String:
		return "text"
	case value.Array:
		return "a list"
	case value.Object:
		return "an object"
	}
	return "a " + kind.String()
}

// Unique passes a value that no other row of the rule has.
var Unique = &Kind{Name: "unique", Prepare: func(s Setup) (*Test, error) {
	if !s.Operand.Bool() {
		return nil, errors.New(`unique can only be true; for uniqueness within a group, make the value a pair such as [level, number]`)
	}
	var table *value.Table
	var counts []int32
	return &Test{Wants: "be unique", Run: func(v value.Value) Result {
		if table == nil {
			peers := s.Peers()
			table, counts = value.NewTable(len(peers)), make([]int32, len(peers))
			for _, peer := range peers {
				n, _ := table.Add(s.foldAll(peer))
				counts[n]++
			}
		}
		if n := table.Find(s.foldAll(v)); n >= 0 && counts[n] > 1 {
			return Result{Reason: Invalid, Detail: fmt.Sprintf("%d elements have it", counts[n])}
		}
		return Result{}
	}}, nil
}}

// foldAll is fold for a value or for each part of a compound one.
func (s Setup) foldAll(v value.Value) value.Value {
	if !s.IgnoreCase || !v.Is(value.Array) {
		return s.fold(v)
	}
	parts := slices.Clone(v.Items())
	for i, part := range parts {
		parts[i] = s.fold(part)
	}
	return value.List(parts...)
}
