package form

import (
	"strconv"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
	"github.com/plumbline-bim/plumbline/schemas"
)

var rulesetSchema = sync.OnceValues(func() (*validator.JSONSchema, error) {
	text, err := schemas.Files.ReadFile("ruleset.schema.json")
	if err != nil {
		return nil, err
	}
	return validator.CompileSchema(string(text))
})

// checkSchema holds a file to the published schema. The decoder words the usual
// mistakes better, so this runs on files in which it found none.
func checkSchema(f *yamlform.File) {
	schema, err := rulesetSchema()
	var faults []validator.SchemaFault
	if err == nil {
		faults, err = schema.Faults(f.Value)
	}
	if err != nil {
		f.Root.Errorf("%v", err)
	}
	for _, fault := range faults {
		at := f.Root
		for step := range strings.SplitSeq(strings.TrimPrefix(fault.Pointer, "/"), "/") {
			if i, err := strconv.Atoi(step); err == nil && at.IsList() {
				at = at.List()[i]
			} else if at.Get(step).Exists() {
				at = at.Get(step)
			}
		}
		at.Errorf("this does not fit the ruleset schema: %s", fault.Message)
	}
}
