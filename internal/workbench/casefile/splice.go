package casefile

import (
	"errors"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

// document is a text that ends with a line end, and its nodes. Each edit returns
// new text, which has to be parsed again.
type document struct {
	text string
	root *yaml.Node
}

func parse(text string) (*document, error) {
	var top yaml.Node
	if err := yaml.Unmarshal([]byte(text), &top); err != nil {
		return nil, err
	}
	if len(top.Content) > 0 {
		if key, _ := entry(top.Content[0], "cases"); key != nil {
			return &document{text, top.Content[0]}, nil
		}
	}
	return nil, errors.New("it is not a file of negative tests")
}

// entry returns a key of a mapping and its value, or nils.
func entry(mapping *yaml.Node, name string) (key, value *yaml.Node) {
	for i := 0; mapping != nil && mapping.Kind == yaml.MappingNode && i+1 < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == name {
			return mapping.Content[i], mapping.Content[i+1]
		}
	}
	return nil, nil
}

func items(list *yaml.Node) []*yaml.Node {
	if list == nil || list.Kind != yaml.SequenceNode {
		return nil
	}
	return list.Content
}

func isFlow(n *yaml.Node) bool { return n.Style&yaml.FlowStyle != 0 }

func (d *document) start(n *yaml.Node) int { return diag.Offset(d.text, n.Line, n.Column) }

// end returns the offset after a scalar.
func (d *document) end(n *yaml.Node) int {
	at := d.start(n)
	if n.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) == 0 {
		return min(at+len(n.Value), len(d.text))
	}
	for i := at + 1; i < len(d.text); i++ {
		switch quote, c := d.text[at], d.text[i]; {
		case quote == '"' && c == '\\', quote == '\'' && strings.HasPrefix(d.text[i:], "''"):
			i++
		case c == quote:
			return i + 1
		}
	}
	return len(d.text)
}

func (d *document) lineStart(at int) int { return strings.LastIndexByte(d.text[:at], '\n') + 1 }

func (d *document) nextLine(at int) int { return at + strings.IndexByte(d.text[at:], '\n') + 1 }

func (d *document) replace(from, to int, text string) string {
	return d.text[:from] + text + d.text[to:]
}

func (d *document) insert(at int, text string) string { return d.replace(at, at, text) }

func indent(n *yaml.Node) string { return strings.Repeat(" ", max(n.Column-1, 0)) }

// bracket makes a list of a single id, or of a key with nothing after it.
func (d *document) bracket(key, single *yaml.Node) string {
	if single.Value == "" && single.Style == 0 {
		return d.insert(min(d.end(key)+len(":"), len(d.text)), " []")
	}
	from, to := d.start(single), d.end(single)
	return d.replace(from, to, "["+d.text[from:to]+"]")
}

// addList gives a case an empty list, after its fixture.
func (d *document) addList(c *yaml.Node, name string) string {
	key, fixture := entry(c, "fixture")
	switch {
	case key == nil:
		return d.text
	case isFlow(c):
		return d.insert(d.end(fixture), ", "+name+": []")
	}
	return d.insert(d.nextLine(d.end(fixture)), indent(key)+name+": []\n")
}

func (d *document) addItem(list *yaml.Node, item string) string {
	if len(list.Content) == 0 {
		at := d.start(list)
		return d.insert(at+strings.IndexByte(d.text[at:], '[')+1, item)
	}
	end := d.end(list.Content[len(list.Content)-1])
	if isFlow(list) {
		return d.insert(end, ", "+item)
	}
	return d.insert(d.nextLine(end), indent(list)+"- "+item+"\n")
}

// removeItem takes out an item with its dash or comma. A comment beside it stays.
func (d *document) removeItem(list *yaml.Node, i int) string {
	from, to := d.start(list.Content[i]), d.end(list.Content[i])
	after := strings.TrimLeft(d.text[to:], " ")
	switch before := strings.TrimRight(d.text[:from], " "); {
	case !isFlow(list) && strings.HasPrefix(after, "\n"):
		return d.replace(d.lineStart(from), d.nextLine(to), "")
	case !isFlow(list):
		return strings.TrimSuffix(before, "-") + after
	case strings.HasPrefix(after, ","):
		return d.text[:from] + strings.TrimLeft(after[1:], " ")
	default:
		return strings.TrimSuffix(before, ",") + d.text[to:]
	}
}

// appendCase adds a case after the last.
func (d *document) appendCase(lines []string) string {
	key, cases := entry(d.root, "cases")
	if isFlow(cases) {
		return d.prependFlowCase(cases, lines)
	}
	margin, at := indent(key)+"  ", len(d.text)
	if len(cases.Content) > 0 {
		margin = indent(cases)
	}
	for i := 0; i+2 < len(d.root.Content); i += 2 {
		if d.root.Content[i] == key {
			at = d.aboveComments(d.lineStart(d.start(d.root.Content[i+2])))
		}
	}
	text := margin + "- " + strings.Join(lines, "\n"+margin+"  ") + "\n"
	if len(cases.Content) > 0 && !strings.HasSuffix(d.text[:at], "\n\n") {
		text = "\n" + text
	}
	return d.insert(at, text)
}

// prependFlowCase adds a case to a list in brackets, whose end the nodes do not tell.
func (d *document) prependFlowCase(cases *yaml.Node, lines []string) string {
	text := "{" + strings.Join(lines, ", ") + "}"
	if len(cases.Content) > 0 {
		return d.insert(d.start(cases.Content[0]), text+", ")
	}
	return d.addItem(cases, text)
}

// aboveComments goes up from the start of a line, past the comments that lead to it.
func (d *document) aboveComments(at int) int {
	for at > 0 && strings.ContainsRune("#\n", rune(d.text[d.lineStart(at-1)])) {
		at = d.lineStart(at - 1)
	}
	return at
}
