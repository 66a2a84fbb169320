package rulescript

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// compiler turns expressions into JSONata. library.yaml says how values are held.
type compiler struct {
	source
	scope     []binding
	variables int
}

// binding is a name of the author's and its JSONata variable.
type binding struct{ name, variable string }

var constants = map[string]string{"true": "true", "yes": "true", "ok": "true", "false": "false", "no": "false", "not-ok": "false", "nil": "null"}

func (c *compiler) expr(f *form) string {
	switch f.kind {
	case number:
		return f.text
	case text, keyword:
		return quote(f.text)
	case regex:
		return c.regex(f)
	case symbol:
		return c.name(f)
	case set:
		return `{"set": $distinct(` + c.array(f.items) + `)}`
	case shorthand:
		return c.shorthand(f)
	case quoted:
		return c.data(f)
	case list:
		if len(f.items) > 0 {
			return c.call(f)
		}
	}
	return `{"items": ` + c.array(f.items) + `}`
}

func quote(s string) string { return value.Str(s).String() }

func each(forms []*form, compile func(*form) string) string {
	codes := make([]string, len(forms))
	for i, f := range forms {
		codes[i] = compile(f)
	}
	return strings.Join(codes, ", ")
}

func (c *compiler) array(forms []*form) string { return "[" + each(forms, c.expr) + "]" }

// data compiles what stands in a quoted list, where nothing is called.
func (c *compiler) data(f *form) string {
	switch {
	case f.kind == quoted || f.kind == list || f.kind == vector:
		return `{"items": [` + each(f.items, c.data) + `]}`
	case f.kind == symbol && f.text != "true" && f.text != "false" && f.text != "nil":
		c.fail(f.start, "a quoted list can hold only constants; use [...] for values that have names")
	}
	return c.expr(f)
}

func (c *compiler) variable(name string) string {
	for _, b := range slices.Backward(c.scope) {
		if b.name == name {
			return b.variable
		}
	}
	return ""
}

// bind returns a variable that no helper and no other binding has.
func (c *compiler) bind(name string) string {
	c.variables++
	variable := fmt.Sprintf("$v%d", c.variables)
	c.scope = append(c.scope, binding{name, variable})
	return variable
}

// name compiles a symbol that stands for a value.
func (c *compiler) name(f *form) string {
	if code := c.variable(f.text); code != "" {
		return code
	}
	if code := constants[f.text]; code != "" {
		return code
	}
	return c.builtin(f).value()
}

func (c *compiler) builtin(f *form) *helper {
	h := library().byName[f.text]
	if h == nil {
		known := slices.Concat(slices.Sorted(maps.Keys(library().byName)), specialNames)
		if slices.Contains(specialNames, f.text) {
			c.fail(f.start, "%s is not a value; it must come first in brackets", f.text)
		}
		for _, b := range c.scope {
			known = append(known, b.name)
		}
		c.fail(f.start, "%s is not a name or a function that Plumbline knows%s", f.text, diag.Suggest(f.text, known))
	}
	return h
}

func (c *compiler) call(f *form) string {
	name, args := f.head(), f.items[1:]
	if name == "" || c.variable(name) != "" {
		return "$call(" + c.expr(f.items[0]) + ", " + c.array(args) + ")"
	}
	if code := c.special(f); code != "" {
		return code
	}
	h := c.builtin(f.items[0])
	if len(args) < h.Takes[0] || len(args) > h.most() {
		c.fail(f.start, "%s takes %s, not %d", name, h.arguments(), len(args))
	}
	if h.fixed() {
		return "$" + h.id + "(" + each(args, c.expr) + ")"
	}
	return "$" + h.id + "(" + c.array(args) + ")"
}

func (c *compiler) shape(f *form, arguments int, want string) {
	if len(f.items)-1 != arguments {
		at := f
		if len(f.items)-1 > arguments {
			at = f.items[arguments+1]
		}
		c.fail(at.start, "expected %s", want)
	}
}

func (c *compiler) atLeast(f *form, arguments int) {
	if len(f.items)-1 < arguments {
		c.fail(f.start, "%s needs at least %d arguments", f.head(), arguments)
	}
}

func (c *compiler) symbol(f *form) string {
	if f.kind != symbol || f.text == "&" {
		c.fail(f.start, "expected a name: one word without quotes, such as tall-enough")
	}
	return f.text
}

func (c *compiler) names(f *form) (names []string) {
	if f.kind != list && f.kind != vector {
		c.fail(f.start, "expected names in brackets")
	}
	for _, item := range f.items {
		names = append(names, c.symbol(item))
	}
	return names
}

// written returns a form as the author wrote it, on one line and without comments.
func (c *compiler) written(f *form) string {
	for _, b := range brackets {
		if b.kind == f.kind {
			parts := make([]string, len(f.items))
			for i, item := range f.items {
				parts[i] = c.written(item)
			}
			return b.open + strings.Join(parts, " ") + b.close
		}
	}
	return c.text[f.start:f.end]
}
