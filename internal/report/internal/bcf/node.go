package bcf

import (
	"bufio"
	"encoding/xml"
	"strings"
)

// node is an XML element. A nil node stands for one that is left out.
type node struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []*node
}

func tag(name string, children ...*node) *node {
	return &node{XMLName: xml.Name{Local: name}, Children: children}
}

// leaf returns nil for a blank text, which version 3.0 forbids.
func leaf(name, text string) *node {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	return &node{XMLName: xml.Name{Local: name}, Text: text}
}

func (n *node) add(children ...*node) *node {
	n.Children = append(n.Children, children...)
	return n
}

func (n *node) with(attribute, text string) *node {
	n.Attrs = append(n.Attrs, xml.Attr{Name: xml.Name{Local: attribute}, Value: text})
	return n
}

func (n *node) write(w *bufio.Writer) error {
	encoder := xml.NewEncoder(w)
	encoder.Indent("", " ")
	return encoder.Encode(n)
}
