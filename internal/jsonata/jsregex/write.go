package jsregex

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// source writes the pattern for regexp, or for regexp2. Classes and letter case are
// spelled out, so that neither engine's own idea of them matters.
func (t *tree) source(regexp2 bool) string {
	w := writer{tree: t, regexp2: regexp2}
	w.node(t.root)
	return w.String()
}

type writer struct {
	strings.Builder
	tree     *tree
	regexp2  bool
	backward bool // in a lookbehind, which runs from right to left
}

func (w *writer) node(n *node) {
	switch n.op {
	case opSet:
		w.set(n.set.codePoints())
	case opSequence:
		for _, sub := range n.subs {
			w.node(sub)
		}
	case opAlternatives:
		w.group("(?:", n.subs...)
	case opCapture:
		w.group("(", n.subs...)
	case opLook:
		outer := w.backward
		w.backward = strings.Contains(n.text, "<")
		w.group(n.text, n.subs...)
		w.backward = outer
	case opRepeat:
		w.repeat(n)
	case opAnchor:
		w.WriteString(w.anchor(n.text))
	case opBackreference:
		flag := ""
		if w.tree.ignoreCase {
			flag = "i"
		}
		fmt.Fprintf(&w.Builder, `(?%s:\%d)`, flag, w.tree.slotOf[n.group])
	}
}

func (w *writer) group(opening string, alternatives ...*node) {
	w.WriteString(opening)
	for i, n := range alternatives {
		if i > 0 {
			w.WriteString("|")
		}
		w.node(n)
	}
	w.WriteString(")")
}

func (w *writer) repeat(n *node) {
	if n.marked {
		w.WriteString("(")
	} else {
		w.WriteString("(?:")
	}
	if !w.backward {
		w.forget(n)
	}
	w.node(n.subs[0])
	if w.backward {
		w.forget(n)
	}
	w.WriteString(")")
	if n.most == unbounded {
		fmt.Fprintf(&w.Builder, "{%d,}", n.least)
	} else {
		fmt.Fprintf(&w.Builder, "{%d,%d}", n.least, n.most)
	}
	if n.lazy {
		w.WriteString("?")
	}
}

// forget has regexp2 drop the captures within n, so that a backreference cannot see those
// of an earlier turn.
func (w *writer) forget(n *node) {
	if !w.regexp2 {
		return
	}
	if n.op == opCapture {
		fmt.Fprintf(&w.Builder, "(?(%[1]d)(?<-%[1]d>)|)", w.tree.slotOf[n.group])
	}
	for _, sub := range n.subs {
		w.forget(sub)
	}
}

func (w *writer) anchor(text string) string {
	if !w.regexp2 {
		return text
	}
	const word, inLine = "[0-9A-Z_a-z]", `[^\n\r\u2028\u2029]`
	switch text {
	case "^":
		return `\A`
	case "$":
		return `\z`
	case "(?m:^)":
		return "(?<!" + inLine + ")"
	case "(?m:$)":
		return "(?!" + inLine + ")"
	case `\b`:
		return "(?:(?<=" + word + ")(?!" + word + ")|(?<!" + word + ")(?=" + word + "))"
	}
	return "(?:(?<=" + word + ")(?=" + word + ")|(?<!" + word + ")(?!" + word + "))"
}

func (w *writer) set(s set) {
	if len(s) == 0 {
		s = single(utf8.MaxRune) // never in a text, where it is split in two
	}
	w.WriteString("[")
	for _, r := range s {
		w.char(r.lo)
		if r.hi > r.lo {
			w.WriteString("-")
			w.char(r.hi)
		}
	}
	w.WriteString("]")
}

func (w *writer) char(c rune) {
	if c < utf8.RuneSelf && !wordUnits.has(c) {
		fmt.Fprintf(&w.Builder, `\x%02x`, c)
	} else {
		w.WriteRune(c)
	}
}
