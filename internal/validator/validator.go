// Package validator holds the tests that a rule can put a value to. To add one,
// write its Kind, list it in Kinds, and describe its operand in the ruleset schema.
package validator

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Reason says why a value did not pass.
type Reason string

// The reasons.
const (
	Missing Reason = "missing"
	Null    Reason = "null"
	Empty   Reason = "empty"
	Type    Reason = "type"
	Invalid Reason = "invalid"
)

// Kinds lists the validators, in the order in which one value meets them.
var Kinds = []*Kind{
	Exists, Required, TypeOf, Equals, OneOf, NoneOf, Pattern, Format, Min, Max, MinLength, MaxLength,
	References, Schema, Unique, Assert,
}

// Kind is one validator.
type Kind struct {
	Name string
	// EachItem says that the items of a list are tested one by one.
	EachItem bool
	// Presence says that the test is about blank values, and so gets to see them.
	Presence bool
	// Prepare returns the test for an operand, or what is wrong with the operand.
	Prepare func(Setup) (*Test, error)
}

// Setup is what a Test is made from.
type Setup struct {
	Operand    value.Value
	IgnoreCase bool
	Tolerance  float64
	// Loose is set for an operand out of a lookup table, whose cells are all text:
	// the text "30" then stands for the number 30 too.
	Loose bool

	// Records and Peers are nil while a rule is being loaded.
	Records *record.Set
	Peers   func() []value.Value // the same value of every row
}

// Test judges values, for one goroutine.
type Test struct {
	// Wants completes "it must", as in "be at least 3".
	Wants string
	Run   func(v value.Value) Result
	// Admits, if set, reports whether the operand spells out this blank value.
	Admits func(blank value.Value) bool
}

// Result is the outcome of a Test. The zero Result is a pass.
type Result struct {
	Reason Reason
	Detail string // what else the user needs to know
	Err    error  // the test could not be carried out
}

func verdict(ok bool) Result {
	if ok {
		return Result{}
	}
	return Result{Reason: Invalid}
}

func wrongType(want string) Result { return Result{Reason: Type, Detail: "it is not " + want} }

// Blank returns Missing, Null or Empty for a value that says nothing, and ""
// for any other.
func Blank(v value.Value) Reason {
	switch v.Kind() {
	case value.Missing:
		return Missing
	case value.Null:
		return Null
	case value.String:
		if s := v.Str(); s == "" || (s[0] <= ' ' || s[0] >= 0x80) && strings.TrimSpace(s) == "" {
			return Empty
		}
	case value.Array, value.Object:
		if v.Len() == 0 {
			return Empty
		}
	}
	return ""
}

// listed spells a list of values for a message.
func listed(values []value.Value) string {
	const shown = 12
	var parts []string
	for _, v := range values[:min(len(values), shown)] {
		parts = append(parts, v.Preview())
	}
	if len(values) > shown {
		parts = append(parts, "and "+value.Int(len(values)-shown).String()+" more")
	}
	return strings.Join(parts, ", ")
}
