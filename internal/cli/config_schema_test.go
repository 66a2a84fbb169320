package cli

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/validator"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
	"github.com/plumbline-bim/plumbline/schemas"
)

// The schema may lack a flag, since it allows any key; it may not offer one that is gone.
func TestConfigSchemaOffersOnlyRealSettings(t *testing.T) {
	text, err := schemas.Files.ReadFile("config.schema.json")
	var schema struct {
		Properties  map[string]any
		Definitions struct {
			Settings struct{ Properties map[string]any }
		}
	}
	if err != nil || json.Unmarshal(text, &schema) != nil || len(schema.Definitions.Settings.Properties) == 0 {
		t.Fatalf("the schema cannot be read: %v", err)
	}
	root, commands := new(app).rootCommand(), map[string]*cobra.Command{"$schema": nil, "version": nil}
	for _, cmd := range root.Commands() {
		commands[cmd.Name()] = cmd
	}
	for section := range schema.Properties {
		if _, known := commands[section]; !known {
			t.Errorf("there is no command %s", section)
		}
	}
	for setting := range schema.Definitions.Settings.Properties {
		known := root.PersistentFlags().Lookup(setting) != nil
		for _, cmd := range root.Commands() {
			known = known || cmd.Flags().Lookup(setting) != nil
		}
		if !known {
			t.Errorf("no command has the flag --%s", setting)
		}
	}
}

func TestShippedFilesFitTheirSchemas(t *testing.T) {
	for path, kind := range map[string]string{
		"../scaffold/starter/plumbline.yaml":            "config",
		"../scaffold/starter/rulesets/doors.yaml":       "ruleset",
		"../scaffold/starter/negative-tests/doors.yaml": "tests",
		"../../examples/fire-doors/fire-doors.yaml":     "ruleset",
		"../../examples/mapping/ifc-to-revit.yaml":      "mapping",
	} {
		text, _ := schemas.Files.ReadFile(kind + ".schema.json") // an empty one fails to compile
		schema, err := validator.CompileSchema(string(text))
		if err != nil {
			t.Fatal(err)
		}
		data, _ := os.ReadFile(path) // and an empty one to parse
		file, err := yamlform.Parse(path, data, new(app).recordOptions())
		if err != nil {
			t.Fatal(err)
		}
		if faults, err := schema.Faults(file.Value); len(faults) > 0 || err != nil {
			t.Errorf("%s: %v, %v", path, faults, err)
		}
	}
}
