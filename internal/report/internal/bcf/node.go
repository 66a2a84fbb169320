package bcf

import (
	"bufio"
	"strings"
)

// node is an XML element. A nil node stands for one that is left out.
type node struct {
	name, attributes, text string
	children               []*node
}

func tag(name string, children ...*node) *node { return &node{name: name, children: children} }

// leaf returns nil for a blank text, which version 3.0 forbids.
func leaf(name, text string) *node {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	return &node{name: name, text: text}
}

func (n *node) add(children ...*node) *node {
	n.children = append(n.children, children...)
	return n
}

func (n *node) with(attribute, text string) *node {
	n.attributes += " " + attribute + `="` + strings.ReplaceAll(escape(text), `"`, "&quot;") + `"`
	return n
}

// escape leaves quotes and line breaks alone. encoding/xml makes entities of them,
// which some BCF readers show undecoded.
func escape(text string) string {
	for _, pair := range [...][2]string{{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}} {
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	return text
}

func (n *node) write(w *bufio.Writer) {
	if n == nil {
		return
	}
	w.WriteString("<" + n.name + n.attributes + ">" + escape(n.text))
	if n.children != nil {
		w.WriteByte('\n')
	}
	for _, child := range n.children {
		child.write(w)
	}
	w.WriteString("</" + n.name + ">\n")
}
