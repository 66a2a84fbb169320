// Package syntax parses JSONata into a tree.
package syntax

import (
	"github.com/plumbline-bim/plumbline/internal/jsonata/jsregex"
	"github.com/plumbline-bim/plumbline/internal/jsonata/signature"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Kind says what a Node is, and so which of its fields hold.
type Kind uint8

// The kinds of Node, with their fields.
const (
	Literal     Kind = iota // Value
	Regex                   // Regexp
	Variable                // Text is the name without its $: "" is the context, "$" the root
	Name                    // Text; it occurs only as a step of a Path
	Wildcard                // *
	Descendants             // **
	Parent                  // %; Text is the hidden variable that holds the ancestor
	Path                    // Args are the steps
	Sort                    // a step; Args are the terms
	Block                   // Args, in parentheses
	Array                   // Args
	Range                   // Args[0]..Args[1], inside an Array
	Object                  // Args are key, value, key, value, ...
	Negate                  // -Args[0]
	Binary                  // Args[0] Text Args[1]; Text includes and, or, in, ?? and ?:
	Condition               // Args[0] ? Args[1], and : Args[2] if present
	Bind                    // $Text := Args[0]
	Lambda                  // function(Params)<Signature>{Args[0]}
	Call                    // Args[0](Args[1:]); a partial application if one is a Placeholder
	Placeholder             // ?
	Chain                   // Args[0] ~> Args[1]
	Transform               // |Args[0]|Args[1]|, with a third for the deletions
	Position                // #$Text after a filter; it occurs only among Filters
)

// Source is the text of one expression. Errors point at it, so a caller that
// parsed several can tell which one failed.
type Source struct{ Text string }

// Node is one expression. A tree is immutable once parsed.
type Node struct {
	Kind Kind
	Args []*Node
	Text string

	Source     *Source
	Start, End int // the bytes of the source that it spans, filters and group included
	At         int // the byte that an error points to

	Value     value.Value
	Regexp    *jsregex.Regexp
	Params    []string
	Signature *signature.Signature

	// Filters are the [...] that follow. When Staged, the node is a step and its
	// Path applies them; otherwise they are part of the node's own value.
	Filters []*Node
	Staged  bool
	// Group is the Object in a {...} that follows; it applies after the Filters.
	Group *Node
	// KeepArray is set by an empty [] on the node, or on any step of a Path.
	KeepArray bool

	// For a step: the variables bound by @, by #, and for a later %.
	Focus, Index, Ancestor string
	// Tuple marks a step that binds variables, and a Block or Path that hands the
	// variables of its steps out to the enclosing Path.
	Tuple bool
	// Descending is set on a term of a Sort.
	Descending bool

	seeking []*ancestorSlot
	slot    *ancestorSlot
}

// Code returns the source text of n.
func (n *Node) Code() string { return n.Source.Text[n.Start:n.End] }

// Plain reports whether nothing follows n: no filter, group or empty [].
func (n *Node) Plain() bool { return n.Filters == nil && n.Group == nil && !n.KeepArray }

// Unwrap returns the expression inside any plain parentheses round n.
func (n *Node) Unwrap() *Node {
	for n.Kind == Block && len(n.Args) == 1 && n.Plain() && !n.Tuple && n.Args[0].Kind != Bind {
		n = n.Args[0]
	}
	return n
}

// IsPartial reports whether n is a Call with a Placeholder.
func (n *Node) IsPartial() bool {
	for _, arg := range n.Args {
		if arg.Kind == Placeholder {
			return true
		}
	}
	return false
}

// Terms splits a chain of one operator, such as "and", into its operands.
func (n *Node) Terms(operator string) []*Node { return n.appendTerms(nil, operator) }

func (n *Node) appendTerms(terms []*Node, operator string) []*Node {
	if inner := n.Unwrap(); inner.Kind == Binary && inner.Text == operator && inner.Plain() {
		return inner.Args[1].appendTerms(inner.Args[0].appendTerms(terms, operator), operator)
	}
	return append(terms, n)
}

// Walk calls visit on n and, where it returns true, on everything inside.
func (n *Node) Walk(visit func(*Node) bool) {
	if !visit(n) {
		return
	}
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
	for _, filter := range n.Filters {
		filter.Walk(visit)
	}
	if n.Group != nil {
		n.Group.Walk(visit)
	}
}
