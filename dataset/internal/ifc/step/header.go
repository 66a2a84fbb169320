package step

import "strings"

// Header is the header section.
type Header struct {
	Entities map[string]Args // by upper-case name, such as FILE_SCHEMA
	End      int             // where the data sections begin
	Faults   []Fault
}

const startMarker = "ISO-10303-21"

// Starts reports whether text begins as a STEP file does.
func Starts(text string) bool { return hasKeyword(text[skipSpace(text, 0):], startMarker) }

// ReadHeader reads the header section, leaving out entities that are damaged.
func ReadHeader(text string, nesting int) (Header, error) {
	i := skipSpace(text, 0)
	if !Starts(text) {
		return Header{}, &Error{i, "this is not an IFC file in STEP form: it does not begin with " + startMarker + ";"}
	}
	h := Header{Entities: map[string]Args{}}
	for i += len(startMarker); ; {
		i = skipSpace(text, i)
		if i == len(text) {
			return h, &Error{i - 1, "the file ends in its header; it is cut short"}
		}
		if len(h.Faults) > maxOpenComments { // each may have cost as much as one of those
			return h, &Error{i, "the header is damaged in too many places to be read"}
		}
		word, next := readWord(text, i)
		switch word = strings.ToUpper(word); {
		case word == "DATA" || text[i] == '#':
			h.End = i
			return h, nil
		case word == "HEADER" || word == "ENDSEC":
			i = next
		case text[i] == ';':
			i++
		default:
			i = h.entity(text, word, i, nesting)
		}
	}
}

// entity reads the entity whose name stands at start, and returns where to go on.
func (h *Header) entity(text, name string, start, nesting int) int {
	if end, ok := h.parse(Parser{text: text}, name, start, nesting); ok {
		return end
	}
	resume := start + 1
	for resume < len(text) && !hasKeyword(text[resume:], "FILE_SCHEMA") && !hasKeyword(text[resume:], "FILE_NAME") &&
		!hasKeyword(text[resume:], "ENDSEC;") && !startsInstance(text, resume) {
		resume++
	}
	if end, ok := h.parse(Parser{text: text[:resume], loose: true}, name, start, nesting); ok {
		return end
	}
	h.Faults = append(h.Faults, Fault{start, "syntax", "an entry of the header cannot be read and is left out", false})
	return resume
}

func (h *Header) parse(p Parser, name string, start, nesting int) (end int, ok bool) {
	_, next := readWord(p.text, start)
	inside, ok := expect(p.text, next, '(')
	if !ok {
		return 0, false
	}
	b := (&walker{nesting: nesting}).walk(p.text, inside, p.loose)
	if b.flaw == "" {
		h.Entities[name], _ = p.list(inside)
	}
	return b.end, b.flaw == ""
}
