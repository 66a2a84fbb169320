package yamlvalue

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Marshal writes v as YAML that reads back as v, keys in order.
func Marshal(v value.Value) ([]byte, error) {
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	err := errors.Join(encoder.Encode(toNode(v)), encoder.Close())
	return out.Bytes(), err
}

func toNode(v value.Value) *yaml.Node {
	switch v.Kind() {
	case value.Array:
		n := &yaml.Node{Kind: yaml.SequenceNode}
		for _, item := range v.Items() {
			n.Content = append(n.Content, toNode(item))
		}
		if !slices.ContainsFunc(n.Content, func(item *yaml.Node) bool { return item.Kind != yaml.ScalarNode || len(item.Value) > 40 }) {
			n.Style = yaml.FlowStyle
		}
		return n
	case value.Object:
		n := &yaml.Node{Kind: yaml.MappingNode}
		for key, field := range v.Fields() {
			n.Content = append(n.Content, textNode(key), toNode(field))
		}
		return n
	case value.String:
		return textNode(v.Str())
	case value.Missing:
		v = value.Nil()
	}
	return &yaml.Node{Kind: yaml.ScalarNode, Value: v.String()}
}

func textNode(s string) *yaml.Node {
	n := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: strings.ToValidUTF8(s, "\uFFFD")}
	// The encoder gets the indentation of a block wrong when it starts with white space.
	if s != strings.TrimLeft(s, " \t\r\n\u0085\u2028\u2029") || s == "<<" {
		n.Style = yaml.DoubleQuotedStyle
	}
	return n
}
