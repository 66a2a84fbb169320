package ids

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

const (
	idsSpace      = "http://standards.buildingsmart.org/IDS"
	schemaSpace   = "http://www.w3.org/2001/XMLSchema"
	maxDepth      = 100
	maxFaults     = 100
	anyNumber     = true
	atMostOneEach = false
)

// element is an XML element, with its attributes that have no namespace.
type element struct {
	xml.Name
	offset     int
	attributes []xml.Attr
	children   []*element
	text       []byte
}

// reader reads one file, and collects its faults.
type reader struct {
	file, text string
	faults     diag.List
}

func (r *reader) fault(at *element, format string, args ...any) {
	if len(r.faults) < maxFaults {
		r.faults = append(r.faults, diag.At(r.file, r.text, at.offset, format, args...))
	}
}

// parse returns the root element, or nil after a fault.
func (r *reader) parse() *element {
	decoder := xml.NewDecoder(strings.NewReader(r.text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*element{{}}
	for len(r.faults) == 0 {
		here, parent := &element{offset: int(decoder.InputOffset())}, open[len(open)-1]
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return r.root(parent)
		} else if err != nil {
			r.malformed(err, int(decoder.InputOffset()))
		}
		switch token := token.(type) {
		case xml.StartElement:
			r.start(here, token)
			parent.children = append(parent.children, here)
			if open = append(open, here); len(open) > maxDepth {
				r.fault(here, "elements nest more than %d deep", maxDepth)
			}
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.text = append(parent.text, token...)
		}
	}
	return nil
}

func (r *reader) malformed(err error, offset int) {
	cause := err.Error()
	if syntax := (*xml.SyntaxError)(nil); errors.As(err, &syntax) {
		cause = strings.Replace(syntax.Msg, "unexpected EOF", "it is cut short", 1)
	}
	r.fault(&element{offset: offset}, "the IDS is not well-formed XML: %s", cause)
}

func (r *reader) start(e *element, token xml.StartElement) {
	e.Name = token.Name
	seen := map[string]bool{}
	for _, a := range token.Attr {
		if a.Name.Space != "" && a.Name.Space != idsSpace || a.Name.Local == "xmlns" {
			continue
		}
		if seen[a.Name.Local] {
			r.fault(e, "<%s> has the attribute %s twice", e.Local, a.Name.Local)
		}
		seen[a.Name.Local], e.attributes = true, append(e.attributes, a)
	}
}

func (r *reader) root(document *element) *element {
	if len(document.children) != 1 {
		r.fault(document, "an IDS is one XML element, <ids>; this file has %d", len(document.children))
		return nil
	}
	root := document.children[0]
	if root.Local != "ids" || root.Space != idsSpace {
		r.fault(root, "an IDS begins with <ids> in the namespace %s; this is <%s> in %q", idsSpace, root.Local, root.Space)
		return nil
	}
	return root
}

// attributes returns the attributes of e, which must be among the allowed.
func (r *reader) attributes(e *element, allowed ...string) map[string]string {
	found := map[string]string{}
	for _, a := range e.attributes {
		if name := a.Name.Local; slices.Contains(allowed, name) {
			found[name] = a.Value
		} else if name == "minOccurs" || name == "maxOccurs" {
			r.fault(e, "<%s> has %s, as it could before IDS 1.0; now only <applicability> has it, and facets have a cardinality", e.Local, name)
		} else {
			r.fault(e, "<%s> cannot have the attribute %s here%s", e.Local, name, diag.Suggest(name, allowed))
		}
	}
	return found
}

// children returns the elements in e, which must be of a namespace and among the allowed.
func (r *reader) children(e *element, space string, repeatable bool, allowed ...string) (found []*element) {
	if text := strings.TrimSpace(string(e.text)); text != "" {
		r.fault(e, "<%s> holds elements, not the text %.40q", e.Local, text)
	}
	for _, child := range e.children {
		switch {
		case child.Space == schemaSpace && child.Local == "annotation":
		case !slices.Contains(allowed, child.Local):
			r.fault(child, "<%s> cannot hold <%s>; it holds %s%s", e.Local, child.Local, strings.Join(allowed, ", "), diag.Suggest(child.Local, allowed))
		case child.Space != space:
			r.fault(child, "<%s> must be in the namespace %s", child.Local, space)
		case !repeatable && named(found, child.Local) != nil:
			r.fault(child, "<%s> can hold only one <%s>", e.Local, child.Local)
		default:
			found = append(found, child)
		}
	}
	return found
}

// content returns the text of an element that holds nothing else.
func (r *reader) content(e *element) string {
	if r.attributes(e); e.children != nil {
		r.fault(e.children[0], "<%s> holds text, not elements", e.Local)
	}
	return string(e.text)
}

func named(elements []*element, name string) *element {
	if i := slices.IndexFunc(elements, func(e *element) bool { return e.Local == name }); i >= 0 {
		return elements[i]
	}
	return nil
}
