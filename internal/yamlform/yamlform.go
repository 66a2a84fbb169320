// Package yamlform decodes the YAML files that users write: rulesets, negative
// tests, settings. It collects every mistake with its position and carries on, so
// a decoder reads as a plain list of fields.
package yamlform

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/textenc"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlvalue"
)

// File is one YAML file being decoded.
type File struct {
	Name, Text string
	Root       Node
	Value      value.Value // all of it
	Guessed    bool        // the text was not UTF-8, and nothing named its code page
	Errors     diag.List

	limits record.Limits
}

// ErrEmpty is the cause of the error for a file with nothing but comments.
var ErrEmpty = errors.New("the file is empty")

// maxErrors bounds the work on a file that is wrong throughout.
const maxErrors = 200

// Parse decodes and parses a file that holds one YAML document.
func Parse(name string, data []byte, options record.Options) (*File, error) {
	text, err := textenc.Decode(data, options.Encoding)
	if err != nil {
		return nil, &diag.Error{File: name, Message: err.Error(), Cause: err}
	}
	f := &File{Name: name, Text: text.Content, Guessed: text.Guessed, limits: options.Limits}
	nodes, err := yamlvalue.Parse(name, f.Text)
	switch {
	case err != nil:
		return nil, err
	case len(nodes) == 0:
		return nil, &diag.Error{File: name, Message: ErrEmpty.Error(), Cause: ErrEmpty}
	case len(nodes) > 1:
		return nil, yamlvalue.ErrorAt(name, f.Text, nodes[1], "a second YAML document starts here; keep one to a file")
	}
	f.Root = f.node(nodes[0])
	f.Value, err = yamlvalue.FromNode(name, f.Text, nodes[0], f.limits)
	return f, err
}

// Report adds an error to those of the file.
func (f *File) Report(err *diag.Error) {
	if len(f.Errors) < maxErrors {
		f.Errors = append(f.Errors, err)
	}
}

func (f *File) node(n *yaml.Node) Node {
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	return Node{f, n}
}

// Node is a place in a File. The zero Node is a key that is absent, and every
// method takes it as an empty value without complaint.
type Node struct {
	File *File
	yaml *yaml.Node
}

// Exists reports whether the key was there.
func (n Node) Exists() bool { return n.yaml != nil }

// IsMapping reports whether n has keys.
func (n Node) IsMapping() bool { return n.Exists() && n.yaml.Kind == yaml.MappingNode }

// IsList reports whether n has items.
func (n Node) IsList() bool { return n.Exists() && n.yaml.Kind == yaml.SequenceNode }

// Line returns the line on which n starts, from 1.
func (n Node) Line() int { return n.yaml.Line }

// Error returns an error at n without reporting it.
func (n Node) Error(format string, args ...any) *diag.Error {
	return yamlvalue.ErrorAt(n.File.Name, n.File.Text, n.yaml, format, args...)
}

// Errorf reports a mistake at n, which must exist.
func (n Node) Errorf(format string, args ...any) {
	if len(n.File.Errors) < maxErrors {
		n.File.Report(n.Error(format, args...))
	}
}

// Value returns n as JSON, or Missing.
func (n Node) Value() value.Value {
	if !n.Exists() {
		return value.Value{}
	}
	v, _ := yamlvalue.FromNode(n.File.Name, n.File.Text, n.yaml, n.File.limits) // Parse has converted all of it
	return v
}

// Text returns a scalar as it was written.
func (n Node) Text() string {
	switch {
	case !n.Exists():
	case n.yaml.Kind != yaml.ScalarNode:
		n.Errorf("expected text here; put quotes round a text that starts with { or [, or holds a colon and a space")
	case strings.TrimSpace(n.yaml.Value) == "":
		n.Errorf("this has no value; give it one or remove the key")
	default:
		return n.yaml.Value
	}
	return ""
}

// Texts returns one text or a list of them.
func (n Node) Texts() (texts []string) {
	for _, item := range n.List() {
		texts = append(texts, item.Text())
	}
	return texts
}

// Bool returns true or false.
func (n Node) Bool() bool {
	v := n.Value()
	if v.Exists() && !v.Is(value.Bool) {
		n.Errorf("expected true or false, found %s", v.Preview())
	}
	return v.Bool()
}

// Number returns a number.
func (n Node) Number() float64 {
	v := n.Value()
	if v.Exists() && !v.Is(value.Number) {
		n.Errorf("expected a number, found %s", v.Preview())
	}
	return v.Num()
}

// OneOf returns one of the allowed words, or "".
func (n Node) OneOf(allowed ...string) string {
	word := n.Text()
	if word != "" && !slices.Contains(allowed, word) {
		n.Errorf("%q is not one of %s%s", word, strings.Join(allowed, ", "), diag.Suggest(word, allowed))
		return ""
	}
	return word
}

// List returns the items of a list, or n alone if it is anything else.
func (n Node) List() (items []Node) {
	if n.Exists() && !n.IsList() {
		return []Node{n}
	}
	if n.Exists() {
		for _, item := range n.yaml.Content {
			items = append(items, n.File.node(item))
		}
	}
	return items
}

// Entries yields the keys and values of a mapping, merge keys resolved.
func (n Node) Entries() iter.Seq2[Node, Node] {
	if n.Exists() && !n.IsMapping() {
		n.Errorf("expected keys with values here, such as name: value")
	}
	return func(yield func(Node, Node) bool) { n.entries(map[string]bool{}, yield) }
}

func (n Node) entries(seen map[string]bool, yield func(Node, Node) bool) bool {
	if !n.IsMapping() {
		return true
	}
	var merged []Node
	for pair := range slices.Chunk(n.yaml.Content, 2) {
		key, v := n.File.node(pair[0]), n.File.node(pair[1])
		if key.yaml.Tag == "!!merge" {
			merged = append(merged, v.List()...)
		} else if !seen[key.yaml.Value] {
			seen[key.yaml.Value] = true
			if !yield(key, v) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(merged, func(source Node) bool { return !source.entries(seen, yield) })
}

// Get returns the value under a key, without checking the others.
func (n Node) Get(name string) (found Node) {
	n.entries(map[string]bool{}, func(key, v Node) bool {
		if key.yaml.Value == name {
			found = v
		}
		return !found.Exists()
	})
	return found
}

// Fields returns the values of a mapping by key, and reports each unknown key.
// What names the mapping in messages, such as "a rule".
func (n Node) Fields(what string, known ...string) map[string]Node {
	fields := map[string]Node{}
	for key, v := range n.Entries() {
		name := key.yaml.Value
		if slices.Contains(known, name) {
			fields[name] = v
		} else if hint := diag.Suggest(name, known); hint != "" {
			key.Errorf("unknown key %q in %s%s", name, what, hint)
		} else {
			key.Errorf("unknown key %q in %s; the keys are %s", name, what, strings.Join(known, ", "))
		}
	}
	return fields
}

// Require reports each of the keys that the mapping n lacks.
func (n Node) Require(what string, keys ...string) {
	for _, key := range keys {
		if n.IsMapping() && !n.Get(key).Exists() {
			n.Errorf("%s needs the key %q", what, key)
		}
	}
}

// Version checks the version key of a file's root.
func (n Node) Version(what string) {
	if version := n.Get("version"); !version.Exists() {
		n.Require(what, "version")
	} else if v := version.Value(); v.Text() != "1" {
		version.Errorf("this release reads version 1 of %s, not version %s", what, v.Preview())
	}
}
