// Package foreign is what the importers of other rule languages share. An
// importer writes the YAML form, so its rules are loaded, run and tested as any
// others, and convert prints exactly what runs.
package foreign

import (
	"bytes"
	"errors"

	"gopkg.in/yaml.v3"
)

// Language is a rule language that can be imported.
type Language struct {
	Extensions []string // of its files in a folder of rules; lower case, with the dot

	// Sniff reports whether a file is in this language, and is true of a damaged
	// one too where that can be told. The text is decoded.
	Sniff func(name, text string) bool

	// Import returns the rules. Whatever it does not understand is an error that
	// names the place, as a *diag.Error or a diag.List.
	Import func(name, text string) (*Ruleset, error)
}

// Ruleset is the YAML form of a ruleset.
type Ruleset struct {
	Version     int               `yaml:"version"`
	Name        string            `yaml:"name,omitempty"`
	Title       string            `yaml:"title,omitempty"`
	Description string            `yaml:"description,omitempty"`
	Params      map[string]any    `yaml:"params,omitempty"`
	Tables      map[string]any    `yaml:"tables,omitempty"`
	Functions   map[string]string `yaml:"functions,omitempty"`
	Rules       []Rule            `yaml:"rules"`
}

// Rule is the YAML form of a rule.
type Rule struct {
	ID          string      `yaml:"id"`
	Title       string      `yaml:"title,omitempty"`
	Description string      `yaml:"description,omitempty"`
	Help        string      `yaml:"help,omitempty"`
	Notes       []string    `yaml:"notes,omitempty"`
	Severity    string      `yaml:"severity,omitempty"`
	Tags        []string    `yaml:"tags,omitempty,flow"`
	Empty       string      `yaml:"empty,omitempty"`
	Dimension   string      `yaml:"dimension,omitempty"`
	Filter      string      `yaml:"filter,omitempty"`
	Validate    []Validator `yaml:"validate,omitempty"`
	Measure     string      `yaml:"measure,omitempty"`
	Pass        []any       `yaml:"pass,omitempty,flow"`
	Unit        string      `yaml:"unit,omitempty"`
	Message     string      `yaml:"message,omitempty"`
	Gates       []Gate      `yaml:"gates,omitempty"`
	LintIgnore  []string    `yaml:"lintIgnore,omitempty,flow"`
}

// Gate is the YAML form of a gate.
type Gate struct {
	Field  string `yaml:"field"`
	Reason string `yaml:"reason"`
}

// Validator is the YAML form of a validator.
type Validator struct {
	Value      string         `yaml:"value,omitempty"`
	When       any            `yaml:"when,omitempty"`
	Checks     map[string]any `yaml:",inline"` // operands by validator name
	All        []Validator    `yaml:"all,omitempty"`
	Any        []Validator    `yaml:"any,omitempty"`
	Not        *Validator     `yaml:"not,omitempty"`
	Missing    string         `yaml:"missing,omitempty"`
	IgnoreCase bool           `yaml:"ignoreCase,omitempty"`
	Tolerance  float64        `yaml:"tolerance,omitempty"`
	Message    string         `yaml:"message,omitempty"`
}

// YAML returns the text of the ruleset.
func (s *Ruleset) YAML() ([]byte, error) {
	s.Version = 1
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	err := errors.Join(encoder.Encode(s), encoder.Close())
	return out.Bytes(), err
}
