package step

import (
	"math"
	"strconv"
	"strings"
)

// Kind is the sort of an Arg.
type Kind uint8

// The kinds, with what the Text of each holds.
const (
	Absent    Kind = iota // past the last attribute
	Unset                 // $
	Derived               // *
	Number                // as written
	String                // the content, for Decode
	Binary                // the digits
	Enum                  // the word between the dots
	Reference             // as written
	List                  //
	Typed                 // the name of the type, whose value is the only item
	Invalid               // as written
)

// Arg is an attribute value, or a part of one.
type Arg struct {
	Kind  Kind
	Text  string
	Num   float64 // a Number, or the instance number of a Reference
	Items Args
}

// Args are the attributes of an instance, or the members of a list.
type Args []Arg

var absent Arg

// At returns item i, which is Absent when there is none. The caller must not
// change it.
func (a Args) At(i int) *Arg {
	if uint(i) < uint(len(a)) {
		return &a[i]
	}
	return &absent
}

// Plain returns a without the type names around it.
func (a *Arg) Plain() *Arg {
	for a.Kind == Typed {
		a = &a.Items[0]
	}
	return a
}

// ID returns the number that a Reference names, and otherwise -1.
func (a *Arg) ID() int64 {
	if a.Kind != Reference {
		return -1
	}
	return int64(a.Num)
}

// Instance is one `#id=CLASS(...);`.
type Instance struct {
	ID    int64
	Class string // as written
	Args  Args
}

// Parser decodes instances. The zero Parser is ready, for one goroutine.
type Parser struct {
	text  string
	loose bool
	open  Args // the items of the lists that are not closed yet
	done  Args
}

// Release lets p reuse the memory of all that it has returned.
func (p *Parser) Release() { p.done = p.done[:0] }

// Parse decodes instance i of x. The result is good until Release.
func (p *Parser) Parse(x *Index, i int) Instance {
	e := x.entries[i]
	id, class, inside := readHead(x.text, e.offset())
	p.text, p.loose = x.text, e.loose()
	args, _ := p.list(inside)
	return Instance{id, class, args}
}

// list reads from just inside a bracket to just past its partner. A walk has
// shown that brackets and strings are closed.
func (p *Parser) list(i int) (_ Args, next int) {
	if next, empty := expect(p.text, i, ')'); empty {
		return nil, next
	}
	first := len(p.open)
	for more := true; more; i++ {
		var a Arg
		start := skipSpace(p.text, i)
		i = skipSpace(p.text, p.value(&a, start))
		if c := p.text[i]; a.Kind == Invalid || c != ',' && c != ')' {
			i = p.skipValue(i)
			a = Arg{Kind: Invalid, Text: p.text[start:i]}
		}
		p.open, more = append(p.open, a), p.text[i] == ','
	}
	at := len(p.done)
	p.done, p.open = append(p.done, p.open[first:]...), p.open[:first]
	return p.done[at:len(p.done):len(p.done)], i
}

// skipValue returns the position of the comma or bracket that ends this value.
func (p *Parser) skipValue(i int) int {
	for ; p.text[i] != ',' && p.text[i] != ')'; i = skipSpace(p.text, i) {
		i = max(i+1, p.value(new(Arg), i))
	}
	return i
}

func (p *Parser) value(a *Arg, i int) (next int) {
	switch c := p.text[i]; c {
	case '$':
		a.Kind = Unset
		return i + 1
	case '*':
		a.Kind = Derived
		return i + 1
	case '#':
		id, next := readID(p.text, i+1)
		a.Kind, a.Text, a.Num = Reference, p.text[i:next], float64(id)
		return next
	case '\'':
		end := stringEnd(p.text, i+1, p.loose)
		a.Kind, a.Text = String, p.text[i+1:end]
		return end + 1
	case '(':
		a.Kind = List
		a.Items, next = p.list(i + 1)
		return next
	}
	for next = i; !marks[p.text[next]] && p.text[next] > ' '; {
		next++
	}
	if inside, typed := expect(p.text, next, '('); typed && next > i {
		a.Kind, a.Text = Typed, p.text[i:next]
		if a.Items, next = p.list(inside); len(a.Items) != 1 {
			a.Kind = Invalid
		}
		return next
	}
	readToken(a, p.text[i:next])
	return next
}

// readToken reads a number, an enumeration item or a binary value.
func readToken(a *Arg, token string) {
	last := len(token) - 1
	switch {
	case last > 1 && token[0] == '.' && token[last] == '.':
		a.Kind, a.Text = Enum, token[1:last]
	case last > 0 && token[0] == '"' && token[last] == '"':
		a.Kind, a.Text = Binary, token[1:last]
	default:
		f, err := strconv.ParseFloat(token, 64)
		// Go also reads words and hexadecimal numbers, which STEP does not have.
		if a.Kind = Invalid; err == nil && !math.IsNaN(f) && !math.IsInf(f, 0) && !strings.ContainsAny(token[:min(3, len(token))], "xX") {
			a.Kind, a.Text, a.Num = Number, token, f
		}
	}
}
