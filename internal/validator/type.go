package validator

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

var typeNames = []string{"string", "number", "integer", "boolean", "array", "object", "null"}

// TypeOf passes a value of a JSON type, or of any of a list of them.
var TypeOf = &Kind{Name: "type", Prepare: func(s Setup) (*Test, error) {
	var names []string
	for _, name := range s.Operand.Many() {
		if !slices.Contains(typeNames, name.Text()) {
			return nil, notAmong(name, typeNames)
		}
		names = append(names, name.Text())
	}
	if names == nil {
		return nil, errors.New("type takes one of " + strings.Join(typeNames, ", "))
	}
	return &Test{
		Wants:  "be of type " + strings.Join(names, " or "),
		Admits: func(blank value.Value) bool { return blank.Is(value.Null) && slices.Contains(names, "null") },
		Run: func(v value.Value) Result {
			whole := v.Is(value.Number) && v.Num() == math.Trunc(v.Num())
			if slices.Contains(names, v.Kind().String()) || whole && slices.Contains(names, "integer") {
				return Result{}
			}
			return Result{Reason: Type}
		},
	}, nil
}}
