// Package yamlvalue reads YAML into the value model without changing what the
// author wrote: 007, 01.001, 1e3, no and dates stay text.
package yamlvalue

import (
	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// FromNode returns the value of n, a node parsed from text, with aliases and
// merge keys resolved. A repeated key is an error. Every error is a *diag.Error.
func FromNode(file, text string, n *yaml.Node, limits record.Limits) (value.Value, error) {
	return newConverter(file, text, limits).convert(n, 0)
}

// FromNodes is FromNode for the documents of one file, which share the limit on aliases.
func FromNodes(file, text string, nodes []*yaml.Node, limits record.Limits) (_ []value.Value, err error) {
	c, values := newConverter(file, text, limits), make([]value.Value, len(nodes))
	for i, n := range nodes {
		if values[i], err = c.convert(n, 0); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// ErrorAt returns an error at the place of n in text.
func ErrorAt(file, text string, n *yaml.Node, format string, args ...any) *diag.Error {
	return diag.At(file, text, diag.Offset(text, n.Line, n.Column), format, args...)
}

type converter struct {
	file, text string
	limits     record.Limits
	builders   []*value.Builder // one for each level
	anchors    map[*yaml.Node]*anchored

	size     int // what has been converted, with aliases expanded
	expanded int // the part of size that came from aliases
	deepest  int
}

func newConverter(file, text string, limits record.Limits) *converter {
	return &converter{file: file, text: text, limits: limits.OrDefault(), anchors: map[*yaml.Node]*anchored{}}
}

// anchored is a converted node that aliases may repeat. It is Missing while the
// node is being converted.
type anchored struct {
	value        value.Value
	size, height int
}

// bytesPerValue makes a long text count as many values, since it is as costly to repeat.
const bytesPerValue = 256

func (c *converter) errorAt(n *yaml.Node, format string, args ...any) (value.Value, error) {
	return value.Value{}, ErrorAt(c.file, c.text, n, format, args...)
}

func (c *converter) tooDeep(n *yaml.Node) (value.Value, error) {
	return c.errorAt(n, "the YAML is nested deeper than the limit of %d levels; raise it with --max-nesting", c.nesting())
}

func (c *converter) nesting() int { return min(c.limits.Nesting, value.MaxDepth) }

// convert returns the value of n, which stands inside depth collections.
func (c *converter) convert(n *yaml.Node, depth int) (value.Value, error) {
	if n.Anchor == "" {
		return c.content(n, depth)
	}
	a, size, deepest := &anchored{}, c.size, c.deepest
	c.anchors[n], c.deepest = a, depth
	v, err := c.content(n, depth)
	*a = anchored{v, c.size - size, c.deepest - depth}
	c.deepest = max(c.deepest, deepest)
	return v, err
}

func (c *converter) content(n *yaml.Node, depth int) (value.Value, error) {
	c.size += 1 + len(n.Value)/bytesPerValue
	switch n.Kind {
	case yaml.AliasNode:
		return c.alias(n, depth)
	case yaml.ScalarNode:
		return c.scalar(n)
	case yaml.SequenceNode, yaml.MappingNode:
		return c.collection(n, depth+1)
	}
	if len(n.Content) == 0 {
		return value.Nil(), nil
	}
	return c.convert(n.Content[0], depth)
}

func (c *converter) alias(n *yaml.Node, depth int) (value.Value, error) {
	if c.anchors[n.Alias] == nil { // the anchor is outside the node that was asked for
		size := c.size
		if _, err := c.convert(n.Alias, depth); err != nil {
			return value.Value{}, err
		}
		c.size = size
	}
	a := c.anchors[n.Alias]
	c.size, c.expanded, c.deepest = c.size+a.size, c.expanded+a.size, max(c.deepest, depth+a.height)
	switch {
	case !a.value.Exists():
		return c.errorAt(n, "the alias *%s stands inside the value that it names", n.Value)
	case c.expanded > c.limits.Aliases:
		return c.errorAt(n, "aliases expand to more than the limit of %d values; raise it with --max-aliases", c.limits.Aliases)
	case c.deepest > c.nesting():
		return c.tooDeep(n)
	}
	return a.value, nil
}

func (c *converter) collection(n *yaml.Node, depth int) (_ value.Value, err error) {
	if c.deepest = max(c.deepest, depth); depth > c.nesting() {
		return c.tooDeep(n)
	}
	if !isStandardTag(n) {
		return c.unknownTag(n)
	}
	if n.Kind == yaml.MappingNode {
		return c.mapping(n, depth)
	}
	items := make([]value.Value, len(n.Content))
	for i, item := range n.Content {
		if items[i], err = c.convert(item, depth); err != nil {
			return value.Value{}, err
		}
	}
	return value.List(items...), nil
}

func (c *converter) mapping(n *yaml.Node, depth int) (value.Value, error) {
	for len(c.builders) <= depth {
		c.builders = append(c.builders, new(value.Builder))
	}
	b, seen := c.builders[depth], map[string]*yaml.Node{}
	for i := 0; i+1 < len(n.Content); i += 2 {
		key := n.Content[i]
		name := key
		if key.Kind == yaml.AliasNode {
			name = key.Alias
		}
		if name.Kind != yaml.ScalarNode {
			return c.errorAt(key, "a key must be plain text, not a list or a mapping; put quotes around a text that starts with { or [")
		}
		c.size += len(name.Value) / bytesPerValue
		v, err := c.convert(n.Content[i+1], depth)
		switch first := seen[name.Value]; {
		case err != nil:
			return v, err
		case key.Tag == "!!merge":
			if !merge(b, v) {
				return c.errorAt(n.Content[i+1], "the merge key << takes a mapping or a list of mappings")
			}
		case first != nil:
			return c.errorAt(key, "the key %q is given twice; the first is on line %d", name.Value, first.Line)
		default:
			seen[name.Value] = key
			b.Set(name.Value, v)
		}
	}
	return b.Object(), nil
}

// merge gives b the fields of sources that it lacks, and reports whether they
// were all objects.
func merge(b *value.Builder, sources value.Value) bool {
	for _, source := range sources.Many() {
		if !source.Is(value.Object) {
			return false
		}
		for key, v := range source.Fields() {
			if !b.Get(key).Exists() {
				b.Set(key, v)
			}
		}
	}
	return true
}
