// Package signature parses JSONata function signatures, such as <s-nn?:s>, and
// fits the arguments of a call to them.
package signature

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Error is a malformed signature, or a call that does not fit one.
type Error struct {
	Code    string
	Message string
}

func (e *Error) Error() string { return e.Code + ": " + e.Message }

// Signature is the parameter list of a function. The result type is not checked.
type Signature struct {
	params   []param
	required int  // the parameters that cannot be left out
	full     int  // the arguments from which none of those before is skipped
	repeats  bool // some parameter takes several arguments
}

type param struct {
	accepts  kinds
	array    bool   // a lone value is wrapped in an array
	items    string // the type between < and >
	optional bool
	context  bool // the context stands in when the argument is left out
	repeats  bool
}

// kinds is a set of value kinds.
type kinds uint16

func (s kinds) has(v value.Value) bool { return s&(1<<v.Kind()) != 0 }

const (
	missing  kinds = 1 << value.Missing
	function kinds = 1 << value.Function
	anything       = ^kinds(0)
)

var symbols = [...]byte{
	value.Missing: 'm', value.Null: 'l', value.Bool: 'b', value.String: 's',
	value.Array: 'a', value.Object: 'o', value.Function: 'f', value.Number: 'n',
}

func kindsOf(letters string) kinds {
	var set kinds
	for kind, symbol := range symbols {
		if strings.IndexByte(letters, symbol) >= 0 {
			set |= 1 << kind
		}
	}
	return set
}

// Parse parses a signature with its angle brackets. Like the reference, it
// passes over letters that it does not know.
func Parse(text string) (*Signature, *Error) {
	s := &Signature{}
	last := &param{}
	add := func(p param) {
		s.params = append(s.params, p)
		last = &s.params[len(s.params)-1]
	}
	for i := 1; i < len(text) && text[i] != ':'; i++ {
		switch c := text[i]; c {
		case 's', 'n', 'b', 'l', 'o':
			add(param{accepts: kindsOf(text[i:i+1]) | missing})
		case 'a', 'x':
			add(param{accepts: anything, array: c == 'a'})
		case 'f':
			add(param{accepts: function})
		case 'j':
			add(param{accepts: anything &^ function})
		case '-':
			last.context, last.optional = true, true
		case '?':
			last.optional = true
		case '+':
			last.repeats = true
		case '(':
			choice := bracketed(text[i:], '(', ')')
			if strings.Contains(choice, "<") {
				return nil, &Error{"S0402", fmt.Sprintf("the choice (%s) in a signature cannot hold a type with <...>", choice)}
			}
			add(param{accepts: kindsOf(choice) | missing})
			i += len(choice) + 1
		case '<':
			if !last.array && last.accepts != function {
				return nil, &Error{"S0401", "in a signature, <...> can follow only a (array) or f (function)"}
			}
			last.items = bracketed(text[i:], '<', '>')
			i += len(last.items) + 1
		}
	}
	for i, p := range s.params {
		s.repeats = s.repeats || p.repeats
		if !p.optional {
			s.required++
		}
		if !p.optional || p.context {
			s.full = i + 1
		}
	}
	return s, nil
}

// bracketed returns what stands between the bracket that starts text and its partner.
func bracketed(text string, open, closing byte) string {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case open:
			depth++
		case closing:
			if depth--; depth == 0 {
				return text[1:i]
			}
		}
	}
	return text[1:]
}

// Len returns the number of parameters.
func (s *Signature) Len() int { return len(s.params) }

// MayTakeContext reports whether some call with n arguments takes the context.
func (s *Signature) MayTakeContext(n int) bool {
	return n < len(s.params) && slices.ContainsFunc(s.params, func(p param) bool { return p.context })
}

// NeedsContext reports whether a call with n arguments can only fit by taking
// the context as one more.
func (s *Signature) NeedsContext(n int) bool { return n < s.full && n >= s.required }
