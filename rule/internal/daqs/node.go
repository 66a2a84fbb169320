package daqs

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// place is a value of the file, and where it stands. The zero place is absent.
type place struct {
	value.Value
	spot jsonparse.Spot
	path string
}

func (p place) members() (members []place) {
	for i, item := range p.Items() {
		members = append(members, place{item, p.spot.Members[i], fmt.Sprintf("%s[%d]", p.path, i)})
	}
	for i, field := range p.Slots() {
		members = append(members, place{field, p.spot.Members[i], p.path + "." + p.spot.Members[i].Key})
	}
	return members
}

// several takes one value and an array alike.
func (p place) several() []place {
	if p.Is(value.Array) || !p.Exists() {
		return p.members()
	}
	return []place{p}
}

const maxFaults = 100

func (m *importer) report(offset int, format string, args ...any) {
	if len(m.faults) < maxFaults {
		m.faults = append(m.faults, diag.At(m.file, m.text, offset, format, args...))
	}
}

func (m *importer) fault(p place, format string, args ...any) {
	m.report(p.spot.Offset, "%s: %s", p.path, fmt.Sprintf(format, args...))
}

// faultIn reports a fault at a byte of the text that p holds.
func (m *importer) faultIn(p place, offset int, format string, args ...any) {
	p.spot.Offset = m.offsetIn(p, offset)
	m.fault(p, format, args...)
}

// offsetIn returns where a byte of the text in p stands in the file, escapes and all.
func (m *importer) offsetIn(p place, offset int) int {
	at := p.spot.Offset + len(`"`)
	for _, c := range p.Str()[:min(offset, len(p.Str()))] {
		switch rest := m.text[min(at, len(m.text)):]; {
		case !strings.HasPrefix(rest, `\`):
			at += utf8.RuneLen(c)
		case !strings.HasPrefix(rest, `\u`):
			at += len(`\n`)
		case c > 0xFFFF:
			at += len(`\ud83d\ude00`)
		default:
			at += len(`\u00e9`)
		}
	}
	return min(at, len(m.text))
}

// textOf returns the text in p, or "" when p is absent or null.
func (m *importer) textOf(p place) string {
	if p.Exists() && !p.Is(value.String) && !p.Is(value.Null) {
		m.fault(p, "expected a text, not %s", p.Preview())
	}
	return strings.TrimSpace(p.Str())
}

// spelling returns the one of known that is name in another case, or "".
func spelling(name string, known []string) string {
	if i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, name) }); i >= 0 {
		return known[i]
	}
	return ""
}

// fields returns the known keys of an object, or nil for another value. Other
// keys are kept as notes, unless they hold a node, which would take part in the check.
func (m *importer) fields(p place, what string, known ...string) map[string]place {
	if !p.Is(value.Object) {
		m.fault(p, "%s must be an object, not %s", what, p.Preview())
		return nil
	}
	found := map[string]place{}
	for _, member := range p.members() {
		switch key := spelling(member.spot.Key, known); {
		case found[key].Exists():
			m.fault(member, "%s has %s twice", what, key)
		case key != "":
			found[key] = member
		case holdsNode(member.Value):
			m.fault(member, "this holds a node in a place that DAQS does not document; %s has %s", what, strings.Join(known, ", "))
		case !member.Is(value.Null):
			m.notes = append(m.notes, member.spot.Key+": "+member.Text())
		}
	}
	return found
}

func holdsNode(v value.Value) bool {
	for key := range v.Fields() {
		if strings.EqualFold(key, "properties") {
			return true
		}
	}
	return slices.ContainsFunc(v.Items(), holdsNode) || slices.ContainsFunc(v.Slots(), holdsNode)
}

// node is {type, name, properties: [{name, value}]}. Its maps are nil after a fault.
type node struct{ keys, properties map[string]place }

// node reads a node of one type, whose properties must be among the known.
func (m *importer) node(p place, nodeType string, known ...string) node {
	keys := m.fields(p, "a "+nodeType+" node", "type", "name", "properties", "errorMessage")
	if keys == nil {
		return node{}
	}
	if given := keys["type"]; !given.Exists() {
		m.fault(p, "this node has no type; expected %q", nodeType)
		return node{}
	} else if !strings.EqualFold(given.Str(), nodeType) {
		m.fault(given, "unknown node type %s; only %q is understood here", given.Preview(), nodeType)
		return node{}
	}
	n := node{keys, map[string]place{}}
	for _, property := range keys["properties"].several() {
		pair := m.fields(property, "a property", "name", "value")
		switch name := spelling(pair["name"].Str(), known); {
		case pair == nil:
		case name == "":
			m.fault(property, "unknown property %q; a %s node has %s", pair["name"].Str(), nodeType, strings.Join(known, ", "))
		case n.properties[name].Exists():
			m.fault(property, "the property %s is given twice", name)
		default:
			n.properties[name] = pair["value"]
		}
	}
	return n
}

// requires reports whether the node at p has the named properties.
func (m *importer) requires(p place, n node, names ...string) bool {
	for _, name := range names {
		if n.properties != nil && !n.properties[name].Exists() {
			m.fault(p, "this node needs the property %s, with a value", name)
			return false
		}
	}
	return n.properties != nil
}

// only returns the text of a node that has one property. It is absent after a fault.
func (m *importer) only(p place, nodeType, name string) place {
	n := m.node(p, nodeType, name)
	if !m.requires(p, n, name) {
		return place{}
	}
	if text := n.properties[name]; strings.TrimSpace(text.Str()) == "" {
		m.fault(text, "%s must be a text that is not empty, not %s", name, text.Preview())
		return place{}
	}
	return n.properties[name]
}

// constant returns the text that p is, or that the value node at p holds.
func (m *importer) constant(p place) place {
	if p.Is(value.Object) {
		return m.only(p, "value", "value")
	}
	return p
}
