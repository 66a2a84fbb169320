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
	_, next := readWord(text, start)
	resume := start + 1
	for resume < len(text) && !hasKeyword(text[resume:], "FILE_SCHEMA") && !hasKeyword(text[resume:], "FILE_NAME") &&
		!hasKeyword(text[resume:], "ENDSEC;") && !startsInstance(text, resume) {
		resume++
	}
	if inside, ok := expect(text, next, '('); ok {
		w := walker{nesting: nesting}
		for _, p := range []Parser{{text: text}, {text: text[:resume], loose: true}} {
			if b := w.walk(p.text, inside, p.loose); b.flaw == "" {
				h.Entities[name], _ = p.list(inside)
				return b.end
			}
		}
	}
	h.Faults = append(h.Faults, Fault{start, "syntax", "an entry of the header cannot be read and is left out", false})
	return resume
}
