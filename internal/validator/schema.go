package validator

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Schema passes a value that a JSON Schema accepts.
var Schema = &Kind{Name: "schema", Prepare: func(s Setup) (*Test, error) {
	if !s.Operand.Is(value.Object) {
		return nil, errors.New("schema takes a JSON Schema, the name of a file that holds one, or {query: ...} giving one")
	}
	schema, err := CompileSchema(s.Operand.String())
	if err != nil {
		return nil, err
	}
	return &Test{Wants: "fit the schema", Run: func(v value.Value) Result {
		faults, err := schema.Faults(v)
		if len(faults) == 0 {
			return Result{Err: err}
		}
		const shown = 5
		var parts []string
		for _, fault := range faults[:min(len(faults), shown)] {
			parts = append(parts, strings.TrimPrefix(fault.Pointer+": "+fault.Message, ": "))
		}
		if len(faults) > shown {
			parts = append(parts, fmt.Sprintf("and %d more", len(faults)-shown))
		}
		return Result{Reason: Invalid, Detail: strings.Join(parts, "; ")}
	}}, nil
}}

// JSONSchema is a compiled schema, safe for concurrent use.
type JSONSchema struct{ compiled *jsonschema.Schema }

// SchemaFault is one way in which a value does not fit.
type SchemaFault struct{ Pointer, Message string }

// CompileSchema compiles a schema that refers to no other file.
func CompileSchema(text string) (*JSONSchema, error) {
	const name = "inline:///schema.json"
	c := jsonschema.NewCompiler()
	c.AssertFormat = true
	c.LoadURL = func(url string) (io.ReadCloser, error) {
		return nil, fmt.Errorf("$ref cannot reach outside the schema, to %s", strings.TrimPrefix(url, "inline:///"))
	}
	var compiled *jsonschema.Schema
	err := c.AddResource(name, strings.NewReader(text))
	if err == nil {
		compiled, err = c.Compile(name)
	}
	if cause := (*jsonschema.SchemaError)(nil); errors.As(err, &cause) {
		err = cause.Err
	}
	if err != nil {
		return nil, fmt.Errorf("the JSON Schema is not valid: %w", err)
	}
	return &JSONSchema{compiled}, nil
}

// Faults returns the innermost faults of v, in a fixed order.
func (s *JSONSchema) Faults(v value.Value) ([]SchemaFault, error) {
	native, err := v.Native()
	if err == nil {
		err = s.compiled.Validate(native)
	}
	var invalid *jsonschema.ValidationError
	if !errors.As(err, &invalid) {
		return nil, err
	}
	faults := leaves(nil, invalid)
	slices.SortFunc(faults, func(a, b SchemaFault) int { return strings.Compare(a.Pointer+" "+a.Message, b.Pointer+" "+b.Message) })
	return slices.Compact(faults), nil
}

func leaves(faults []SchemaFault, e *jsonschema.ValidationError) []SchemaFault {
	if len(e.Causes) > 0 {
		for _, cause := range e.Causes {
			faults = leaves(faults, cause)
		}
		return faults
	}
	// The library lists surplus keys in the order of a map.
	if list, ok := strings.CutPrefix(strings.TrimSuffix(e.Message, " not allowed"), "additionalProperties "); ok {
		for key := range strings.SplitSeq(list, ", ") {
			faults = append(faults, SchemaFault{e.InstanceLocation, "the key " + key + " is not allowed"})
		}
		return faults
	}
	return append(faults, SchemaFault{e.InstanceLocation, e.Message})
}
