package validator

import (
	"errors"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Required passes a value that is not missing, null or blank.
var Required = &Kind{Name: "required", Presence: true, Prepare: func(s Setup) (*Test, error) {
	if !s.Operand.Bool() {
		return nil, errors.New("required can only be true; for a value that may be absent, write missing: pass beside another validator")
	}
	return &Test{Wants: "have a value", Run: func(v value.Value) Result { return Result{Reason: Blank(v)} }}, nil
}}

// Exists passes a key that is there, whatever it holds; or with false, one that is not.
var Exists = &Kind{Name: "exists", Presence: true, Prepare: func(s Setup) (*Test, error) {
	if !s.Operand.Is(value.Bool) {
		return nil, errors.New("exists takes true or false")
	}
	if !s.Operand.Bool() {
		return &Test{Wants: "be absent", Run: func(v value.Value) Result { return verdict(!v.Exists()) }}, nil
	}
	return &Test{Wants: "exist", Run: func(v value.Value) Result {
		if v.Exists() {
			return Result{}
		}
		return Result{Reason: Missing}
	}}, nil
}}

// Assert passes when its expression is true, or is a list of nothing but true
// values. The operand is the expression's text; the test sees its result.
var Assert = &Kind{Name: "assert", Prepare: func(s Setup) (*Test, error) {
	return &Test{Wants: "meet " + strings.Join(strings.Fields(s.Operand.Str()), " "), Run: func(v value.Value) Result { return verdict(allTrue(v)) }}, nil
}}

func allTrue(v value.Value) bool {
	for _, item := range v.Many() {
		if item.Is(value.Bool) && !item.Bool() || item.Is(value.Number) && item.Num() == 0 || Blank(item) != "" {
			return false
		}
	}
	return len(v.Many()) > 0
}
