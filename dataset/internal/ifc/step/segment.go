package step

import (
	"context"
	"fmt"
	"strings"
)

// segment scans one stretch of the file.
type segment struct {
	*scan
	walker
	start, limit int
	stopped      int // where scanning ended; the limit, unless that was inside something
	err          error

	entries [][]entry // in blocks, so that growing leaves nothing behind
	classes map[string]*classTally
	recent  [256]*classTally
	faults  []Fault
	ended   bool // the end marker was seen
	cut     bool // the file ends inside an instance

	openComments, lastOpenComment int

	defined, kept, broken, referenced idSet
}

type classTally struct {
	Class
	Tally
	name string
}

func (s *segment) run(ctx context.Context) {
	i := skipSpace(s.text, s.start)
	for n := 0; i < s.limit && s.err == nil; n++ {
		if s.text[i] == '#' {
			i = s.instance(i)
		} else {
			i = s.keyword(i)
		}
		if i = skipSpace(s.text, i); n%1024 == 0 && s.err == nil {
			s.err = ctx.Err()
		}
	}
	s.stopped = i
}

func (s *segment) fault(at int, code string, lost bool, format string, args ...any) {
	s.faults = append(s.faults, Fault{at, code, fmt.Sprintf(format, args...), lost})
}

func (s *segment) class(name string, at int) *classTally {
	slot := &s.recent[byte(len(name)*31+int(name[len(name)/2])*7+int(name[len(name)-1]))]
	if *slot != nil && (*slot).name == name {
		return *slot
	}
	if *slot = s.classes[name]; *slot == nil {
		*slot = &classTally{s.classify(name), Tally{First: at}, name}
		s.classes[name] = *slot
	}
	return *slot
}

// instance scans the instance at i, and returns where to go on.
func (s *segment) instance(i int) int {
	id, name, inside := readHead(s.text, i)
	if id < 0 {
		return s.junk(i)
	}
	if name == "" {
		return s.skip(i, id, "no class name and bracket follow the =")
	}
	class := s.class(name, i)
	b, loose := s.walk(s.text, inside, false), false
	if b.flaw == tooDeep {
		s.err = &Error{i, fmt.Sprintf("the lists of #%d nest deeper than the limit of %d levels; raise it with --max-nesting", id, s.nesting)}
		return i
	}
	if b.flaw != "" {
		second := s.walk(s.text[:s.resume(inside-1)], inside, true)
		if second.flaw != "" || second.attributes != class.Attributes {
			return s.skip(i, id, b.flaw)
		}
		b, loose = second, true
		s.fault(i, "bad-string", false, "#%d holds a string with an apostrophe or backslash that is not doubled; it is taken as text", id)
	}
	if !s.defined.add(id) {
		s.fault(i, "duplicate-id", true, "#%d is defined a second time; this %s is left out", id, class.Name)
		return b.end
	}
	if b.attributes != class.Attributes && class.Attributes >= 0 {
		s.fault(i, "attribute-count", class.Keep && b.attributes-trailingUnset(s.text[inside:b.end]) > class.Attributes,
			"#%d has %d attributes where %s has %d; they are read in order", id, b.attributes, class.Name, class.Attributes)
	}
	s.noteReferences(i, id, class.Class)
	if class.Count++; class.Keep {
		s.keep(id, newEntry(i, class.Tag, loose))
	}
	return b.end
}

func (s *segment) keep(id int64, e entry) {
	s.kept.add(id)
	last := len(s.entries) - 1
	if last < 0 || len(s.entries[last]) == cap(s.entries[last]) {
		s.entries, last = append(s.entries, make([]entry, 0, 2048)), last+1
	}
	s.entries[last] = append(s.entries[last], e)
}

func (s *segment) noteReferences(at int, id int64, class Class) {
	first, count := int64(0), 0
	for _, target := range s.references {
		s.referenced.add(target)
		if s.missing != nil && s.missing.has(target) {
			if count++; count == 1 {
				first = target
			}
		}
	}
	if count == 1 {
		s.fault(at, "dangling-reference", class.Keep, "#%d (%s) refers to #%d, which is not in the file", id, class.Name, first)
	} else if count > 1 {
		s.fault(at, "dangling-reference", class.Keep, "#%d (%s) refers to #%d and %d more that are not in the file", id, class.Name, first, count-1)
	}
}

// resume returns where scanning can go on after the damage at i.
func (s *segment) resume(damage int) (i int) {
	for i = damage + 1; i < len(s.text); i++ {
		if startsInstance(s.text, i) || hasKeyword(s.text[i:], "ENDSEC;") || hasKeyword(s.text[i:], endMarker) {
			break
		}
	}
	s.noteOpenComment(damage, i)
	return i
}

// maxOpenComments keeps scanning linear: each of them costs a search through the
// rest of the file.
const maxOpenComments = 20

// noteOpenComment counts a damaged stretch that ends inside a comment.
func (s *segment) noteOpenComment(from, to int) {
	at := strings.LastIndex(s.text[from:to], "/*")
	if at < 0 || strings.Contains(s.text[from+at+len("/*"):to], "*/") || from+at == s.lastOpenComment {
		return
	}
	if s.openComments, s.lastOpenComment = s.openComments+1, from+at; s.openComments > maxOpenComments {
		s.err = &Error{from + at, fmt.Sprintf("more than %d comments are opened with /* and not closed", maxOpenComments)}
	}
}

// skip leaves out an instance that cannot be read.
func (s *segment) skip(i int, id int64, flaw string) int {
	s.broken.add(id)
	next := s.resume(i)
	if next == len(s.text) && !s.ended {
		s.cut = true
		s.fault(i, "truncated", true, "the file ends in the middle of #%d; it is cut short", id)
	} else {
		s.fault(i, "syntax", true, "#%d is left out because %s", id, flaw)
	}
	return next
}

// junk skips text that is neither an instance nor a keyword.
func (s *segment) junk(i int) int {
	next := s.resume(i)
	if next < len(s.text) || s.ended { // else the missing end marker tells
		line, _, _ := strings.Cut(s.text[i:min(next, i+40)], "\n")
		s.fault(i, "syntax", true, "%q is not the start of an instance; the text up to the next one is left out", strings.TrimSpace(line))
	}
	return next
}

const endMarker = "END-ISO-10303-21"

// keyword scans what stands between and after the data sections.
func (s *segment) keyword(i int) int {
	word, next := readWord(s.text, i)
	if hasKeyword(s.text[i:], endMarker) {
		word, next = endMarker, i+len(endMarker)
	}
	word = strings.ToUpper(word)
	if inside, ok := expect(s.text, next, '('); ok && word == "DATA" {
		if b := s.walk(s.text, inside, false); b.flaw == "" {
			return b.end
		}
	}
	if end, ok := expect(s.text, next, ';'); ok && (word == "" || word == "DATA" || word == "ENDSEC" || word == endMarker) {
		s.ended = s.ended || word == endMarker
		return end
	}
	return s.junk(i)
}
